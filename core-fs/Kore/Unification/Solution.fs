namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core

/// A unifier. Its bindings are idempotent and well sorted, and have been applied to the predicates.
[<NoEquality; NoComparison>]
type internal Solution = {
    /// The problem's variables that are bound, in order of appearance.
    Variables: KoreTerm[]
    Values: KoreTerm[]
    /// The equations that unification left open.
    Constraints: KoreTerm[]
    /// The conditions under which the unified pattern is defined.
    Defined: KoreTerm[]
} with

    /// A function that applies the bindings to a term.
    member solution.Instantiate(meter: Meter) : KoreTerm -> KoreTerm =
        Traverse.substitution meter (Seq.zip solution.Variables solution.Values)

    /// Equality of unifiers, up to the order of their predicates.
    static member Comparer() : IEqualityComparer<Solution> =
        let hash (solution: Solution) =
            let unordered = solution.Constraints |> Array.fold (fun sum term -> sum + term.Hash) 0L
            solution.Values |> Array.fold (fun sum value -> Hashing.mix sum value.Hash) unordered |> int
        HashIdentity.FromFunctions hash (fun first second ->
            first.Variables = second.Variables
            && first.Values = second.Values
            && HashSet(first.Constraints).SetEquals second.Constraints
            && HashSet(first.Defined).SetEquals second.Defined)

/// A term that must be defined, and the pair that it came from.
type internal Obligation = QueuedPair * KoreTerm

/// Turns a branch with nothing left to do into its unifier, with predicates of the given sort.
[<Sealed>]
type internal SolutionReader(context: Context, sort: Sort) =
    /// The keys of a larger map or set are not compared two by two.
    [<Literal>]
    static let ComparedKeys = 16

    let resolve = context.Store.Resolver()
    let defined = ResizeArray<KoreTerm>()

    /// The pairs of elements whose keys may coincide, each with whether they always do.
    let doubtfulKeys (collection: KoreTerm) : (KoreTerm * KoreTerm * Certainty)[] =
        let elements = collection.Entries.ToArray()
        let compare (first: KoreTerm) (second: KoreTerm) =
            if Collections.plainlyDiffer context id first.Key second.Key then
                Certainty.Never
            elif first.Key.Has Traits.Overloads || second.Key.Has Traits.Overloads then
                context.Compare first.Key second.Key
            else
                Certainty.Maybe
        [|
            for later in 1 .. elements.Length - 1 do
                for earlier in 0 .. later - 1 do
                    match compare elements[earlier] elements[later] with
                    | Certainty.Never -> ()
                    | certainty -> elements[earlier], elements[later], certainty
        |]

    /// Adds the conditions under which a resolved term is defined, or gives the failure if it never is.
    let conditions (root: KoreTerm) : Action option =
        let failure = ref None
        let whole (term: KoreTerm) =
            defined.Add(Build.predicate Connective.Ceil sort [| term |])
            Array.empty
        let mapOrSet (term: KoreTerm) =
            let keys = if term.Entries.Count <= ComparedKeys then doubtfulKeys term else Array.empty
            for first, second, certainty in keys do
                if certainty.IsAlways then
                    failure.Value <- Some(Action.Fail(ClashKind.RepeatedKey, first, second))
            let tooMany = term.Entries.Count > ComparedKeys && not (Seq.isEmpty term.Entries.SymbolicPlaces)
            if term.Arguments.Length > 0 || tooMany then
                whole term
            else
                for first, second, _ in keys do
                    let same = Build.predicate Connective.Equality sort [| first.Key; second.Key |]
                    defined.Add(Build.connective Connective.Not [| sort |] sort [| same |])
                term.Children
        let enter (term: KoreTerm) =
            if term.Kind.IsMapOrSet then
                mapOrSet term
            elif term.IsFunction && (not term.Symbol.IsTotal || term.Plays SymbolRole.IfThenElse) then
                whole term
            else
                term.Children
        Traverse.walk context.Meter Traits.Partial enter root
        failure.Value

    let constraintOf (pair: QueuedPair) : KoreTerm =
        let left, right = resolve pair.Left, resolve pair.Right
        let logical, other = Sides.orient (not left.Kind.IsConnective) (left, right)
        if not logical.Kind.IsConnective then
            Build.predicate Connective.Equality sort [| left; right |]
        elif logical.Has Traits.Predicate then
            logical
        else
            Build.predicate Connective.In sort [| other; logical |]

    /// One side of an AC equation answers for the definedness of both, as they have become the same. Where a
    /// constraint is left within it they have not, so both are looked at for repeated keys.
    let unevenSides (constraints: QueuedPair list) : Obligation list =
        let seen = HashSet<QueuedPair>(HashIdentity.Reference)
        let climb (pair: QueuedPair) =
            pair.Parent
            |> Option.filter (fun parent -> pair.Covered && seen.Add parent)
            |> Option.map (fun parent -> parent, parent)
        [
            for pair in List.collect (List.unfold climb) constraints do
                if not pair.Covered then
                    pair, pair.Left
                    pair, pair.Right
        ]

    /// The unifier, or the failure of a term that has become undefined. Both lists have the latest first.
    member _.Read(constraints: QueuedPair list, obligations: Obligation list) : Result<Solution, QueuedPair * Action> =
        let variables = context.Store.Variables |> Array.filter context.Store.IsBound
        let values = Array.map resolve variables
        let fault (check: KoreTerm -> Action option) (pair: QueuedPair, term: KoreTerm) =
            let resolved = resolve term
            if resolved.Has Traits.Undefined then
                Some(pair, Collections.undefined resolved term)
            else
                check resolved |> Option.map (fun failure -> pair, failure)
        let unevenFault () = unevenSides constraints |> List.tryPick (fault (fun _ -> None))
        match List.rev obligations |> List.tryPick (fault conditions) |> Option.orElseWith unevenFault with
        | Some failure -> Error failure
        | None ->
            let kept = List.rev constraints |> List.map constraintOf |> List.distinct |> Array.ofList
            let needed = Array.distinct (defined.ToArray())
            Ok { Variables = variables; Values = values; Constraints = kept; Defined = needed }
