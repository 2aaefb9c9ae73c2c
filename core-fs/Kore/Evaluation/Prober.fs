namespace Mgu.Core.Kore

open Mgu.Core
open Mgu.Core.Rewriting

/// Matches one way. A probe fails only if it fails for every instance of its subject; where it cannot tell, it passes
/// and leaves an assumption, so that a later probe may still show that the whole pattern surely fails.
[<Sealed>]
type internal Prober(meter: Meter, vocabulary: Vocabulary, assumptions: Assumptions) =
    let mutable registers: Value[] = Array.zeroCreate 32

    /// Passes in doubt, with nothing found for so many slots.
    let doubt (slots: Value[]) (first: int) (count: int) : bool =
        assumptions.Doubt()
        for slot in first .. first + count - 1 do
            slots[slot] <- Make.unknown
        true

    let give (slots: Value[]) (target: int) (value: Value) : bool =
        slots[target] <- value
        true

    let openUp (slots: Value[]) (subject: Value) (head: Head) (first: int) : bool =
        if not (subject.Has Facts.Flexible) then
            let arguments = subject.Arguments
            let matches = subject.Head.Is head
            for place in 0 .. (if matches then arguments.Length - 1 else -1) do
                slots[first + place] <- arguments[place]
            matches
        else
            let fits =
                head.IsOverloaded || subject.Has Facts.Spoilt || vocabulary.IsBelow(head.Carrier, subject.Carrier)
            fits && doubt slots first head.Arguments.Length

    let hasSort (slots: Value[]) (subject: Value) (carrier: Carrier) : bool =
        match (if subject.Has Facts.Spoilt then Certainty.Maybe else vocabulary.HasSort(subject, carrier)) with
        | Certainty.Maybe -> doubt slots 0 0
        | certainty -> certainty.IsAlways

    let same (slots: Value[]) (one: Value) (other: Value) : bool =
        if not (one.Has Facts.Symbolic || other.Has Facts.Symbolic) then
            one.Is other
        elif other.Has Facts.Undefined then
            false
        elif one.Has Facts.Spoilt || other.Has Facts.Spoilt then
            doubt slots 0 0
        else
            assumptions.AddDefined other
            assumptions.Add(Predicates.equalDefined meter vocabulary one other)

    let take (slots: Value[]) (table: Table) (key: Value) (target: int) : bool =
        match
            (if key.Has Facts.Spoilt then
                 Location.Uncertain
             else
                 Equality.locate meter vocabulary key table)
        with
        | Location.At element -> give slots target element
        | Location.Nowhere -> false
        | _ -> not (key.Has Facts.Undefined) && doubt slots target 1

    let ends (slots: Value[]) (list: Sequence) (front: int, back: int) (first: int) : bool =
        if Sequences.hasElementsAtEnds front back list then
            for place in 0 .. front + back - 1 do
                slots[first + place] <-
                    list.Items[if place < front then place else list.Tally.Count - front - back + place]
            true
        else
            list.OpaqueCount > 0 && doubt slots first (front + back)

    let item (slots: Value[]) (list: Sequence) (index: Value) (target: int) : bool =
        match HookSort.count.Read index with
        | ValueSome place when place >= 0 && Sequences.hasElementsAtEnds (place + 1) 0 list ->
            give slots target list.Items[place].Key
        | ValueSome place when place < 0 || list.OpaqueCount = 0 -> false
        | _ -> doubt slots target 1

    /// `frame` is the first slot of the clause. False if the probe fails.
    member _.Run(slots: Value[], frame: int, subject: int, probe: Probe) : bool =
        let read (operand: Operand) = operand.Read(slots, frame)
        let value = slots[frame + subject]
        match probe with
        | Probe.Open(head, first) -> openUp slots value head (frame + first)
        | Probe.HasSort carrier -> hasSort slots value carrier
        | Probe.Same other -> same slots value (read other)
        | Probe.IsConcrete -> not (value.Has Facts.Symbolic) || doubt slots 0 0
        | Probe.Undecidable -> doubt slots 0 0
        | Probe.Count(elements, isExact) ->
            let table = Tables.partsOf value
            (table.ElementCount <= elements || not isExact)
            && (table.ElementCount >= elements || not table.Opaque.IsEmpty)
        | Probe.Take(key, target) -> take slots (Tables.partsOf value) (read key) (frame + target)
        | Probe.Without(element, target) when slots[frame + element].Has Facts.Unknown ->
            give slots (frame + target) Make.unknown
        | Probe.Without(element, target) ->
            give
                slots
                (frame + target)
                (Tables.toValue value.Carrier (Tables.remove slots[frame + element] value.Table))
        | Probe.Ends(front, back, first) -> ends slots (Sequences.partsOf value) (front, back) (frame + first)
        | Probe.Between(front, back, target) when Sequences.hasElementsAtEnds front back (Sequences.partsOf value) ->
            give
                slots
                (frame + target)
                (Sequences.toValue value.Carrier (Sequences.trim meter front back value.Sequence))
        | Probe.Between(_, _, target) -> give slots (frame + target) Make.unknown
        | Probe.Item(index, target) -> item slots (Sequences.partsOf value) (read index) (frame + target)

    /// The elements that a pattern with an unbound key may match. An opaque part may hold any other.
    member _.Choices(subject: Value) : seq<Value> =
        let table = Tables.partsOf subject
        if table.Opaque.IsEmpty then
            table.Elements
        else
            Seq.append table.Elements [ Make.unknown ]

    /// The clauses that the automaton leaves. If it meets a subterm whose head is not known, that is all of them.
    member _.Candidates(clauses: Clauses, arguments: Value[]) : Survivor[] =
        let final =
            clauses.Start.Final(fun state ->
                let subterm =
                    (if state.At.Parent < 0 then arguments else registers[state.At.Parent].Arguments)[state.At.Index]
                if state.Register = registers.Length then
                    System.Array.Resize(&registers, 2 * registers.Length)
                registers[state.Register] <- subterm
                if subterm.Has Facts.Flexible then -1 else subterm.Head.Number)
        if isNull final then clauses.Everything else final.Survivors
