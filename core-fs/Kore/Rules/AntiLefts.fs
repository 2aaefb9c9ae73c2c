namespace Mgu.Core.Kore

open System
open System.Collections.Generic
open Mgu.Core

/// Recognises anti-lefts. `kompile` once spelled priorities out: a left side was `\and(\not(anti()), left)`, with an
/// alias `anti() := \or(\exists(X, rule1LHS(X)), ..., \bottom())` that lists the left sides of the stronger rules.
/// Priorities say the same, so an anti-left is dropped without being expanded. Any other negation is part of the rule.
///
/// `lefts` has the left side of each rule as it is written, with its priority. Aliases must form no cycle.
[<Sealed>]
type internal AntiLefts(signature: Signature, meter: Meter, lefts: (SurfacePattern * int)[]) =
    /// What `kompile` calls an anti-left, before the number of a priority.
    [<Literal>]
    let Prefix = "priorityLE"

    let isAlias (pattern: SurfacePattern) : bool =
        pattern.Kind.IsApplication && signature.Symbols[pattern.Name].Role.IsAlias

    let isConstantAlias (pattern: SurfacePattern) : bool = pattern.Arguments.Length = 0 && isAlias pattern

    let isNegatedAlias (pattern: SurfacePattern) : bool =
        pattern.Applies Connective.Not && isConstantAlias pattern.Arguments[0]

    /// The calls of one alias count as one left side, whatever they name its variables.
    let keyOf (left: SurfacePattern) : SurfacePattern =
        let variables = left.Arguments |> Array.filter _.Kind.IsVariable |> Array.distinctBy _.Name
        if isAlias left && variables.Length = left.Arguments.Length then
            (signature.Alias left.Name).Head
        else
            left

    /// For each left side, less its negated aliases, the strongest priority of a rule that has it.
    let priorities: Lazy<Dictionary<SurfacePattern, int>> =
        lazy
            let table = Dictionary<SurfacePattern, int>()
            for left, priority in lefts do
                let conjuncts = if left.Applies Connective.And then left.Arguments else Array.empty
                let own = conjuncts |> Array.filter (isNegatedAlias >> not) |> Array.tryExactlyOne
                let key = keyOf (defaultArg own left)
                table[key] <- min priority (table.GetValueOrDefault(key, priority))
            table

    let listed = Dictionary<string, int>()

    /// The weakest priority of the rules that an alias lists; `Int32.MaxValue` if it lists what is no rule's left side.
    let weakestIn (alias: SurfacePattern) : int =
        let weakest (found: int[]) = Array.fold max Int32.MinValue found
        let visit (pattern: SurfacePattern) =
            meter.Spend 1
            let remember (found: int[]) =
                listed[pattern.Name] <- found[0]
                Visit.Done found[0]
            match pattern.Name with
            | Connective.Or
            | Connective.Bottom -> Visit.Needs(pattern.Arguments, weakest >> Visit.Done)
            | Connective.Exists -> Visit.Needs(pattern.Arguments[1..], weakest >> Visit.Done)
            | _ when priorities.Value.ContainsKey(keyOf pattern) -> Visit.Done priorities.Value[keyOf pattern]
            | _ when not (isConstantAlias pattern) -> Visit.Done Int32.MaxValue
            | name when listed.ContainsKey name -> Visit.Done listed[name]
            | name -> Visit.Needs([| (signature.Alias name).Body |], remember)
        Tree.fold visit alias

    let hasReservedName (alias: SurfacePattern) : bool =
        alias.Name.TrimEnd("0123456789".ToCharArray()) = Prefix && alias.Name <> Prefix

    /// Whether a conjunct of the left side of a rule of this priority is its anti-left.
    member _.Includes(conjunct: SurfacePattern, priority: int) : bool =
        isNegatedAlias conjunct
        && (hasReservedName conjunct.Arguments[0] || weakestIn conjunct.Arguments[0] < priority)
