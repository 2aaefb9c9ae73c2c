using System.Globalization;
using System.Numerics;
using System.Text;

namespace Mgu.Cli;

/// <summary>Standard output: buffered UTF-8 with LF line ends, the same in every locale.</summary>
internal sealed class Output(Stream stream) : TextWriter(CultureInfo.InvariantCulture)
{
    private const int Size = 1 << 15;

    private readonly char[] characters = new char[Size];
    private readonly byte[] bytes = new byte[(3 * Size) + 4];
    private readonly Encoder encoder = Encoding.UTF8.GetEncoder();
    private int count;

    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value)
    {
        if (count == Size)
            Flush();
        characters[count++] = value;
    }

    public override void Write(ReadOnlySpan<char> buffer)
    {
        while (buffer.Length > Size - count)
        {
            var room = Size - count;
            buffer[..room].CopyTo(characters.AsSpan(count));
            buffer = buffer[room..];
            count = Size;
            Flush();
        }
        buffer.CopyTo(characters.AsSpan(count));
        count += buffer.Length;
    }

    public override void Write(string? value) => Write(value.AsSpan());

    public override void Write(char[] buffer, int index, int count) => Write(buffer.AsSpan(index, count));

    public override void Write(int value) => Write((long)value);

    public override void Write(long value)
    {
        if (Size - count < 20)
            Flush();
        value.TryFormat(characters.AsSpan(count), out var length, default, CultureInfo.InvariantCulture);
        count += length;
    }

    /// <summary>Not an overload of Write: C# would then choose it over every override, characters included.</summary>
    public void WriteNumber(BigInteger value)
    {
        if (value.GetBitLength() < 64)
            Write((long)value);
        else
            Write(value.ToString(CultureInfo.InvariantCulture));
    }

    public override void WriteLine() => Write('\n');

    public override void WriteLine(string? value)
    {
        Write(value);
        WriteLine();
    }

    public override void Flush()
    {
        if (count == 0)
            return;
        var length = encoder.GetBytes(characters.AsSpan(0, count), bytes, flush: false);
        count = 0;
        try
        {
            stream.Write(bytes, 0, length);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new OutputClosedException(error);
        }
    }
}

/// <summary>Standard output takes no more, so there is no point in going on.</summary>
internal sealed class OutputClosedException(Exception cause) : Exception(cause.Message, cause)
{
    private const int BrokenPipe = 32;

    /// <summary>Whether the reader of a pipe left, as <c>head</c> does, which is no fault.</summary>
    public bool ByReader { get; } = cause.HResult == BrokenPipe;
}
