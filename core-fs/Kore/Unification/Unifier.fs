namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Kore

/// What a search did, and why it found nothing if it did not.
[<NoEquality; NoComparison>]
type internal Account = { Events: Event[]; Dropped: bool; Mismatch: Mismatch option }

/// Unifies terms of one signature, for the length of one call.
[<Sealed>]
type internal Unifier(signature: Signature, settings: Settings, meter: Meter) =
    /// Unifications on the side nest no deeper, which bounds the stack. Past it their verdict is `Maybe`.
    [<Literal>]
    let MostNested = 8

    /// The caller's evaluator is asked once about each term.
    let evaluate: (Term -> Term) option =
        settings.Evaluator
        |> Option.map (fun evaluator ->
            let values = Dictionary<Term, Term>()
            fun term ->
                if not (values.ContainsKey term) then
                    values[term] <- evaluator.Invoke term
                if values[term].Is term then term else values[term])

    let rec start (nesting: int) (witness: Witness option) (variables: Term[]) (left: Term) (right: Term) : Search =
        // Connectives are not shared, since each occurrence chooses for itself.
        for side in [ left; right ] do
            if side.Has Traits.Connectives && side.Size > int64 Capacity.InputNodes then
                Capacity.exceeded "a pattern with connectives" (int64 Capacity.InputNodes) "nodes"
        let context = {
            Signature = signature
            Settings = settings
            Store = Store(variables, evaluate, meter)
            Meter = meter
            Compare = verdict (nesting + 1)
        }
        Search(context, left, right, witness)

    and verdict (nesting: int) (left: Term) (right: Term) : Verdict =
        if left.Is right then
            Verdict.Always
        elif nesting > MostNested || left.Has Traits.Bound || right.Has Traits.Bound then
            Verdict.Maybe
        else
            match (start nesting None (Traverse.leaves meter Traits.Variables [| left; right |]) left right).Next() with
            | None -> Verdict.Never
            | Some found when found.Variables.Length + found.Constraints.Length = 0 -> Verdict.Always
            | Some _ -> Verdict.Maybe

    let solutions (witness: Witness option) (variables: Term[]) (left: Term) (right: Term) : seq<Solution> =
        seq {
            let search = start 0 witness variables left right
            // Without connectives, different branches exclude each other and nothing need be remembered.
            let mayRepeat = left.Has Traits.Connectives || right.Has Traits.Connectives
            let given = HashSet(Answer.comparer ())
            for solution in Seq.unfold (fun () -> search.Next() |> Option.map (fun found -> found, ())) () do
                if not mayRepeat || given.Add solution then yield solution
        }

    member _.Meter: Meter = meter

    /// The variables of a problem in order of appearance. It refuses a name that has two sorts.
    static member Variables(meter: Meter, sides: Term[]) : Term[] =
        let variables = Traverse.leaves meter Traits.Variables sides
        let named = Dictionary<string, Sort>()
        for variable in variables do
            if not (named.TryAdd(variable.Name, variable.Sort)) then
                Refuse.at 0 (Checker.TwoSorts(variable.Name, named[variable.Name], variable.Sort))
        variables

    /// The unifiers of two terms with the given variables, lazily, none twice.
    member _.Unify(variables: Term[], left: Term, right: Term) : seq<Solution> = solutions None variables left right

    /// Runs the search under a witness, to its end or until it has a unifier and more steps than are kept.
    member _.Explain(variables: Term[], left: Term, right: Term, keepsSteps: bool) : Account =
        let witness = Witness(keepsSteps, meter)
        use found = (solutions (Some witness) variables left right).GetEnumerator()
        let solved = found.MoveNext()
        while solved && not witness.Dropped && found.MoveNext() do
            meter.Poll()
        {
            Events = witness.Events
            Dropped = witness.Dropped
            Mismatch = if solved then None else Some(witness.Mismatch())
        }
