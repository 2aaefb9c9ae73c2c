namespace Mgu.Core.Terms

open System.Collections.Generic
open System.Runtime.InteropServices
open Mgu.Core

/// A class of subterms that must be equal.
[<Sealed; AllowNullLiteral>]
type private TermClass<'Term>(term: 'Term, isVariable: bool) =
    /// The class that this one was merged into.
    member val Parent: TermClass<'Term> = null with get, set
    member val Size: int = 1 with get, set
    /// What the class stands for: one of its non-variables, or else the one variable that stays unbound.
    member val Term: 'Term = term with get, set
    member val IsVariable: bool = isVariable with get, set

/// Lists of children that are still to be paired.
[<Struct; NoEquality; NoComparison>]
type private ChildPairs<'Term> = {
    Lefts: 'Term[]
    Rights: 'Term[]
    Next: int
    /// The way to their parents, reversed.
    Path: int list
    /// A bound on the work that has been done on this path since classes were last looked up.
    Unrecorded: int64
}

/// Huet's algorithm: merge classes of subterms with union-find, and look for a cycle once, at the end. Every pair that
/// is decomposed merges two classes, so the time is near-linear in the size of the terms as graphs.
///
/// Looking up a subterm's class misses the cache, so a small region of non-variables is decomposed without that. At
/// worst the region is then walked again, which costs a constant factor.
[<Sealed>]
type internal Huet<'Term>(shape: Shape<'Term>, meter: Meter, observer: Observer<'Term>) =
    [<Literal>]
    static let UnrecordedSteps = 32L

    let variables = Dictionary<LogicalVar, TermClass<'Term>> Variables.comparer
    let compounds = Dictionary<obj, TermClass<'Term>> Identity.objects
    let bound = ResizeArray<'Term>()
    let pending = Stack<ChildPairs<'Term>>()

    let note (kind: StepKind) (left: 'Term) (right: 'Term) : unit =
        if observer.IsSome then observer.Value kind left right

    let push (lefts: 'Term[]) (rights: 'Term[]) (path: int list) (unrecorded: int64) : unit =
        if lefts.Length > 0 then
            pending.Push { Lefts = lefts; Rights = rights; Next = 0; Path = path; Unrecorded = unrecorded }

    let find (start: TermClass<'Term>) : TermClass<'Term> =
        let mutable current = start
        while not (isNull current.Parent) do
            if not (isNull current.Parent.Parent) then
                current.Parent <- current.Parent.Parent
            current <- current.Parent
        current

    let classIn (table: Dictionary<'Key, TermClass<'Term>>) (key: 'Key) (term: 'Term) : TermClass<'Term> =
        let mutable existed = false
        let slot = &CollectionsMarshal.GetValueRefOrAddDefault(table, key, &existed)
        if not existed then
            slot <- TermClass(term, shape.IsVariable term)
        find slot

    let classOf (term: 'Term) : TermClass<'Term> =
        if shape.IsVariable term then
            classIn variables (shape.VariableOf term) term
        elif typeof<'Term>.IsValueType || (shape.Children term).Length = 0 then
            TermClass(term, false)
        else
            classIn compounds (box term) term

    /// Merges two classes into one that stands for what `kept` did.
    let merge (lost: TermClass<'Term>) (kept: TermClass<'Term>) : unit =
        let small, large = if lost.Size <= kept.Size then lost, kept else kept, lost
        large.Term <- kept.Term
        large.IsVariable <- kept.IsVariable
        large.Size <- large.Size + small.Size
        small.Parent <- large

    let bind (variable: TermClass<'Term>) (value: TermClass<'Term>) : unit =
        note StepKind.Bind variable.Term value.Term
        bound.Add variable.Term
        merge variable value

    let bindingOf (variable: LogicalVar) : 'Term voption =
        match variables.TryGetValue variable with
        | true, own ->
            let root = find own
            let free = root.IsVariable && Variables.same (shape.VariableOf root.Term) variable
            if free then ValueNone else ValueSome root.Term
        | _ -> ValueNone

    /// Pairs the children of two non-variables, and says whether they do not clash.
    let decompose (left: 'Term) (right: 'Term) (at: ChildPairs<'Term>) (unrecorded: int64) : bool =
        let lefts, rights = shape.Children left, shape.Children right
        let agree = lefts.Length = rights.Length && shape.SameHead(left, right)
        let kind = if lefts.Length = 0 then StepKind.Discharge else StepKind.Decompose
        note (if agree then kind else StepKind.Clash) left right
        if agree then
            push lefts rights (at.Next :: at.Path) unrecorded
        agree

    /// Takes one step on two classes. Gives their terms if those clash.
    let unite (left: TermClass<'Term>) (right: TermClass<'Term>) (at: ChildPairs<'Term>) : ('Term * 'Term) option =
        if Identity.same left right then
            note StepKind.Discharge left.Term right.Term
            None
        elif left.IsVariable && shape.Accepts(left.Term, right.Term) then
            bind left right
            None
        elif right.IsVariable && shape.Accepts(right.Term, left.Term) then
            bind right left
            None
        elif left.IsVariable || right.IsVariable then
            note StepKind.Clash left.Term right.Term
            Some(left.Term, right.Term)
        elif decompose left.Term right.Term at 1L then
            merge left right
            None
        else
            Some(left.Term, right.Term)

    let step (at: ChildPairs<'Term>) : ('Term * 'Term) option =
        let left, right = at.Lefts[at.Next], at.Rights[at.Next]
        let unrecorded = at.Unrecorded * int64 (shape.Children left).Length + 1L
        if shape.IsVariable left || shape.IsVariable right || unrecorded > UnrecordedSteps then
            unite (classOf left) (classOf right) at
        elif decompose left right at unrecorded then
            None
        else
            Some(left, right)

    member _.Solve(lefts: 'Term[], rights: 'Term[]) : Unified<'Term> =
        let mutable clash = None
        push lefts rights [] 1L
        while clash.IsNone && pending.Count > 0 do
            meter.Spend 4
            let at = pending.Pop()
            if at.Next + 1 < at.Lefts.Length then
                pending.Push { at with Next = at.Next + 1 }
            match step at with
            | Some(left, right) -> clash <- Some(List.rev (at.Next :: at.Path), left, right)
            | None -> ()
        // Resolving the answer is also the occurs check.
        let resolver = Resolver(shape, meter, bindingOf)
        let binding (variable: 'Term) : Binding<'Term> = {
            Variable = shape.VariableOf variable
            Value = resolver.Run variable
        }
        let result =
            match clash with
            | Some(path, left, right) -> Error(Clash(path, resolver.Run left, resolver.Run right))
            | None -> Ok(Subst(shape, Array.map binding (bound.ToArray()), bound.Count))
        match resolver.Recurring with
        | ValueNone -> result
        | ValueSome variable ->
            let own = bound.Find(fun term -> Variables.same (shape.VariableOf term) variable)
            let term = Resolver(shape, meter, bindingOf).Run own
            note StepKind.Cycle own term
            Error(Cycle(variable, term))
