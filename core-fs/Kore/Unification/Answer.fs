namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Kore

/// A unifier. Its bindings are idempotent and well sorted, and have been applied to the predicates.
[<NoEquality; NoComparison>]
type internal Solution = {
    /// The problem's variables that are bound, in order of appearance.
    Variables: Term[]
    Values: Term[]
    /// The equations that unification left open.
    Constraints: Term[]
    /// The conditions under which the unified pattern is defined.
    Defined: Term[]
}

/// Turns a branch with nothing left to do into its unifier.
[<RequireQualifiedAccess>]
module internal Answer =
    /// The keys of a larger map or set are not compared two by two.
    [<Literal>]
    let private ComparedKeys = 16

    /// The pairs of elements whose keys may coincide, each with whether they always do.
    let private doubtfulKeys (context: Context) (bag: Term) : (Term * Term * Verdict)[] =
        let elements = bag.Entries.ToArray()
        let compare (first: Term) (second: Term) =
            if Collections.plainlyDiffer context id first.Key second.Key then
                Verdict.Never
            elif first.Key.Has Traits.Overloads || second.Key.Has Traits.Overloads then
                context.Compare first.Key second.Key
            else
                Verdict.Maybe
        [|
            for later in 1 .. elements.Length - 1 do
                for earlier in 0 .. later - 1 do
                    match compare elements[earlier] elements[later] with
                    | Verdict.Never -> ()
                    | verdict -> elements[earlier], elements[later], verdict
        |]

    /// Adds the conditions under which a resolved term is defined, or gives the failure if it never is.
    let private conditions (context: Context) (sort: Sort) (found: ResizeArray<Term>) (root: Term) : Action option =
        let failure = ref None
        let whole (term: Term) =
            found.Add(Build.predicate Connective.Ceil sort [| term |])
            Array.empty
        let bag (term: Term) =
            let keys = if term.Entries.Count <= ComparedKeys then doubtfulKeys context term else Array.empty
            for first, second, verdict in keys do
                if verdict = Verdict.Always then
                    failure.Value <- Some(Action.Fail(Cause.RepeatedKey, first, second))
            let tooMany = term.Entries.Count > ComparedKeys && not (Seq.isEmpty term.Entries.SymbolicPlaces)
            if term.Arguments.Length > 0 || tooMany then
                whole term
            else
                for first, second, _ in keys do
                    let same = Build.predicate Connective.Equality sort [| first.Key; second.Key |]
                    found.Add(Build.connective Connective.Not [| sort |] sort [| same |])
                term.Children
        let enter (term: Term) =
            if term.Kind = Kind.Bag then
                bag term
            elif term.IsFunction && (not term.Symbol.IsTotal || term.Plays Role.IfThenElse) then
                whole term
            else
                term.Children
        Traverse.walk context.Meter Traits.Doubt enter root
        failure.Value

    let private constraintOf (resolve: Term -> Term) (sort: Sort) (pair: Pair) : Term =
        let left, right = resolve pair.Left, resolve pair.Right
        let logical, other = Decide.orient (left.Kind <> Kind.Connective) (left, right)
        if logical.Kind <> Kind.Connective then
            Build.predicate Connective.Equality sort [| left; right |]
        elif logical.Has Traits.Predicate then
            logical
        else
            Build.predicate Connective.In sort [| other; logical |]

    /// One side of an AC equation answers for the definedness of both, as they have become the same. Where a
    /// constraint is left within it they have not, so both are looked at for repeated keys.
    let private unevenSides (constraints: Pair list) : (Pair * Term) list =
        let seen = HashSet<Pair>(HashIdentity.Reference)
        let climb (pair: Pair) =
            pair.Parent
            |> Option.filter (fun parent -> pair.Covered && seen.Add parent)
            |> Option.map (fun parent -> parent, parent)
        [
            for pair in List.collect (List.unfold climb) constraints do
                if not pair.Covered then
                    pair, pair.Left
                    pair, pair.Right
        ]

    /// The unifier, with predicates of the given sort; or the failure of a term that has become undefined.
    /// `obligations` are the terms that must be defined, each with its pair; both lists have the latest first.
    let read
        (context: Context)
        (sort: Sort)
        (constraints: Pair list)
        (obligations: (Pair * Term) list)
        : Result<Solution, Pair * Action> =
        let resolve = context.Store.Resolver()
        let variables = context.Store.Variables |> Array.filter context.Store.IsBound
        let values = Array.map resolve variables
        let defined = ResizeArray<Term>()
        let fault (check: Term -> Action option) (pair: Pair, term: Term) =
            let resolved = resolve term
            (if resolved.Has Traits.Undefined then
                 Some(Collections.undefined resolved term)
             else
                 check resolved)
            |> Option.map (fun failure -> pair, failure)
        let failure =
            List.rev obligations
            |> List.tryPick (fault (conditions context sort defined))
            |> Option.orElseWith (fun () -> unevenSides constraints |> List.tryPick (fault (fun _ -> None)))
        match failure with
        | Some found -> Error found
        | None ->
            Ok {
                Variables = variables
                Values = values
                Constraints =
                    List.rev constraints |> List.map (constraintOf resolve sort) |> List.distinct |> Array.ofList
                Defined = Array.distinct (defined.ToArray())
            }

    /// Equality of unifiers, up to the order of their predicates.
    let comparer () : IEqualityComparer<Solution> =
        let sum (terms: Term[]) = terms |> Array.fold (fun total term -> total + term.Hash) 0L
        let sameSet (first: Term[]) (second: Term[]) = HashSet(first).SetEquals second
        HashIdentity.FromFunctions
            (fun (solution: Solution) ->
                int (
                    Array.fold
                        (fun hash (value: Term) -> Hashing.mix hash value.Hash)
                        (sum solution.Constraints)
                        solution.Values
                ))
            (fun first second ->
                first.Variables = second.Variables
                && first.Values = second.Values
                && sameSet first.Constraints second.Constraints
                && sameSet first.Defined second.Defined)
