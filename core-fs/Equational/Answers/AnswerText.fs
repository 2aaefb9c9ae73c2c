namespace Mgu.Core.Equational

open System
open System.Collections.Generic
open System.Runtime.CompilerServices
open Mgu.Core
open Mgu.Core.Terms

/// The fast path of printing, which the benchmark `TermFastPaths` justifies. It writes the workspace's current answer as
/// `X = a, Y = p(b, _1)` from pieces of text that it keeps, without building its terms, which is most of the cost of
/// listing answers. It gives the text that printing the substitution would, and declines what it cannot piece together:
/// fresh variables outside the last sums, and sums written with an operator, for which `opening` has no text.
[<Sealed>]
type internal AnswerText
    (
        space: Workspace,
        names: LogicalVar[],
        visible: Node[],
        isMatching: bool,
        spell: Node -> string,
        opening: Symbol -> string voption
    ) =
    let freshNames = FreshNames names
    let leads = names |> Array.map (fun name -> ", " + name.Text + " = ")
    /// The names of the visible variables, and then those of fresh ones.
    let spellings = ResizeArray(names |> Array.map _.Text)
    let texts = NodeMap<string>()
    /// For each visible variable: its place among the targets of `planned`, or -1; and its value if it is not a target.
    let targetOf = Array.create visible.Length -1
    let fixedValues = Array.zeroCreate<Node> visible.Length
    let mutable planned: AcAssignment voption = ValueNone
    let mutable partTexts: string[] = [||]
    let mutable plannedOpening = ValueSome ""
    /// For each fresh variable of the answer, its place in `spellings`, or -1 until it has one.
    let mutable nameOf: int[] = [||]
    let mutable freshUsed = 0
    let mutable buffer = Array.zeroCreate<char> 256
    let mutable length = 0

    let grow (more: int) : unit =
        Limits.answerCharacters.Check(int64 length + int64 more)
        Array.Resize(&buffer, min Limits.LongestString (2 * (length + more)) + 2)

    let textOf (node: Node) : string =
        match texts.TryFind node with
        | ValueSome text -> text
        | ValueNone ->
            let text = spell node
            texts.Set(node, text)
            text

    let freshText (number: int) : string =
        if nameOf[number] < 0 then
            if visible.Length + freshUsed = spellings.Count then
                spellings.Add freshNames[freshUsed].Text
            nameOf[number] <- visible.Length + freshUsed
            freshUsed <- freshUsed + 1
        spellings[nameOf[number]]

    let plan (deferred: AcAssignment voption) : unit =
        planned <- deferred
        plannedOpening <- if deferred.IsSome then opening deferred.Value.Symbol else ValueSome ""
        let places = Dictionary<Node, int> HashIdentity.Reference
        if deferred.IsSome then
            deferred.Value.Targets |> Array.iteri (fun place target -> places[target] <- place)
            partTexts <- Array.zeroCreate deferred.Value.Parts.Length
        visible |> Array.iteri (fun i variable -> targetOf[i] <- places.GetValueOrDefault(variable, -1))

    /// Reads the values of the variables that are not targets, and says whether their texts are the same in every
    /// answer.
    let readFixedValues () : bool =
        let mutable stable = true
        for i in 0 .. visible.Length - 1 do
            if targetOf[i] < 0 then
                let value = if isMatching then space.Bindings.TryFind(visible[i]).Value else space.Resolve visible[i]
                if not (Identity.same fixedValues[i] value) then
                    fixedValues[i] <- value
                stable <- stable && (isMatching || value.IsGround || Identity.same value visible[i])
        stable

    /// A fresh variable that is the whole value of some variables takes the name of the last.
    let nameFreshVariables (assignment: AcAssignment) : unit =
        if nameOf.Length < assignment.FreshCount then
            nameOf <- Array.zeroCreate (2 * assignment.FreshCount)
        Span(nameOf, 0, assignment.FreshCount).Fill -1
        freshUsed <- 0
        for i in 0 .. visible.Length - 1 do
            if targetOf[i] >= 0 then
                let summands = assignment.SummandsOf targetOf[i]
                if summands.Length = 1 && summands[0].IsFresh then
                    nameOf[summands[0].FreshNumber] <- i

    /// Always leaves room for two more characters.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Append(text: string) : unit =
        if text.Length + 2 > buffer.Length - length then
            grow text.Length
        text.CopyTo(Span(buffer, length, text.Length))
        length <- length + text.Length

    member inline private _.Punctuate(mark: char) : unit =
        buffer[length] <- mark
        length <- length + 1

    member private answer.AppendBinding(variable: int, value: Node) : unit =
        if not (Identity.same value visible[variable]) then
            answer.Append leads[variable]
            answer.Append(textOf value)

    member private answer.AppendSum(assignment: AcAssignment, variable: int) : unit =
        let summands = assignment.SummandsOf targetOf[variable]
        if summands.Length = 0 then
            answer.AppendBinding(variable, assignment.Symbol.Unit.Value)
        elif summands.Length > 1 then
            answer.Append leads[variable]
            answer.Append plannedOpening.Value
            for i in 0 .. summands.Length - 1 do
                let summand = summands[i]
                if not summand.IsFresh && isNull partTexts[summand.Part] then
                    partTexts[summand.Part] <- textOf assignment.Parts[summand.Part]
                answer.Append(if summand.IsFresh then freshText summand.FreshNumber else partTexts[summand.Part])
                answer.Punctuate(if i < summands.Length - 1 then ',' else ')')
                if i < summands.Length - 1 then answer.Punctuate ' '
        elif not summands[0].IsFresh then
            answer.AppendBinding(variable, assignment.Parts[summands[0].Part])
        elif nameOf[summands[0].FreshNumber] <> variable then
            answer.Append leads[variable]
            answer.Append(freshText summands[0].FreshNumber)

    member answer.TryWrite() : string voption =
        let deferred = space.Deferred
        if
            deferred.IsSome <> planned.IsSome
            || deferred.IsSome && not (Identity.same deferred.Value planned.Value)
        then
            plan deferred
        if plannedOpening.IsSome && readFixedValues () then
            if planned.IsSome && planned.Value.FreshCount > 0 then
                nameFreshVariables planned.Value
            length <- 0
            for i in 0 .. visible.Length - 1 do
                if targetOf[i] < 0 then
                    answer.AppendBinding(i, fixedValues[i])
                else
                    answer.AppendSum(planned.Value, i)
            space.Meter.Spend length
            // Each binding starts with a comma and a space, which the first does without.
            ValueSome(if length = 0 then "" else String(buffer, 2, length - 2))
        else
            ValueNone
