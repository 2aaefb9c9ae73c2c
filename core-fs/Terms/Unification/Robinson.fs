namespace Mgu.Core.Terms

open System
open System.Runtime.CompilerServices
open Mgu.Core

/// The fast path of `mgu` and of matching, which the benchmark `TermFastPaths` justifies: Robinson's algorithm, for small
/// terms. It has no hashing and no work list, and recurses through the term type's own `Zip` and `Map`.
///
/// Each step burns fuel, which bounds both the time and the depth of the recursion. When the fuel runs out, or there
/// are too many bindings or a cycle, it is `Undecided`, and the general algorithm takes over.
[<Sealed>]
type internal Robinson<'Term>(shape: Shape<'Term>, isMatching: bool) =
    let mutable fuel = 400
    let mutable bindings: Binding<'Term>[] = null
    let mutable count = 0
    /// In matching: whether a variable's value is being compared, so that both sides are constant.
    let mutable isComparing = false
    /// The index of the next pair of children.
    let mutable nextChild = 0
    /// The clash, whose path grows as the recursion unwinds.
    let mutable clash: ('Term * 'Term) option = None
    let mutable path: int list = []
    /// One bit for each binding whose term has been resolved, and one for each whose term is being resolved.
    let mutable resolved = 0u
    let mutable resolving = 0u
    let mutable visit: Func<'Term, 'Term, bool> = null
    let mutable resolve: Func<'Term, 'Term> = null

    let fail (left: 'Term) (right: 'Term) : bool =
        if clash.IsNone then clash <- Some(left, right)
        false

    member _.Undecided: bool = fuel < 0

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.PlaceOf(variable: LogicalVar) : int =
        let mutable place = count - 1
        while place >= 0 && not (Variables.same bindings[place].Variable variable) do
            place <- place - 1
        place

    member private _.Bind(variable: LogicalVar, value: 'Term) : bool =
        if count = 0 then
            bindings <- Array.zeroCreate 4
        elif count = bindings.Length then
            Array.Resize(&bindings, 2 * count)
        bindings[count] <- { Variable = variable; Value = value }
        count <- count + 1
        if count = 32 then fuel <- -1
        fuel >= 0

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Decompose(left: 'Term, right: 'Term) : bool =
        nextChild <- 0
        shape.Zip(left, right, visit) || fail left right

    /// Of two variables the left one is bound, unless only the right one's sort allows it.
    member private unifier.Unify(left: 'Term, right: 'Term) : bool =
        let first, second = shape.TryVariable left, shape.TryVariable right
        let leftPlace = if first.IsSome then unifier.PlaceOf first.Value else -1
        let rightPlace = if second.IsSome then unifier.PlaceOf second.Value else -1
        if leftPlace >= 0 then unifier.Unify(bindings[leftPlace].Value, right)
        elif rightPlace >= 0 then unifier.Unify(left, bindings[rightPlace].Value)
        elif Identity.same left right then true
        elif first.IsNone && second.IsNone then unifier.Decompose(left, right)
        elif first.IsSome && second.IsSome && Variables.same first.Value second.Value then true
        elif first.IsSome && shape.Accepts(left, right) then unifier.Bind(first.Value, right)
        elif second.IsSome && shape.Accepts(right, left) then unifier.Bind(second.Value, left)
        else fail left right

    member private unifier.Match(pattern: 'Term, subject: 'Term) : bool =
        match shape.TryVariable pattern with
        | _ when isComparing && Identity.same pattern subject -> true
        | ValueNone ->
            if (shape.TryVariable subject).IsSome then
                fail pattern subject
            else
                unifier.Decompose(pattern, subject)
        | ValueSome _ when isComparing -> Structure.sameRoot shape pattern subject
        | ValueSome variable ->
            match unifier.PlaceOf variable with
            | -1 ->
                if shape.Accepts(pattern, subject) then
                    unifier.Bind(variable, subject)
                else
                    fail pattern subject
            | place ->
                isComparing <- true
                let agree = unifier.Match(bindings[place].Value, subject)
                isComparing <- false
                if not agree then
                    clash <- Some(bindings[place].Value, subject)
                    path <- []
                agree

    /// Solves the next pair of children.
    member private unifier.Visit(left: 'Term, right: 'Term) : bool =
        let index = nextChild
        fuel <- fuel - 1
        let solved =
            fuel >= 0 && (if isMatching then unifier.Match(left, right) else unifier.Unify(left, right))
        if solved then nextChild <- index + 1 else path <- index :: path
        solved

    /// Solves one more equation. False on a clash, and when undecided.
    member unifier.Add(left: 'Term, right: 'Term) : bool =
        if isNull visit then
            visit <- Func<'Term, 'Term, bool>(fun one other -> unifier.Visit(one, other))
        unifier.Visit(left, right)

    member private unifier.ResolveBinding(place: int) : 'Term =
        let bit = 1u <<< place
        if resolved &&& bit = 0u then
            if resolving &&& bit <> 0u then fuel <- -1
            resolving <- resolving ||| bit
            let value = unifier.Resolve bindings[place].Value
            if not (Identity.same value bindings[place].Value) then
                bindings[place].Value <- value
            resolved <- resolved ||| bit
        bindings[place].Value

    member private unifier.Resolve(term: 'Term) : 'Term =
        fuel <- fuel - 1
        match shape.TryVariable term with
        | _ when fuel < 0 -> term
        | ValueNone ->
            if isNull resolve then
                resolve <- Func<'Term, 'Term>(fun child -> unifier.Resolve child)
            shape.Map(term, resolve)
        | ValueSome variable ->
            match unifier.PlaceOf variable with
            | -1 -> term
            | place -> unifier.ResolveBinding place

    /// The answer, given what `Add` last returned. It means nothing if `Undecided` holds afterwards. With `isOne`, a path
    /// does not start with the index of its equation.
    member unifier.Finish(solved: bool, isOne: bool) : Unified<'Term> =
        if solved then
            let mutable kept = 0
            for place in 0 .. count - 1 do
                if not isMatching then
                    unifier.ResolveBinding place |> ignore
                    kept <- kept + 1
                else
                    match shape.TryVariable bindings[place].Value with
                    | ValueSome own when Variables.same own bindings[place].Variable -> ()
                    | _ ->
                        if kept < place then bindings[kept] <- bindings[place]
                        kept <- kept + 1
            Ok(Subst(shape, (if count = 0 then Array.Empty() else bindings), kept))
        elif fuel < 0 then
            Error Exhausted
        else
            let left, right = clash.Value
            let path = if isOne then path.Tail else path
            if isMatching || count = 0 then
                Error(Clash(path, left, right))
            else
                Error(Clash(path, unifier.Resolve left, unifier.Resolve right))
