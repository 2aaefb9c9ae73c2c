/// Between terms and values, in time linear in their shared forms. Neither way evaluates.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Conversion

open System.Collections.Generic
open System.Globalization
open Mgu.Core
open Mgu.Core.Linear

/// A head over its arguments, with any function left as a call.
let apply (meter: Meter) (vocabulary: Vocabulary) (head: Head) (arguments: Value[]) : Value =
    match head.Kind with
    | HeadKind.Constructor -> vocabulary.Construct(head, arguments)
    | HeadKind.Element -> Make.rigid head arguments
    | HeadKind.MapOrSet ->
        // Two placeholders look alike, but are no repeated key.
        let union = Tables.concat meter head.Carrier arguments
        if union.Has Facts.Unknown then Make.unknown else union
    | HeadKind.List -> Sequences.concat meter head.Carrier arguments
    | HeadKind.Connective -> Make.connective head.Name head.Carrier arguments
    | _ -> Make.call head arguments

/// The value with others in place of some of its symbolic parts.
let replace (meter: Meter) (vocabulary: Vocabulary) (replacements: seq<Value * Value>) (root: Value) : Value =
    let known = Dictionary<Value, Value>(replacements |> Seq.map KeyValuePair)
    let visit (value: Value) =
        meter.Spend 4
        match known.TryGetValue value with
        | true, replaced -> Visit.Done replaced
        | _ when not (value.Has Facts.Symbolic) || value.Size = 1 -> Visit.Done value
        | _ ->
            let finish (children: Value[]) =
                known[value] <- apply meter vocabulary value.Head children
                Visit.Done known[value]
            Visit.Needs(value.Children, finish)
    Tree.fold visit root

let literal (carrier: Carrier) (text: string) : Value =
    match text with
    | _ when carrier.Literal.Kind.IsInteger ->
        Limits.numberDigits.Check text.Length
        Make.integer carrier (bigint.Parse(text, CultureInfo.InvariantCulture))
    | "true" -> carrier.True
    | "false" -> carrier.False
    | _ -> Make.token carrier text

/// A predicate where a term should be matches everything of that sort, or nothing.
let inTermPlace (carrier: Carrier) (value: Value) : Value =
    if not (Identity.same value.Carrier Make.predicates) then
        value
    elif value.IsConnective Connective.Bottom then
        Make.connective Connective.Bottom carrier [||]
    else
        Make.connective Connective.And carrier [| value |]

/// A function from terms to values, which remembers its work.
let importer (meter: Meter) (vocabulary: Vocabulary) : KoreTerm -> Value =
    let large = Dictionary<KoreTerm, Value>(HashIdentity.Reference)
    let wrap (value: Value) =
        if value.Kind.IsElement then
            apply meter vocabulary value.Carrier.Literal [| value |]
        else
            value
    let asTerm (term: KoreTerm) (value: Value) =
        if value.Kind.IsConnective then
            inTermPlace (vocabulary.Carrier term.Sort) value
        else
            wrap value
    let make (term: KoreTerm) (children: KoreTerm[]) (values: Value[]) : Value =
        let carrier = vocabulary.Carrier term.Sort
        match term.Kind with
        | TermKind.Variable
        | TermKind.Bound -> Make.variable carrier term
        | TermKind.Value -> literal carrier term.Name
        | TermKind.Injection -> asTerm children[0] values[0]
        | TermKind.Connective when not (term.Has Traits.Predicate) ->
            Make.connective term.Name carrier (Array.map wrap values)
        | TermKind.Connective when term.Sorts.Length = 1 -> Make.connective term.Name Make.predicates values
        | TermKind.Connective -> Make.connective term.Name Make.predicates (Array.map2 asTerm children values)
        | TermKind.MapOrSet
        | TermKind.List ->
            let part (child: KoreTerm) (value: Value) = if value.Kind.IsElement then value else asTerm child value
            apply meter vocabulary carrier.Literal (Array.map2 part children values)
        | TermKind.Element -> Make.rigid carrier.Element (Array.map2 asTerm children values)
        | TermKind.Application ->
            apply meter vocabulary (vocabulary.Head(term.Symbol, term.Sorts)) (Array.map2 asTerm children values)
    let walker = {
        new Walker<KoreTerm, Value>() with
            member walker.Enter(term) =
                meter.Spend 4
                if term.Size > Tree.SmallSize && large.ContainsKey term then
                    walker.Yield large[term]
                else
                    walker.Descend(term, term.Children)

            member walker.Leave(term, children, values) =
                let value = make term children (values.ToArray())
                if term.Size > Tree.SmallSize then large[term] <- value
                walker.Yield value
    }
    walker.Run >> wrap

