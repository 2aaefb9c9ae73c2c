namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Linear

/// What is asked about values. Only `Defined` looks at definedness: the others take it for granted.
[<RequireQualifiedAccess; NoComparison>]
type private Aspect =
    /// Of a predicate or a Boolean.
    | Truth of Value
    | Number of Value
    | Defined of Value
    | Equal of Value * Value

/// The answer to an `Aspect`: a form for a number, and a wire for anything else.
[<Struct; NoEquality; NoComparison>]
type private Encoded = { Wire: Wire; Form: LinearForm }

/// Turns predicates into a circuit. What it cannot interpret becomes an unknown, the same one each time that it occurs.
/// So the circuit has a solution whenever the predicates have one, and a refutation of it is one of them.
[<Sealed>]
type internal Encoding(meter: Meter, vocabulary: Vocabulary) =
    let circuit = Circuit meter
    let datatypes = Datatypes(meter, vocabulary, circuit)
    let known = Dictionary<Aspect, Encoded>()

    let wire (result: Wire) = Visit.Done { Wire = result; Form = Form.constant 0I }
    let form (result: LinearForm) = Visit.Done { Wire = circuit.True; Form = result }
    let wires (aspects: Aspect[]) (combine: Wire[] -> Wire) = Visit.Needs(aspects, Array.map _.Wire >> combine >> wire)
    let truths (values: Value[]) = wires (Array.map Aspect.Truth values)
    let numbers (values: Value[]) (next: LinearForm[] -> Visit<Aspect, Encoded>) =
        Visit.Needs(Array.map Aspect.Number values, Array.map _.Form >> next)

    let atMost (small: LinearForm) (large: LinearForm) : Wire = circuit.NotNegative(Form.subtract large small)

    let choose (condition: Wire) (yes: LinearForm) (no: LinearForm) : LinearForm =
        let chosen = circuit.NewInteger()
        circuit.Assert(circuit.IfThenElse(condition, circuit.AreEqual(chosen, yes), circuit.AreEqual(chosen, no)))
        chosen

    let atLeast (least: int) : LinearForm =
        let unknown = circuit.NewInteger()
        circuit.Assert(atMost (Form.constant (bigint least)) unknown)
        unknown

    /// The quotient and the remainder. The remainder has the sign of the dividend, or if Euclidean is never negative.
    let divide (isEuclidean: bool) (dividend: LinearForm) (divisor: bigint) : LinearForm * LinearForm =
        let quotient = circuit.NewInteger()
        let remainder = Form.combine 1I dividend -divisor quotient
        let isSmall (size: LinearForm) =
            circuit.All [ circuit.NotNegative size; atMost size (Form.constant (abs divisor - 1I)) ]
        let isPositive = if isEuclidean then circuit.True else circuit.NotNegative dividend
        circuit.Assert(circuit.IfThenElse(isPositive, isSmall remainder, isSmall (Form.negate remainder)))
        quotient, remainder

    let arithmetic (hook: string) (operands: LinearForm[]) : LinearForm =
        let isShift (places: LinearForm) = places.IsConstant && 0I <= places.Constant && places.Constant <= 4096I
        match hook, operands with
        | "INT.add", [| a; b |] -> Form.add a b
        | "INT.sub", [| a; b |] -> Form.subtract a b
        | "INT.not", [| a |] -> Form.atMost -1I a
        | "INT.abs", [| a |] -> choose (circuit.NotNegative a) a (Form.negate a)
        | "INT.min", [| a; b |] -> choose (atMost a b) a b
        | "INT.max", [| a; b |] -> choose (atMost a b) b a
        | "INT.mul", [| a; b |] when a.IsConstant -> Form.combine a.Constant b 0I b
        | "INT.mul", [| a; b |] when b.IsConstant -> Form.combine b.Constant a 0I a
        | "INT.shl", [| a; b |] when isShift b -> Form.scale (1I <<< int b.Constant) a
        | "INT.shr", [| a; b |] when isShift b -> fst (divide true a (1I <<< int b.Constant))
        | ("INT.tdiv" | "INT.ediv"), [| a; b |] when b.IsConstant && not b.Constant.IsZero ->
            fst (divide (hook = "INT.ediv") a b.Constant)
        | ("INT.tmod" | "INT.emod"), [| a; b |] when b.IsConstant && not b.Constant.IsZero ->
            snd (divide (hook = "INT.emod") a b.Constant)
        | "INT.emod", _ -> atLeast 0
        | _ -> circuit.NewInteger()

    let number (value: Value) =
        match value.Head.Hook, value.Arguments with
        | _ when value.Kind.IsInteger -> form (Form.constant value.Integer)
        | "KEQUAL.ite", [| condition; yes; no |] ->
            Visit.Needs(
                [| Aspect.Truth condition; Aspect.Number yes; Aspect.Number no |],
                fun parts -> form (choose parts[0].Wire parts[1].Form parts[2].Form)
            )
        | "LIST.size", [| list |] ->
            let parts = Sequences.partsOf list
            form (atLeast (parts.Tally.Count - parts.OpaqueCount))
        | ("MAP.size" | "SET.size"), [| table |] -> form (atLeast (Tables.partsOf table).ElementCount)
        | ("STRING.length" | "BYTES.length"), _ -> form (atLeast 0)
        | hook, operands when hook.StartsWith "INT." -> numbers operands (arithmetic hook >> form)
        | _ -> form (circuit.NewInteger())

    let boolean (value: Value) =
        let compare (strictly: bigint) (operands: Value[]) =
            numbers operands (fun sides -> wire (atMost (Form.shift strictly sides[0]) sides[1]))
        match value.Head.Hook, value.Arguments, Make.testsEquality value.Head with
        | _ when Predicates.isTruth value -> wire { circuit.True with IsPositive = value.Has Facts.True }
        | _, [| one; other |], Some isEqual ->
            wires [| Aspect.Equal(one, other) |] (fun same -> if isEqual then same[0] else same[0].Negated)
        | "BOOL.not", operands, _ -> truths operands (Array.head >> _.Negated)
        | ("BOOL.and" | "BOOL.andThen"), operands, _ -> truths operands circuit.All
        | ("BOOL.or" | "BOOL.orElse"), operands, _ -> truths operands circuit.Any
        | "BOOL.implies", operands, _ -> truths operands (fun sides -> circuit.Implies(sides[0], sides[1]))
        | "BOOL.xor", operands, _ ->
            truths operands (fun sides -> circuit.IfThenElse(sides[0], sides[1].Negated, sides[1]))
        | "KEQUAL.ite", operands, _ -> truths operands (fun parts -> circuit.IfThenElse(parts[0], parts[1], parts[2]))
        | "INT.le", operands, _ -> compare 0I operands
        | "INT.lt", operands, _ -> compare 1I operands
        | "INT.ge", operands, _ -> compare 0I (Array.rev operands)
        | "INT.gt", operands, _ -> compare 1I (Array.rev operands)
        | _ -> wire (circuit.NewProposition())

    let predicate (value: Value) =
        let isTerm (operand: Value) = not (operand.Has Facts.Several || Predicates.isPredicate operand)
        match value.Head.Name, value.Arguments with
        | Connective.Top, _ -> wire circuit.True
        | Connective.Bottom, _ -> wire circuit.True.Negated
        | Connective.And, operands -> truths operands circuit.All
        | Connective.Or, operands -> truths operands circuit.Any
        | Connective.Not, operands -> truths operands (Array.head >> _.Negated)
        | Connective.Ceil, [| operand |] when isTerm operand -> wires [| Aspect.Defined operand |] Array.head
        | Connective.Equality, [| one; other |] when isTerm one && isTerm other ->
            wires [| Aspect.Defined one; Aspect.Defined other; Aspect.Equal(one, other) |] (fun parts ->
                circuit.IfThenElse(parts[0], circuit.All parts[1..], parts[1].Negated))
        | Connective.Exists, _ ->
            truths (Option.toArray (datatypes.WithoutQuantifiers value)) (fun body ->
                Array.tryHead body |> Option.defaultWith circuit.NewProposition)
        | _ -> wire (circuit.NewProposition())

    let defined (value: Value) =
        let isOwnCeil (condition: Value) = condition.IsConnective Connective.Ceil && condition.Arguments[0].Is value
        let children = if value.Has Facts.Partial then Array.map Aspect.Defined value.Children else Array.empty
        if not (value.Has Facts.Partial) || value.Has Facts.Undefined then
            wire { circuit.True with IsPositive = not (value.Has Facts.Undefined) }
        elif Make.isLazy value.Head then
            wires (Array.append children [| Aspect.Truth value.Arguments[0] |]) (fun parts ->
                let yes, no =
                    match value.Head.Hook with
                    | "KEQUAL.ite" -> parts[1], parts[2]
                    | "BOOL.or"
                    | "BOOL.orElse" -> circuit.True, parts[1]
                    | _ -> parts[1], circuit.True
                circuit.All [ parts[0]; circuit.IfThenElse(Array.last parts, yes, no) ])
        else
            let opaque, others = Predicates.definedAtRoot meter vocabulary value |> List.partition isOwnCeil
            let own = if opaque.IsEmpty then circuit.True else circuit.NewProposition()
            wires [| yield! children; yield! List.map Aspect.Truth others |] (Seq.append [ own ] >> circuit.All)

    /// One of the two is flexible, or they are collections. Each must have the other's sort.
    let undecomposable (left: Value) (right: Value) =
        let one, other = Datatypes.Widened left, Datatypes.Widened right
        let sorted (core: Wire) =
            circuit.All [
                core
                for value, sort in Seq.allPairs [ one; other ] [ left; right ] do
                    if sort.Has Facts.Flexible || sort.Carrier.Hook <> "" then
                        datatypes.HasSort(value, sort.Carrier)
            ]
        let isEither (hook: string) = left.Carrier.Hook = hook || right.Carrier.Hook = hook
        let flexible, partner = if one.Has Facts.Flexible then one, other else other, one
        if one.Is other then
            wire (sorted circuit.True)
        elif isEither "INT.Int" then
            numbers [| one; other |] (fun sides -> wire (sorted (circuit.AreEqual(sides[0], sides[1]))))
        elif isEither "BOOL.Bool" then
            truths [| one; other |] (fun sides -> sorted (circuit.IfThenElse(sides[0], sides[1], sides[1].Negated)))
        elif flexible.Head.Hook = "KEQUAL.ite" then
            let parts = flexible.Arguments
            wires
                [| Aspect.Truth parts[0]; Aspect.Equal(parts[1], partner); Aspect.Equal(parts[2], partner) |]
                (fun ways -> sorted (circuit.IfThenElse(ways[0], ways[1], ways[2])))
        elif flexible.Has Facts.Flexible && Datatypes.IsConstructed partner then
            let select (place: int) (part: Value) =
                Aspect.Equal(Datatypes.Selected(flexible, partner.Head, place), part)
            wires (Array.mapi select partner.Arguments) (fun parts ->
                sorted (circuit.All [ datatypes.HasHead(flexible, partner); yield! parts ]))
        else
            wire (sorted (datatypes.AreEqual(one, other)))

    let equal (left: Value) (right: Value) =
        match Equality.decompose meter vocabulary left right with
        | None -> wire circuit.True.Negated
        | Some [ one, other ] when Identity.same one left && Identity.same other right -> undecomposable left right
        | Some pairs -> wires (pairs |> List.map Aspect.Equal |> Array.ofList) circuit.All

    let rec remembering (aspect: Aspect) (step: Visit<Aspect, Encoded>) : Visit<Aspect, Encoded> =
        match step with
        | Visit.Needs(needed, next) -> Visit.Needs(needed, next >> remembering aspect)
        | Visit.Done result ->
            known[aspect] <- result
            step

    let visit (asked: Aspect) : Visit<Aspect, Encoded> =
        meter.Spend 8
        let aspect =
            match asked with
            | Aspect.Truth value -> Aspect.Truth(Datatypes.Widened value)
            | Aspect.Number value -> Aspect.Number(Datatypes.Widened value)
            | _ -> asked
        match known.TryGetValue aspect, aspect with
        | (true, result), _ -> Visit.Done result
        | _, Aspect.Truth value ->
            remembering aspect (if Predicates.isPredicate value then predicate value else boolean value)
        | _, Aspect.Number value -> remembering aspect (number value)
        | _, Aspect.Defined value -> remembering aspect (defined value)
        | _, Aspect.Equal(left, right) -> remembering aspect (equal left right)

    /// False only if the predicates cannot all hold. An encoding answers once.
    member _.MayHold(predicates: Value list) : bool =
        let roots = predicates |> List.map (fun root -> (Tree.fold visit (Aspect.Truth root)).Wire)
        datatypes.Finish()
        circuit.IsSatisfiable roots
