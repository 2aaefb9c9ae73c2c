using System.Buffers;
using System.Globalization;
using System.Numerics;
using System.Text;

namespace Mgu.Cli;

/// <summary>Standard output: buffered UTF-8 with LF line ends, the same in every locale.</summary>
internal sealed class Output(Stream stream) : TextWriter(CultureInfo.InvariantCulture)
{
    private const int Size = 1 << 15;

    private static readonly SearchValues<char> PlainInJson = SearchValues.Create(
        " !#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}~"
    );

    private readonly char[] characters = new char[Size];
    private readonly byte[] bytes = new byte[(3 * Size) + 4];
    private readonly Encoder encoder = Encoding.UTF8.GetEncoder();
    private int count;
    private bool quoting;

    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value)
    {
        if (quoting)
            WriteEscaped([value]);
        else
            Put(value);
    }

    public override void Write(ReadOnlySpan<char> buffer)
    {
        if (quoting)
            WriteEscaped(buffer);
        else
            Put(buffer);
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
            Put(value.ToString(CultureInfo.InvariantCulture));
    }

    public override void WriteLine() => Write('\n');

    public override void WriteLine(string? value)
    {
        Write(value);
        WriteLine();
    }

    /// <summary>Opens a JSON string: all that is written until <see cref="CloseString"/> is escaped.</summary>
    public void OpenString()
    {
        Put('"');
        quoting = true;
    }

    public void CloseString()
    {
        quoting = false;
        Put('"');
    }

    /// <summary>Writes a whole JSON string.</summary>
    public void WriteString(string value)
    {
        OpenString();
        Write(value);
        CloseString();
    }

    public void WriteJoined<T>(string separator, IEnumerable<T> items, Action<T> write)
    {
        var before = "";
        foreach (var item in items)
        {
            Write(before);
            write(item);
            before = separator;
        }
    }

    /// <summary>Writes a JSON array.</summary>
    public void WriteArray<T>(IEnumerable<T> items, Action<T> write)
    {
        Put('[');
        WriteJoined(", ", items, write);
        Put(']');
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

    private void Put(char character)
    {
        if (count == Size)
            Flush();
        characters[count++] = character;
    }

    private void Put(ReadOnlySpan<char> text)
    {
        while (text.Length > Size - count)
        {
            var room = Size - count;
            text[..room].CopyTo(characters.AsSpan(count));
            text = text[room..];
            count = Size;
            Flush();
        }
        text.CopyTo(characters.AsSpan(count));
        count += text.Length;
    }

    private void WriteEscaped(ReadOnlySpan<char> text)
    {
        for (int plain; (plain = text.IndexOfAnyExcept(PlainInJson)) >= 0; text = text[(plain + 1)..])
        {
            Put(text[..plain]);
            var special = text[plain];
            if (special is '"' or '\\')
                Put(['\\', special]);
            else if (char.IsControl(special) || special is '\u2028' or '\u2029')
                Put($"\\u{(int)special:x4}");
            else
                Put(special);
        }
        Put(text);
    }
}

/// <summary>Standard output takes no more, so there is no point in going on.</summary>
internal sealed class OutputClosedException(Exception cause) : Exception(cause.Message, cause)
{
    private const int BrokenPipe = 32;

    /// <summary>Whether the reader of a pipe left, as <c>head</c> does, which is no fault.</summary>
    public bool ByReader { get; } = cause.HResult == BrokenPipe;
}
