namespace Mgu.Core.Linear

open System
open System.Buffers
open System.Globalization
open System.IO
open System.Runtime.CompilerServices
open Mgu.Core

/// Integer vectors of one length, whatever their lanes.
[<AbstractClass>]
type internal VectorTable(width: int) =
    member _.Width: int = width
    abstract Count: int
    abstract Item: row: int * column: int -> bigint with get

    /// The first columns of some vectors, one for each sign, with the non-positive ones negated.
    abstract Pick: meter: Meter * rows: int[] * signs: Sign[] -> VectorTable

    /// The vectors in lexicographic order.
    abstract Sorted: meter: Meter -> VectorTable

    /// Writes the entries of a vector in decimal.
    abstract Write: writer: TextWriter * row: int * separator: string -> unit

    member table.Row(row: int) : bigint[] = Array.init width (fun column -> table[row, column])

/// Vectors side by side in one array, which grows, and has eight entries to spare for vector loads.
[<Sealed>]
type internal VectorTable<'Lane when Lane<'Lane>>(width: int, capacity: int) =
    inherit VectorTable(width)
    let mutable entries: 'Lane[] = GC.AllocateUninitializedArray(width * capacity + 8)
    let mutable count = 0

    override _.Count: int = count

    override _.Item
        with get (row: int, column: int): bigint = exact entries[row * width + column]

    member _.Entries: 'Lane[] = entries
    member _.Span(row: int) : Span<'Lane> = Span(entries, row * width, width)

    /// Refuses to go on if this many more vectors, each as large as the last and with so many bytes kept beside it,
    /// would pass a limit.
    member _.CheckRoom(more: int, beside: int) : unit =
        let mutable bytes = int64 beside + int64 width * int64 (Unsafe.SizeOf<'Lane>())
        if RuntimeHelpers.IsReferenceOrContainsReferences<'Lane>() && count > 0 then
            for at in (count - 1) * width .. count * width - 1 do
                bytes <- bytes + int64 (entries[at].GetByteCount())
        LinearLimits.checkVectors (int64 count + int64 more) bytes

    /// Adds a vector, and returns it to be filled. Spare room is left untouched, so it costs the process no pages.
    member table.Append() : Span<'Lane> =
        if (count + 1) * width + 8 > entries.Length then
            table.CheckRoom(1, 0)
            let larger = GC.AllocateUninitializedArray((count + min count 500_000 + 16) * width + 8)
            Array.Copy(entries, larger, count * width)
            entries <- larger
        count <- count + 1
        table.Span(count - 1)

    /// Adds a vector, or overflows and leaves the table as it was.
    member table.Add(vector: bigint[]) : unit =
        let narrow = vector |> Array.map 'Lane.CreateChecked
        narrow.CopyTo(table.Append())

    /// Keeps the first vectors alone.
    member _.Truncate(kept: int) : unit = count <- kept

    /// The same vectors in other lanes.
    member _.Convert<'Other when Lane<'Other>>(meter: Meter) : VectorTable<'Other> =
        LinearLimits.checkVectors (int64 count) (int64 width * int64 (Unsafe.SizeOf<'Other>()))
        let other = VectorTable<'Other>(width, count)
        for row in 0 .. count - 1 do
            meter.Spend width
            let target = other.Append()
            for column in 0 .. width - 1 do
                target[column] <- 'Other.CreateChecked entries[row * width + column]
        other

    member _.SwapColumns(first: int, second: int) : unit =
        if first <> second then
            for row in 0 .. count - 1 do
                let value = entries[row * width + first]
                entries[row * width + first] <- entries[row * width + second]
                entries[row * width + second] <- value

    /// Moves to each column the one that `sources` names for it.
    member table.Permute(meter: Meter, sources: int[]) : unit =
        let before: 'Lane[] = Array.zeroCreate width
        for row in 0 .. count - 1 do
            meter.Spend width
            let vector = table.Span row
            vector.CopyTo(Span before)
            for column in 0 .. width - 1 do
                vector[column] <- before[sources[column]]

    override _.Pick(meter: Meter, rows: int[], signs: Sign[]) : VectorTable =
        let picked = VectorTable<'Lane>(signs.Length, rows.Length)
        for row in rows do
            meter.Spend signs.Length
            let target = picked.Append()
            for at in 0 .. signs.Length - 1 do
                let value = entries[row * width + at]
                target[at] <- if signs[at].IsNonPositive then 'Lane.Zero -. value else value
        picked

    /// Compares two vectors in lexicographic order.
    member _.Compare(left: int, right: int) : int =
        let first = ReadOnlySpan(entries, left * width, width)
        let second = ReadOnlySpan(entries, right * width, width)
        let common = first.CommonPrefixLength second
        if common = width then 0
        elif first[common] <. second[common] then -1
        else 1

    override table.Sorted(meter: Meter) : VectorTable =
        let sorted = VectorTable<'Lane>(width, count)
        for row in MergeSort.sort meter count (fun left right -> table.Compare(left, right) < 0) do
            meter.Spend width
            table.Span(row).CopyTo(sorted.Append())
        sorted

    // Digits gather in a buffer, as a call to the writer costs more than an entry does.
    override _.Write(writer: TextWriter, row: int, separator: string) : unit =
        let buffer = ArrayPool<char>.Shared.Rent(1024 + separator.Length)
        let mutable length = 0
        for column in 0 .. width - 1 do
            if length > 960 then
                writer.Write(buffer, 0, length)
                length <- 0
            if column > 0 then
                for character in separator do
                    buffer[length] <- character
                    length <- length + 1
            let value = entries[row * width + column]
            let mutable written = 1
            let room = Span(buffer, length, 1024 - min length 1024)
            if uint64 (saturated value) < 10UL then
                buffer[length] <- char (int '0' + int (saturated value))
            elif not (value.TryFormat(room, &written, ReadOnlySpan.Empty, CultureInfo.InvariantCulture)) then
                writer.Write(buffer, 0, length)
                writer.Write(value.ToString(null, CultureInfo.InvariantCulture))
                length <- 0
                written <- 0
            length <- length + written
        writer.Write(buffer, 0, length)
        ArrayPool<char>.Shared.Return buffer
