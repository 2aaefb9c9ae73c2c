namespace Mgu.Core

open System.Collections
open System.Collections.Generic
open System.Numerics
open Mgu.Core.Terms
open Mgu.Core.Equational

/// The unifiers or matchers of some equations: a complete and minimal set, found as it is asked for, in a fixed order.
/// Each enumeration searches anew, and raises `GaveUpException` if it reaches a limit.
[<Sealed; StructuredFormatDisplay("{Text}")>]
type Solutions<'Term> internal (question: Question<'Term>, budget: Budget, minimize: bool) =
    /// `Exhausted` names no subterms, so it is true of a part that was too hard too. A spent budget is a stop.
    let failure (meter: Meter) : Outcome<'Answer, Mismatch<'Term>> =
        match Api.whyNone question meter with
        | Ok mismatch -> Failed mismatch
        | Error(Limit.Capacity _) -> Failed Exhausted
        | Error limit -> Stopped limit

    /// The same search under a budget.
    member _.Within(budget: Budget) : Solutions<'Term> = Solutions(question, budget, minimize)

    /// A complete set that may hold instances of its other members. It is always lazy, where the minimal set may not
    /// be.
    member _.Unminimized: Solutions<'Term> = Solutions(question, budget, false)

    /// The first answer, or why there is none.
    member _.First() : Outcome<Subst<'Term>, Mismatch<'Term>> =
        Meter.Run(
            budget,
            fun meter ->
                match Seq.tryHead (Api.answers question meter minimize) with
                | Some first -> Solved first
                | None -> failure meter
        )

    /// All the answers, or why there is none.
    member _.All() : Outcome<Subst<'Term> list, Mismatch<'Term>> =
        Meter.Run(
            budget,
            fun meter ->
                match List.ofSeq (Api.answers question meter minimize) with
                | [] -> failure meter
                | all -> Solved all
        )

    /// How many answers there are. Sums of variables and constants are counted without being listed.
    member _.Count() : Outcome<BigInteger, Mismatch<'Term>> =
        Meter.Run(
            budget,
            fun meter ->
                match Api.count question meter minimize with
                | count when count.IsZero -> failure meter
                | count -> Solved count
        )

    /// The steps up to the first answer, or to the failure; or else the limit that was reached.
    member _.TryExplain() : Result<Explanation<'Term>, Limit> = Meter.Spending(budget, Api.explain question >> fst)

    /// The same, but at a limit it raises `GaveUpException`.
    member _.Explain() : Explanation<'Term> = fst (Api.explain question (Meter budget))

    /// The first ten answers, as in `[{X = a}; {X = b}]`, or why there is none. It ends in an ellipsis if there are more,
    /// or if they take more than some milliseconds to find.
    member _.Text: string =
        let shown = ResizeArray<string>()
        let glance (meter: Meter) : Outcome<unit, Mismatch<'Term>> =
            Api.answers question meter minimize |> Seq.truncate 11 |> Seq.iter (Spelling.show 1000 >> shown.Add)
            if shown.Count = 0 then failure meter else Solved()
        match Meter.Run({ budget with Steps = min budget.Steps 5_000_000L }, glance) with
        | Failed mismatch -> "no solution: " + mismatch.Text
        | Solved() when shown.Count <= 10 -> "[" + String.concat "; " shown + "]"
        | _ -> "[" + String.concat "; " (Seq.append (Seq.truncate 10 shown) [ "..." ]) + "]"

    override solutions.ToString() : string = solutions.Text

    interface IEnumerable<Subst<'Term>> with
        member _.GetEnumerator() : IEnumerator<Subst<'Term>> =
            (Api.answers question (Meter budget) minimize).GetEnumerator()
        member solutions.GetEnumerator() : IEnumerator = (solutions :> seq<Subst<'Term>>).GetEnumerator()
