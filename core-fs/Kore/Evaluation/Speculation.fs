namespace Mgu.Core.Kore

open Mgu.Core

/// Evaluation under a condition that may be false, as in a branch of `#if X > 0`. Nothing may be assumed there, and a
/// function that recurs there may do so for ever, since the test that would end it is never decided.
[<Sealed>]
type internal Speculation(meter: Meter, vocabulary: Vocabulary, assumptions: Assumptions) =
    /// For each open speculation, the function in whose equation it is and the `weight` of that call.
    let opened = ResizeArray<struct (Head * int64)>()
    /// The place in `opened` of the outermost speculation in which its own function has recurred without progress.
    let mutable endless: int option = None

    /// A measure that falls as a function takes a term apart or counts down.
    static let weight (arguments: Value[]) : int64 =
        let own (value: Value) = if value.Kind.IsInteger then int64 (min (abs value.Integer) 1_000_000I) else 0L
        arguments |> Array.sumBy (fun value -> int64 value.Size + own value)

    /// What a lazy hook gives when its first operand is a truth value.
    static let decided (head: Head) (operands: Value[]) : Value =
        match head.Hook, operands[0].Has Facts.True with
        | "KEQUAL.ite", holds -> operands[if holds then 1 else 2]
        | ("BOOL.or" | "BOOL.orElse"), holds -> operands[if holds then 0 else 1]
        | _, true -> operands[1]
        | hook, false -> Make.boolean head.Carrier (hook = "BOOL.implies")

    static let undecided (head: Head) (operands: Value[]) : Value =
        let first, second = operands[0], operands[1]
        let isDefined = not (first.Has Facts.Partial)
        match head.Hook with
        | "KEQUAL.ite" -> if isDefined && second.Is operands[2] then second else Make.call head operands
        | "BOOL.and"
        | "BOOL.andThen" when second.Has Facts.True -> first
        | "BOOL.or"
        | "BOOL.orElse" when second.Has Facts.False -> first
        | "BOOL.implies" when second.Has Facts.False -> Make.call head operands
        | _ -> if isDefined && Predicates.isTruth second then second else Make.call head operands

    /// `\and` of terms and predicates, which is its term where the predicates hold.
    let suchThat (head: Head) (operands: Value[]) : Value =
        let predicates, terms = Array.partition Predicates.isPredicate operands
        let equations = terms |> Array.map (fun term -> Predicates.equal meter vocabulary terms[0] term)
        let isOneValue =
            terms.Length = 1 || terms.Length > 1 && not (terms |> Array.exists _.Has(Facts.Several))
        let condition = Predicates.all (if isOneValue then Array.append predicates equations else predicates)
        match terms |> Array.tryFind _.Has(Facts.Undefined) with
        | Some undefined -> undefined
        | None when Predicates.isBottom condition -> Make.connective Connective.Bottom head.Carrier [||]
        | None when isOneValue && (Predicates.isTop condition || opened.Count = 0) ->
            assumptions.Add condition |> ignore
            terms[0]
        | None -> Make.connective head.Name head.Carrier operands

    member _.Depth: int = opened.Count

    /// `owner` is null outside any function.
    member _.Begin(owner: Head, arguments: Value[]) : unit = opened.Add(struct (owner, weight arguments))

    member _.CutTo(depth: int) : unit =
        if opened.Count > depth then
            opened.RemoveRange(depth, opened.Count - depth)
            endless <- endless |> Option.filter (fun place -> place < depth)

    /// Ends the latest speculation. True if its function recurred in it without progress: that call is then to stay as
    /// it is, or else each evaluation of its value would unfold it once more.
    member speculation.End() : bool =
        let wasEndless = endless = Some(opened.Count - 1)
        speculation.CutTo(opened.Count - 1)
        wasEndless

    /// Whether a function may be applied to arguments of which some are symbolic. It may drop one that is undefined,
    /// so outside any speculation they are from now on assumed to be defined.
    member _.Admits(head: Head, arguments: Value[]) : bool =
        let isEndless (struct (owner: Head, before: int64)) = Identity.same owner head && weight arguments >= before
        if arguments |> Array.exists _.Has(Facts.Spoilt) then
            false
        elif opened.Count = 0 then
            Array.iter assumptions.AddDefined arguments
            true
        else
            meter.Spend opened.Count
            match opened.FindIndex isEndless with
            | -1 -> Array.forall assumptions.HasDefined arguments
            | place ->
                endless <- Some(Option.fold min place endless)
                false

    /// The value of a lazy hook. An operand that was not needed may be anything.
    member _.Select(head: Head, operands: Value[]) : Value =
        let first = operands[0]
        if Predicates.isTruth first then
            decided head operands
        elif not (first.Has Facts.Spoilt) then
            undecided head operands
        elif first.Has Facts.Undefined && head.Hook = "KEQUAL.ite" then
            let nothing = Make.connective Connective.Bottom head.Carrier [||]
            Make.call head [| first; nothing; nothing |]
        elif first.Has Facts.Unknown then
            Make.unknown
        else if first.Has Facts.Undefined then
            first
        else
            Make.call head operands

    /// The value of a connective.
    member _.Connect(head: Head, operands: Value[]) : Value =
        let isDefined (operand: Value) = not (operand.Has Facts.Undefined || Predicates.isBottom operand)
        match head.Name, Array.filter isDefined operands with
        | _ when operands |> Array.exists _.Has(Facts.Unknown) -> Make.unknown
        | name, _ when Identity.same head.Carrier Make.predicates -> Predicates.connect meter vocabulary name operands
        | Connective.And, _ -> suchThat head operands
        | Connective.Or, [||] -> Make.connective Connective.Bottom head.Carrier [||]
        | Connective.Or, [| single |] -> Conversion.inTermPlace head.Carrier single
        | Connective.Or, several -> Make.connective Connective.Or head.Carrier several
        | name, _ -> Make.connective name head.Carrier operands
