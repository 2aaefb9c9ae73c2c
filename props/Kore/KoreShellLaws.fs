/// The C# shell gives what the F# API gives. Patterns pass between them as KORE text.
module Mgu.Props.Kore.KoreShellLaws

open FsCheck
open Mgu
open Mgu.Core
open Mgu.Core.Kore
open Mgu.Props
open Mgu.Props.Kore.Lab

let private shellDefinition (source: string) : Mgu.Kore.Definition =
    Mgu.Kore.Definition.Parse(Source.FromText source).OrThrow()

let private shellLab: Mgu.Kore.Definition = shellDefinition text

let private shellPattern (source: string) : Mgu.Kore.Pattern = Mgu.Kore.Pattern.Parse(Source.FromText source).OrThrow()
let private toShell (given: Pattern) : Mgu.Kore.Pattern = shellPattern (inKore given)

let private same (given: Pattern) (shell: Mgu.Kore.Pattern) : bool = inKore given = shell.ToString()

let private allSame (agree: 'Given -> 'Shell -> bool) (given: seq<'Given>) (shell: seq<'Shell>) : bool =
    let firsts, seconds = List.ofSeq given, List.ofSeq shell
    firsts.Length = seconds.Length && List.forall2 agree firsts seconds

let private sameUnifier (given: KoreUnifier) (shell: Mgu.Kore.KoreUnifier) : bool =
    allSame same (List.map fst given.Bindings) [ for binding in shell.Bindings -> binding.Variable ]
    && allSame same (patternsOf given) shell.Patterns
    && given.Constraints.Length = shell.Constraints.Count
    && given.ToString() = shell.ToString()

let private sameClash (given: KoreClash) (shell: Mgu.Kore.KoreClash) : bool =
    (string given.Kind).EndsWith(string shell.Kind)
    && given.Reason = shell.Reason
    && given.Path = List.ofSeq shell.Path
    && same given.Left shell.Left
    && same given.Right shell.Right

[<Law(MaxTest = 1000)>]
let ``the shell writes patterns alike, and reads back its JSON`` () : Property =
    forAll KoreNotationLaws.anyPattern (fun given ->
        let shell = toShell given
        same given (shellPattern (shell.ToString Mgu.Kore.PatternFormat.Json))
        && given.ToString() = shell.ToString Mgu.Kore.PatternFormat.K
        && given.ToString PatternFormat.KWithInjections = shell.ToString Mgu.Kore.PatternFormat.KWithInjections)

[<Law(MaxTest = 500)>]
let ``the shell finds the same unifiers`` (defers: bool) : Property =
    forAll KoreProblems.problems (fun (left, right) ->
        shellLab.Unify(toShell left, toShell right, Mgu.Kore.KoreOptions(DeferFrames = defers)).OrThrow()
        |> allSame sameUnifier (lab.Unify(left, right, KoreOptions.Default.WithDeferredFrames defers)))

[<Law(MaxTest = 500)>]
let ``the shell gives the same explanation`` () : Property =
    let sameStep (given: KoreStep) (shell: Mgu.Kore.KoreStep) =
        (string given.Action).Replace("-", "") = (string shell.Action).ToLowerInvariant()
        && given.Branch = shell.Branch
        && same given.Left shell.Left
        && same given.Right shell.Right
    forAll KoreProblems.problems (fun (left, right) ->
        let shell = shellLab.Explain(toShell left, toShell right).OrThrow()
        match lab.Explain(left, right) with
        | Solved given
        | Failed given ->
            allSame sameStep given.Steps shell.Steps
            && allSame sameClash (Option.toList given.Clash) (Option.toList (Option.ofObj shell.Clash))
        | Stopped _ -> false)

[<Law(MaxTest = 20)>]
let ``the shell finds the same rules and overlaps`` () : Property =
    let sameMatch (given: RuleMatch) (shell: Mgu.Kore.RuleMatch) =
        given.Rule.Id = shell.Rule.Id
        && same given.Rule.Left shell.Rule.Left
        && allSame sameUnifier given.Unifiers shell.Unifiers
    let sameOverlap (given: Overlap) (shell: Mgu.Kore.Overlap) =
        (given.First.Id, given.Second.Id) = (shell.First.Id, shell.Second.Id)
        && same given.State shell.State
        && sameUnifier given.Unifier shell.Unifier
    forAll KoreProblems.rulesAndState (fun (lefts, state) ->
        let source = KoreProblems.withRules lefts
        let given, shell = definition source, shellDefinition source
        allSame sameMatch (given.MatchRules state) (shell.MatchRules(toShell state).OrThrow())
        && allSame sameOverlap (given.Overlaps()) (shell.Overlaps()))
