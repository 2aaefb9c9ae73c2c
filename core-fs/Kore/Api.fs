/// All that Kore does, for the F# types in `FSharp` and for the C# shell. Bad input raises `SyntaxException`.
module internal Mgu.Core.Kore.Api

open System
open System.IO
open Mgu.Core

/// How many steps an explanation keeps.
[<Literal>]
let private ExplainedSteps = 10_000

/// A search that has been checked and can be run, each time under the meter of that run.
[<Sealed>]
type Query<'Answer, 'Reason>(answers: Meter -> seq<'Answer>, whyNone: Meter -> 'Reason) =
    member _.Answers(meter: Meter) : seq<'Answer> = answers meter

    /// Is asked only after a run that had no answer.
    member _.WhyNone(meter: Meter) : 'Reason = whyNone meter

/// What the shell's reader of KORE JSON needs of the notation.
[<Sealed>]
type JsonNodes(scanner: Scanner, meter: Meter) =
    let factory = NodeFactory(scanner, meter)

    member _.Text() : string = String(QuotedString.read Escapes.Json scanner)
    member _.Name() : string = factory.Intern(QuotedString.read Escapes.Json scanner)
    member _.IsName(name: string) : bool = Lexicon.isVariable name
    member _.IsSymbol(name: string) : bool = Lexicon.isSymbol name
    member _.Continues(closing: char) : bool = Punctuation.continues scanner closing
    member _.CheckOpen(count: int, at: int) : unit = scanner.Check(Limits.inputNodes, int64 count, at)
    member _.Sort(name: string, arguments: Sort[], at: int) : Sort = factory.Sort(name, arguments, at)
    member _.Variable(name: string, sort: Sort, at: int) : SurfacePattern = factory.Variable(name, sort, at)
    member _.StringLiteral(text: string, at: int) : SurfacePattern = factory.StringLiteral(text, at)

    member _.Apply(name: string, sorts: Sort[], arguments: SurfacePattern[], at: int) : SurfacePattern =
        factory.Apply(name, sorts, arguments, at)

    member _.Associate
        (toLeft: bool, name: string, sorts: Sort[], operands: SurfacePattern[], at: int)
        : SurfacePattern =
        factory.Associate(toLeft, name, sorts, operands, at)

let sort (name: string) (arguments: seq<Sort>) : Sort =
    let arguments = Require.noNulls (nameof arguments) arguments
    if (arguments |> Seq.sumBy (_.Size >> int64)) >= KoreLimits.sortNames.Most then
        invalidArg (nameof arguments) (KoreLimits.sortNames.Of "the sort").Refusal
    Sort(Lexicon.requireName Lexicon.isIdentifier (nameof name) name, List.ofSeq arguments, false)

let sortVariable (name: string) : Sort = Sort(Lexicon.requireName Lexicon.isIdentifier (nameof name) name, [], true)

let readPattern (meter: Meter) (scanner: Scanner) (readJson: Func<SurfacePattern>) : Pattern =
    Pattern(PatternReader(scanner, meter).Whole readJson)

let write (pattern: Pattern) (format: PatternFormat) (writer: TextWriter) : unit = pattern.Write(format, writer)

/// For each node: an opening, its children, their separator and a closing.
type CustomLayout = Func<Pattern, string * seq<Pattern> * string * string>

let writeAs (layout: CustomLayout) (root: Pattern) (writer: TextWriter) : unit =
    Layout.write (layout.Invoke >> Layout.Branch) root writer

let cut (most: int) (write: Action<TextWriter>) : string = Layout.cut most write.Invoke

/// The nodes of all the patterns, with shared ones counted each time.
let size (patterns: seq<Pattern>) : int64 = patterns |> Seq.fold (fun sum pattern -> Tree.addSizes sum pattern.Size) 0L

let readDefinition (meter: Meter) (scanner: Scanner) (main: string option) : CheckedDefinition =
    let modules = DefinitionReader(scanner, meter).Modules()
    CheckedDefinition(meter, modules, defaultArg main (Array.last modules).Heading.Name)

let mainModule (definition: CheckedDefinition) : string = definition.Main
let counts (definition: CheckedDefinition) : DefinitionCounts = DefinitionCounts definition

/// The rules that a name may mean, or without a name all of them.
let rules (definition: CheckedDefinition) (name: string option) : Rule list =
    let found = if name.IsSome then definition.FindRules name.Value else definition.Rules
    [ for rule in found -> Rule(definition.Signature, rule) ]

