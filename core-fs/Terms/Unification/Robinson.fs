namespace Mgu.Core.Terms

open System
open System.Runtime.CompilerServices
open Mgu.Core

/// The fast path of `mgu` and of matching, which the benchmark `TermFastPaths` justifies: Robinson's algorithm, for small
/// terms. It has no hashing and no work list, and recurses through the term type's own `Zip` and `Map`.
///
/// Each step burns fuel, which bounds both the time and the depth of the recursion. When the fuel runs out, or there
/// are too many bindings or a cycle, the answer is `Exhausted`, and the general algorithm takes over.
[<Sealed; AllowNullLiteral>]
type internal Robinson<'Term> private (shape: Shape<'Term>) =
    inherit Scratch(shape)

    let mutable fuel = 0
    let mutable bindings: Binding<'Term>[] = null
    let mutable count = 0
    /// In matching: whether some variable has met itself in the subject.
    let mutable hasIdentity = false
    /// Whether it goes layer by layer. A type that walks itself is quicker, but leaves no path, so a clash is found again.
    let mutable tracksPath = false
    /// The index of the next pair of children.
    let mutable nextChild = 0
    /// The clash, whose path grows as the recursion unwinds.
    let mutable clash: ('Term * 'Term) option = None
    let mutable path: int list = []
    /// One bit for each binding whose term has been resolved, and one for each whose term is being resolved.
    let mutable resolved = 0u
    let mutable resolving = 0u
    let mutable unifyPair: Func<'Term, 'Term, bool> = null
    let mutable matchPair: Func<'Term, 'Term, bool> = null
    let mutable comparePair: Func<'Term, 'Term, bool> = null
    let mutable resolve: Func<'Term, 'Term> = null

    let fail (left: 'Term) (right: 'Term) : bool =
        if clash.IsNone then clash <- Some(left, right)
        false

    member private _.Bind(name: string, level: int, value: 'Term) : bool =
        if count = 0 then
            bindings <- Array.zeroCreate 3
        elif count = bindings.Length then
            Array.Resize(&bindings, 3 * count)
        bindings[count] <- { Variable = { Level = level; Name = name }; Value = value }
        count <- count + 1
        if count = 32 then fuel <- -1
        fuel >= 0

    /// Pays for a step, if there is fuel.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Burn() : bool =
        fuel <- fuel - 1
        fuel >= 0

    /// Starts on the children of a pair, if there is fuel.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private unifier.Enter() : bool =
        nextChild <- 0
        unifier.Burn()

    /// Out of line, so that `Leave` is small enough to be inlined.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member private _.NoteIndex(index: int) : unit = path <- index :: path

    /// Goes on to the next pair of children, or else notes this pair's index in the path.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private unifier.Leave(index: int, solved: bool) : bool =
        fuel <- fuel - 1
        if solved then nextChild <- index + 1 else unifier.NoteIndex index
        solved && fuel >= 0

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private unifier.TryZip(left: 'Term, right: 'Term, pair: Func<'Term, 'Term, bool>) : Zipped =
        if shape.AsksChildrenFirst left && shape.AsksChildrenFirst right && unifier.Enter() then
            shape.TryZip(left, right, pair)
        else
            Zipped.NotTried

    member private unifier.Unify(left: 'Term, right: 'Term) : bool =
        match (if Identity.same left right then Zipped.Agree else unifier.TryZip(left, right, unifyPair)) with
        | Zipped.Agree -> true
        | Zipped.Differ -> fail left right
        | _ -> unifier.UnifyAny(left, right)

    /// Of two variables the left one is bound, unless only the right one's sort allows it.
    member private unifier.UnifyAny(left: 'Term, right: 'Term) : bool =
        let mutable leftLevel, rightLevel = 0, 0
        let leftName, rightName = shape.VariableName(left, &leftLevel), shape.VariableName(right, &rightLevel)
        if isNull leftName && isNull rightName then
            unifier.Enter()
            && (if tracksPath then
                    shape.Zip(left, right, unifyPair)
                else
                    shape.ZipBelow(left, right, unifyPair, &fuel))
            || fail left right
        else
            let leftPlace = if isNull leftName then -1 else Binding.placeOf bindings count leftName leftLevel
            let rightPlace = if isNull rightName then -1 else Binding.placeOf bindings count rightName rightLevel
            if leftPlace >= 0 then
                unifier.Burn() && unifier.Unify(bindings[leftPlace].Value, right)
            elif rightPlace >= 0 then
                unifier.Burn() && unifier.Unify(left, bindings[rightPlace].Value)
            elif leftLevel = rightLevel && String.Equals(leftName, rightName) then
                true
            elif not (isNull leftName) && shape.Accepts(left, right) then
                unifier.Bind(leftName, leftLevel, right)
            elif not (isNull rightName) && shape.Accepts(right, left) then
                unifier.Bind(rightName, rightLevel, left)
            else
                fail left right

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.IsVariable(term: 'Term, name: string, level: int) : bool =
        let mutable own = 0
        match shape.VariableName(term, &own) with
        | null -> false
        | ownName -> own = level && Variables.sameName ownName name

    /// Whether two parts of the subject are equal.
    member private unifier.Compare(left: 'Term, right: 'Term) : bool =
        let mutable level = 0
        fuel <- fuel - 1
        match
            (if Identity.same left right then
                 Zipped.Agree
             else
                 unifier.TryZip(left, right, comparePair))
        with
        | Zipped.Agree -> true
        | Zipped.Differ -> false
        | _ ->
            match shape.VariableName(left, &level) with
            | null -> fuel >= 0 && shape.ZipBelow(left, right, comparePair, &fuel)
            | name -> unifier.IsVariable(right, name, level)

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private unifier.MatchVariable(pattern: 'Term, name: string, level: int, subject: 'Term) : bool =
        match Binding.placeOf bindings count name level with
        | -1 ->
            if unifier.IsVariable(subject, name, level) then
                hasIdentity <- true
            if shape.Accepts(pattern, subject) then
                unifier.Bind(name, level, subject)
            else
                fail pattern subject
        | place -> unifier.Compare(bindings[place].Value, subject) || fail bindings[place].Value subject

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private unifier.Match(pattern: 'Term, subject: 'Term) : bool =
        match unifier.TryZip(pattern, subject, matchPair) with
        | Zipped.Agree -> true
        | Zipped.Differ -> fail pattern subject
        | _ -> unifier.MatchAny(pattern, subject)

    member private unifier.MatchAny(pattern: 'Term, subject: 'Term) : bool =
        let mutable level = 0
        match shape.VariableName(pattern, &level) with
        | null ->
            unifier.Enter()
            && (if tracksPath then
                    not (shape.IsVariable subject) && shape.Zip(pattern, subject, matchPair)
                else
                    shape.ZipBelow(pattern, subject, matchPair, &fuel))
            || fail pattern subject
        | name -> unifier.MatchVariable(pattern, name, level, subject)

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
        let mutable level = 0
        fuel <- fuel - 1
        match shape.VariableName(term, &level) with
        | null -> if fuel < 0 then term else shape.MapBelow(term, resolve, &fuel)
        | name ->
            let place = Binding.placeOf bindings count name level
            if place < 0 || fuel < 0 then term else unifier.ResolveBinding place

    member private unifier.Connect() : unit =
        unifyPair <-
            Func<_, _, _>(fun left right -> let index = nextChild in unifier.Leave(index, unifier.Unify(left, right)))
        matchPair <-
            Func<_, _, _>(fun left right -> let index = nextChild in unifier.Leave(index, unifier.Match(left, right)))
        comparePair <- Func<_, _, _>(fun left right -> unifier.Compare(left, right))
        resolve <- Func<_, _>(unifier.Resolve)

    member private unifier.Begin(byLayers: bool) : unit =
        tracksPath <- byLayers
        unifier.IsBusy <- true
        fuel <- 500
        count <- 0
        hasIdentity <- false
        nextChild <- 0
        resolved <- 0u
        resolving <- 0u

    /// After a clash that left no path: starts again, layer by layer.
    member private unifier.Restart() : bool =
        let lacksPath = not tracksPath && fuel >= 0
        if lacksPath then
            clash <- None
            path <- []
            unifier.Begin true
        lacksPath

    /// The clash, with the bindings applied if it is one of unification.
    member private unifier.Failure(isMatching: bool) : Mismatch<'Term> =
        let found, at = clash, path
        clash <- None
        path <- []
        match found with
        | Some(left, right) when isMatching || count = 0 -> Clash(at, left, right)
        | Some(left, right) -> Clash(at, unifier.Resolve left, unifier.Resolve right)
        | None -> Exhausted

    member private unifier.Finish(solved: bool, isMatching: bool) : Unified<'Term> =
        if solved && not isMatching then
            for place in 0 .. count - 1 do
                unifier.ResolveBinding place |> ignore
        let result =
            if not solved then Error(unifier.Failure isMatching)
            elif hasIdentity then Ok(Subst.Of(shape, bindings, count))
            else Ok(Subst(shape, (if count = 0 then Array.Empty() else bindings), count))
        bindings <- null
        unifier.IsBusy <- false
        if fuel < 0 then Error Exhausted else result

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    static member private Start(shape: Shape<'Term>) : Robinson<'Term> =
        let mutable unifier = Scratch.TryTake<Robinson<'Term>>(Scratch.Solving, shape)
        if isNull unifier then
            unifier <- Robinson shape
            unifier.Connect()
            Scratch.Solving <- unifier
        unifier.Begin(not shape.WalksItself)
        unifier

    static member Unify(shape: Shape<'Term>, left: 'Term, right: 'Term) : Unified<'Term> =
        let unifier = Robinson.Start shape
        unifier.Finish(unifier.Unify(left, right) || unifier.Restart() && unifier.Unify(left, right), false)

    static member Match(shape: Shape<'Term>, pattern: 'Term, subject: 'Term) : Unified<'Term> =
        let unifier = Robinson.Start shape
        unifier.Finish(unifier.Match(pattern, subject) || unifier.Restart() && unifier.Match(pattern, subject), true)

    static member UnifyAll(shape: Shape<'Term>, lefts: 'Term[], rights: 'Term[]) : Unified<'Term> =
        let unifier = Robinson.Start shape
        let mutable solved = 0
        unifier.Begin true
        while solved < lefts.Length && unifier.Leave(solved, unifier.Unify(lefts[solved], rights[solved])) do
            solved <- solved + 1
        unifier.Finish((solved = lefts.Length), false)
