namespace Mgu.Core.Equational

open System
open System.Collections.Generic
open System.Runtime.CompilerServices
open Mgu.Core
open Mgu.Core.Terms

/// Writes the workspace's current answer as `X = a, Y = p(b, _1)`, from pieces of text that it keeps, without building
/// its terms. That is most of the cost of listing answers. It gives the text that printing the substitution would, and
/// declines what it cannot piece together: fresh variables outside the last sums, and sums written with an operator.
[<Sealed>]
type internal AnswerText
    (
        space: Workspace,
        names: LogicalVar[],
        visible: Node[],
        isMatching: bool,
        spell: Node -> string,
        opening: Symbol -> string
    ) =
    let freshNames = FreshNames names
    let leads = names |> Array.map (fun name -> ", " + name.Text + " = ")
    /// The names of the visible variables, and then those of fresh ones.
    let spellings = ResizeArray(names |> Array.map _.Text)
    /// For each visible variable: its place among the targets of `planned`, or -1; and its value if it is not a target.
    let targetOf = Array.create visible.Length -1
    let fixedValues = Array.zeroCreate<Node> visible.Length
    let mutable planned: SumValues = null
    let mutable plannedOpening: string = null
    /// For each fresh variable of the answer, its place in `spellings`, or -1 until it has one.
    let mutable nameOf: int[] = [||]
    let mutable freshUsed = 0
    let mutable buffer = Array.zeroCreate<char> 256
    let mutable length = 0

    let grow (more: int) : unit =
        if more > Capacity.StringCharacters - length then
            Capacity.exceeded "the answer" (int64 Capacity.StringCharacters) "characters"
        Array.Resize(&buffer, min Capacity.StringCharacters (2 * (length + more)) + 2)

    let textOf (node: Node) : string =
        if isNull node.Text then node.Text <- spell node
        node.Text

    let freshText (number: int) : string =
        if nameOf[number] < 0 then
            if visible.Length + freshUsed = spellings.Count then
                spellings.Add freshNames[freshUsed].Text
            nameOf[number] <- visible.Length + freshUsed
            freshUsed <- freshUsed + 1
        spellings[nameOf[number]]

    let plan (values: SumValues) : unit =
        planned <- values
        Array.Fill(targetOf, -1)
        if not (isNull values) then
            let places = Dictionary<Node, int> HashIdentity.Reference
            values.Targets
            |> Array.iteri (fun place target -> if not (isNull target) then places[target] <- place)
            visible
            |> Array.iteri (fun i variable ->
                if places.ContainsKey variable then
                    targetOf[i] <- places[variable])
            plannedOpening <- opening values.Symbol

    /// Reads the values of the variables that are not targets, and says whether their texts are the same in every
    /// answer.
    let readFixedValues () : bool =
        let mutable stable = true
        for i in 0 .. visible.Length - 1 do
            if targetOf[i] < 0 then
                let value = if isMatching then visible[i].Binding else space.Resolve visible[i]
                if not (Identity.same fixedValues[i] value) then
                    fixedValues[i] <- value
                stable <- stable && (isMatching || value.IsGround || Identity.same value visible[i])
        stable

    /// A fresh variable that is the whole value of some variables takes the name of the last.
    let nameFreshVariables () : unit =
        if nameOf.Length < planned.FreshCount then
            nameOf <- Array.zeroCreate (2 * planned.FreshCount)
        Span(nameOf, 0, planned.FreshCount).Fill -1
        freshUsed <- 0
        for i in 0 .. visible.Length - 1 do
            if targetOf[i] >= 0 then
                let items = planned.ItemsOf targetOf[i]
                if items.Length = 1 && items[0] < 0 then
                    nameOf[~~~items[0]] <- i

    /// Always leaves room for two more characters.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Append(text: string) : unit =
        if text.Length + 2 > buffer.Length - length then
            grow text.Length
        text.CopyTo(Span(buffer, length, text.Length))
        length <- length + text.Length

    member private answer.AppendBinding(variable: int, value: Node) : unit =
        if not (Identity.same value visible[variable]) then
            answer.Append leads[variable]
            answer.Append(textOf value)

    member private answer.AppendSum(variable: int) : unit =
        let items, parts = planned.ItemsOf(targetOf[variable]).Length, planned.Parts
        let first = if items = 0 then 0 else planned.ItemsOf(targetOf[variable])[0]
        if items = 0 then
            answer.AppendBinding(variable, planned.Symbol.Unit)
        elif items = 1 && first >= 0 then
            answer.AppendBinding(variable, parts[first])
        elif items > 1 then
            answer.Append leads[variable]
            answer.Append plannedOpening
            for item in planned.ItemsOf targetOf[variable] do
                answer.Append(if item >= 0 then textOf parts[item] else freshText ~~~item)
                buffer[length] <- ','
                buffer[length + 1] <- ' '
                length <- length + 2
            length <- length - 1
            buffer[length - 1] <- ')'
        elif nameOf[~~~first] <> variable then
            answer.Append leads[variable]
            answer.Append(freshText ~~~first)

    /// The text, or null if it declines.
    member answer.TryWrite() : string =
        if not (Identity.same space.Deferred planned) then
            plan space.Deferred
        if (isNull planned || not (isNull plannedOpening)) && readFixedValues () then
            if not (isNull planned) && planned.FreshCount > 0 then
                nameFreshVariables ()
            length <- 0
            for i in 0 .. visible.Length - 1 do
                if targetOf[i] < 0 then answer.AppendBinding(i, fixedValues[i]) else answer.AppendSum i
            space.Meter.Spend length
            if length = 0 then "" else String(buffer, 2, length - 2)
        else
            null
