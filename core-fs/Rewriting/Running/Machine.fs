namespace Mgu.Core.Rewriting

open System
open System.Runtime.CompilerServices
open Mgu.Core

/// What a store knows of a call that it is asked about.
type internal Recall =
    | Nothing = 0
    /// The value is its normal form.
    | Known = 1
    /// The value is a key, under which to remember its normal form.
    | Wanted = 2

/// How a machine's terms are kept. A template is a value that stands for an operator. Each store is a struct, so that the
/// machine is compiled anew for it.
type internal IStore<'Value> =
    /// The number in the rule set's alphabet.
    abstract SymbolOf: 'Value -> int
    abstract Child: 'Value * index: int -> 'Value
    abstract Make: template: 'Value * arguments: ReadOnlySpan<'Value> -> 'Value
    /// Modulo a theory, `Make` may leave work undone on a term that has rules, in case one applies. This does that work.
    abstract Seal: 'Value -> 'Value
    /// Modulo the theory.
    abstract AreEqual: 'Value * 'Value -> bool
    /// `CompiledRules.Admits` and `Compute`, given the slots.
    abstract Admits: rule: int * values: 'Value[] * slots: int -> bool
    abstract Compute: rule: int * values: 'Value[] * slots: int -> Program<'Value>
    abstract Recall: template: 'Value * arguments: ReadOnlySpan<'Value> * isTail: bool * value: byref<'Value> -> Recall
    abstract Remember: key: 'Value * normal: 'Value -> unit
    /// Whether it is time to `Collect`, which drops all that the roots do not hold, and may replace them.
    abstract IsFull: bool
    abstract Collect: roots: ArraySegment<'Value>[] -> unit
    /// A constant, so that a machine without a theory has no code for one.
    abstract HasTheory: bool
    /// Null where there is no theory.
    abstract Matcher: IRuleMatcher<'Value>

/// Matches rules modulo the theory. Matches that wait for a condition form a stack.
and [<AllowNullLiteral>] internal IRuleMatcher<'Value> =
    /// Starts on the matches of a rule, unless it plainly has none.
    abstract Open: rule: int * subject: 'Value -> bool
    /// Fills the slots with the next match, or else closes.
    abstract Next: values: 'Value[] * slots: int -> bool
    /// Ends the matches at the one that is taken, and fills the slots of what that leaves alone.
    abstract Close: values: 'Value[] * slots: int -> unit
    /// Whether the matcher may have put this value together, so that it need not be normal at its root.
    abstract MayBeReducible: 'Value -> bool

/// A call that has not returned. On the stack it has its arguments, its template, its registers and its rule's slots.
[<Struct; NoEquality; NoComparison>]
type private Call = {
    /// The caller's next instruction and first slot.
    mutable Resume: int
    mutable CallerSlots: int
    mutable Start: int
    mutable Symbol: int
    mutable Arity: int
    /// The place of the rule being tried among those that survive.
    mutable Survivor: int
    mutable HasKey: bool
}

