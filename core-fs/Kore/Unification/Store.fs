namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core

/// What a store does to itself, and takes back when the search backtracks.
[<Struct; NoEquality; NoComparison>]
type private StoreChange =
    | Bound of term: KoreTerm
    /// A variable that was bound to `other` now skips to the end of that chain.
    | Shortened of term: KoreTerm * other: KoreTerm
    | Mentioned of term: KoreTerm
    | Scanned of term: KoreTerm
    | Met of term: KoreTerm * other: KoreTerm
    | Numbered of earlier: int

/// How a variable occurs in a term.
[<RequireQualifiedAccess>]
type internal Occurrence =
    | Absent
    /// Only beneath a function or in a collection.
    | Flexible
    /// Beneath constructors and injections alone.
    | Rigid

/// The bindings of one search: triangular, never cyclic, and undone by going back to a mark.
/// `evaluate` is given each application of a function that `Resolve` meets.
[<Sealed>]
type internal Store(variables: KoreTerm[], evaluate: (KoreTerm -> KoreTerm) option, meter: Meter) =
    let bindings = Dictionary<KoreTerm, KoreTerm>()
    /// The variables that occur in some value, and the large terms that have been searched for them.
    let mentioned, scanned = HashSet<KoreTerm>(), HashSet<KoreTerm>(HashIdentity.Reference)
    let met = HashSet(Identity.pairs)
    let ranks = lazy Dictionary(variables |> Array.mapi (fun rank variable -> KeyValuePair(variable, rank)))
    let taken = lazy Traverse.names variables
    let mutable fresh = 0
    let mutable resolver: (KoreTerm -> KoreTerm) option = None

    let trail =
        Trail(fun change ->
            match change with
            | Bound variable -> bindings.Remove variable |> ignore
            | Shortened(variable, earlier) -> bindings[variable] <- earlier
            | Mentioned variable -> mentioned.Remove variable |> ignore
            | Scanned term -> scanned.Remove term |> ignore
            | Met(left, right) -> met.Remove(struct (box left, box right)) |> ignore
            | Numbered earlier -> fresh <- earlier)

    let valueOf (variable: KoreTerm) : KoreTerm option =
        match bindings.TryGetValue variable with
        | true, value -> Some value
        | false, _ -> None

    /// The end of a chain of variables, which is made one link long.
    let follow (term: KoreTerm) : KoreTerm =
        let mutable last = term
        let mutable next = term
        while last.Kind.IsVariable && bindings.TryGetValue(last, &next) do
            last <- next
        let mutable link = term
        while not (Identity.same link last) do
            next <- bindings[link]
            if not (Identity.same next last) then
                trail.Record(Shortened(link, next))
                bindings[link] <- last
            link <- next
        last

    let mention (term: KoreTerm) : KoreTerm[] =
        if term.Kind.IsVariable && mentioned.Add term then
            trail.Record(Mentioned term)
        let isSmall = term.Size <= Tree.SmallSize
        let isNew = not isSmall && scanned.Add term
        if isNew then trail.Record(Scanned term)
        if isNew || isSmall then Build.parts Traits.Variables term else Array.empty

    let reaches (variable: KoreTerm) (through: KoreTerm -> bool) (root: KoreTerm) : bool =
        let followed = HashSet<KoreTerm>()
        let enter (term: KoreTerm) =
            if not term.Kind.IsVariable then
                if through term then Build.parts Traits.Variables term else Array.empty
            elif followed.Add term then
                Option.toArray (valueOf term)
            else
                Array.empty
        Traverse.walk meter Traits.Variables enter root
        followed.Contains variable

    /// The first number after `last` whose name the problem does not use, and that name: `_1` as K spells it.
    let rec nameAfter (last: int) : int * string =
        let name = "Var'Unds'" + string (last + 1)
        if taken.Value.Contains name then nameAfter (last + 1) else last + 1, name

    let resolving (free: KoreTerm -> KoreTerm) : KoreTerm -> KoreTerm =
        let finish (term: KoreTerm) =
            match evaluate with
            | _ when term.Kind.IsVariable -> free term
            | Some apply when term.IsFunction -> apply term
            | _ -> term
        let wanted = if evaluate.IsSome then Traits.Variables ||| Traits.Functions else Traits.Variables
        Traverse.rewriter meter wanted valueOf finish

    /// The problem's variables, in order of appearance.
    member _.Variables: KoreTerm[] = variables

    /// How many variables are bound. Within one branch, it tells whether anything was bound since.
    member _.Count: int = bindings.Count

    member _.IsBound(variable: KoreTerm) : bool = bindings.ContainsKey variable

    /// Of two variables the one of lower rank is bound: fresh ones first, then the problem's in order.
    member _.Rank(variable: KoreTerm) : int = ranks.Value.GetValueOrDefault(variable, -1)

    member _.Fresh(sort: Sort) : KoreTerm =
        let number, name = nameAfter fresh
        trail.Record(Numbered fresh)
        fresh <- number
        Build.variable name sort

    /// The term with bindings applied at its root and beneath its injection.
    member _.Head(term: KoreTerm) : KoreTerm =
        let outer = follow term
        let mutable inner = outer
        while inner.Kind.IsInjection do
            inner <- follow inner.Bare
        if Identity.same inner outer.Bare then
            outer
        else
            Build.inject outer.Symbol outer.Sort inner

    /// The term with bindings applied throughout; the same object if nothing changes.
    member _.Resolve(term: KoreTerm) : KoreTerm =
        if resolver.IsNone then resolver <- Some(resolving id)
        resolver.Value term

    /// As `Resolve`, but with no function evaluated.
    member _.Substitute(term: KoreTerm) : KoreTerm = Traverse.rewriter meter Traits.Variables valueOf id term

    /// A `Resolve` for one answer, which numbers the fresh variables that are left in order of appearance.
    member store.Resolver() : KoreTerm -> KoreTerm =
        let renamed = Dictionary<KoreTerm, KoreTerm>()
        let last = ref 0
        let rename (variable: KoreTerm) =
            if not (renamed.ContainsKey variable) then
                let number, name = nameAfter last.Value
                last.Value <- number
                renamed[variable] <- Build.variable name variable.Sort
            renamed[variable]
        resolving (fun variable -> if fresh > 0 && store.Rank variable < 0 then rename variable else variable)

    /// The occurs check. It follows bindings only for a variable that some value has mentioned, which keeps long
    /// chains of bindings linear.
    member _.Occurs(variable: KoreTerm, value: KoreTerm) : Occurrence =
        if value.Has Traits.Variables then
            Traverse.walk meter Traits.Variables mention value
        let mayOccur = value.Has Traits.Variables && mentioned.Contains variable
        if not (mayOccur && reaches variable (fun _ -> true) value) then
            Occurrence.Absent
        elif reaches variable (fun term -> term.IsConstructor || term.Kind.IsInjection) value then
            Occurrence.Rigid
        else
            Occurrence.Flexible

    /// Binds a free variable that `Occurs` has found absent from the value.
    member _.Bind(variable: KoreTerm, value: KoreTerm) : unit =
        bindings[variable] <- value
        trail.Record(Bound variable)
        resolver <- None

    /// Whether these two objects meet for the first time in this branch.
    member _.FirstMeeting(left: KoreTerm, right: KoreTerm) : bool =
        let isNew = met.Add(struct (box left, box right))
        if isNew then trail.Record(Met(left, right))
        isNew

    member _.Mark: TrailMark = trail.Mark

    member _.UndoTo(mark: TrailMark) : unit =
        trail.UndoTo mark
        resolver <- None

/// A unifier that was found on the side. It is general if it binds no variable of its problem and has no constraint.
[<NoEquality; NoComparison>]
type internal SideUnifier = { IsGeneral: bool; Conditions: KoreTerm[] }

/// All that the rules of unification may consult.
[<NoEquality; NoComparison>]
type internal Context = {
    Signature: Signature
    /// Leaves an equation between maps or sets as a constraint if it has more than one frame.
    DeferFrames: bool
    Store: Store
    Meter: Meter
    /// Unifies two resolved terms on the side.
    Compare: KoreTerm -> KoreTerm -> Certainty
    /// The unifiers of two resolved terms, found on the side; `None` where such searches are nested too deep.
    Aside: KoreTerm -> KoreTerm -> seq<SideUnifier> option
}
