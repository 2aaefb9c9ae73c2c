namespace Mgu.Core.Terms

open System
open Mgu.Core

// The recursion is no deeper than `Deepest` and a `Batch`.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

/// What a triangular substitution holds for a variable.
[<Struct; NoEquality; NoComparison>]
type internal Assignment<'Term> =
    | Untouched
    /// Unbound, and the one that stands for so many variables.
    | Representing of weight: int
    | Bound of value: 'Term

/// The assignments of 32 fresh variables in a row. Only the equation that copied a page changes it.
[<NoEquality; NoComparison>]
type internal AssignmentPage<'Term> = { Owner: obj; Assignments: Assignment<'Term>[] }

/// The latest assignments of fresh variables, latest first; null for none. They go to their pages a batch at a time,
/// since copying a page for each equation would cost more than solving it.
[<Sealed; AllowNullLiteral>]
type internal Unfiled<'Term>(number: int, assignment: Assignment<'Term>, earlier: Unfiled<'Term>) =
    let count = if isNull earlier then 1 else earlier.Count + 1
    let filter = (if isNull earlier then 0UL else earlier.Filter) ||| (1UL <<< number)

    member _.Number: int = number
    member _.Assignment: Assignment<'Term> = assignment
    member _.Earlier: Unfiled<'Term> = earlier
    member _.Count: int = count

    /// A bit for each number in the list, modulo 64.
    member _.Filter: uint64 = filter

    /// The latest entry for the number; or null.
    member latest.TryFind(sought: int) : Unfiled<'Term> =
        let mutable entry = if filter &&& (1UL <<< sought) = 0UL then null else latest
        while not (isNull entry) && entry.Number <> sought do
            entry <- entry.Earlier
        entry

/// A persistent substitution whose terms may hold bound variables. Equations mostly bind variables that were made at
/// about the same time, so those are kept in pages, and a batch copies one or two.
[<Struct; NoEquality; NoComparison>]
type internal Triangular<'Term> = {
    Pages: IntMap<AssignmentPage<'Term>>
    Unfiled: Unfiled<'Term>
    /// The caller's own variables, by their hashes.
    Named: IntMap<struct (LogicalVar * Assignment<'Term>) list>
    /// The steps that the next equation may take.
    Fuel: int
}

[<RequireQualifiedAccess>]
module internal Triangular =
    [<Literal>]
    let Letter = 'V'

    /// Each equation earns these steps, and what it does not use is saved up to a full tank.
    [<Literal>]
    let FuelPerEquation = 128

    [<Literal>]
    let FullTank = 2048

    [<Literal>]
    let Deepest = 128

    /// So many assignments go to their pages at once.
    [<Literal>]
    let Batch = 32

    let empty () : Triangular<'Term> = { Pages = IntMap.Empty; Unfiled = null; Named = IntMap.Empty; Fuel = FullTank }

    /// The idempotent substitution for those of the variables that the resolver has bindings for.
    let solvedForm (shape: Shape<'Term>) (resolver: Resolver<'Term>) (variables: seq<LogicalVar>) : Subst<'Term> =
        let binding (variable: LogicalVar) : Binding<'Term> option =
            match resolver.Follow variable with
            | ValueSome value -> Some { Variable = variable; Value = resolver.Run value }
            | ValueNone -> None
        Subst.Of(shape, Seq.choose binding variables)

