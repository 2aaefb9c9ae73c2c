namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Kore

/// A set that can forget its latest members.
[<Sealed>]
type private Journal<'Item>(comparer: IEqualityComparer<'Item>) =
    let members = HashSet<'Item>(comparer)
    let order = Stack<'Item>()

    member _.Count: int = order.Count
    member _.Contains(item: 'Item) : bool = members.Contains item

    member _.Add(item: 'Item) : bool =
        let isNew = members.Add item
        if isNew then order.Push item
        isNew

    member _.Truncate(count: int) : unit =
        while order.Count > count do
            members.Remove(order.Pop()) |> ignore

/// A state of a store, to go back to.
[<NoEquality; NoComparison>]
type internal Mark = { Trail: int; Mentioned: int; Scanned: int; Met: int; Fresh: int }

/// How a variable occurs in a term.
type internal Occurrence =
    | Absent = 0
    /// Only beneath a function or in a collection.
    | Loose = 1
    /// Beneath constructors and injections alone.
    | Rigid = 2

/// The bindings of one search: triangular, never cyclic, and undone by going back to a mark.
/// `evaluate` is given each application of a function that `Resolve` meets.
[<Sealed>]
type internal Store(variables: Term[], evaluate: (Term -> Term) option, meter: Meter) =
    let bindings = Dictionary<Term, Term>()
    let trail = Stack<struct (Term * Term option)>()
    let mentioned = Journal<Term>(EqualityComparer.Default)
    let scanned = Journal<Term>(HashIdentity.Reference)
    let met = Journal(Tree.samePairs<Term>())
    let ranks = lazy Dictionary(variables |> Array.mapi (fun rank variable -> KeyValuePair(variable, rank)))
    let taken = lazy Traverse.names variables
    let mutable fresh = 0
    let mutable resolver: (Term -> Term) option = None

    let valueOf (variable: Term) : Term option =
        match bindings.TryGetValue variable with
        | true, value -> Some value
        | false, _ -> None

    /// The end of a chain of variables, which is made one link long.
    let follow (term: Term) : Term =
        let mutable last = term
        let mutable next = term
        while last.Kind = Kind.Variable && bindings.TryGetValue(last, &next) do
            last <- next
        let mutable link = term
        while not (Tree.same link last) do
            next <- bindings[link]
            if not (Tree.same next last) then
                trail.Push(struct (link, Some next))
                bindings[link] <- last
            link <- next
        last

    let mention (term: Term) : Term[] =
        if term.Kind = Kind.Variable then
            mentioned.Add term |> ignore
        if term.Size <= Tree.SmallSize || scanned.Add term then
            Build.parts Traits.Variables term
        else
            Array.empty

    let reaches (variable: Term) (through: Term -> bool) (root: Term) : bool =
        let followed = HashSet<Term>()
        let enter (term: Term) =
            if term.Kind <> Kind.Variable then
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

    let resolving (free: Term -> Term) : Term -> Term =
        let finish (term: Term) =
            match evaluate with
            | _ when term.Kind = Kind.Variable -> free term
            | Some apply when term.IsFunction -> apply term
            | _ -> term
        let wanted = if evaluate.IsSome then Traits.Variables ||| Traits.Functions else Traits.Variables
        Traverse.rewriter meter wanted valueOf finish

    /// The problem's variables, in order of appearance.
    member _.Variables: Term[] = variables

    /// How many variables are bound. Within one branch, it tells whether anything was bound since.
    member _.Count: int = bindings.Count

    member _.IsBound(variable: Term) : bool = bindings.ContainsKey variable

    /// Of two variables the one of lower rank is bound: fresh ones first, then the problem's in order.
    member _.Rank(variable: Term) : int = ranks.Value.GetValueOrDefault(variable, -1)

    member _.Fresh(sort: Sort) : Term =
        let number, name = nameAfter fresh
        fresh <- number
        Build.variable name sort

    /// The term with bindings applied at its root and beneath its injection.
    member _.Head(term: Term) : Term =
        let outer = follow term
        let mutable inner = outer
        while inner.Kind = Kind.Injection do
            inner <- follow inner.Bare
        if Tree.same inner outer.Bare then outer else Build.inject outer.Symbol outer.Sort inner

    /// The term with bindings applied throughout; the same object if nothing changes.
    member _.Resolve(term: Term) : Term =
        if resolver.IsNone then resolver <- Some(resolving id)
        resolver.Value term

    /// As `Resolve`, but with no function evaluated.
    member _.Substitute(term: Term) : Term = Traverse.rewriter meter Traits.Variables valueOf id term

    /// A `Resolve` for one answer, which numbers the fresh variables that are left in order of appearance.
    member store.Resolver() : Term -> Term =
        let renamed = Dictionary<Term, Term>()
        let last = ref 0
        let rename (variable: Term) =
            if not (renamed.ContainsKey variable) then
                let number, name = nameAfter last.Value
                last.Value <- number
                renamed[variable] <- Build.variable name variable.Sort
            renamed[variable]
        resolving (fun variable -> if fresh > 0 && store.Rank variable < 0 then rename variable else variable)

    /// The occurs check. It follows bindings only for a variable that some value has mentioned, which keeps long
    /// chains of bindings linear.
    member _.Occurs(variable: Term, value: Term) : Occurrence =
        if value.Has Traits.Variables then
            Traverse.walk meter Traits.Variables mention value
        if
            not (value.Has Traits.Variables && mentioned.Contains variable && reaches variable (fun _ -> true) value)
        then
            Occurrence.Absent
        elif reaches variable (fun term -> term.IsConstructor || term.Kind = Kind.Injection) value then
            Occurrence.Rigid
        else
            Occurrence.Loose

    /// Binds a free variable that `Occurs` has found absent from the value.
    member _.Bind(variable: Term, value: Term) : unit =
        bindings[variable] <- value
        trail.Push(struct (variable, None))
        resolver <- None

    /// Whether these two objects meet for the first time in this branch.
    member _.FirstMeeting(left: Term, right: Term) : bool = met.Add(struct (left, right))

    member _.Mark: Mark = {
        Trail = trail.Count
        Mentioned = mentioned.Count
        Scanned = scanned.Count
        Met = met.Count
        Fresh = fresh
    }

    member _.Undo(mark: Mark) : unit =
        while trail.Count > mark.Trail do
            match trail.Pop() with
            | struct (variable, Some earlier) -> bindings[variable] <- earlier
            | struct (variable, None) -> bindings.Remove variable |> ignore
        mentioned.Truncate mark.Mentioned
        scanned.Truncate mark.Scanned
        met.Truncate mark.Met
        fresh <- mark.Fresh
        resolver <- None

/// What a caller may choose.
[<NoEquality; NoComparison>]
type internal Settings = {
    /// Leaves an equation between maps or sets as a constraint if it has more than one frame.
    DeferFrames: bool
    /// The value of a function's application, of the same sort; or the application itself.
    Evaluator: System.Func<Term, Term> option
}

/// All that the rules of unification may consult.
[<NoEquality; NoComparison>]
type internal Context = {
    Signature: Signature
    Settings: Settings
    Store: Store
    Meter: Meter
    /// Unifies two resolved terms on the side.
    Compare: Term -> Term -> Verdict
}
