namespace Mgu.Core

open System.Collections
open System.Collections.Generic
open System.Numerics
open Mgu.Core.Terms
open Mgu.Core.Equational

/// The unifiers or matchers of some equations: a complete and minimal set, found as it is asked for, in a fixed order.
/// Each enumeration searches anew, and raises `GaveUpException` if it reaches a limit.
[<Sealed>]
type Solutions<'Term> internal (question: Question<'Term>, budget: Budget, minimize: bool) =
    let run (search: unit -> Outcome<'Answer, Mismatch<'Term>>) : Outcome<'Answer, Mismatch<'Term>> =
        Meter.Run(budget, fun _ -> search ())

    /// The same search under a budget.
    member _.Within(budget: Budget) : Solutions<'Term> = Solutions(question, budget, minimize)

    /// A complete set that may hold instances of its other members. It is always lazy, where the minimal set may not
    /// be.
    member _.Unminimized: Solutions<'Term> = Solutions(question, budget, false)

    /// All the answers, or why there is none.
    member solutions.All() : Outcome<Subst<'Term> list, Mismatch<'Term>> =
        run (fun () ->
            match List.ofSeq solutions with
            | [] -> Failed(Ask.whyNone question (Meter budget))
            | all -> Solved all)

    /// How many answers there are. Sums of variables and constants are counted without being listed.
    member _.Count() : Outcome<BigInteger, Mismatch<'Term>> =
        run (fun () ->
            match Ask.count question (Meter budget) minimize with
            | count when count.IsZero -> Failed(Ask.whyNone question (Meter budget))
            | count -> Solved count)

    /// The steps up to the first answer, or to the failure.
    member _.Explain() : Explanation<'Term> = Ask.explain question (Meter budget)

    interface IEnumerable<Subst<'Term>> with
        member _.GetEnumerator() : IEnumerator<Subst<'Term>> = (Ask.answers question (Meter budget) minimize).GetEnumerator()
        member solutions.GetEnumerator() : IEnumerator = (solutions :> seq<Subst<'Term>>).GetEnumerator()
