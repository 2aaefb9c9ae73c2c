/// Chooses the store that a machine runs on. All give the same normal forms.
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

let normalize (rules: CompiledRules<'Term>) (meter: Meter) (fired: int64[]) (term: 'Term) : 'Term =
    if not rules.Theory.IsEmpty then
        modulo rules meter fired term
    elif rules.IsPure && rules.Theory.Shape :? Notation<'Term> then
        ArenaRun(rules, meter, fired).Normalize term
    else
        directly rules meter fired term

/// The same, for a caller that does not ask which rules fired.
let normalFormOf (rules: CompiledRules<'Term>) (meter: Meter) (term: 'Term) : 'Term =
    normalize rules meter (Array.zeroCreate rules.Rules.Length) term
