namespace Mgu.Core.Kore

open System
open System.Collections.Generic
open Mgu.Core

/// A definition as its main module sees it through its imports. Making one checks it, and refuses at the offset of the
/// first fault; nothing changes it afterwards. There must be at least one module.
[<Sealed>]
type internal CheckedDefinition(meter: Meter, all: KoreModule[], main: string) =
    /// The modules that the main one reaches, each after its imports.
    let modules: KoreModule[] =
        let named = Heading.byName "module" (fun (declared: KoreModule) -> declared.Heading) all
        if not (named.ContainsKey main) then
            let last = (Array.last all).Heading
            Refuse.at last.Offset ("there is no module " + main + "; the last is " + last.Name)
        let import (heading: Heading) =
            if not (named.ContainsKey heading.Name) then
                Refuse.at heading.Offset ("there is no module " + heading.Name)
            heading.Name, heading.Offset
        let cycle (name: string) = "the imports form a cycle through " + name
        Topological.sort (fun name -> Array.map import named[name].Imports) cycle [ main ]
        |> Array.map (fun name -> named[name])

    let signature = Signature modules
    let axioms = modules |> Array.collect _.Axioms

    let checkAlias (checker: PatternChecker) (alias: SymbolSentence) : unit =
        let heading, rule = alias.Heading, alias.Alias.Value
        let formals = rule.Head.Arguments
        let variables = formals |> Array.filter _.Kind.IsVariable |> Array.distinctBy _.Name
        let isOwn = rule.Head.Applies heading.Name && Sorts.equal rule.Head.Sorts heading.Parameters
        if not isOwn || variables.Length < formals.Length then
            Refuse.at rule.Head.Offset ("expected " + heading.Name + " with its sort parameters and distinct variables")
        let head = checker.Check(heading.Parameters, rule.Head, Array.empty)
        let body = checker.CheckBody(alias, head.Arguments)
        if not (body.Sort.Is alias.Result) then
            let sorts = alias.Result.ToString() + ", but its body has " + body.Sort.ToString()
            Refuse.at rule.Body.Offset (heading.Name + " has the sort " + sorts)

    let checkAliasCycles () : unit =
        let names = signature.Aliases |> Array.map _.Heading.Name
        let isAlias = HashSet names
        let uses (name: string) =
            let found = ResizeArray<string * int>()
            let enter (pattern: SurfacePattern) =
                if pattern.Kind.IsApplication && isAlias.Contains pattern.Name then
                    found.Add(pattern.Name, pattern.Offset)
                pattern.Arguments
            Tree.walk enter (signature.Alias name).Body
            found.ToArray()
        Topological.sort uses (fun name -> "the aliases form a cycle through " + name) names |> ignore

    do
        let checker = PatternChecker(signature, CheckedAs.Sentence, meter)
        signature.Aliases |> Array.iter (checkAlias checker)
        checkAliasCycles ()
        for axiom in axioms do
            checker.Check(axiom.Heading.Parameters, axiom.Pattern, Array.empty) |> ignore
        Imports.check meter modules

    let rules: KoreRule[] =
        RewriteAxioms.rules meter signature axioms |> Seq.sortBy _.Priority |> Array.ofSeq

    do HookTable.checkProfiles signature modules
    let semantics = lazy Semantics(signature, modules, rules)

    member _.Semantics: Semantics = semantics.Value
    member _.Main: string = main
    member _.Modules: KoreModule[] = modules
    member _.Signature: Signature = signature
    /// By priority, then as written.
    member _.Rules: KoreRule[] = rules
    member val Index: RuleIndex = RuleIndex(rules |> Array.map _.Left)

    /// The rules that a name may mean, by the first of three readings that finds any.
    member _.FindRules(name: string) : KoreRule[] =
        let inModule (label: string) = label.EndsWith("." + name, StringComparison.Ordinal)
        [
            fun (rule: KoreRule) -> rule.Id = name || rule.Label = Some name
            fun rule -> rule.Origin = Some name || Option.exists inModule rule.Label
            fun rule -> rule.Id.StartsWith(name, StringComparison.Ordinal)
        ]
        |> List.map (fun reading -> Array.filter reading rules)
        |> List.tryFind (Array.isEmpty >> not)
        |> Option.defaultValue Array.empty
