/// Why a state is stuck.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.ClosestRules

open Mgu.Core

/// How many rules are named.
[<Literal>]
let private Named = 3

/// At how many places a pattern clashes with a state, and at how many it agrees. Cells and the links of `<k>`, which
/// every rule has, do not count as agreement, and collections are not looked into.
let private compare (meter: Meter) (vocabulary: Vocabulary) (left: Value) (state: Value) : int * int =
    let clashes, agreements = ref 0, ref 0
    let count (counter: int ref) = counter.Value <- counter.Value + 1
    let enter (pattern: Value, subject: Value, place: Carrier) =
        meter.Spend 4
        if pattern.IsConnective Connective.And then
            pattern.Arguments |> Array.map (fun operand -> operand, subject, place)
        elif pattern.Kind.IsVariable && not (vocabulary.IsBelow(place, pattern.Carrier)) then
            count (if vocabulary.HasSort(subject, pattern.Carrier).IsNever then clashes else agreements)
            Array.empty
        elif pattern.Has Facts.Flexible && not pattern.Kind.IsAnywhere || subject.Has Facts.Flexible then
            Array.empty
        elif
            not (pattern.Head.Is subject.Head)
            || pattern.Size = 1 && not (pattern.IsCollection || pattern.Is subject)
        then
            count clashes
            Array.empty
        else
            let isLink =
                pattern.Arguments.Length > 0 && (pattern.Head.Symbol.IsCell || pattern.Carrier.Sort.Name = "SortK")
            if not (isLink || pattern.IsCollection) then
                count agreements
            pattern.Arguments
            |> Array.mapi (fun at part -> part, subject.Arguments[at], pattern.Head.Arguments[at])
    Tree.walk enter (left, state, state.Carrier)
    clashes.Value, agreements.Value

/// The rules that clash least with a stuck state and agree most, each with its clash or its false condition.
let find (interpreter: Interpreter) (state: KoreState) (term: Value) : (KoreRule * TracedClash) list =
    let meter, semantics = interpreter.Meter, interpreter.Semantics
    let unifier = interpreter.Unifier false
    let explain (axiom: Axiom) =
        let rule, problem = RuleQueries.pose meter state semantics.Rules[axiom.Source]
        unifier.Trace(problem, Tracer(0, meter)) |> Option.map (fun clash -> rule, clash)
    let scored =
        semantics.RuleAxioms
        |> Array.map (fun axiom -> axiom, compare meter interpreter.Vocabulary axiom.Patterns[0] term)
    let isNear (_, (clashes: int, agreements: int)) = clashes = 0 || agreements > 0
    Array.filter isNear scored
    |> Seq.sortBy (fun (_, (clashes, agreements)) -> clashes, -agreements)
    |> Seq.truncate Named
    |> Seq.choose (fst >> explain)
    |> List.ofSeq
