/// Predicates of matching logic, as values. Each function here makes one in its simplest form that needs no solver.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Predicates

open System.Collections.Generic
open Mgu.Core

let private node (name: string) (operands: Value[]) : Value = Make.connective name Make.predicates operands

let top: Value = node Connective.Top [||]
let bottom: Value = node Connective.Bottom [||]

let isPredicate (value: Value) : bool = Identity.same value.Carrier Make.predicates && value.Kind.IsConnective
let isTop (value: Value) : bool = value.IsConnective Connective.Top
let isBottom (value: Value) : bool = value.IsConnective Connective.Bottom
let isTruth (value: Value) : bool = value.Has(Facts.True ||| Facts.False)

let negate (predicate: Value) : Value =
    if isTop predicate then bottom
    elif isBottom predicate then top
    elif predicate.IsConnective Connective.Not then predicate.Arguments[0]
    else node Connective.Not [| predicate |]

let private junction (name: string) (unit: Value) (operands: seq<Value>) : Value =
    let zero = negate unit
    match operands |> Seq.filter (unit.Is >> not) |> Seq.distinct |> Array.ofSeq with
    | [||] -> unit
    | [| single |] -> single
    | several -> if Array.exists zero.Is several then zero else node name several

let all (operands: seq<Value>) : Value = junction Connective.And top operands
let any (operands: seq<Value>) : Value = junction Connective.Or bottom operands

/// That a Boolean is defined and has this value.
let hasTruth (truth: bool) (value: Value) : Value =
    if value.Has Facts.Undefined then bottom
    elif value.Has Facts.Unknown then Make.unknown
    elif isTruth value then (if value.Has Facts.True = truth then top else bottom)
    else node Connective.Equality [| value; Make.boolean value.Carrier truth |]

/// A predicate as it is, or that a Boolean is true.
let ofCondition (condition: Value) : Value = if isPredicate condition then condition else hasTruth true condition

/// The equation of two values that are known to be defined. A flexible side goes on the left.
let equalDefined (meter: Meter) (vocabulary: Vocabulary) (left: Value) (right: Value) : Value =
    let equation (one: Value, other: Value) =
        node Connective.Equality (if one.Has Facts.Flexible then [| one; other |] else [| other; one |])
    Equality.decompose meter vocabulary left right
    |> Option.fold (fun _ pairs -> all (List.map equation pairs)) bottom

/// `\equals`, which also holds of two terms that are both undefined.
let equal (meter: Meter) (vocabulary: Vocabulary) (left: Value) (right: Value) : Value =
    let both (facts: Facts) = left.Has facts && right.Has facts
    let either (facts: Facts) = left.Has facts || right.Has facts
    let asWritten = node Connective.Equality [| left; right |]
    if left.Is right || both Facts.Undefined then
        top
    elif either Facts.Several || isPredicate left || isPredicate right || both Facts.Partial then
        asWritten
    elif either Facts.Undefined then
        bottom
    else
        // Taking the sides apart loses no partial part, since the other side has none to be the same as.
        equalDefined meter vocabulary left right

/// That a map or set has a key, if the definition has a function to say so.
let private hasKey (key: Value) (table: Value) : Value option =
    match table.Carrier.HasKey with
    | null -> None
    | head -> Some(Make.call head [| key; table |])

/// That no two parts of a map or set share a key.
let private disjoint (meter: Meter) (vocabulary: Vocabulary) (whole: Value) : Value list =
    let keys, opaque = Tables.ordered whole.Table |> Array.map _.Key, whole.Table.Opaque
    let ceil = node Connective.Ceil [| whole |]
    [
        for place, key in Array.indexed keys do
            for part in opaque do
                hasKey key part |> Option.fold (fun _ test -> hasTruth false test) ceil
            for other in 0 .. (if key.Has Facts.Symbolic then keys.Length - 1 else -1) do
                if other < place || not (keys[other].Has Facts.Symbolic) then
                    negate (equalDefined meter vocabulary key keys[other])
        if opaque.Length > 1 then ceil
    ]

/// The conditions under which the root of a value is defined, given that its children are.
let definedAtRoot (meter: Meter) (vocabulary: Vocabulary) (value: Value) : Value list =
    let ceil () = node Connective.Ceil [| value |]
    match value.Kind, value.Head.Hook, value.Arguments with
    | _ when value.Has Facts.Undefined -> [ bottom ]
    | HeadKind.MapOrSet, _, _ -> if Tables.mayOverlap value.Table then disjoint meter vocabulary value else []
    | HeadKind.Connective, _, _ -> [ ceil () ]
    | _ when not value.Head.IsPartial -> []
    | _, ("INT.tdiv" | "INT.tmod" | "INT.ediv" | "INT.emod"), [| _; divisor |] when value.Carrier.Literal.Kind.IsInteger -> [
        negate (equalDefined meter vocabulary divisor (Make.integer value.Carrier 0I))
      ]
    | _, "MAP.lookup", [| table; key |] -> [
        hasKey key table |> Option.fold (fun _ test -> hasTruth true test) (ceil ())
      ]
    | _ -> [ ceil () ]

