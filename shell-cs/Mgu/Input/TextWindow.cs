using Mgu.Core;
using Mgu.Core.Common;

namespace Mgu;

/// <summary>
/// The part of a source that is in memory: the problem being read, and a little of its line before it.
/// </summary>
internal sealed class TextWindow(string name, Func<TextReader> open, int expectedLength) : IDisposable
{
    private const int UsualLength = 1 << 16;

    private char[] text = new char[expectedLength is > 0 and < UsualLength ? expectedLength + 16 : UsualLength];
    private Core.Position origin = new(name, 1, 1);
    private TextReader? reader;
    private int start;
    private int end;

    private ReadOnlySpan<char> Pending => text.AsSpan(start, end - start);

    /// <summary>A scanner over the next problem, less its full stop.</summary>
    public Scanner NextStatement(FullStopFinder finder, Comments comments, out bool last)
    {
        int length;
        while ((length = Api.findFullStop(finder, Pending)) < 0 && ReadMore()) { }
        last = length < 0;
        if (last)
            length = Pending.Length - (Api.endsInFullStop(finder, Pending) ? 1 : 0);
        var scanner = new Scanner(text, start, start + length, comments) { Origin = origin };
        start += length + 1;
        return scanner;
    }

    public Scanner Everything(Comments comments)
    {
        while (ReadMore()) { }
        return new Scanner(text, start, end, comments) { Origin = origin };
    }

    /// <summary>The bad input that an exception stands for; null for any other exception.</summary>
    public BadInput? Diagnose(Exception error) =>
        error switch
        {
            SyntaxException syntax => BadInput.From(Api.diagnose(origin, text.AsSpan(0, end), syntax)),
            UnauthorizedAccessException => new BadInput(new Position(name), "cannot be read: permission is denied"),
            IOException or InvalidDataException => new BadInput(new Position(name), $"cannot be read: {error.Message}"),
            _ => null,
        };

    public void Dispose() => reader?.Dispose();

    private bool ReadMore()
    {
        if (Api.refusal(Api.inputCharacters(), end - start) is { } refusal)
            new Scanner(text, start, end, Comments.Percent).Fail<int>(refusal);
        if (text.Length - end < 8)
            MakeRoom();
        reader ??= open();
        var count = reader.Read(text.AsSpan(end));
        end += count;
        return count > 0;
    }

    private void MakeRoom()
    {
        var dropped = Math.Max(0, start - Api.ExcerptContext - 1);
        if (dropped > 0 && text[dropped - 1] == '\r')
            dropped--;
        origin = Api.positionAfter(origin, text.AsSpan(0, dropped));
        var kept = text.AsSpan(dropped, end - dropped);
        if (kept.Length > text.Length / 2)
            text = new char[Math.Min(text.Length * 4L, Api.most(Api.inputCharacters()) + UsualLength)];
        kept.CopyTo(text);
        start -= dropped;
        end -= dropped;
        text.AsSpan(end, Math.Min(text.Length - end, UsualLength)).Clear();
    }
}
