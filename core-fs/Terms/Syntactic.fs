/// Unification, matching and renaming where no symbol obeys a law.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Terms.Syntactic

open System.Collections.Generic
open Mgu.Core

/// For a single pair solved as a list of one equation: drops that equation's index from the path.
let alone (result: Result<Subst<'Term>, Mismatch<'Term>>) : Result<Subst<'Term>, Mismatch<'Term>> =
    match result with
    | Error(Clash(_ :: path, left, right)) -> Error(Clash(path, left, right))
    | _ -> result

let unify (shape: Shape<'Term>) (left: 'Term) (right: 'Term) : Result<Subst<'Term>, Mismatch<'Term>> =
    let mutable quick = QuickUnifier shape
    let result = quick.Finish(quick.Unify(left, right))
    if quick.Undecided then
        alone (GraphUnifier(shape, Meter Budget.unlimited, null).Solve([| left |], [| right |]))
    else
        result

/// Solves `lefts[i] = rights[i]` for all i.
let unifyAll
    (shape: Shape<'Term>)
    (meter: Meter)
    (lefts: 'Term[])
    (rights: 'Term[])
    : Result<Subst<'Term>, Mismatch<'Term>> =
    let mutable quick = QuickUnifier shape
    let result = quick.Finish(quick.UnifyAll(lefts, rights))
    if quick.Undecided then
        GraphUnifier(shape, meter, null).Solve(lefts, rights)
    else
        result

/// The substitution that takes each pattern to its subject, whose variables are constants. Linear time.
let matchAll
    (shape: Shape<'Term>)
    (meter: Meter)
    (observer: Observer<'Term>)
    (patterns: 'Term[])
    (subjects: 'Term[])
    : Result<Subst<'Term>, Mismatch<'Term>> =
    let values = Dictionary<LogicalVar, 'Term> Identity.variables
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
        if not (isNull observer) then
            observer.Invoke(kind, pattern, subject)
        if kind = StepKind.Clash then
            clash <- Some(Clash(List.rev (index :: path), pattern, subject))
    match clash with
    | Some clash -> Error clash
    | None -> Ok(Subst.Of(shape, bindings))

let matchTerm (shape: Shape<'Term>) (pattern: 'Term) (subject: 'Term) : Result<Subst<'Term>, Mismatch<'Term>> =
    alone (matchAll shape (Meter Budget.unlimited) null [| pattern |] [| subject |])

/// Moves every variable to the level, keeping its name. Variables that differ only in level become one.
let renameVars (shape: Shape<'Term>) (level: int) (term: 'Term) : 'Term =
    Replacer(shape, fun variable -> ValueSome(shape.ToTerm { variable with Level = level })).Run term

/// Moves every variable to the level. Of variables that share a name, all but the first get an unused one.
let renameApart (shape: Shape<'Term>) (level: int) (term: 'Term) : 'Term =
    let variables = Structure.variables shape [ term ]
    /// For each name in use, the last suffix that was tried on it; 0 until a variable has kept the name.
    let suffixes = Dictionary<string, int>()
    for variable in variables do
        suffixes[variable.Name] <- 0
    let unusedLike (name: string) : string =
        let numbered () : string = name + "_" + string suffixes[name]
        suffixes[name] <- suffixes[name] + 1
        while suffixes[name] > 1 && not (suffixes.TryAdd(numbered (), 1)) do
            suffixes[name] <- suffixes[name] + 1
        if suffixes[name] = 1 then name else numbered ()
    let renamed (variable: LogicalVar) : Binding<'Term> = {
        Variable = variable
        Value = shape.ToTerm { Level = level; Name = unusedLike variable.Name }
    }
    Subst.Of(shape, Array.map renamed variables).Apply term