/// The fast path of the solver, which the benchmark `TypeCheckers` justifies: Robinson's algorithm on a working copy of a
/// triangular substitution, with a plain occurs check. It makes the same bindings as `AcyclicGraph`.
///
/// It is `Undecided` once it runs out of fuel or goes too deep, meets an alias, or meets a variable that the solver
/// has yet to make. The graph then takes over.
[<Sealed>]
type internal TriangularUnifier<'Term>
    (shape: Shape<'Term>, expand: 'Term -> 'Term option, start: Triangular<'Term>, freshCount: int, owner: obj) =
    let mutable pages = start.Pages
    let mutable unfiled = start.Unfiled
    let mutable named = start.Named
    let mutable fuel = start.Fuel
    /// The page that was last used, or null if it has no assignment.
    let mutable page = Unchecked.defaultof<AssignmentPage<'Term>>
    let mutable pageNumber = -1
    let mutable mismatch: Mismatch<'Term> option = None

    let turnTo (number: int) : unit =
        if number >>> 5 <> pageNumber then
            pageNumber <- number >>> 5
            page <- IntMap.findOr Unchecked.defaultof<_> pageNumber pages

    /// Writes the assignments into their pages, oldest first.
    let rec file (entry: Unfiled<'Term>) : unit =
        if not (isNull entry) then
            file entry.Earlier
            turnTo entry.Number
            if isNull (box page) || not (Identity.same page.Owner owner) then
                let copy =
                    if isNull (box page) then
                        Array.zeroCreate 32
                    else
                        ReadOnlySpan(page.Assignments).ToArray()
                page <- { Owner = owner; Assignments = copy }
                pages <- IntMap.add pageNumber page pages
            page.Assignments[entry.Number &&& 31] <- entry.Assignment

    let find (variable: LogicalVar) : Assignment<'Term> =
        match Numbered.numberOf Triangular.Letter variable with
        | 0 ->
            IntMap.findOr [] (Variables.comparer.GetHashCode variable) named
            |> List.tryPick (fun (struct (other, found)) -> if Variables.same other variable then Some found else None)
            |> Option.defaultValue Assignment.Untouched
        | number ->
            if number > freshCount then fuel <- -1
            match (if isNull unfiled then null else unfiled.TryFind number) with
            | null ->
                turnTo number
                if isNull (box page) then Assignment.Untouched else page.Assignments[number &&& 31]
            | entry -> entry.Assignment

    let assign (variable: LogicalVar) (assignment: Assignment<'Term>) : unit =
        match Numbered.numberOf Triangular.Letter variable with
        | 0 ->
            let hash = Variables.comparer.GetHashCode variable
            let others =
                IntMap.findOr [] hash named
                |> List.filter (fun (struct (other, _)) -> not (Variables.same other variable))
            named <- IntMap.add hash (struct (variable, assignment) :: others) named
        | number ->
            unfiled <- Unfiled(number, assignment, unfiled)
            if unfiled.Count = Triangular.Batch then
                file unfiled
                unfiled <- null

    /// Takes a step, and says whether that was allowed.
    let burn (depth: int) : bool =
        fuel <- if depth > Triangular.Deepest then -1 else fuel - 1
        fuel >= 0

    /// Makes `term` a non-variable, and gives 0; or an unbound variable, which it names, and gives its weight.
    member private unifier.Dereference(term: byref<'Term>, variable: byref<LogicalVar>) : int =
        let mutable weight = -1
        while weight < 0 do
            let mutable level = 0
            match shape.VariableName(term, &level) with
            | null -> weight <- 0
            | name ->
                variable <- { Level = level; Name = name }
                match find { Level = level; Name = name } with
                | Assignment.Untouched -> weight <- 1
                | Assignment.Representing many -> weight <- many
                | Assignment.Bound value -> term <- value
        weight

    /// False if the variable occurs in the term, and when undecided.
    member private unifier.IsAbsent(variable: LogicalVar, start: 'Term, depth: int) : bool =
        let mutable term = start
        let mutable other = variable
        if unifier.Dereference(&term, &other) > 0 then
            burn depth && not (Variables.same variable other)
        elif not (burn depth) then
            false
        else
            let children = if shape.IsKnownGround term then Array.Empty() else shape.Children term
            let mutable index = 0
            while index < children.Length && unifier.IsAbsent(variable, children[index], depth + 1) do
                index <- index + 1
            index = children.Length

    member private unifier.Bind
        (variable: LogicalVar, weight: int, value: 'Term, other: LogicalVar, otherWeight: int, depth: int)
        : bool =
        let acyclic = otherWeight > 0 || unifier.IsAbsent(variable, value, depth)
        if acyclic then
            assign variable (Assignment.Bound value)
            if otherWeight > 0 then
                assign other (Assignment.Representing(weight + otherWeight))
        elif fuel >= 0 then
            mismatch <- Some(Cycle(variable, unifier.Resolver().Run value))
        acyclic

    member private unifier.Refuse(left: 'Term, right: 'Term) : bool =
        mismatch <- Some(Clash([], unifier.Resolver().Run left, unifier.Resolver().Run right))
        false

    member private unifier.Decompose(left: 'Term, right: 'Term, depth: int) : bool =
        let lefts, rights = shape.Children left, shape.Children right
        if lefts.Length = rights.Length && shape.SameHead(left, right) then
            let mutable index = 0
            while index < lefts.Length && unifier.Unify(lefts[index], rights[index], depth + 1) do
                index <- index + 1
            match mismatch with
            | Some(Clash(path, left, right)) -> mismatch <- Some(Clash(index :: path, left, right))
            | _ -> ()
            index = lefts.Length
        elif (expand left).IsSome || (expand right).IsSome then
            fuel <- -1
            false
        else
            unifier.Refuse(left, right)

    /// False on a mismatch, and when undecided.
    member unifier.Unify(first: 'Term, second: 'Term, depth: int) : bool =
        let mutable left = first
        let mutable right = second
        let mutable x = Unchecked.defaultof<LogicalVar>
        let mutable y = x
        let leftWeight = unifier.Dereference(&left, &x)
        let rightWeight = unifier.Dereference(&right, &y)
        if not (burn depth) then
            false
        elif leftWeight = 0 && rightWeight = 0 then
            unifier.Decompose(left, right, depth)
        elif leftWeight > 0 && rightWeight > 0 && Variables.same x y then
            true
        else
            match Orientation.choose shape left leftWeight right rightWeight with
            | Orientation.BindLeft -> unifier.Bind(x, leftWeight, right, y, rightWeight, depth)
            | Orientation.BindRight -> unifier.Bind(y, rightWeight, left, x, leftWeight, depth)
            | Orientation.Neither -> unifier.Refuse(left, right)

    /// Why `Unify` gave false; none if it is undecided.
    member _.Mismatch: Mismatch<'Term> option = mismatch

    member _.Result: Triangular<'Term> = {
        Pages = pages
        Unfiled = unfiled
        Named = named
        Fuel = min Triangular.FullTank (fuel + Triangular.FuelPerEquation)
    }

    member _.Resolver() : Resolver<'Term> =
        let bindingOf (variable: LogicalVar) : 'Term voption =
            match find variable with
            | Assignment.Bound value -> ValueSome value
            | _ -> ValueNone
        Resolver(shape, Meter.Unlimited(), bindingOf)