let private termIn (signature: Signature) (meter: Meter) (parameter: string) (pattern: Pattern) : KoreTerm =
    (Require.notNull parameter pattern).TermIn(signature, meter)

/// The pattern in normal form.
let check (meter: Meter) (definition: CheckedDefinition) (pattern: Pattern) : Pattern =
    Pattern(definition.Signature, termIn definition.Signature meter (nameof pattern) pattern)

let apply (meter: Meter) (unifier: KoreUnifier) (pattern: Pattern) : Pattern = unifier.Instantiate(meter, pattern)

/// The searches of one definition, with one choice of options.
[<Sealed>]
type Searches(definition: CheckedDefinition, options: KoreOptions) =
    let signature = definition.Signature
    let unifier (meter: Meter) : PatternUnifier = options.Unifier(definition, meter)

    let pose (meter: Meter) (left: Pattern) (right: Pattern) : KoreProblem =
        let first, second =
            termIn signature meter (nameof left) left, termIn signature meter (nameof right) right
        let variables = PatternChecker.Variables(meter, [| first; second |])
        KoreProblem.Of(variables, first, second)

    member _.Unify(meter: Meter, left: Pattern, right: Pattern) : Query<KoreUnifier, KoreClash> =
        let problem = pose meter left right
        let answers run =
            (unifier run).Unify problem |> Seq.map (fun found -> KoreUnifier(signature, found))
        Query(answers, (fun run -> KoreClash(signature, (unifier run).WhyNone problem)))

    member _.Explain(meter: Meter, left: Pattern, right: Pattern) : KoreExplanation =
        let tracer = Tracer(ExplainedSteps, meter)
        let clash = (unifier meter).Trace(pose meter left right, tracer)
        {
            Steps = [ for step in tracer.Steps -> KoreStep.Of(signature, step) ]
            HasMoreSteps = tracer.HasMoreSteps
            Clash = clash |> Option.map (fun found -> KoreClash(signature, found))
        }

    member _.MatchRules(meter: Meter, pattern: Pattern) : Query<RuleMatch, string> =
        let state = RuleQueries.state meter (termIn signature meter (nameof pattern) pattern)
        let answers run =
            definition.Index.Candidates(run, state.Configuration)
            |> Seq.choose (Array.get definition.Rules >> RuleQueries.apply (unifier run) state options.UnifiersPerRule)
            |> Seq.map (fun found -> RuleMatch.Of(signature, found))
        Query(answers, (fun _ -> Wording.noRule definition.Rules state.Configuration.Sort))

    member _.MatchRule(meter: Meter, rule: Rule, pattern: Pattern) : Result<RuleMatch, KoreClash> =
        if not (Identity.same rule.Owner signature) then
            invalidArg (nameof rule) "The rule is another definition's."
        let solver, state =
            unifier meter, RuleQueries.state meter (termIn signature meter (nameof pattern) pattern)
        match RuleQueries.apply solver state options.UnifiersPerRule rule.Inner with
        | Some found -> Ok(RuleMatch.Of(signature, found))
        | None -> Error(KoreClash(signature, solver.WhyNone(snd (RuleQueries.pose meter state rule.Inner))))

    member _.Overlaps() : Query<Overlap, string> =
        let answers run =
            RuleQueries.overlaps definition (unifier run)
            |> Seq.map (fun found -> Overlap.Of(run, signature, found))
        Query(answers, (fun _ -> Wording.NoOverlap))

    member _.Evaluate(meter: Meter, pattern: Pattern) : Evaluation =
        let term = termIn signature meter (nameof pattern) pattern
        Evaluation(signature, Runner(options.Interpreter(definition, meter), term).Evaluate())

    member _.Run
        (meter: Meter, state: Pattern, depth: int64 option, first: bool, onStep: Action<Successor> option)
        : Execution =
        let most = defaultArg depth Int64.MaxValue
        ArgumentOutOfRangeException.ThrowIfNegative(most, nameof depth)
        let observe (action: Action<Successor>) (taken: int64) (source: int) (reached: Lazy<ShownState>) =
            action.Invoke(Successor(signature, Some definition.Rules[source], taken, reached))
        let runner = Runner(options.Interpreter(definition, meter), termIn signature meter (nameof state) state)
        Execution(signature, runner.Run(most, first, options.DefersFrames, Option.map observe onStep))
