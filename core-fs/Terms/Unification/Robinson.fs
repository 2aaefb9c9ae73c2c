namespace Mgu.Core.Terms

open System
open System.Runtime.CompilerServices
open Mgu.Core

/// The fast path of `mgu`, which the benchmark `TermFastPaths` justifies: Robinson's algorithm, for small terms. It has
/// no hashing, no work list, and no allocation before the first binding.
///
/// Each step burns fuel, which bounds both the time and the depth of the recursion. When the fuel runs out, or there
/// are too many bindings or a cycle, it is `Undecided` and `Huet` takes over.
[<Struct; NoEquality; NoComparison>]
type internal Robinson<'Term> =
    val Shape: Shape<'Term>
    val mutable private Fuel: int
    val mutable private Bindings: Binding<'Term>[]
    val mutable private Count: int
    /// One bit for each binding whose term has been resolved, and one for each whose term is being resolved.
    val mutable private Resolved: uint32
    val mutable private Resolving: uint32
    val mutable private Path: int list
    val mutable private Left: 'Term
    val mutable private Right: 'Term

    new(shape: Shape<'Term>) =
        {
            Shape = shape
            Fuel = 400
            Bindings = null
            Count = 0
            Resolved = 0u
            Resolving = 0u
            Path = []
            Left = Unchecked.defaultof<'Term>
            Right = Unchecked.defaultof<'Term>
        }

    member unifier.Undecided: bool = unifier.Fuel < 0

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private unifier.PlaceOf(variable: LogicalVar) : int =
        let bindings = unifier.Bindings
        let mutable place = unifier.Count - 1
        while place >= 0 && not (Variables.same bindings[place].Variable variable) do
            place <- place - 1
        place

    member private unifier.Bind(variable: LogicalVar, value: 'Term) : bool =
        if unifier.Count = 0 then
            unifier.Bindings <- Array.zeroCreate 8
        elif unifier.Count = unifier.Bindings.Length then
            Array.Resize(&unifier.Bindings, 2 * unifier.Count)
        unifier.Bindings[unifier.Count] <- { Variable = variable; Value = value }
        unifier.Count <- unifier.Count + 1
        if unifier.Count = 32 then unifier.Fuel <- -1
        not unifier.Undecided

    member private unifier.UnifyVariable(variable: LogicalVar, other: 'Term) : bool =
        if not (unifier.Shape.IsVariable other) then
            unifier.Bind(variable, other)
        else
            let second = unifier.Shape.VariableOf other
            match unifier.PlaceOf second with
            | -1 -> Variables.same variable second || unifier.Bind(variable, other)
            | place -> unifier.UnifyVariable(variable, unifier.Bindings[place].Value)

    /// False on a clash, and when undecided.
    member unifier.Unify(left: 'Term, right: 'Term) : bool =
        let shape = unifier.Shape
        unifier.Fuel <- unifier.Fuel - 1
        if unifier.Undecided then
            false
        elif Identity.same left right then
            true
        elif shape.IsVariable left then
            let variable = shape.VariableOf left
            match unifier.PlaceOf variable with
            | -1 -> unifier.UnifyVariable(variable, right)
            | place -> unifier.Unify(unifier.Bindings[place].Value, right)
        elif shape.IsVariable right then
            let variable = shape.VariableOf right
            match unifier.PlaceOf variable with
            | -1 -> unifier.Bind(variable, left)
            | place -> unifier.Unify(left, unifier.Bindings[place].Value)
        else
            let same = shape.SameHead(left, right)
            let lefts = if same then shape.Children left else null
            let rights = if same then shape.Children right else null
            if same && lefts.Length = rights.Length then
                unifier.UnifyAll(lefts, rights)
            else
                unifier.Left <- left
                unifier.Right <- right
                false

    member unifier.UnifyAll(lefts: 'Term[], rights: 'Term[]) : bool =
        let mutable index = 0
        while index < lefts.Length && unifier.Unify(lefts[index], rights[index]) do
            index <- index + 1
        if index < lefts.Length then
            unifier.Path <- index :: unifier.Path
        index = lefts.Length

    member private unifier.ResolveBinding(place: int) : 'Term =
        let bit = 1u <<< place
        if unifier.Resolved &&& bit = 0u then
            if unifier.Resolving &&& bit <> 0u then unifier.Fuel <- -1
            unifier.Resolving <- unifier.Resolving ||| bit
            let value = unifier.Resolve unifier.Bindings[place].Value
            if not (Identity.same value unifier.Bindings[place].Value) then
                unifier.Bindings[place].Value <- value
            unifier.Resolved <- unifier.Resolved ||| bit
        unifier.Bindings[place].Value

    member private unifier.Resolve(term: 'Term) : 'Term =
        let shape = unifier.Shape
        unifier.Fuel <- unifier.Fuel - 1
        if unifier.Undecided || shape.IsKnownGround term then
            term
        elif shape.IsVariable term then
            match unifier.PlaceOf(shape.VariableOf term) with
            | -1 -> term
            | place -> unifier.ResolveBinding place
        else
            let children = shape.Children term
            let mutable changed: 'Term[] = null
            for i in 0 .. children.Length - 1 do
                let child = unifier.Resolve children[i]
                if not (Identity.same child children[i]) then
                    if isNull changed then
                        changed <- ReadOnlySpan(children).ToArray()
                    changed[i] <- child
            if isNull changed then term else shape.Rebuild(term, changed)

    /// The answer, given what `Unify` returned. It means nothing if `Undecided` holds afterwards.
    member unifier.Finish(unified: bool) : Unified<'Term> =
        if unified then
            for place in 0 .. unifier.Count - 1 do
                unifier.ResolveBinding place |> ignore
            Ok(Subst(unifier.Shape, (if unifier.Count = 0 then [||] else unifier.Bindings), unifier.Count))
        elif unifier.Count = 0 then
            Error(Clash(unifier.Path, unifier.Left, unifier.Right))
        else
            let left = unifier.Resolve unifier.Left
            Error(Clash(unifier.Path, left, unifier.Resolve unifier.Right))
