namespace Mgu.Core

open Mgu.Core.Rewriting

/// Rules that are compiled together, modulo a theory. It is immutable, so any number of threads may share it.
[<Sealed; StructuredFormatDisplay("{Text}")>]
type RuleSet<'Term> internal (theory: Theory<'Term>, rules: RewriteRule<'Term>[]) =
    member val internal Compiled: CompiledRules<'Term> = CompiledRules(theory, rules)

    /// The theory that terms are matched and compared in.
    member _.Theory: Theory<'Term> = theory

    /// The rules. Of several that apply at one place, the first wins.
    member _.Rules: RewriteRule<'Term> list = List.ofArray rules

    /// The declarations, and the rules by their names.
    member _.Text: string =
        (theory.Text + String.concat "" (rules |> Array.map (fun rule -> " rule " + rule.Name + "."))).TrimStart()

    override set.ToString() : string = set.Text
