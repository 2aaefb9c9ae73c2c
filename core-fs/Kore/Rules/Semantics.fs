namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Kore

/// A definition as one module sees it through its imports, checked. Nothing changes it once it is made.
[<NoEquality; NoComparison>]
type internal Semantics = {
    Main: string
    Modules: KoreModule[]
    Signature: Signature
    /// By priority, then as written.
    Rules: Rewrite[]
    Index: RuleIndex
}

/// Checks a definition, and refuses at the offset of the first fault.
[<RequireQualifiedAccess>]
module internal Loading =
    /// The modules that the main one reaches, each after its imports.
    let private reachable (modules: KoreModule[]) (main: string) : KoreModule[] =
        let named = Dictionary<string, KoreModule>()
        for declared in modules do
            if not (named.TryAdd(declared.Heading.Name, declared)) then
                Refuse.at declared.Heading.Offset ("the module " + declared.Heading.Name + " is declared twice")
        if not (named.ContainsKey main) then
            let last = (Array.last modules).Heading
            Refuse.at last.Offset ("there is no module " + main + "; the last is " + last.Name)
        let import (heading: Heading) =
            if not (named.ContainsKey heading.Name) then
                Refuse.at heading.Offset ("there is no module " + heading.Name)
            heading.Name, heading.Offset
        let cycle (name: string) = "the imports form a cycle through " + name
        Graph.postOrder (fun name -> Array.map import named[name].Imports) cycle [ main ]
        |> Array.map (fun name -> named[name])

    let private checkAlias (checker: Checker) (alias: SymbolSentence) : unit =
        let heading, rule = alias.Heading, alias.Alias.Value
        let formals = rule.Head.Arguments
        if
            not (rule.Head.Applies heading.Name && Sorts.equal rule.Head.Sorts heading.Parameters)
            || formals |> Array.exists (fun formal -> formal.Form <> Form.Variable)
            || (formals |> Array.distinctBy _.Name).Length < formals.Length
        then
            Refuse.at rule.Head.Offset ("expected " + heading.Name + " with its sort parameters and distinct variables")
        let body =
            checker.Check(
                heading.Parameters,
                rule.Body,
                checker.Check(heading.Parameters, rule.Head, Array.empty).Arguments
            )
        if not (body.Sort.Is alias.Result) then
            let sorts = alias.Result.ToString() + ", but its body has " + body.Sort.ToString()
            Refuse.at rule.Body.Offset (heading.Name + " has the sort " + sorts)

    let private checkAliasCycles (signature: Signature) (aliases: SymbolSentence[]) : unit =
        let names = aliases |> Array.map _.Heading.Name
        let isAlias = HashSet names
        let uses (name: string) =
            let found = ResizeArray<string * int>()
            let enter (syntax: Syntax) =
                if syntax.Form = Form.Application && isAlias.Contains syntax.Name then
                    found.Add(syntax.Name, syntax.Offset)
                syntax.Arguments
            Tree.walk enter (signature.Alias name).Body
            found.ToArray()
        Graph.postOrder uses (fun name -> "the aliases form a cycle through " + name) names |> ignore

    /// The definition of the given modules, of which there is at least one.
    let load (meter: Meter) (all: KoreModule[]) (main: string) : Semantics =
        let modules = reachable all main
        let signature = Signature modules
        let checker = Checker(signature, Purpose.Sentence, meter)
        let aliases, axioms = signature.Aliases, modules |> Array.collect _.Axioms
        aliases |> Array.iter (checkAlias checker)
        checkAliasCycles signature aliases
        for axiom in axioms do
            checker.Check(axiom.Heading.Parameters, axiom.Pattern, Array.empty) |> ignore
        let rules =
            axioms
            |> Seq.filter (fun axiom -> not axiom.IsClaim && axiom.Pattern.Applies Connective.Rewrites)
            |> Seq.mapi (Rewrites.ofAxiom meter (Checker(signature, Purpose.Rule, meter)))
            |> Seq.sortBy _.Priority
            |> Array.ofSeq
        {
            Main = main
            Modules = modules
            Signature = signature
            Rules = rules
            Index = RuleIndex(rules |> Array.map _.Left)
        }
