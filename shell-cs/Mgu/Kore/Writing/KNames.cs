using System.Globalization;
using System.Text;

namespace Mgu.Kore;

/// <summary>
/// The names that K's authors wrote. To fit KORE, <c>kompile</c> adds a prefix, and spells each other character as
/// four letters between apostrophes: <c>_|-&gt;_</c> becomes <c>Lbl'UndsPipe'-'-GT-Unds'</c>.
/// </summary>
internal static class KNames
{
    private const int CodeLength = 4;
    private const string Characters = " !\"#$%&'()*+,./:;<=>?@[\\]^_`{|}~";

    private static readonly string[] Codes =
    [
        "Spce",
        "Bang",
        "Quot",
        "Hash",
        "Dolr",
        "Perc",
        "And-",
        "Apos",
        "LPar",
        "RPar",
        "Star",
        "Plus",
        "Comm",
        "Stop",
        "Slsh",
        "Coln",
        "SCln",
        "-LT-",
        "Eqls",
        "-GT-",
        "Ques",
        "-AT-",
        "LSqB",
        "Bash",
        "RSqB",
        "Xor-",
        "Unds",
        "BQuo",
        "LBra",
        "Pipe",
        "RBra",
        "Tild",
    ];

    public static string Symbol(string name) =>
        Decode(name.Length > 3 && name.StartsWith("Lbl", StringComparison.Ordinal) ? name[3..] : name);

    public static string Variable(string name) =>
        name[0] == '@' ? "@" + Variable(name[1..]) : Decode(Unprefixed(name, "Var"));

    public static string Sort(Core.Kore.Sort sort) =>
        Decode(Unprefixed(sort.Name, "Sort"))
        + (sort.Arguments.Length == 0 ? "" : $"{{{string.Join(", ", sort.Arguments.Select(Sort))}}}");

    /// <summary>
    /// K's variables and sorts never start in lower case, so <c>Variant</c> is not one with a prefix.
    /// </summary>
    private static string Unprefixed(string name, string prefix) =>
        name.Length > prefix.Length
        && name.StartsWith(prefix, StringComparison.Ordinal)
        && !char.IsAsciiLetterLower(name[prefix.Length])
            ? name[prefix.Length..]
            : name;

    /// <summary>Apostrophes that enclose anything but codes stay as they are.</summary>
    private static string Decode(string name)
    {
        var pieces = name.Split('\'');
        var decoded = new StringBuilder(pieces[0]);
        for (var next = 1; next < pieces.Length; next++)
        {
            _ =
                next + 1 < pieces.Length && DecodeRun(pieces[next]) is { } run
                    ? decoded.Append(run).Append(pieces[++next])
                    : decoded.Append('\'').Append(pieces[next]);
        }
        return decoded.ToString();
    }

    private static string? DecodeRun(string codes)
    {
        var run = new StringBuilder();
        for (var start = 0; start + CodeLength <= codes.Length; start += CodeLength)
        {
            var code = codes.Substring(start, CodeLength);
            if (Array.IndexOf(Codes, code) is >= 0 and var place)
                run.Append(Characters[place]);
            else if (
                ushort.TryParse(code, NumberStyles.AllowHexSpecifier, null, out var unit)
                && !Core.Locate.isInvisible((char)unit)
            )
                run.Append((char)unit);
            else if (code != "Kywd")
                return null;
        }
        return codes.Length > 0 && codes.Length % CodeLength == 0 && Lexicon.IsUnicode(run.ToString())
            ? run.ToString()
            : null;
    }
}
