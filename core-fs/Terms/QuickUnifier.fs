namespace Mgu.Core.Terms

open System
open System.Runtime.CompilerServices
open Mgu.Core

/// Robinson's algorithm for small terms: no hashing, no work list, and no allocation before the first binding.
/// Each step burns fuel, which bounds both the time and the depth of the recursion. When the fuel runs out, or there
/// are too many bindings or a cycle, it is `Undecided` and `GraphUnifier` takes over.
[<Struct; NoEquality; NoComparison>]
type internal QuickUnifier<'Term> =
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

    member quick.Undecided: bool = quick.Fuel < 0

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private quick.PlaceOf(variable: LogicalVar) : int =
        let bindings = quick.Bindings
        let mutable place = quick.Count - 1
        while place >= 0 && not (Identity.sameVariable bindings[place].Variable variable) do
            place <- place - 1
        place

    member private quick.Bind(variable: LogicalVar, value: 'Term) : bool =
        if quick.Count = 0 then
            quick.Bindings <- Array.zeroCreate 8
        elif quick.Count = quick.Bindings.Length then
            Array.Resize(&quick.Bindings, 2 * quick.Count)
        quick.Bindings[quick.Count] <- { Variable = variable; Value = value }
        quick.Count <- quick.Count + 1
        if quick.Count = 32 then quick.Fuel <- -1
        not quick.Undecided

    member private quick.UnifyVariable(variable: LogicalVar, other: 'Term) : bool =
        if not (quick.Shape.IsVariable other) then
            quick.Bind(variable, other)
        else
            let second = quick.Shape.VariableOf other
            match quick.PlaceOf second with
            | -1 -> Identity.sameVariable variable second || quick.Bind(variable, other)
            | place -> quick.UnifyVariable(variable, quick.Bindings[place].Value)

    /// False on a clash, and when undecided.
    member quick.Unify(left: 'Term, right: 'Term) : bool =
        let shape = quick.Shape
        quick.Fuel <- quick.Fuel - 1
        if quick.Undecided then
            false
        elif Identity.same left right then
            true
        elif shape.IsVariable left then
            let variable = shape.VariableOf left
            match quick.PlaceOf variable with
            | -1 -> quick.UnifyVariable(variable, right)
            | place -> quick.Unify(quick.Bindings[place].Value, right)
        elif shape.IsVariable right then
            let variable = shape.VariableOf right
            match quick.PlaceOf variable with
            | -1 -> quick.Bind(variable, left)
            | place -> quick.Unify(left, quick.Bindings[place].Value)
        else
            let same = shape.SameHead(left, right)
            let lefts = if same then shape.Children left else null
            let rights = if same then shape.Children right else null
            if same && lefts.Length = rights.Length then
                quick.UnifyAll(lefts, rights)
            else
                quick.Left <- left
                quick.Right <- right
                false

    member quick.UnifyAll(lefts: 'Term[], rights: 'Term[]) : bool =
        let mutable index = 0
        while index < lefts.Length && quick.Unify(lefts[index], rights[index]) do
            index <- index + 1
        if index < lefts.Length then
            quick.Path <- index :: quick.Path
        index = lefts.Length

    member private quick.ResolveBinding(place: int) : 'Term =
        let bit = 1u <<< place
        if quick.Resolved &&& bit = 0u then
            if quick.Resolving &&& bit <> 0u then quick.Fuel <- -1
            quick.Resolving <- quick.Resolving ||| bit
            let value = quick.Resolve quick.Bindings[place].Value
            if not (Identity.same value quick.Bindings[place].Value) then
                quick.Bindings[place].Value <- value
            quick.Resolved <- quick.Resolved ||| bit
        quick.Bindings[place].Value

    member private quick.Resolve(term: 'Term) : 'Term =
        let shape = quick.Shape
        quick.Fuel <- quick.Fuel - 1
        if quick.Undecided || shape.IsKnownGround term then
            term
        elif shape.IsVariable term then
            match quick.PlaceOf(shape.VariableOf term) with
            | -1 -> term
            | place -> quick.ResolveBinding place
        else
            let children = shape.Children term
            let mutable changed: 'Term[] = null
            for i in 0 .. children.Length - 1 do
                let child = quick.Resolve children[i]
                if not (Identity.same child children[i]) then
                    if isNull changed then
                        changed <- ReadOnlySpan(children).ToArray()
                    changed[i] <- child
            if isNull changed then term else shape.Rebuild(term, changed)

    /// The answer, given what `Unify` returned. It means nothing if `Undecided` holds afterwards.
    member quick.Finish(unified: bool) : Result<Subst<'Term>, Mismatch<'Term>> =
        if unified then
            for place in 0 .. quick.Count - 1 do
                quick.ResolveBinding place |> ignore
            Ok(Subst(quick.Shape, (if quick.Count = 0 then [||] else quick.Bindings), quick.Count))
        elif quick.Count = 0 then
            Error(Clash(quick.Path, quick.Left, quick.Right))
        else
            let left = quick.Resolve quick.Left
            Error(Clash(quick.Path, left, quick.Resolve quick.Right))
