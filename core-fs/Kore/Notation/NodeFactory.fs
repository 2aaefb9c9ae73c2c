namespace Mgu.Core.Kore

open System
open System.Collections.Generic
open Mgu.Core

/// Makes the names, sorts and patterns that a reader of KORE text or KORE JSON has found. It refuses ill-formed ones
/// at their offsets, counts nodes against the limit on input, and allocates each name and plain sort once.
[<Sealed>]
type internal NodeFactory(scanner: Scanner, meter: Meter) =
    let names = Dictionary<string, string>()
    let namesBySpan = SpanLookup names
    let plainSorts = Dictionary<string, Sort>()
    let mutable nodes = 0L

    member _.Intern(text: ReadOnlySpan<char>) : string =
        let mutable name = ""
        if not (namesBySpan.TryGetValue(text, &name)) then
            name <- text.ToString()
            names[name] <- name
        name

    member _.Count(offset: int) : unit =
        meter.Spend 1
        nodes <- nodes + 1L
        scanner.Check(Limits.inputNodes, nodes, offset)

    /// Refuses a sort that holds, or lies within, so many other names that it is too large.
    member _.CheckSortSize(otherNames: int, offset: int) : unit =
        if int64 otherNames >= KoreLimits.sortNames.Most then
            Refuse.at offset (KoreLimits.sortNames.Of "this sort").Refusal

    member factory.Sort(name: string, arguments: Sort[], offset: int) : Sort =
        match plainSorts.TryGetValue name with
        | true, known when arguments.Length = 0 -> known
        | _ ->
            factory.CheckSortSize(arguments |> Array.sumBy _.Size, offset)
            let sort = Sort(name, List.ofArray arguments, false)
            if arguments.Length = 0 then plainSorts[name] <- sort
            sort

    member factory.Variable(name: string, sort: Sort, offset: int) : SurfacePattern =
        factory.Count offset
        Surface.variable offset None name sort

    member factory.StringLiteral(text: string, offset: int) : SurfacePattern =
        factory.Count offset
        Surface.stringLiteral offset text

    /// The application of a symbol, an alias or a connective.
    member factory.Apply(name: string, sorts: Sort[], arguments: SurfacePattern[], offset: int) : SurfacePattern =
        factory.Count offset
        if name[0] = '\\' && not (Lexicon.isSymbol name) then
            match Surface.connectiveFault name sorts arguments with
            | Some fault -> Refuse.at offset fault
            | None -> ()
        Surface.application offset None name sorts arguments

    /// Folds a binary symbol over one operand or more, as `\left-assoc` and `\right-assoc` do.
    member factory.Associate
        (toLeft: bool, name: string, sorts: Sort[], operands: SurfacePattern[], offset: int)
        : SurfacePattern =
        let join (left: SurfacePattern) (right: SurfacePattern) = factory.Apply(name, sorts, [| left; right |], offset)
        if operands.Length = 0 then
            Refuse.at offset "an associative form takes at least one operand"
        elif toLeft then
            Array.reduce join operands
        else
            Array.reduceBack join operands

/// The punctuation of lists, in KORE text and KORE JSON alike.
[<RequireQualifiedAccess>]
module internal Punctuation =
    /// Skips layout, then reads the character if it comes next.
    let accept (scanner: Scanner) (character: char) : bool =
        scanner.SkipLayout()
        scanner.Accept character

    /// After an item of a list: true at a comma, false at the closing bracket.
    let continues (scanner: Scanner) (closing: char) : bool =
        accept scanner ','
        || (not (scanner.Accept closing) && scanner.Expected("',' or '" + string closing + "'"))

    /// Reads items between brackets, with commas between them.
    let listed (scanner: Scanner) (opening: char) (closing: char) (item: unit -> 'Item) : 'Item[] =
        scanner.SkipAndExpect opening
        if accept scanner closing then
            Array.empty
        else
            let items = ResizeArray()
            items.Add(item ())
            while continues scanner closing do
                items.Add(item ())
            items.ToArray()
