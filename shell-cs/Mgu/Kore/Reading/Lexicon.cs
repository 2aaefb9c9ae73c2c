using System.Buffers;
using System.Collections.Frozen;
using System.Text;

namespace Mgu.Kore;

/// <summary>What KORE takes for a name and for a string.</summary>
internal static class Lexicon
{
    private static readonly SearchValues<char> InName = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789'-"
    );

    private static readonly FrozenSet<string> Keywords = FrozenSet.Create(
        "module",
        "endmodule",
        "import",
        "sort",
        "hooked-sort",
        "symbol",
        "hooked-symbol",
        "axiom",
        "claim",
        "alias",
        "where"
    );

    /// <summary>
    /// The length of the word at the head of a text, with its <c>\</c> or <c>@</c>; 0 if there is none.
    /// </summary>
    public static int WordLength(ReadOnlySpan<char> text)
    {
        var start = text is ['\\' or '@', ..] ? 1 : 0;
        if (start == text.Length || !char.IsAsciiLetter(text[start]))
            return 0;
        var length = text[start..].IndexOfAnyExcept(InName);
        return length < 0 ? text.Length : start + length;
    }

    public static bool IsKeyword(string word) => Keywords.Contains(word);

    /// <summary>Whether it can name a sort, a symbol or an element variable.</summary>
    public static bool IsIdentifier(string name) =>
        name.Length > 0 && char.IsAsciiLetter(name[0]) && WordLength(name) == name.Length && !IsKeyword(name);

    public static bool IsVariable(string name) => IsIdentifier(name.StartsWith('@') ? name[1..] : name);

    /// <summary>Whether the text has no half of a surrogate pair, which KORE cannot write.</summary>
    public static bool IsUnicode(ReadOnlySpan<char> text)
    {
        for (int next; (next = text.IndexOfAnyInRange('\uD800', '\uDFFF')) >= 0; text = text[(next + 2)..])
        {
            if (Rune.DecodeFromUtf16(text[next..], out _, out _) != OperationStatus.Done)
                return false;
        }
        return true;
    }
}
