namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core

/// The heads and carriers of one signature. `hasEquations` tells whether a symbol heads some equation.
[<Sealed>]
type internal Vocabulary(signature: Signature, modules: KoreModule[], hasEquations: string -> bool) =
    let sortHeadings = modules |> Array.collect _.Sorts
    let headings = modules |> Array.collect _.Symbols |> Array.map _.Heading
    let numbersOf (all: Heading[]) =
        Dictionary(all |> Array.mapi (fun number one -> KeyValuePair(one.Name, number)))
    let sortNumbers, symbolNumbers = numbersOf sortHeadings, numbersOf headings
    let symbols = headings |> Array.map (fun heading -> signature.Symbols[heading.Name])

    let newCarrier (sort: Sort) : Carrier =
        let declared = if sort.IsVariable then -1 else sortNumbers[sort.Name]
        let carrier = Carrier(sort, (if sort.Arguments.IsEmpty then declared else -1), signature.HookOf sort)
        let kind = if carrier.Hook = "INT.Int" then HeadKind.Integer else HeadKind.Token
        let letter = if declared < 0 then -1 else headings.Length + declared
        carrier.Literal <- Head(kind, sort.Name, letter, sort.Hash, carrier, None, Array.ofList sort.Arguments)
        Make.addTruths carrier
        carrier

    let carriers = sortHeadings |> Array.map (fun heading -> newCarrier (Sort(heading.Name, [], false)))

    let carrierOf (sort: Sort) : Carrier =
        if sort.IsVariable || not sort.Arguments.IsEmpty then
            newCarrier sort
        else
            carriers[sortNumbers[sort.Name]]

    let isOverloaded (number: int) : bool = symbols[number].Role.IsOverload && not (headings[number].Has "function")

    let families =
        let sets = DisjointSets symbols.Length
        for number in Seq.filter isOverloaded (seq { 0 .. symbols.Length - 1 }) do
            for lower in signature.Overloads.Below symbols[number] do
                sets.Union(number, symbolNumbers[lower.Name])
        Array.init symbols.Length sets.Find

    let familiesWithEquations =
        HashSet(
            headings
            |> Seq.filter (_.Name >> hasEquations)
            |> Seq.map (fun one -> families[symbolNumbers[one.Name]])
        )

    let kindOf (number: int) : HeadKind =
        let symbol, heading = symbols[number], headings[number]
        match symbol.Role, symbol.Collection with
        | SymbolRole.Element, _ -> HeadKind.Element
        | _, Some collection -> if collection.IsList then HeadKind.List else HeadKind.MapOrSet
        | _ when heading.Has "function" && not symbol.Role.IsConstructor -> HeadKind.Function
        | _ when not (symbol.IsConstructor || heading.Has "anywhere") -> HeadKind.Function
        | _ when familiesWithEquations.Contains families[number] -> HeadKind.Anywhere
        | _ -> HeadKind.Constructor

    let newHead (number: int) (sorts: Sort[]) : Head =
        let symbol, family, kind = symbols[number], families[number], kindOf number
        let actual = Seq.zip (symbol.Parameters |> Seq.map _.Name) sorts |> Map.ofSeq
        let instance (sort: Sort) = carrierOf (sort.Instantiate actual)
        let hash = Sorts.hash symbols[family].Hash sorts
        Head(
            kind,
            symbol.Name,
            family,
            hash,
            instance symbol.Result,
            Some symbol,
            sorts,
            Arguments = Array.map instance symbol.Arguments,
            Hook = headings[number].Hook,
            IsPartial = (kind.IsFunction && not symbol.IsTotal),
            IsOverloaded = isOverloaded number
        )

    let heads = symbols |> Array.mapi (fun number symbol -> newHead number symbol.Parameters)
    let headNamed (name: string) : Head = heads[symbolNumbers[name]]

    do
        for head in heads do
            match head.Symbol.Collection, head.Hook, head.Arguments with
            | Some collection, _, _ ->
                head.Carrier.Literal <- headNamed collection.Concat
                head.Carrier.Element <- headNamed collection.Element
            | _, ("MAP.in_keys" | "SET.in"), [| _; collection |] -> collection.HasKey <- head
            | _ when head.IsOverloaded ->
                let lower = signature.Overloads.Below head.Symbol |> Array.map (_.Name >> headNamed)
                head.Lower <- lower |> Array.filter (fun other -> not (Identity.same other head))
            | _ -> ()

    /// In K every sort but `K` is a `KItem`, which old definitions do not always declare.
    let isBelow (lower: Sort) (upper: Sort) : bool =
        upper.Name = "SortKItem" && lower.Name <> "SortK" || signature.Subsorts.IsBelow(lower, upper)

    /// For each declared sort, whether each other is at or below it.
    let below: Lazy<bool[]>[] =
        carriers
        |> Array.map (fun upper -> lazy (carriers |> Array.map (fun lower -> isBelow lower.Sort upper.Sort)))

    let constructors =
        lazy
            System.Linq.Enumerable.ToLookup(
                heads |> Seq.filter (_.Kind.IsFunction >> not),
                fun (head: Head) -> head.Carrier.Sort.Name
            )

    member _.Signature: Signature = signature
    member _.Heads: Head[] = heads
    member _.Carrier(sort: Sort) : Carrier = carrierOf sort

    member _.Head(symbol: KoreSymbol, sorts: Sort[]) : Head =
        if sorts.Length = 0 then
            headNamed symbol.Name
        else
            newHead symbolNumbers[symbol.Name] sorts

    member _.IsBelow(lower: Carrier, upper: Carrier) : bool =
        if lower.Number >= 0 && upper.Number >= 0 then
            below[upper.Number].Value[lower.Number]
        else
            upper.Sort.IsVariable || isBelow lower.Sort upper.Sort

    member vocabulary.Overlap(one: Carrier, other: Carrier) : bool =
        vocabulary.IsBelow(one, other)
        || vocabulary.IsBelow(other, one)
        || signature.Subsorts.HaveLowerBound(one.Sort, other.Sort)

    /// Whether a value has a sort, in no instance, in some or in all.
    member vocabulary.HasSort(value: Value, carrier: Carrier) : Certainty =
        let mayBecome (lower: Head) =
            vocabulary.IsBelow(lower.Carrier, carrier)
            && (value.Arguments, lower.Arguments)
               ||> Array.forall2 (fun argument sort ->
                   vocabulary.IsBelow(argument.Carrier, sort)
                   || argument.Has Facts.Flexible && vocabulary.Overlap(argument.Carrier, sort)
                   || argument.Has Facts.Symbolic && argument.Head.Lower.Length > 0)
        if vocabulary.IsBelow(value.Carrier, carrier) then
            Certainty.Always
        elif not (value.Has Facts.Symbolic) then
            Certainty.Never
        elif value.Has Facts.Flexible then
            if vocabulary.Overlap(value.Carrier, carrier) then Certainty.Maybe else Certainty.Never
        elif Array.exists mayBecome value.Head.Lower then
            Certainty.Maybe
        else
            Certainty.Never

    /// A constructor over its arguments, as the least of its overloads that takes them.
    member vocabulary.Construct(head: Head, arguments: Value[]) : Value =
        let mutable least = head
        for rank in head.Lower.Length - 1 .. -1 .. 0 do
            let lower = head.Lower[rank]
            let mutable fits = true
            for place in 0 .. arguments.Length - 1 do
                fits <- fits && vocabulary.IsBelow(arguments[place].Carrier, lower.Arguments[place])
            if fits then least <- lower
        Make.rigid least arguments

    /// Whether every value of a sort has one of these heads or one of these sorts. A sort with domain values, or with
    /// neither a constructor nor a subsort, has values that no heads cover.
    member vocabulary.IsCovered(carrier: Carrier, covering: Head[], sorts: Carrier[]) : bool =
        let isCovered (lower: Carrier) =
            let own = constructors.Value[lower.Sort.Name]
            let isOpen =
                lower.Hook <> ""
                || sortHeadings[lower.Number].Has "hasDomainValues"
                || Seq.isEmpty own && (signature.Subsorts.Below lower.Sort).Length = 1
            sorts |> Array.exists (fun sort -> vocabulary.IsBelow(lower, sort))
            || not isOpen && own |> Seq.forall (fun (head: Head) -> covering |> Array.exists head.Is)
        carrier.Number >= 0
        && signature.Subsorts.Below carrier.Sort |> Array.forall _.Arguments.IsEmpty
        && carriers |> Array.forall (fun lower -> not (vocabulary.IsBelow(lower, carrier)) || isCovered lower)
