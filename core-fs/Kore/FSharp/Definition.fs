namespace Mgu.Core.Kore

open System
open Mgu.Core

/// Reads KORE text that a caller has in a string.
[<RequireQualifiedAccess>]
module private KoreSource =
    let parse (text: string) (budget: Budget option) (read: Meter -> Scanner -> 'Value) : Outcome<'Value, Diagnostic> =
        KoreCall.run budget (fun meter ->
            match Scanner.Parse(text, Comments.Slashes, read meter) with
            | Ok value -> Solved value
            | Error diagnostic -> Failed diagnostic)

    let pattern (meter: Meter) (scanner: Scanner) : Pattern =
        let refuse () =
            scanner.Fail "this is KORE JSON, which Mgu.Kore.Pattern.Parse reads, in the package Mgu"
        Api.readPattern meter scanner (Func<SurfacePattern> refuse)

/// A `definition.kore`, checked, as its main module sees it. It never changes, and threads may share it.
///
/// A search first checks its patterns against the definition, and raises `ArgumentException` for one that is ill
/// formed, or for a variable with two sorts. `Check` and `ParsePattern` give the fault of a pattern as a value.
[<Sealed; StructuredFormatDisplay("{Display}")>]
type Definition private (inner: CheckedDefinition) =
    let rules = Api.rules inner None

    let searches (options: KoreOptions option) : Api.Searches =
        Api.Searches(inner, defaultArg options KoreOptions.Default)

    let illFormed (cause: string) : 'Never = raise (ArgumentException("A pattern is ill formed: " + cause + "."))

    /// Runs a call whose patterns are to be well formed.
    let run (budget: Budget option) (work: Meter -> Outcome<'Answer, 'Reason>) : Outcome<'Answer, 'Reason> =
        match KoreCall.checking budget work with
        | Solved outcome -> outcome
        | Failed cause -> illFormed cause
        | Stopped limit -> Stopped limit

    /// A limit that is reached while the patterns are checked is reported by the answers, like any other.
    let search (budget: Budget option) (pose: Meter -> Api.Query<'Answer, 'Reason>) : KoreAnswers<'Answer, 'Reason> =
        match KoreCall.checking budget pose with
        | Solved query -> KoreAnswers(budget, query)
        | Failed cause -> illFormed cause
        | Stopped limit ->
            let giveUp (_: Meter) = raise (GaveUpException limit)
            KoreAnswers(budget, Api.Query(giveUp, giveUp))

    /// Reads and checks a definition. Only what the main module reaches counts; by default that is the last module.
    static member Parse(text: string, ?mainModule: string, ?budget: Budget) : Outcome<Definition, Diagnostic> =
        KoreSource.parse text budget (fun meter scanner -> Definition(Api.readDefinition meter scanner mainModule))

    /// The name of the main module.
    member _.MainModule: string = Api.mainModule inner

    /// How much it declares.
    member _.Counts: DefinitionCounts = Api.counts inner

    /// The rewrite rules, by priority and then as written.
    member _.Rules: Rule list = rules

    /// The rules that a name may mean: those with that id or label; or else those with that label after their module's
    /// name, or with that location; or else those whose id starts with it.
    member _.FindRules(name: string) : Rule list = Api.rules inner (Some name)

    /// The pattern in normal form, or what is wrong with it. In normal form aliases are expanded, chains of injections
    /// joined, collections flattened and integers spelled one way.
    member _.Check(pattern: Pattern, ?budget: Budget) : Outcome<Pattern, string> =
        KoreCall.checking budget (fun meter -> Api.check meter inner pattern)

    /// Reads one pattern in KORE text and checks it. The result is in normal form, and a fault has its position.
    member _.ParsePattern(text: string, ?budget: Budget) : Outcome<Pattern, Diagnostic> =
        KoreSource.parse text budget (fun meter scanner -> Api.check meter inner (KoreSource.pattern meter scanner))

    /// The unifiers of two patterns, which share their variables: complete, lazy and with none twice.
    member _.Unify
        (left: Pattern, right: Pattern, ?options: KoreOptions, ?budget: Budget)
        : KoreAnswers<KoreUnifier, KoreClash> =
        search budget (fun meter -> (searches options).Unify(meter, left, right))

    /// The steps that `Unify` takes, with the clash if it fails. The outcome is `Solved` or `Failed` as `Unify` is.
    member _.Explain
        (left: Pattern, right: Pattern, ?options: KoreOptions, ?budget: Budget)
        : Outcome<KoreExplanation, KoreExplanation> =
        run budget (fun meter ->
            let explanation = (searches options).Explain(meter, left, right)
            if explanation.Clash.IsNone then Solved explanation else Failed explanation)

    /// The rules whose left sides unify with the term of a state, by priority. Variables are renamed apart. The state's
    /// predicates and what the rules require are judged only under `WithEvaluation`.
    member _.MatchRules(state: Pattern, ?options: KoreOptions, ?budget: Budget) : KoreAnswers<RuleMatch, string> =
        search budget (fun meter -> (searches options).MatchRules(meter, state))

    /// One rule against a state, as in `MatchRules`, or why it does not unify.
    /// <exception cref="System.ArgumentException">The rule is another definition's.</exception>
    member _.MatchRule
        (rule: Rule, state: Pattern, ?options: KoreOptions, ?budget: Budget)
        : Outcome<RuleMatch, KoreClash> =
        run budget (fun meter ->
            match (searches options).MatchRule(meter, rule, state) with
            | Ok found -> Solved found
            | Error clash -> Failed clash)

    /// The pairs of rules of equal priority whose left sides unify, each once, with its first unifier.
    member _.Overlaps(?options: KoreOptions, ?budget: Budget) : KoreAnswers<Overlap, string> =
        KoreAnswers(budget, (searches options).Overlaps())

    /// The value of a pattern, by the equations and hooks. It fails with the cause if the pattern is ill formed; an
    /// undefined one has the value `\bottom`.
    member _.Evaluate(pattern: Pattern, ?options: KoreOptions, ?budget: Budget) : Outcome<Evaluation, string> =
        KoreCall.checking budget (fun meter -> (searches options).Evaluate(meter, pattern))

    /// Evaluates a concrete or symbolic state, and steps it until it is stuck, branches, is vacuous or has taken `depth`
    /// steps. With `first` it takes the first way at a branch and goes on. `onStep` is told of each step as it is taken.
    /// It fails with the cause if the state is ill formed.
    member _.Run
        (state: Pattern, ?depth: int64, ?first: bool, ?onStep: Successor -> unit, ?options: KoreOptions, ?budget: Budget) : Outcome<
            Execution,
            string
                                                                                                                             >
        =
        let observer = onStep |> Option.map (fun observe -> Action<Successor> observe)
        KoreCall.checking budget (fun meter ->
            (searches options).Run(meter, state, depth, defaultArg first false, observer))

    /// The main module and its counts.
    override definition.ToString() : string = definition.MainModule + ": " + definition.Counts.ToString()

    member private definition.Display: string = definition.ToString()

/// Makes sorts.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Sort =
    /// The sort with a name and arguments, of which most have none: `Sort.create "SortInt" []`.
    /// <exception cref="System.ArgumentException">
    /// The name is not a KORE name, or the sort has more than 256 names.
    /// </exception>
    let create (name: string) (arguments: Sort list) : Sort = Api.sort name arguments

    /// A sort variable.
    /// <exception cref="System.ArgumentException">The name is not a KORE name.</exception>
    let variable (name: string) : Sort = Api.sortVariable name

/// Reading KORE text without a definition, and text that is known to be right, as in a script.
[<AutoOpen>]
module KoreLiterals =
    type Pattern with
        /// Reads one pattern in KORE text, as it is written. No definition checks it.
        static member Parse(text: string, ?budget: Budget) : Outcome<Pattern, Diagnostic> =
            KoreSource.parse text budget KoreSource.pattern

    let private known (outcome: Outcome<'Value, Diagnostic>) : 'Value =
        match outcome with
        | Solved value -> value
        | Failed diagnostic -> raise (FormatException diagnostic.Message)
        | Stopped limit -> raise (GaveUpException limit)

    /// The pattern that KORE text spells.
    /// <exception cref="System.FormatException">The text is not a pattern.</exception>
    let pattern (text: string) : Pattern = known (Pattern.Parse text)

    /// The definition that KORE text spells, as its last module sees it.
    /// <exception cref="System.FormatException">The text is not a definition, or it has a fault.</exception>
    let definition (text: string) : Definition = known (Definition.Parse text)
