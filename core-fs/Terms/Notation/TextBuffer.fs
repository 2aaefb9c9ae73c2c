namespace Mgu.Core.Terms

open System
open System.Buffers
open System.IO
open System.Runtime.CompilerServices

/// Gathers tokens for a writer. Most are a character or two, and a call to the writer for each would cost more than
/// finding the answer did.
[<Sealed>]
type internal TextBuffer(writer: TextWriter, size: int) =
    let buffer = ArrayPool<char>.Shared.Rent size
    let mutable used = 0
    let mutable flushed = 0L

    /// How many characters the writer has been given.
    member _.Flushed: int64 = flushed

    member private _.Flush() : unit =
        writer.Write(buffer, 0, used)
        flushed <- flushed + int64 used
        used <- 0

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member text.Put(character: char) : unit =
        if used = buffer.Length then text.Flush()
        buffer[used] <- character
        used <- used + 1

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member text.Put(first: char, second: char) : unit =
        if used + 2 > buffer.Length then text.Flush()
        let place = used
        buffer[place] <- first
        buffer[place + 1] <- second
        used <- place + 2

    member text.Put(token: string) : unit =
        if token.Length > buffer.Length - used then
            text.Flush()
            writer.Write token
            flushed <- flushed + int64 token.Length
        else
            token.CopyTo(Span(buffer, used, token.Length))
            used <- used + token.Length

    /// Copies a short name while checking that it is all ASCII letters, digits and underscores. Says whether it was.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member private _.TryPutShort(name: string) : bool =
        let place, target = used, buffer
        let mutable copied = 0
        if name.Length <= 8 && name.Length <= target.Length - place then
            while copied < name.Length && (Char.IsAsciiLetterOrDigit name[copied] || name[copied] = '_') do
                target[place + copied] <- name[copied]
                copied <- copied + 1
        if copied = name.Length then used <- place + copied
        copied = name.Length

    member text.PutAtom(name: string) : unit =
        if not (name.Length > 0 && Char.IsAsciiLetterLower name[0] && text.TryPutShort name) then
            text.Put(Spelling.atom name)

    member text.PutVariable(name: string) : unit =
        let starts = name.Length > 0 && (Char.IsAsciiLetterUpper name[0] || name[0] = '_' && name.Length > 1)
        if not (starts && text.TryPutShort name) then
            text.Put(Spelling.variable name)

    /// Gives the writer the rest. The buffer must not be used afterwards.
    member text.Close() : unit =
        text.Flush()
        ArrayPool<char>.Shared.Return buffer
