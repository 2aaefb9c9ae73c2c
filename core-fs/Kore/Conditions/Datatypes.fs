namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core

/// What a circuit may ask about one flexible value.
[<NoEquality; NoComparison>]
type private Questions = {
    /// For each constructor or token, an example of it, and whether the value has that head.
    Heads: ResizeArray<Value * Wire>
    Sorts: ResizeArray<Carrier * Wire>
}

/// Constructors and sorts as propositions. `X = c(a, b)` is "X has the head c", with `c.1(X) = a` and `c.2(X) = b`,
/// where `c.1` and `c.2` are selectors. The axioms say that a value has one head, and what that means for its sort.
[<Sealed>]
type internal Datatypes(meter: Meter, vocabulary: Vocabulary, circuit: Circuit) =
    [<Literal>]
    static let Narrowing = " as"

    let questions = Dictionary<Value, Questions>()
    let equations = Dictionary<Value * Value, Wire>()

    let about (subject: Value) : Questions =
        if not (questions.ContainsKey subject) then
            questions[subject] <- { Heads = ResizeArray(); Sorts = ResizeArray() }
        questions[subject]

    let ask (asked: ResizeArray<'Question * Wire>) (isIt: 'Question -> bool) (question: 'Question) : Wire =
        meter.Spend asked.Count
        if not (asked.Exists(fst >> isIt)) then
            asked.Add((question, circuit.NewProposition()))
        snd (asked.Find(fst >> isIt))

    let hasHead (subject: Value) (example: Value) : Wire =
        let isIt (other: Value) = if example.Kind.IsToken then example.Is other else example.Head.Is other.Head
        ask (about subject).Heads isIt example

    let addAxioms (subject: Value) (asked: Questions) : unit =
        meter.Spend(pown (int64 (asked.Heads.Count + asked.Sorts.Count)) 2)
        for place, (example, has) in Seq.indexed asked.Heads do
            circuit.Assert(
                circuit.Implies(has, circuit.All(asked.Heads |> Seq.take place |> Seq.map (snd >> _.Negated)))
            )
            for sort, isOf in asked.Sorts do
                circuit.Assert(
                    circuit.Implies(has, if vocabulary.IsBelow(example.Carrier, sort) then isOf else isOf.Negated)
                )
        for (one, isOne), (other, isOther) in Seq.allPairs asked.Sorts asked.Sorts do
            if vocabulary.IsBelow(one, other) then
                circuit.Assert(circuit.Implies(isOne, isOther))
            elif not (vocabulary.Overlap(one, other)) then
                circuit.Assert(circuit.Implies(isOne, isOther.Negated))
        let heads, sorts =
            [| for example, _ in asked.Heads -> example.Head |], [| for sort, _ in asked.Sorts -> sort |]
        if vocabulary.IsCovered(subject.Carrier, heads, sorts) then
            circuit.Assert(circuit.Any(Seq.append (Seq.map snd asked.Heads) (Seq.map snd asked.Sorts)))

    /// Whether its head alone tells it from every other, which that of an overload does not.
    static member IsConstructed(value: Value) : bool =
        not (value.Has Facts.Flexible || value.IsCollection || value.Head.IsOverloaded || value.Kind.IsInteger)

    /// The value beneath a `Narrowed`.
    static member Widened(value: Value) : Value =
        if value.Kind.IsFunction && value.Head.Name = Narrowing then value.Arguments[0] else value

    /// The same value, known to have a smaller sort.
    static member Narrowed(value: Value, carrier: Carrier) : Value =
        Make.call (Head(HeadKind.Function, Narrowing, -1, 0L, carrier, None, [| carrier.Sort |])) [|
            Datatypes.Widened value
        |]

    /// An argument of the value, if it has this head.
    static member Selected(value: Value, head: Head, place: int) : Value =
        let name = head.Name + " " + string place
        let selector =
            Head(HeadKind.Function, name, -1, Hashing.text name, head.Arguments[place], None, head.Sorts)
        Make.call selector [| Datatypes.Widened value |]

    member _.HasHead(subject: Value, example: Value) : Wire = hasHead subject example

    member _.HasSort(subject: Value, carrier: Carrier) : Wire =
        match vocabulary.HasSort(subject, carrier) with
        | Certainty.Maybe -> ask (about subject).Sorts (fun other -> other.Sort.Is carrier.Sort) carrier
        | certainty -> { circuit.True with IsPositive = certainty.IsAlways }

    /// An equation that cannot be taken apart.
    member _.AreEqual(one: Value, other: Value) : Wire =
        let pair = if one.Hash <= other.Hash then one, other else other, one
        if not (equations.ContainsKey pair) then
            equations[pair] <- circuit.NewProposition()
        equations[pair]

    /// States the axioms, once all questions have been asked. Equal values have the same head.
    member _.Finish() : unit =
        for KeyValue((one, other), areEqual) in equations do
            if one.Has Facts.Flexible && other.Has Facts.Flexible then
                for example, _ in Array.append ((about one).Heads.ToArray()) ((about other).Heads.ToArray()) do
                    let has = hasHead other example
                    circuit.Assert(circuit.Implies(areEqual, circuit.IfThenElse(hasHead one example, has, has.Negated)))
        for KeyValue(subject, asked) in questions do
            if asked.Heads.Count + asked.Sorts.Count > 0 then
                addAxioms subject asked

    /// A predicate that is equivalent to `\exists`, if each bound variable is a part of some other value, as `H` and `T`
    /// are in `\exists H T. L = cons(H, T)`. Selectors then take their places.
    member _.WithoutQuantifiers(quantified: Value) : Value option =
        let bound, witnesses = HashSet<Value>(), Dictionary<Value, Value>()
        let mutable body = quantified
        while body.IsConnective Connective.Exists do
            bound.Add body.Arguments[0] |> ignore
            body <- body.Arguments[1]
        let isClosed (value: Value) = (Conversion.find meter Facts.Symbolic bound.Contains [ value ]).Length = 0
        let enter (pattern: Value, subject: Value) =
            meter.Spend 4
            if bound.Contains pattern then
                let fits = vocabulary.IsBelow(subject.Carrier, pattern.Carrier)
                witnesses.TryAdd(pattern, if fits then subject else Datatypes.Narrowed(subject, pattern.Carrier))
                |> ignore
            if pattern.Has Facts.Symbolic && Datatypes.IsConstructed pattern && subject.Has Facts.Flexible then
                pattern.Arguments
                |> Array.mapi (fun place part -> part, Datatypes.Selected(subject, pattern.Head, place))
            else
                Array.empty
        for conjunct in Predicates.conjuncts meter vocabulary [ body ] do
            if conjunct.IsConnective Connective.Equality then
                for subject, pattern in Array.zip conjunct.Arguments (Array.rev conjunct.Arguments) do
                    if isClosed subject && not (subject.Has Facts.Partial) then
                        Tree.walk enter (pattern, subject)
        if witnesses.Count = bound.Count then
            Some(Conversion.replace meter vocabulary (witnesses |> Seq.map (|KeyValue|)) body)
        else
            None
