namespace Mgu.Core.Terms

open System
open System.Collections.Generic
open Mgu.Core

[<Struct>]
type private FoldFrame<'Term> = {
    Term: 'Term
    /// The one child of a bound variable is its binding.
    Children: 'Term[]
    mutable Next: int
}

/// Computes a value for a term from the values of its children, without recursion, and once for each shared subterm.
/// One instance may fold many terms, which then share its memory.
[<AbstractClass>]
type internal Fold<'Term, 'Value>(shape: Shape<'Term>, meter: Meter) =
    let mutable frames: FoldFrame<'Term>[] = [||]
    let mutable depth = 0
    let mutable values: 'Value[] = [||]
    let mutable count = 0
    let mutable steps = 0
    let mutable shared: Dictionary<obj, 'Value> = null
    /// The bound variables met so far. One that is still being folded has no value.
    let mutable followed: Dictionary<LogicalVar, 'Value voption> = null

    let push (value: 'Value) : unit =
        if count = values.Length then
            Array.Resize(&values, max 8 (2 * count))
        values[count] <- value
        count <- count + 1

    let descend (term: 'Term) (children: 'Term[]) : unit =
        if depth = frames.Length then
            Array.Resize(&frames, max 4 (2 * depth))
        frames[depth] <- { Term = term; Children = children; Next = 0 }
        depth <- depth + 1

    abstract OnVariable: 'Term * LogicalVar -> 'Value
    abstract OnCompound: 'Term * children: 'Term[] * values: ReadOnlySpan<'Value> -> 'Value

    abstract ChildrenOf: 'Term -> 'Term[]
    default _.ChildrenOf(term) = shape.Children term

    /// A term to fold in the variable's place.
    abstract Follow: LogicalVar -> 'Term voption
    default _.Follow(_) = ValueNone

    /// The first variable that was met inside its own binding. There it counts as unbound.
    member val Recurring: LogicalVar voption = ValueNone with get, set

    member private fold.EnterVariable(term: 'Term) : unit =
        let variable = shape.VariableOf term
        let mutable known = ValueNone
        if not (isNull followed) && followed.TryGetValue(variable, &known) then
            if known.IsNone && fold.Recurring.IsNone then
                fold.Recurring <- ValueSome variable
            push (if known.IsSome then known.Value else fold.OnVariable(term, variable))
        else
            match fold.Follow variable with
            | ValueNone -> push (fold.OnVariable(term, variable))
            | ValueSome binding ->
                if isNull followed then
                    followed <- Dictionary Identity.variables
                followed[variable] <- ValueNone
                descend term [| binding |]

    member private fold.Enter(term: 'Term) : unit =
        meter.Spend 1
        let mutable known = Unchecked.defaultof<'Value>
        if shape.IsVariable term then
            fold.EnterVariable term
        elif not (isNull shared) && shared.TryGetValue(box term, &known) then
            push known
        else
            match fold.ChildrenOf term with
            | [||] as none -> push (fold.OnCompound(term, none, ReadOnlySpan()))
            | children -> descend term children

    member private fold.Leave(term: 'Term, children: 'Term[]) : unit =
        count <- count - children.Length
        let value = fold.OnCompound(term, children, ReadOnlySpan(values, count, children.Length))
        push value
        steps <- steps + children.Length
        if steps > Identity.UnsharedSteps && not typeof<'Term>.IsValueType then
            if isNull shared then shared <- Dictionary Identity.objects
            shared[box term] <- value

    member fold.Run(term: 'Term) : 'Value =
        fold.Enter term
        while depth > 0 do
            let frame = frames[depth - 1]
            if frame.Next < frame.Children.Length then
                frames[depth - 1].Next <- frame.Next + 1
                fold.Enter frame.Children[frame.Next]
            else
                depth <- depth - 1
                if shape.IsVariable frame.Term then
                    followed[shape.VariableOf frame.Term] <- ValueSome values[count - 1]
                else
                    fold.Leave(frame.Term, frame.Children)
        count <- count - 1
        values[count]

/// A fold from terms to terms that keeps every subterm that does not change.
[<AbstractClass>]
type internal Rewriter<'Term>(shape: Shape<'Term>, meter: Meter) =
    inherit Fold<'Term, 'Term>(shape, meter)

    override _.ChildrenOf(term) = if shape.IsKnownGround term then [||] else shape.Children term

    override _.OnCompound(term, children, values) =
        let mutable kept = 0
        while kept < children.Length && Identity.same children[kept] values[kept] do
            kept <- kept + 1
        if kept = children.Length then term else shape.Rebuild(term, values.ToArray())

/// Replaces variables, all at once.
[<Sealed>]
type internal Replacer<'Term>(shape: Shape<'Term>, replacement: LogicalVar -> 'Term voption) =
    inherit Rewriter<'Term>(shape, Meter Budget.unlimited)
    override _.OnVariable(term, variable) = replacement variable |> ValueOption.defaultValue term

/// Replaces variables, and then the variables in what replaced them, until no bound one is left.
[<Sealed>]
type internal Resolver<'Term>(shape: Shape<'Term>, meter: Meter, binding: LogicalVar -> 'Term voption) =
    inherit Rewriter<'Term>(shape, meter)
    override _.OnVariable(term, _) = term
    override _.Follow(variable) = binding variable