/// A sort that holds all the operands of `\equals`, `\in` or `\ceil`.
let private operandSort (vocabulary: Vocabulary) (outer: Sort) (operands: Value[]) : Sort =
    let carriers = operands |> Array.map _.Carrier |> Array.filter (Identity.same Make.predicates >> not)
    let holdsAll (upper: Carrier) = carriers |> Array.forall (fun carrier -> vocabulary.IsBelow(carrier, upper))
    if carriers.Length = 0 then
        outer
    else
        Seq.append carriers (vocabulary.Signature.Subsorts.Above carriers[0].Sort |> Seq.map vocabulary.Carrier)
        |> Seq.tryFind holdsAll
        |> Option.fold (fun _ carrier -> carrier.Sort) (Sort("SortKItem", [], false))

/// The children of a value, each with the sort of its place.
let private placed (vocabulary: Vocabulary) (value: Value) (sort: Sort) : struct (Value * Sort)[] =
    let all (children: Value[]) (common: Sort) = children |> Array.map (fun child -> struct (child, common))
    match value.Kind with
    | HeadKind.MapOrSet -> all (Array.append (Tables.ordered value.Table) (Array.ofList value.Table.Opaque)) sort
    | HeadKind.List -> all value.Children sort
    | HeadKind.Connective when Connective.binds value.Head.Name -> [|
        struct (value.Arguments[0], value.Arguments[0].Carrier.Sort)
        struct (value.Arguments[1], sort)
      |]
    | HeadKind.Connective when fst (Connective.shape value.Head.Name).Value = 2 ->
        all value.Arguments (operandSort vocabulary sort value.Arguments)
    | HeadKind.Connective -> all value.Arguments sort
    | _ ->
        (value.Arguments, value.Head.Arguments)
        ||> Array.map2 (fun child carrier -> struct (child, carrier.Sort))

let private termOf (value: Value) (sort: Sort) (children: KoreTerm[]) : KoreTerm =
    let head = value.Head
    match value.Kind with
    | HeadKind.Variable -> value.Variable
    | HeadKind.Integer -> Build.value (Integers.decimal value.Integer) sort
    | HeadKind.Token -> Build.value value.Text sort
    | HeadKind.Element -> Build.element head.Symbol children
    | HeadKind.MapOrSet
    | HeadKind.List -> Build.concat head.Symbol children
    | HeadKind.Connective ->
        match fst (Connective.shape head.Name).Value with
        | 2 -> Build.predicate head.Name sort children
        | count -> Build.connective head.Name (Array.create count sort) sort children
    | _ -> Build.application head.Symbol head.Sorts sort children

/// The value as a term of a sort that holds it, or a predicate as one of that sort.
let export (meter: Meter) (vocabulary: Vocabulary) (outer: Sort) (root: Value) : KoreTerm =
    let inject (sort: Sort) (term: KoreTerm) =
        if term.Sort.Is sort then term else vocabulary.Signature.Inject(sort, term)
    let ownSort (value: Value) (sort: Sort) = if value.Kind.IsConnective then sort else value.Carrier.Sort
    let walker = {
        new Walker<struct (Value * Sort), KoreTerm>() with
            member walker.Enter(node) =
                let struct (value, sort) = node
                meter.Spend 4
                match value.Exported with
                | Some term -> walker.Yield(inject sort term)
                | None -> walker.Descend(node, placed vocabulary value (ownSort value sort))

            member walker.Leave(node, _, children) =
                let struct (value, sort) = node
                let term = termOf value (ownSort value sort) (children.ToArray())
                if not value.Kind.IsConnective then
                    value.Exported <- Some term
                walker.Yield(inject sort term)
    }
    walker.Run(struct (root, outer))

/// The subterms that pass a test, each once, in order of appearance. It enters only what has one of the facts.
let find (meter: Meter) (wanted: Facts) (test: Value -> bool) (roots: seq<Value>) : Value[] =
    let seen, found = HashSet<Value>(), ResizeArray<Value>()
    let enter (value: Value) =
        meter.Spend 2
        if value.Has wanted && seen.Add value then
            if test value then found.Add value
            value.Children
        else
            Array.empty
    roots |> Seq.iter (Tree.walk enter)
    found.ToArray()

/// The variables that no quantifier binds.
let variables (meter: Meter) (roots: seq<Value>) : Value[] =
    find meter Facts.Symbolic (fun value -> value.Kind.IsVariable && value.Variable.Kind.IsVariable) roots
