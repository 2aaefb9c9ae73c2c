using System.Globalization;
using System.Text;
using Mgu.Core.Kore;

namespace Mgu.Kore;

/// <summary>Lays patterns out as KORE text.</summary>
internal static class KoreText
{
    public static Layout<Syntax> LayoutOf(Syntax pattern) =>
        pattern.Form switch
        {
            Form.Variable => new($"{pattern.Name}:{pattern.Sorts[0]}"),
            Form.Text => new(Quote(pattern.Name)),
            _ when pattern.Sorts.Length == 0 => new(pattern.Name + "{}(", pattern.Arguments),
            _ => new($"{pattern.Name}{{{string.Join<Core.Kore.Sort>(", ", pattern.Sorts)}}}(", pattern.Arguments),
        };

    /// <summary>A string literal in printable ASCII.</summary>
    public static string Quote(string text)
    {
        var quoted = new StringBuilder("\"");
        foreach (var rune in text.EnumerateRunes())
        {
            _ = rune.Value switch
            {
                '"' or '\\' => quoted.Append('\\').Append((char)rune.Value),
                '\n' => quoted.Append("\\n"),
                '\t' => quoted.Append("\\t"),
                >= ' ' and <= '~' => quoted.Append((char)rune.Value),
                < 0x100 => quoted.Append(CultureInfo.InvariantCulture, $"\\x{rune.Value:x2}"),
                < 0x10000 => quoted.Append(CultureInfo.InvariantCulture, $"\\u{rune.Value:x4}"),
                _ => quoted.Append(CultureInfo.InvariantCulture, $"\\U{rune.Value:x8}"),
            };
        }
        return quoted.Append('"').ToString();
    }
}
