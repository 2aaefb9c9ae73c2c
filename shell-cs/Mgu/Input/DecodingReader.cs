using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Mgu;

/// <summary>
/// Decodes bytes as people save them. A byte-order mark decides; without one, zero bytes at the start mean UTF-16.
/// The rest is UTF-8, in which a byte that is not valid is read as Windows-1252. Unlike <see cref="StreamReader"/>,
/// it never waits for more bytes while it has a character to give, which a coprocess depends on.
/// </summary>
internal sealed class DecodingReader(Stream stream, bool ownsStream) : TextReader
{
    private readonly byte[] bytes = new byte[1 << 16];
    private int start;
    private int end;
    private bool ended;
    private bool sniffed;
    private uint total;
    private Decoder? wide;

    /// <summary>For an unpacked file: how many bytes there must be, modulo 2^32.</summary>
    public uint? PromisedLength { get; init; }

    /// <summary>Reads into a buffer of at least two characters.</summary>
    public override int Read(Span<char> buffer)
    {
        if (!sniffed)
            Sniff();
        int written;
        while ((written = wide is null ? DecodeNarrow(buffer) : DecodeWide(wide, buffer)) == 0 && !ended)
            Fill();
        return written;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing && ownsStream)
            stream.Dispose();
        base.Dispose(disposing);
    }

    private void Sniff()
    {
        sniffed = true;
        while (!ended && !IsEncodingKnown())
            Fill();
        (var encoding, start) = bytes.AsSpan(0, end) switch
        {
            [0x1F, 0x8B, ..] => throw new InvalidDataException(
                "it is gzipped, which only a file may be; unpack it first"
            ),
            [0xEF, 0xBB, 0xBF, ..] => (null, 3),
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0, 0, 0xFE, 0xFF, ..] => (new UTF32Encoding(bigEndian: true, byteOrderMark: false), 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [not 0, 0, ..] or [_, _, not 0, 0, ..] => (Encoding.Unicode, 0),
            [0, not 0, ..] or [_, _, 0, not 0, ..] => (Encoding.BigEndianUnicode, 0),
            _ => ((Encoding?)null, 0),
        };
        wide = encoding?.GetDecoder();
    }

    /// <summary>
    /// Four bytes tell. So do fewer, if they are ASCII text up to a line end: a coprocess may wait for the answer to
    /// <c>a.</c>, and UTF-16 would have had a zero among them.
    /// </summary>
    private bool IsEncodingKnown() =>
        end >= 4
        || (end >= 2 && bytes[end - 1] == '\n' && !bytes.AsSpan(0, end).ContainsAnyExceptInRange<byte>(1, 0x7F));

    private void Fill()
    {
        bytes.AsSpan(start, end - start).CopyTo(bytes);
        (start, end) = (0, end - start);
        var count = stream.Read(bytes, end, bytes.Length - end);
        end += count;
        ended = count == 0;
        total += (uint)count;
        if (ended && total != (PromisedLength ?? total))
            throw new InvalidDataException("this gzip file is cut short, or is several joined");
    }

    private int DecodeWide(Decoder decoder, Span<char> buffer)
    {
        decoder.Convert(bytes.AsSpan(start, end - start), buffer, ended, out var read, out var written, out _);
        start += read;
        return written;
    }

    private int DecodeNarrow(Span<char> buffer)
    {
        var status = Utf8.ToUtf16(
            bytes.AsSpan(start, end - start),
            buffer,
            out var read,
            out var written,
            replaceInvalidSequences: false,
            ended
        );
        start += read;
        if (status == OperationStatus.InvalidData && written < buffer.Length)
            buffer[written++] = Windows1252(bytes[start++]);
        return written;
    }

    /// <summary>
    /// The code page is Latin-1 but for 32 bytes. A table spares the executable every other code page.
    /// </summary>
    private static char Windows1252(byte code) =>
        code is >= 0x80 and < 0xA0
            ? "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ"[code - 0x80]
            : (char)code;
}
