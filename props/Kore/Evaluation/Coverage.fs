namespace Mgu.Props.Kore.Evaluation

open System
open System.Collections.Generic
open FsCheck
open FsCheck.FSharp
open global.Xunit
open Mgu.Props
open Mgu.Props.Kore.Evaluation.Language

/// Counts the kinds of case that a law meets, so that it cannot pass for want of any that matter.
type Coverage() =
    let counts = SortedDictionary<string, int>()

    member _.Note(kind: string, ?condition: bool) : unit =
        if defaultArg condition true then
            counts[kind] <- (if counts.ContainsKey kind then counts[kind] else 0) + 1

    /// Checks one instance, unless the definition leaves its outcome open.
    member coverage.Try(check: unit -> unit) : unit =
        try
            check ()
            coverage.Note "judged"
        with UnspecifiedException ->
            coverage.Note "unspecified"

    /// Checks a law on so many definitions, each with its problems. A case that fails loses axioms and problems.
    member _.Check
        (count: int, make: Dice -> Axiom list * 'Problem list, law: Axiom list -> 'Problem list -> unit)
        : unit =
        let smaller = Smaller.pair (Smaller.list (fun _ -> Seq.empty)) (Smaller.list (fun _ -> Seq.empty))
        let cases = shrinking smaller (Gen.choose (0, Int32.MaxValue - 1) |> Gen.map (Dice >> make))
        let config =
            Config.QuickThrowOnFailure.WithReplay(Seed.value, 1221UL).WithMaxTest(count).WithQuietOnSuccess true
        Check.One(config, Prop.forAll cases (fun (axioms, problems) -> law axioms problems))

    member coverage.Require(least: int, kinds: string list) : unit =
        for kind in kinds do
            Assert.True(counts.ContainsKey kind && counts[kind] >= least, $"Too few of '{kind}' in {coverage}")

    override _.ToString() : string =
        String.Join(", ", counts |> Seq.map (fun entry -> $"{entry.Key}: {entry.Value}"))

[<AutoOpen>]
module Verdicts =
    /// The answer of a call that is to have one. A budget turns an endless call into a failure.
    let answer (call: Mgu.Core.Budget -> Mgu.Core.Outcome<'Answer, 'Reason>) : 'Answer =
        Mgu.Props.Kore.Lab.solved (call (Mgu.Core.Budget.ofSteps 200_000_000L))

    let agree (expected: 'T) (actual: 'T) (context: unit -> string) : unit =
        if expected <> actual then
            Assert.Fail $"%s{context ()}\nexpected %A{expected}\nbut got  %A{actual}"

    let shown (known: Assignment) : string =
        String.Join(", ", known |> Seq.map (fun entry -> $"{entry.Key} = {entry.Value}"))
