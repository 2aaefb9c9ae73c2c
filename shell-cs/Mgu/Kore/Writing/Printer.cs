using System.Globalization;
using System.Text;

namespace Mgu.Kore;

/// <summary>
/// How one node is written: <c>Open</c>, its children with <c>Separator</c> between them, then <c>Close</c>.
/// </summary>
internal readonly record struct Layout<T>(
    string Open,
    IEnumerable<T>? Children = null,
    string Separator = ", ",
    string Close = ")"
);

/// <summary>Writes trees of any depth.</summary>
internal static class Printer
{
    public const string Ellipsis = "...";

    public static void Write<T>(TextWriter writer, T root, Func<T, Layout<T>> layoutOf)
    {
        var open = new Stack<(IEnumerator<T> Children, string Separator, string Close)>();
        var next = root;
        while (writer is not CutWriter { IsFull: true })
        {
            var layout = layoutOf(next);
            writer.Write(layout.Open);
            var isFirst = layout.Children is not null;
            if (isFirst)
                open.Push((layout.Children!.GetEnumerator(), layout.Separator, layout.Close));
            while (open.TryPeek(out var parent) && !parent.Children.MoveNext())
            {
                writer.Write(open.Pop().Close);
                isFirst = false;
            }
            if (open.Count == 0)
                return;
            if (!isFirst)
                writer.Write(open.Peek().Separator);
            next = open.Peek().Children.Current;
        }
    }

    /// <summary>
    /// What <paramref name="write"/> writes, or its first characters and an ellipsis. A tree is left there.
    /// </summary>
    public static string Cut(int most, Action<TextWriter> write)
    {
        using var writer = new CutWriter(most);
        write(writer);
        return writer.ToString();
    }

    private sealed class CutWriter(int most) : TextWriter(CultureInfo.InvariantCulture)
    {
        private readonly StringBuilder text = new();

        public bool IsFull { get; private set; }

        public override Encoding Encoding => Encoding.Unicode;

        public override void Write(char value) => Write(value.ToString());

        public override void Write(string? value)
        {
            var room = IsFull ? 0 : most - text.Length;
            if (value?.Length > room)
            {
                IsFull = true;
                value = value[..(room > 0 && char.IsHighSurrogate(value[room - 1]) ? room - 1 : room)];
            }
            text.Append(value);
        }

        public override string ToString() => IsFull ? text + Ellipsis : text.ToString();
    }
}
