namespace Mgu.Core.Kore

open System.Collections
open System.Collections.Generic
open System.Numerics
open Mgu.Core

/// The answers of a search, found as they are asked for, in a fixed order. Each enumeration searches anew with the
/// whole budget, and raises `GaveUpException` if it reaches a limit. The methods give that as a value.
[<Sealed>]
type KoreAnswers<'Answer, 'Reason> internal (budget: Budget option, query: Api.Query<'Answer, 'Reason>) =
    /// `gather` gives nothing if there is no answer.
    let run (gather: seq<'Answer> -> 'Result option) : Outcome<'Result, 'Reason> =
        KoreCall.run budget (fun meter ->
            match gather (query.Answers meter) with
            | Some result -> Solved result
            | None -> Failed(query.WhyNone meter))

    /// The first answer, or why there is none.
    member _.First() : Outcome<'Answer, 'Reason> = run Seq.tryHead

    /// All the answers, or why there is none.
    member _.All() : Outcome<'Answer list, 'Reason> = run (List.ofSeq >> Some >> Option.filter (List.isEmpty >> not))

    /// How many answers there are, or why there is none.
    member _.Count() : Outcome<BigInteger, 'Reason> =
        run (Seq.sumBy (fun _ -> BigInteger.One) >> Some >> Option.filter (_.IsZero >> not))

    interface IEnumerable<'Answer> with
        member _.GetEnumerator() : IEnumerator<'Answer> =
            (seq { yield! query.Answers(Meter(defaultArg budget Budget.unlimited)) }).GetEnumerator()

        member answers.GetEnumerator() : IEnumerator = (answers :> seq<'Answer>).GetEnumerator()
