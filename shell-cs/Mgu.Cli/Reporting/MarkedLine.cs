using System.Globalization;

namespace Mgu.Cli;

/// <summary>Writes a term with carets under a part of it, which is also red where the terminal takes colour.</summary>
internal static class MarkedLine
{
    private const int Context = 50;

    public static void Write(Terminal terminal, string label, MarkedText text)
    {
        var before = label + (Width(text.Before) > Context ? "..." + Part(text.Before, ^Context..) : text.Before);
        var marked = Shorten(text.Marked);
        var shown = terminal.Colour ? $"\e[1;31m{marked}\e[0m" : marked;
        terminal.Output.WriteLine(before + shown + Shorten(text.After));
        terminal.Output.WriteLine(new string(' ', Width(before)) + new string('^', Width(marked)));
    }

    private static string Shorten(string text) => Width(text) > Context ? Part(text, ..Context) + "..." : text;

    private static int Width(string text) => new StringInfo(text).LengthInTextElements;

    private static string Part(string text, Range range)
    {
        var (start, length) = range.GetOffsetAndLength(Width(text));
        return new StringInfo(text).SubstringByTextElements(start, length);
    }
}
