namespace Mgu.Core.Kore

open System
open System.Collections.Generic
open Mgu.Core

/// A definition as one module sees it through its imports, checked. Nothing changes it once it is made.
[<NoEquality; NoComparison>]
type internal CheckedDefinition = {
    Main: string
    Modules: KoreModule[]
    Signature: Signature
    /// By priority, then as written.
    Rules: KoreRule[]
    Index: RuleIndex
} with

    /// The rules that a name may mean, by the first of three readings that finds any.
    member definition.FindRules(name: string) : KoreRule[] =
        let inModule (label: string) = label.EndsWith("." + name, StringComparison.Ordinal)
        [
            fun (rule: KoreRule) -> rule.Id = name || rule.Label = Some name
            fun rule -> rule.Origin = Some name || Option.exists inModule rule.Label
            fun rule -> rule.Id.StartsWith(name, StringComparison.Ordinal)
        ]
        |> List.map (fun reading -> Array.filter reading definition.Rules)
        |> List.tryFind (Array.isEmpty >> not)
        |> Option.defaultValue Array.empty

/// Checks a definition, and refuses at the offset of the first fault.
[<RequireQualifiedAccess>]
module internal Load =
    /// The modules that the main one reaches, each after its imports.
    let private reachable (modules: KoreModule[]) (main: string) : KoreModule[] =
        let named = Heading.byName "module" (fun (declared: KoreModule) -> declared.Heading) modules
        if not (named.ContainsKey main) then
            let last = (Array.last modules).Heading
            Refuse.at last.Offset ("there is no module " + main + "; the last is " + last.Name)
        let import (heading: Heading) =
            if not (named.ContainsKey heading.Name) then
                Refuse.at heading.Offset ("there is no module " + heading.Name)
            heading.Name, heading.Offset
        let cycle (name: string) = "the imports form a cycle through " + name
        Topological.sort (fun name -> Array.map import named[name].Imports) cycle [ main ]
        |> Array.map (fun name -> named[name])

    let private checkAlias (checker: PatternChecker) (alias: SymbolSentence) : unit =
        let heading, rule = alias.Heading, alias.Alias.Value
        let formals = rule.Head.Arguments
        if
            not (rule.Head.Applies heading.Name && Sorts.equal rule.Head.Sorts heading.Parameters)
            || formals |> Array.exists (fun formal -> not formal.Kind.IsVariable)
            || (formals |> Array.distinctBy _.Name).Length < formals.Length
        then
            Refuse.at rule.Head.Offset ("expected " + heading.Name + " with its sort parameters and distinct variables")
        let head = checker.Check(heading.Parameters, rule.Head, Array.empty)
        let body = checker.Check(heading.Parameters, rule.Body, head.Arguments)
        if not (body.Sort.Is alias.Result) then
            let sorts = alias.Result.ToString() + ", but its body has " + body.Sort.ToString()
            Refuse.at rule.Body.Offset (heading.Name + " has the sort " + sorts)

    let private checkAliasCycles (signature: Signature) (aliases: SymbolSentence[]) : unit =
        let names = aliases |> Array.map _.Heading.Name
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

    /// The definition of the given modules, of which there is at least one.
    let definition (meter: Meter) (all: KoreModule[]) (main: string) : CheckedDefinition =
        let modules = reachable all main
        let signature = Signature modules
        let checker = PatternChecker(signature, CheckedAs.Sentence, meter)
        let aliases, axioms = signature.Aliases, modules |> Array.collect _.Axioms
        aliases |> Array.iter (checkAlias checker)
        checkAliasCycles signature aliases
        for axiom in axioms do
            checker.Check(axiom.Heading.Parameters, axiom.Pattern, Array.empty) |> ignore
        let rules =
            axioms
            |> Seq.filter (fun axiom -> not axiom.IsClaim && axiom.Pattern.Applies Connective.Rewrites)
            |> Seq.mapi (KoreRule.ofAxiom meter (PatternChecker(signature, CheckedAs.Rule, meter)))
            |> Seq.sortBy _.Priority
            |> Array.ofSeq
        {
            Main = main
            Modules = modules
            Signature = signature
            Rules = rules
            Index = RuleIndex(rules |> Array.map _.Left)
        }
