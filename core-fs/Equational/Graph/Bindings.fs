namespace Mgu.Core.Equational

open Mgu.Core

/// What the variables of one search are bound to. The matcher also binds each subpattern to the subject that it has met.
[<Sealed>]
type internal Bindings(meter: Meter) =
    let values = NodeMap<Node>()

    let trail =
        Trail<struct (Node * Node voption)>(fun (struct (node, earlier)) ->
            match earlier with
            | ValueSome value -> values.Set(node, value)
            | ValueNone -> values.Remove node)

    member _.TryFind(node: Node) : Node voption = values.TryFind node

    member _.Bind(node: Node, value: Node) : unit =
        if node.Id >= 0 then
            trail.Record(struct (node, values.TryFind node))
            values.Set(node, value)

    member _.Mark: TrailMark = trail.Mark
    member _.UndoTo(mark: TrailMark) : unit = trail.UndoTo mark

    /// Follows bindings to a non-variable or an unbound variable.
    member bindings.Dereference(node: Node) : Node =
        match (if node.IsVariable then values.TryFind node else ValueNone) with
        | ValueNone -> node
        | ValueSome value ->
            meter.Spend 1
            if value.IsVariable then bindings.Dereference value else value

    /// In matching: what the pattern has to equal, if that is known yet.
    member _.ValueOf(pattern: Node) : Node voption =
        if pattern.IsGround then ValueSome pattern else values.TryFind pattern

    /// A quick look, at the pattern's value or else at its symbol alone. False only if it cannot match.
    member bindings.MayMatch(pattern: Node, subject: Node) : bool =
        match bindings.ValueOf pattern with
        | ValueSome value -> Identity.same value subject
        | ValueNone -> not pattern.IsRigid || Identity.same pattern.Symbol subject.Symbol