/// The conditions under which a value is defined.
let defined (meter: Meter) (vocabulary: Vocabulary) (root: Value) : Value list =
    let seen, found = HashSet<Value>(), ResizeArray<Value>()
    let enter (value: Value) =
        meter.Spend 2
        if not (value.Has Facts.Partial && seen.Add value) then
            Array.empty
        elif
            Make.isLazy value.Head && not (value.Has Facts.Undefined)
            || value.Kind.IsConnective && value.Size > 1
        then
            found.Add(node Connective.Ceil [| value |])
            Array.empty
        else
            found.AddRange(definedAtRoot meter vocabulary value)
            value.Children
    if root.Has Facts.Partial then Tree.walk enter root
    found |> Seq.filter (isTop >> not) |> Seq.distinct |> List.ofSeq

/// A connective over operands that have been evaluated.
let connect (meter: Meter) (vocabulary: Vocabulary) (name: string) (operands: Value[]) : Value =
    let implies (premise: Value) (conclusion: Value) = any [ negate premise; conclusion ]
    let isOne (value: Value) = not (value.Has(Facts.Partial ||| Facts.Several) || isPredicate value)
    match name, operands with
    | Connective.And, _ -> all operands
    | Connective.Or, _ -> any operands
    | Connective.Not, [| operand |] -> negate operand
    | Connective.Implies, [| left; right |] -> implies left right
    | "\\iff", [| left; right |] -> all [ implies left right; implies right left ]
    | Connective.Equality, [| left; right |] -> equal meter vocabulary left right
    | Connective.In, [| left; right |] when isOne left && not (right.Has Facts.Several || isPredicate right) ->
        equal meter vocabulary left right
    | Connective.Ceil, [| operand |] -> if isPredicate operand then operand else all (defined meter vocabulary operand)
    | (Connective.Exists | "\\forall"), [| _; body |] when isTop body || isBottom body -> body
    | _ -> node name operands

/// That the predicate holds for some values of these variables.
let exists (meter: Meter) (vocabulary: Vocabulary) (variables: Value[]) (body: Value) : Value =
    let bound (variable: Value) =
        Make.variable variable.Carrier (Build.bound variable.Variable.Name variable.Carrier.Sort)
    let renamed =
        Conversion.replace meter vocabulary (variables |> Array.map (fun free -> free, bound free)) body
    Array.foldBack (fun variable inner -> node Connective.Exists [| bound variable; inner |]) variables renamed

/// Predicates whose conjunction is that of the given ones, with Boolean conjunctions taken apart and with an equality
/// that holds as `\equals`, so that what gives a variable its value shows as `\equals(X, value)`.
let conjuncts (meter: Meter) (vocabulary: Vocabulary) (roots: seq<Value>) : Value list =
    let found, seen = ResizeArray<Value>(), HashSet<bool * Value>()
    let keep (predicate: Value) =
        found.Add predicate
        Array.empty
    let each (truth: bool) (operands: Value[]) = operands |> Array.map (fun operand -> truth, operand)
    /// An equation between integers stays arithmetic unless it fixes a variable.
    let isStructural (one: Value) (other: Value) =
        not (one.Has Facts.Partial || other.Has Facts.Partial)
        && (one.Carrier.Hook <> "INT.Int"
            || one.Kind.IsVariable && other.Kind.IsInteger
            || other.Kind.IsVariable && one.Kind.IsInteger)
    let ofBoolean (truth: bool) (value: Value) =
        match value.Head.Hook, truth, value.Arguments with
        | "BOOL.not", _, operands -> each (not truth) operands
        | ("BOOL.and" | "BOOL.andThen"), true, operands
        | ("BOOL.or" | "BOOL.orElse"), false, operands -> each truth operands
        | "BOOL.implies", false, [| premise; conclusion |] -> [| true, premise; false, conclusion |]
        | _, _, [| one; other |] when Make.testsEquality value.Head = Some truth && isStructural one other -> [|
            true, equalDefined meter vocabulary one other
          |]
        | _ -> keep (hasTruth truth value)
    let enter (truth: bool, value: Value) =
        meter.Spend 4
        match value.Head.Name, truth, value.Arguments with
        | _ when not (seen.Add((truth, value))) -> Array.empty
        | _ when not (isPredicate value) -> ofBoolean truth value
        | Connective.Not, _, operands -> each (not truth) operands
        | Connective.And, true, operands
        | Connective.Or, false, operands -> each truth operands
        | Connective.Equality, _, [| tested; wanted |] when
            isTruth wanted
            && tested.Carrier.Hook = "BOOL.Bool"
            && not tested.Kind.IsConnective
            && (truth || not (tested.Has Facts.Partial))
              ->
              [| wanted.Has Facts.True = truth, tested |]
        | _ -> keep (if truth then value else negate value)
    roots |> Seq.iter (fun root -> Tree.walk enter (true, root))
    found |> Seq.filter (isTop >> not) |> Seq.distinct |> List.ofSeq