/// Rewrites innermost first, with its stacks on the heap. Every value on its stack is a normal form, so none is ever
/// visited again: a rule's right side is built from the leaves up, and only what is new is tried against the rules.
[<Sealed>]
type internal Machine<'Value, 'Store when 'Store: struct and 'Store :> IStore<'Value>>
    (book: RuleBook, ownTemplates: 'Value[], store: 'Store, meter: Meter, fired: int64[]) =
    /// The meter and the store's size are looked at once in so many calls.
    [<Literal>]
    static let CallsBetweenChecks = 64

    let matcher, starts, room = store.Matcher, book.Starts, book.Room
    let mutable unchecked = 0
    let mutable code, codeLength = book.Code, book.Code.Length
    let mutable templates, templateCount = ownTemplates, ownTemplates.Length
    let constants, isEvaluated =
        Array.zeroCreate<'Value> book.ConstantCount, Array.zeroCreate<bool> book.ConstantCount
    let mutable values: 'Value[] = Array.zeroCreate (32 + book.Room)
    let mutable top = 0
    let mutable calls: Call[] = Array.zeroCreate 8
    let mutable depth = 0
    let mutable keys: 'Value[] = Array.zeroCreate 8
    let mutable keyCount = 0
    let mutable next = 0
    let mutable slots = 0

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member private _.Grow(room: int) : unit =
        RewritingLimits.values.Check(int64 top + int64 room)
        values <-
            Room.enlarged
                values
                (min values.Length (top + room))
                (top + room)
                (RewritingLimits.values.Most + int64 room)

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private machine.Push(value: 'Value) : unit =
        if top = values.Length then machine.Grow 8
        values[top] <- value
        top <- top + 1

    /// Makes the stack end after so many slots, and clears those that are new, since a collection reads them.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.ReserveSlots(filled: int, count: int) : unit =
        for slot in filled .. count - 1 do
            values[slots + slot] <- Unchecked.defaultof<'Value>
        top <- slots + count

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.BeginCall(start: int) : unit =
        if depth = calls.Length then
            RewritingLimits.calls.Check(depth + 1)
            calls <- Room.enlarged calls depth (depth + 1) RewritingLimits.calls.Most
        let call = &calls[depth]
        call.Resume <- next
        call.CallerSlots <- slots
        call.Start <- start
        call.HasKey <- false
        depth <- depth + 1

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private machine.Return(normal: 'Value) : unit =
        depth <- depth - 1
        let call = &calls[depth]
        if call.HasKey then
            keyCount <- keyCount - 1
            store.Remember(keys[keyCount], normal)
        next <- call.Resume
        slots <- call.CallerSlots
        top <- call.Start
        machine.Push normal

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.At(place: Place, start: int, registers: int) : 'Value =
        if place.Parent < 0 then
            values[start + place.Index]
        else
            store.Child(values[registers + place.Parent], place.Index)

    /// Does the tests that the automaton has left, and says whether they pass.
    member private machine.Passes(survivor: Survivor, start: int, registers: int, first: int) : bool =
        let mutable passed = 0
        let mutable alive = true
        while alive && passed < survivor.Tests.Length do
            values[first + passed] <- machine.At(survivor.Tests[passed].At, start, registers)
            alive <- store.SymbolOf values[first + passed] = survivor.Tests[passed].Symbol
            passed <- passed + 1
        alive

    member private machine.Agrees(survivor: Survivor, start: int, registers: int) : bool =
        let mutable alive = true
        for struct (slot, place) in survivor.Repeats do
            alive <- alive && store.AreEqual(values[slots + slot], machine.At(place, start, registers))
        alive

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.Commit(rule: int) : unit =
        fired[rule] <- fired[rule] + 1L
        if book.Rules[rule].NeedsMatcher then
            matcher.Close(values, slots)

    /// Runs the automaton over the arguments, and gives its final state.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private machine.Discriminate(symbol: int, start: int, registers: int) : RuleState =
        let mutable state = starts[symbol]
        while not (isNull state.Next) do
            let subterm = machine.At(state.At, start, registers)
            values[registers + state.Register] <- subterm
            state <- state.After(store.SymbolOf subterm)
        state

    /// Tries the rules of the current call from the survivor `first` on. `resumes` says that this one has matched before,
    /// and may have more matches. If none applies, the call's term is normal.
    member private machine.Attempt(state: RuleState, first: int, resumes: bool) : unit =
        let call = &calls[depth - 1]
        let start = call.Start
        let registers = start + call.Arity + 1
        let survivors = state.Survivors
        let mutable place = first
        let mutable applies = false
        while not applies && place < survivors.Length do
            let survivor = survivors[place]
            let rule = book.Rules[survivor.Rule]
            slots <- registers + state.Register + survivor.Tests.Length
            if
                survivor.Tests.Length > 0
                && not (machine.Passes(survivor, start, registers, registers + state.Register))
            then
                ()
            elif rule.NeedsMatcher then
                machine.ReserveSlots(0, rule.SlotCount)
                applies <-
                    (resumes && place = first || matcher.Open(survivor.Rule, values[registers - 1]))
                    && matcher.Next(values, slots)
            elif not (resumes && place = first) then
                let places = survivor.Slots
                for slot in 0 .. places.Length - 1 do
                    values[slots + slot] <- machine.At(places[slot], start, registers)
                machine.ReserveSlots(places.Length, rule.SlotCount)
                applies <-
                    (survivor.Repeats.Length = 0 || machine.Agrees(survivor, start, registers))
                    && (not rule.IsWatched || store.Admits(survivor.Rule, values, slots))
            if applies then
                call.Survivor <- place
                next <- rule.Entry
                if not rule.IsConditional then machine.Commit survivor.Rule
            place <- place + 1
        if not applies then
            let template = values[registers - 1]
            machine.Return(
                if store.HasTheory then
                    store.Seal template
                else
                    store.Make(template, ReadOnlySpan(values, start, call.Arity))
            )

    /// After a condition has failed, or for a term that is built already.
    member private machine.Retry(resumes: bool) : unit =
        let call = calls[depth - 1]
        meter.Spend 8
        if call.Start + call.Arity + 1 + room > values.Length then
            machine.Grow room
        let state = machine.Discriminate(call.Symbol, call.Start, call.Start + call.Arity + 1)
        machine.Attempt(state, (if resumes then call.Survivor else 0), resumes)

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member private _.Check() : unit =
        meter.Spend(8 * unchecked)
        unchecked <- 0
        if store.IsFull then
            store.Collect [| ArraySegment(values, 0, top); ArraySegment(keys, 0, keyCount); ArraySegment constants |]

    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member private _.AwaitKey(key: 'Value) : unit =
        if keyCount = keys.Length then
            Array.Resize(&keys, 2 * keyCount)
        keys[keyCount] <- key
        keyCount <- keyCount + 1
        calls[depth - 1].HasKey <- true

    /// Makes the current call one of the template over the values from its start up. Modulo a theory the term is built
    /// first, since it may collapse to an argument, which is normal.
    member private machine.Enter(template: 'Value, symbol: int, arity: int, isTail: bool) : unit =
        let call = &calls[depth - 1]
        let start = call.Start
        let arguments = ReadOnlySpan(values, start, arity)
        let whole = if store.HasTheory then store.Make(template, arguments) else template
        let mutable recalled = whole
        let recall =
            if store.HasTheory && store.SymbolOf whole <> symbol then
                Recall.Known
            else
                store.Recall(whole, arguments, isTail && call.HasKey, &recalled)
        if recall = Recall.Known then
            machine.Return recalled
        else
            if recall = Recall.Wanted then machine.AwaitKey recalled
            let registers = start + arity + 1
            top <- registers
            if registers + room > values.Length then machine.Grow room
            values[registers - 1] <- whole
            unchecked <- unchecked + 1
            if unchecked = CallsBetweenChecks || store.HasTheory then
                machine.Check()
            let state = machine.Discriminate(symbol, start, registers)
            if state.Sure >= 0 then
                let places, first = state.SureSlots, registers + state.Register
                for slot in 0 .. places.Length - 1 do
                    values[first + slot] <- machine.At(places[slot], start, registers)
                slots <- first
                machine.ReserveSlots(places.Length, state.SureSlotCount)
                next <- state.SureEntry
                fired[state.Sure] <- fired[state.Sure] + 1L
            else
                call.Symbol <- symbol
                call.Arity <- arity
                machine.Attempt(state, 0, false)

    /// Adds code that is needed once, and goes on with it. The instruction before its last gives its room back.
    member private machine.Load(program: Program<'Value>, filled: int) : unit =
        let length = program.Code.Length
        if codeLength + length + 1 > code.Length then
            Array.Resize(&code, codeLength + length + 1 + codeLength / 2)
        if templateCount + program.Templates.Length > templates.Length then
            Array.Resize(&templates, templateCount + program.Templates.Length + templateCount / 2)
        program.Templates.CopyTo(templates, templateCount)
        for place in 0 .. length - 1 do
            let instruction = program.Code[place]
            let builds = instruction.Operation >= Operation.Make && instruction.Operation <= Operation.TailCall
            code[codeLength + place + (if place = length - 1 then 1 else 0)] <-
                if builds then
                    { instruction with Operand = instruction.Operand + templateCount }
                else
                    instruction
        code[codeLength + length - 1] <- { Instruction.Of(Operation.Release, codeLength) with Symbol = templateCount }
        next <- codeLength
        codeLength <- codeLength + length + 1
        templateCount <- templateCount + program.Templates.Length
        if slots + program.SlotCount > values.Length then
            machine.Grow program.SlotCount
        machine.ReserveSlots(filled, program.SlotCount)

    /// The instructions that are too rare to be worth their room in the main loop.
    [<MethodImpl(MethodImplOptions.NoInlining)>]
    member private machine.DoRare(instruction: Instruction) : unit =
        match instruction.Operation with
        | Operation.Constant ->
            machine.BeginCall top
            if top + instruction.Arity > values.Length then
                machine.Grow instruction.Arity
            slots <- top
            machine.ReserveSlots(0, instruction.Arity)
            next <- instruction.Symbol
        | Operation.Remember ->
            constants[instruction.Operand] <- values[top - 1]
            isEvaluated[instruction.Operand] <- true
        | Operation.Reduce ->
            let symbol = store.SymbolOf values[top - 1]
            if book.HasRules symbol && matcher.MayBeReducible values[top - 1] then
                machine.BeginCall(top - 1)
                calls[depth - 1].Symbol <- symbol
                calls[depth - 1].Arity <- 0
                machine.Retry false
        | Operation.Compute ->
            machine.Load(store.Compute(instruction.Operand, values, slots), book.Rules[instruction.Operand].SlotCount)
        | _ ->
            codeLength <- instruction.Operand
            templateCount <- instruction.Symbol

    member private machine.Finish() : 'Value =
        while depth > 0 do
            let instruction = code[next]
            next <- next + 1
            match instruction.Operation with
            | Operation.Push -> machine.Push values[slots + instruction.Operand]
            | Operation.Make ->
                top <- top - instruction.Arity
                machine.Push(store.Make(templates[instruction.Operand], ReadOnlySpan(values, top, instruction.Arity)))
            | Operation.Call ->
                machine.BeginCall(top - instruction.Arity)
                machine.Enter(templates[instruction.Operand], instruction.Symbol, instruction.Arity, false)
            | Operation.TailCall ->
                let start, first = calls[depth - 1].Start, top - instruction.Arity
                for i in 0 .. instruction.Arity - 1 do
                    values[start + i] <- values[first + i]
                machine.Enter(templates[instruction.Operand], instruction.Symbol, instruction.Arity, true)
            | Operation.Keep -> values[slots + instruction.Operand] <- values[top - 1]
            | Operation.Constant when isEvaluated[instruction.Operand] ->
                machine.Push constants[instruction.Operand]
                next <- next + 1
            | Operation.Same
            | Operation.Differ ->
                top <- top - 2
                if store.AreEqual(values[top], values[top + 1]) <> (instruction.Operation = Operation.Same) then
                    machine.Retry true
            | Operation.Commit -> machine.Commit instruction.Operand
            | Operation.Return -> machine.Return values[top - 1]
            | _ -> machine.DoRare instruction
        meter.Spend(8 * unchecked)
        unchecked <- 0
        top <- 0
        values[0]

    /// The normal form of a program's term.
    member machine.Run(program: Program<'Value>) : 'Value =
        machine.BeginCall 0
        slots <- 0
        machine.Load(program, 0)
        machine.Finish()

    /// The normal form of the template over arguments that are normal.
    member machine.Reduce(template: 'Value, symbol: int, arguments: 'Value[]) : 'Value =
        machine.BeginCall 0
        for argument in arguments do
            machine.Push argument
        machine.Enter(template, symbol, arguments.Length, false)
        machine.Finish()
