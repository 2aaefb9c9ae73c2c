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

/// Huet's algorithm: merge classes of subterms with union-find, and look for a cycle once, at the end. Every pair that
/// is decomposed merges two classes, so the time is near-linear in the size of the terms as graphs.
[<Sealed>]
type internal GraphUnifier<'Term>(shape: Shape<'Term>, meter: Meter, observer: Observer<'Term>) =
    let variables = Dictionary<LogicalVar, TermClass<'Term>> Identity.variables
    let compounds = Dictionary<obj, TermClass<'Term>> Identity.objects
    let bound = ResizeArray<'Term>()
    /// Lists of children still to pair, with the next index and the reversed path to their parents.
    let pending = Stack<struct ('Term[] * 'Term[] * int * int list)>()

    let note (kind: StepKind) (left: 'Term) (right: 'Term) : unit =
        if not (isNull observer) then
            observer.Invoke(kind, left, right)

    let find (start: TermClass<'Term>) : TermClass<'Term> =
        let mutable current = start
        while not (isNull current.Parent) do
            if not (isNull current.Parent.Parent) then
                current.Parent <- current.Parent.Parent
            current <- current.Parent
        current

    let classIn
        (table: Dictionary<'Key, TermClass<'Term>>)
        (key: 'Key)
        (term: 'Term)
        (isVariable: bool)
        : TermClass<'Term> =
        let mutable existed = false
        let slot = &CollectionsMarshal.GetValueRefOrAddDefault(table, key, &existed)
        if not existed then slot <- TermClass(term, isVariable)
        find slot

    let classOf (term: 'Term) : TermClass<'Term> =
        if shape.IsVariable term then classIn variables (shape.VariableOf term) term true
        elif typeof<'Term>.IsValueType then TermClass(term, false)
        else classIn compounds (box term) term false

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
            let free = root.IsVariable && Identity.sameVariable (shape.VariableOf root.Term) variable
            if free then ValueNone else ValueSome root.Term
        | _ -> ValueNone

    /// Runs `finish` on resolved terms, unless resolving them meets a cycle.
    let resolving
        (finish: Resolver<'Term> -> Result<Subst<'Term>, Mismatch<'Term>>)
        : Result<Subst<'Term>, Mismatch<'Term>> =
        let resolver = Resolver(shape, meter, bindingOf)
        let result = finish resolver
        match resolver.Recurring with
        | ValueNone -> result
        | ValueSome variable ->
            let term = Resolver(shape, meter, bindingOf).Run(shape.ToTerm variable)
            note StepKind.Cycle (shape.ToTerm variable) term
            Error(Cycle(variable, term))

    /// Takes one step on a pair, and says whether it does not clash.
    let step (left: TermClass<'Term>) (right: TermClass<'Term>) (index: int) (path: int list) : bool =
        if Identity.same left right then
            note StepKind.Discharge left.Term right.Term
            true
        elif left.IsVariable || right.IsVariable then
            if left.IsVariable then bind left right else bind right left
            true
        else
            let lefts, rights = shape.Children left.Term, shape.Children right.Term
            let agree = lefts.Length = rights.Length && shape.SameHead(left.Term, right.Term)
            if agree then
                note (if lefts.Length = 0 then StepKind.Discharge else StepKind.Decompose) left.Term right.Term
                if lefts.Length > 0 then
                    pending.Push(struct (lefts, rights, 0, index :: path))
                merge left right
            else
                note StepKind.Clash left.Term right.Term
            agree

    member _.Solve(lefts: 'Term[], rights: 'Term[]) : Result<Subst<'Term>, Mismatch<'Term>> =
        let mutable clash = None
        if lefts.Length > 0 then
            pending.Push(struct (lefts, rights, 0, []))
        while clash.IsNone && pending.Count > 0 do
            meter.Spend 4
            let struct (lefts, rights, index, path) = pending.Pop()
            if index + 1 < lefts.Length then
                pending.Push(struct (lefts, rights, index + 1, path))
            let left, right = classOf lefts[index], classOf rights[index]
            if not (step left right index path) then
                clash <- Some(List.rev (index :: path), left.Term, right.Term)
        match clash with
        | Some(path, left, right) ->
            resolving (fun resolver -> Error(Clash(path, resolver.Run left, resolver.Run right)))
        | None ->
            resolving (fun resolver ->
                let bindings =
                    Array.init bound.Count (fun i -> {
                        Variable = shape.VariableOf bound[i]
                        Value = resolver.Run bound[i]
                    })
                Ok(Subst(shape, bindings, bindings.Length)))
