/// Chooses the store that a machine runs on. Where the rules leave no choice, all give the same normal forms.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Rewriting.Normalizer

open Mgu.Core
open Mgu.Core.Terms
open Mgu.Core.Equational

/// Works for any rules. `fired` counts the steps of each rule.
let modulo (rules: CompiledRules<'Term>) (meter: Meter) (fired: int64[]) (term: 'Term) : 'Term =
    let terms = TheoryTerms(rules, meter)
    if not rules.Theory.Signature.IsEmpty then
        terms.Matcher.Importer.Run term |> ignore
    let templates = rules.Templates |> Array.map Occurrence.empty
    Machine(rules.Book, templates, TheoryStore terms, meter, fired)
        .Run(terms.ProgramOf(rules.ProgramOf(meter, term)))
        .Term

/// For rules without a theory.
let directly (rules: CompiledRules<'Term>) (meter: Meter) (fired: int64[]) (term: 'Term) : 'Term =
    Skimmer(rules, meter, fired).Normalize term

/// An arena forgets the order in which summands were written. A run of up to so many steps has a result that someone may
/// read, so it is made again in the way that keeps that order.
[<Literal>]
let private ShortRun = 64L

/// For rules with `Plans`. None if a match needs the general matcher after all.
let greedily (rules: CompiledRules<'Term>) (meter: Meter) (fired: int64[]) (term: 'Term) : 'Term option =
    try
        Some(ArenaRun(rules, meter, fired).Normalize term)
    with NeedsSearchException ->
        None

let normalize (rules: CompiledRules<'Term>) (meter: Meter) (fired: int64[]) (term: 'Term) : 'Term =
    match (if rules.Plans.IsSome then greedily rules meter fired term else None) with
    | Some normal when rules.Theory.IsEmpty || Array.sum fired > ShortRun -> normal
    | _ when rules.Theory.IsEmpty -> directly rules meter fired term
    | _ ->
        System.Array.Clear fired
        modulo rules meter fired term

/// The same, for a caller that does not ask which rules fired.
let normalFormOf (rules: CompiledRules<'Term>) (meter: Meter) (term: 'Term) : 'Term =
    normalize rules meter (Array.zeroCreate rules.Rules.Length) term
