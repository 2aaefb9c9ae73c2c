/// Unification and matching where no symbol obeys a law.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Terms.Syntactic

open System.Collections.Generic
open Mgu.Core

/// For a single pair solved as a list of one equation: drops that equation's index from the path.
let private alone (result: Unified<'Term>) : Unified<'Term> =
    match result with
    | Error(Clash(_ :: path, left, right)) -> Error(Clash(path, left, right))
    | _ -> result

// `unify` and `matchTerm` take a result apart and build it again, since copying it whole stalls the processor.

/// The most general unifier: by Robinson's algorithm where the terms are small, and otherwise by Huet's.
let unify (shape: Shape<'Term>) (left: 'Term) (right: 'Term) : Unified<'Term> =
    match Robinson.Unify(shape, left, right) with
    | Ok unifier -> Ok unifier
    | Error Exhausted -> alone (Huet(shape, Meter.Unlimited(), None).Solve([| left |], [| right |]))
    | Error mismatch -> Error mismatch

/// Solves `lefts[i] = rights[i]` for all i.
let unifyAll (shape: Shape<'Term>) (meter: Meter) (lefts: 'Term[]) (rights: 'Term[]) : Unified<'Term> =
    match Robinson.UnifyAll(shape, lefts, rights) with
    | Error Exhausted -> Huet(shape, meter, None).Solve(lefts, rights)
    | result -> result

/// The substitution that takes each pattern to its subject, whose variables are constants. Linear time.
let matchAll
    (shape: Shape<'Term>)
    (meter: Meter)
    (observer: Observer<'Term>)
    (patterns: 'Term[])
    (subjects: 'Term[])
    : Unified<'Term> =
    let values = Dictionary<LogicalVar, 'Term> Variables.comparer
    let bindings = ResizeArray()
    let pending = Stack<struct ('Term[] * 'Term[] * int * int list)>()
    let mutable matched = VisitedPairs()
    let mutable compared = VisitedPairs()
    let mutable clash = None
    if patterns.Length > 0 then
        pending.Push(struct (patterns, subjects, 0, []))
    while clash.IsNone && pending.Count > 0 do
        meter.Spend 2
        let struct (patterns, subjects, index, path) = pending.Pop()
        if index + 1 < patterns.Length then
            pending.Push(struct (patterns, subjects, index + 1, path))
        let mutable pattern = patterns[index]
        let subject = subjects[index]
        let mutable kind = StepKind.Clash
        if shape.IsVariable pattern then
            let variable = shape.VariableOf pattern
            if values.TryAdd(variable, subject) then
                bindings.Add { Variable = variable; Value = subject }
                if shape.Accepts(pattern, subject) then
                    kind <- StepKind.Bind
            else
                pattern <- values[variable]
                if (Structure.firstDifference shape &compared pattern subject).IsNone then
                    kind <- StepKind.Discharge
        elif Structure.sameRoot shape pattern subject then
            let inner, outer = shape.Children pattern, shape.Children subject
            if inner.Length = outer.Length then
                kind <- if inner.Length = 0 then StepKind.Discharge else StepKind.Decompose
                if inner.Length > 0 && matched.Add(pattern, subject, inner.Length) then
                    pending.Push(struct (inner, outer, 0, index :: path))
        if observer.IsSome then observer.Value kind pattern subject
        if kind = StepKind.Clash then
            clash <- Some(Clash(List.rev (index :: path), pattern, subject))
    match clash with
    | Some clash -> Error clash
    | None -> Ok(Subst.Of(shape, bindings))

let matchTerm (shape: Shape<'Term>) (pattern: 'Term) (subject: 'Term) : Unified<'Term> =
    match Robinson.Match(shape, pattern, subject) with
    | Ok matcher -> Ok matcher
    | Error Exhausted -> alone (matchAll shape (Meter.Unlimited()) None [| pattern |] [| subject |])
    | Error mismatch -> Error mismatch
