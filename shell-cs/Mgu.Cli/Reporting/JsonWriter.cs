using System.Buffers;
using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Numerics;
using System.Text;

namespace Mgu.Cli;

/// <summary>
/// Writes JSON as it comes, and puts in the commas, quotes and escapes. Nothing is held back, so a list or a string may
/// be larger than memory. <c>json.BeginObject().Key("n").Number(1).Key("s").String("a").EndObject()</c> writes
/// <c>{"n": 1, "s": "a"}</c>.
/// </summary>
/// <remarks>
/// <c>Utf8JsonWriter</c> cannot write this form, which is released: one line, with a space after commas and colons.
/// </remarks>
[SuppressMessage("Design", "CA1001", Justification = "The writer of strings holds nothing to release.")]
internal sealed class JsonWriter(Output output)
{
    /// <summary>What stands between the items of an array, and between the members of an object.</summary>
    public const string Separator = ", ";

    private readonly StringContent content = new(output);

    /// <summary>Whether a value has just ended, so that a further key or value needs a separator.</summary>
    private bool afterValue;

    public JsonWriter BeginObject() => Begin('{');

    public JsonWriter EndObject() => End('}');

    public JsonWriter BeginArray() => Begin('[');

    public JsonWriter EndArray() => End(']');

    /// <summary>Starts a member of an object. Its value comes next.</summary>
    public JsonWriter Key(string key)
    {
        BeginString().Write(key);
        output.Write("\": ");
        return this;
    }

    /// <summary>A string, or <c>null</c> if there is none.</summary>
    public JsonWriter String(string? value)
    {
        if (value is null)
            return Null();
        BeginString().Write(value);
        return EndString();
    }

    /// <summary>Starts a string, and gives the writer that takes its text until <see cref="EndString"/>.</summary>
    public TextWriter BeginString()
    {
        Begin('"');
        return content;
    }

    public JsonWriter EndString() => End('"');

    public JsonWriter Number(long value)
    {
        Verbatim().Write(value);
        return this;
    }

    public JsonWriter Number(BigInteger value)
    {
        Verbatim().WriteNumber(value);
        return this;
    }

    public JsonWriter Boolean(bool value)
    {
        Verbatim().Write(value ? "true" : "false");
        return this;
    }

    public JsonWriter Null()
    {
        Verbatim().Write("null");
        return this;
    }

    public JsonWriter Array<T>(IEnumerable<T> items, Action<JsonWriter, T> write)
    {
        BeginArray();
        foreach (var item in items)
            write(this, item);
        return EndArray();
    }

    public JsonWriter Strings(IEnumerable<string> items) => Array(items, (json, item) => json.String(item));

    /// <summary>Gives the writer for a value that is JSON already, such as a pattern in KORE JSON.</summary>
    public Output Verbatim()
    {
        Separate();
        afterValue = true;
        return output;
    }

    /// <summary>Ends the line of one whole value. The next stands alone.</summary>
    public void EndLine()
    {
        output.WriteLine();
        afterValue = false;
    }

    private void Separate()
    {
        if (afterValue)
            output.Write(Separator);
    }

    private JsonWriter Begin(char opening)
    {
        Separate();
        output.Write(opening);
        afterValue = false;
        return this;
    }

    private JsonWriter End(char closing)
    {
        output.Write(closing);
        afterValue = true;
        return this;
    }

    /// <summary>
    /// The inside of a string. It escapes what JSON demands, and whatever else some reader takes for the end of a line:
    /// the other control characters, U+2028 and U+2029.
    /// </summary>
    private sealed class StringContent(Output output) : TextWriter(CultureInfo.InvariantCulture)
    {
        private static readonly SearchValues<char> PlainAscii = SearchValues.Create(
            " !#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[]^_`abcdefghijklmnopqrstuvwxyz{|}~"
        );

        public override Encoding Encoding => output.Encoding;

        public override void Write(char value)
        {
            if (value is '"' or '\\')
                output.Write(['\\', value]);
            else if (char.IsControl(value) || value is '\u2028' or '\u2029')
                output.Write($"\\u{(int)value:x4}");
            else
                output.Write(value);
        }

        public override void Write(ReadOnlySpan<char> buffer)
        {
            for (int plain; (plain = buffer.IndexOfAnyExcept(PlainAscii)) >= 0; buffer = buffer[(plain + 1)..])
            {
                output.Write(buffer[..plain]);
                Write(buffer[plain]);
            }
            output.Write(buffer);
        }

        public override void Write(string? value) => Write(value.AsSpan());

        public override void Write(char[] buffer, int index, int count) => Write(buffer.AsSpan(index, count));
    }
}
