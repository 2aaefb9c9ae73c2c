/// Finds the equations among a definition's axioms, in each of the forms that K has written.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Equations

open Mgu.Core

/// An axiom with one of these says something else than how to evaluate. Overloads are lowered by their order.
let private isOtherKind (attribute: SurfacePattern) : bool =
    match attribute.Name with
    | "assoc"
    | "comm"
    | "unit"
    | "idem"
    | "functional"
    | "total"
    | "constructor"
    | "subsort"
    | "non-executable"
    | "macro"
    | "macro-rec"
    | "alias"
    | "alias-rec"
    | "simplification"
    | "overload"
    | "symbol-overload" -> true
    | _ -> false

/// The name of the symbol that an axiom defines, read off its text: `f` in `\implies(premise, \equals(f(..), right))`.
let definedSymbol (axiom: AxiomSentence) : string option =
    let whole = axiom.Pattern
    let conclusion = if whole.Applies Connective.Implies then whole.Arguments[1] else whole
    let isEquation (part: SurfacePattern) = part.Applies Connective.Equality && part.Arguments[0].Kind.IsApplication
    if axiom.IsClaim || Array.exists isOtherKind axiom.Heading.Attributes then
        None
    else
        (if conclusion.Applies Connective.And then conclusion.Arguments else [| conclusion |])
        |> Array.tryFind isEquation
        |> Option.map _.Arguments[0].Name

/// Whether a premise only says that no stronger equation applies, which the order of trying them says too. K writes that
/// as the negation of a list of the others that ends in `\bottom`, each with its patterns under `\in` or `\ceil`.
let private restatesOthers (meter: Meter) (heading: Heading) (premise: Value) : bool =
    let isOfList (part: Value) =
        part.IsConnective Connective.Or && Predicates.isBottom (Array.last part.Arguments)
        || heading.Has "owise" && (part.IsConnective Connective.In || part.IsConnective Connective.Ceil)
    (heading.Has "owise" || heading.Has "priority")
    && premise.IsConnective Connective.Not
    && (Conversion.find meter Facts.Symbolic isOfList [ premise ]).Length > 0

/// The parts of an axiom that has a `definedSymbol`. K gives the patterns of the arguments in the premise, as
/// `\in(X0, pattern)`, and they are put back in their places.
let read (meter: Meter) (vocabulary: Vocabulary) (axiom: AxiomSentence) : Axiom option =
    let heading = axiom.Heading
    let checker = PatternChecker(vocabulary.Signature, CheckedAs.Rule, meter)
    let whole =
        Conversion.importer meter vocabulary (checker.Check(heading.Parameters, axiom.Pattern, Array.empty))
    let premises, conclusions =
        if whole.IsConnective Connective.Implies then
            ClauseCompiler.conjuncts whole.Arguments[0], ClauseCompiler.conjuncts whole.Arguments[1]
        else
            [], ClauseCompiler.conjuncts whole
    let isEquation (part: Value) =
        part.IsConnective Connective.Equality && Some part.Arguments[0].Head.Name = definedSymbol axiom
    let axiomOf (equation: Value) : Axiom =
        let call, right = equation.Arguments[0], equation.Arguments[1]
        let isArgument (premise: Value) =
            premise.IsConnective Connective.In && Array.contains premise.Arguments[0] call.Arguments
        let patterns, requires =
            premises |> List.filter (restatesOthers meter heading >> not) |> List.partition isArgument
        let patternOf (argument: Value) =
            let own = patterns |> List.filter _.Arguments[0].Is(argument) |> List.map _.Arguments[1]
            Make.connective Connective.And argument.Carrier [| yield! own; argument |]
        let isConcrete (attribute: SurfacePattern) (variable: Value) =
            attribute.Arguments.Length = 0
            || attribute.Arguments |> Array.exists (fun named -> named.Name = variable.Variable.Name)
        let arguments = Array.map patternOf call.Arguments
        let ensures = conclusions |> List.filter (Identity.same equation >> not)
        {
            Head = Some call.Head
            Patterns = arguments
            Requires = requires
            Concrete =
                heading.Attribute "concrete"
                |> Option.fold (fun _ listed -> Array.filter (isConcrete listed) (Conversion.variables meter arguments)) [||]
            Right = Make.connective Connective.And call.Carrier [| right; yield! ensures |]
            Priority = KoreRule.priority heading
            Source = -1
        }
    conclusions |> List.tryFind isEquation |> Option.map axiomOf
