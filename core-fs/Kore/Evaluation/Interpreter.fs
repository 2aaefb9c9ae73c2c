namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core

/// Evaluates the terms of one definition, for the length of one call. `evaluator` is the caller's own, which is asked
/// about each call first, and gives its value or the call itself.
[<Sealed>]
type internal Interpreter(semantics: Semantics, evaluator: (KoreTerm -> KoreTerm) option, meter: Meter) =
    let vocabulary = semantics.Vocabulary
    let assumptions = Assumptions(meter, vocabulary)
    let takenNames = HashSet<string>()
    let lastSuffixes = Dictionary<string, int>()

    let import (term: KoreTerm) : Value = Conversion.importer meter vocabulary term
    let importTerm (term: KoreTerm) : Value = Conversion.inTermPlace (vocabulary.Carrier term.Sort) (import term)
    let export (sort: Sort) (value: Value) : KoreTerm = Conversion.export meter vocabulary sort value

    /// A namesake of the variable, with a number if its name is taken.
    let fresh (variable: Value) : Value =
        let stem = variable.Variable.Name.TrimEnd '\''
        let stem = if stem.Split('\'').Length % 2 = 0 then stem + "'" else stem
        let mutable name = stem
        while not (takenNames.Add name) do
            lastSuffixes[stem] <- lastSuffixes.GetValueOrDefault stem + 1
            name <- stem + string lastSuffixes[stem]
        Make.variable variable.Carrier (Build.variable name variable.Carrier.Sort)

    let overriding (evaluate: KoreTerm -> KoreTerm) (call: Value) : Clause option =
        let asked = export call.Carrier.Sort call
        let given = evaluate asked
        if given.Is asked then None else Some(semantics.Compile(meter, importTerm given, []))

    let machine =
        KoreMachine(meter, vocabulary, assumptions, { Override = Option.map overriding evaluator; Fresh = fresh })

    let run (path: PathCondition) (isSpeculative: bool) (replacements: seq<Value * Value>) (value: Value) : Value =
        assumptions.Path <- path
        machine.Evaluate(semantics.Compile(meter, value, replacements), isSpeculative)

    member _.Semantics: Semantics = semantics
    member _.Vocabulary: Vocabulary = vocabulary
    member _.Meter: Meter = meter
    member _.Machine: KoreMachine = machine
    member _.Assumptions: Assumptions = assumptions

    /// The names that fresh variables keep clear of. Its owner adds those of its input.
    member _.TakenNames: HashSet<string> = takenNames

    member _.Fresh(variable: Value) : Value = fresh variable
    member _.Import(term: KoreTerm) : Value = import term
    member _.ImportTerm(term: KoreTerm) : Value = importTerm term

    /// An undefined value becomes `\bottom`.
    member _.Export(sort: Sort, value: Value) : KoreTerm =
        export sort (if value.Has Facts.Undefined then Predicates.bottom else value)

    /// The value of a term on a path, with some of its variables replaced, and the conditions under which that is so.
    member _.Evaluate(path: PathCondition, value: Value, replacements: seq<Value * Value>) : Value * Value list =
        let evaluated = run path false replacements value
        evaluated, assumptions.Since 0

    /// A predicate, evaluated and taken apart into its conjuncts.
    member _.Simplify(path: PathCondition, predicate: Value, replacements: seq<Value * Value>) : Value list =
        // Only a Boolean's own evaluation may assume that the arguments in it are defined, and so go further.
        let simplify (conjunct: Value) =
            let value = ClauseCompiler.condition conjunct |> run path false replacements
            assumptions.Since 0 @ [ Predicates.ofCondition value ]
        ClauseCompiler.conjuncts predicate |> List.collect simplify |> Predicates.conjuncts meter vocabulary

    /// For the unifier: the value of a call, which assumes nothing; or else the call.
    member interpreter.ValueOf(path: PathCondition, call: KoreTerm) : KoreTerm =
        let value = run path true [] (importTerm call)
        if value.Has Facts.Several then call else interpreter.Export(call.Sort, value)

    /// A unifier with its conditions evaluated, with those of the problem's that are undecided added, and without
    /// those that surely hold; or else conditions that cannot hold together.
    member interpreter.Judge(problem: KoreProblem, solution: Solution) : Result<Solution, KoreTerm> =
        let sort, instantiate = (fst problem.Sides).Sort, solution.Instantiate meter
        let simplify (path: PathCondition) (terms: KoreTerm[]) = [
            for term in terms do
                for conjunct in interpreter.Simplify(path, import term, []) -> term, conjunct
        ]
        let given = simplify PathCondition.Empty (Array.map instantiate problem.Assumed)
        let path = PathCondition.Empty.Add(meter, List.map snd given)
        let constraints =
            simplify path (Array.append solution.Constraints (Array.map instantiate problem.Required))
        let defined = simplify path solution.Defined
        let all = given @ constraints @ defined
        let isOpen (predicate: Value) = not (path.Entails(meter, vocabulary, predicate))
        let listed = HashSet<Value>()
        let left (conditions: (KoreTerm * Value) list) = [|
            for _, predicate in conditions do
                if listed.Add predicate && isOpen predicate then
                    export sort predicate
        |]
        match all |> List.tryFind (snd >> Predicates.isBottom) with
        | Some(written, _) -> Error written
        | None when PathCondition.Empty.Refutes(meter, vocabulary, List.map snd all) ->
            Error(export sort (Predicates.all (List.map snd all)))
        | None -> Ok { solution with Constraints = left constraints; Defined = left defined }

    /// A unifier that evaluates calls by the definition, and judges its unifiers.
    member interpreter.Unifier(deferFrames: bool) : PatternUnifier =
        let valueOf (call: KoreTerm) = interpreter.ValueOf(PathCondition.Empty, call)
        PatternUnifier(vocabulary.Signature, deferFrames, Some valueOf, Some interpreter.Judge, meter)
