using System.Globalization;
using System.Text;
using Mgu.Core;
using Mgu.Core.Kore;
using CoreSort = Mgu.Core.Kore.Sort;

namespace Mgu.Kore;

/// <summary>What the readers of KORE text and KORE JSON share: strings, and the making of checked nodes.</summary>
internal abstract class SyntaxReader(Scanner scanner, Meter meter)
{
    private readonly Dictionary<string, string> names = [];
    private readonly Dictionary<string, CoreSort> plainSorts = [];
    private int nodes;

    protected Scanner Scanner { get; } = scanner;

    /// <summary>Reads all of the input as one pattern, in whichever notation it is in.</summary>
    public static Syntax ReadPattern(Scanner scanner, Meter meter)
    {
        scanner.SkipLayout();
        if (
            scanner.Peek == '['
            || (scanner.Rest.StartsWith("module") && Lexicon.WordLength(scanner.Rest) == "module".Length)
        )
            scanner.Fail<int>("this is a definition, where a pattern belongs");
        var pattern =
            scanner.Peek == '{'
                ? new JsonPatternReader(scanner, meter).Read()
                : new PatternReader(scanner, meter).Pattern();
        scanner.SkipLayout();
        scanner.Accept('.');
        scanner.SkipLayout();
        return scanner.AtEnd ? pattern : scanner.Expected<Syntax>("the end of the pattern");
    }

    /// <summary>Reads what follows a backslash in a string, and appends what it stands for.</summary>
    protected abstract void Escape(StringBuilder text);

    protected string Intern(ReadOnlySpan<char> text)
    {
        if (!names.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out var name))
            names[name = text.ToString()] = name;
        return name;
    }

    /// <summary>Counts a node against the limit on input and against the budget.</summary>
    protected void Count(int offset)
    {
        meter.Spend(1);
        if (++nodes > CapacityModule.InputNodes)
            Scanner.FailAt<int>(offset, CapacityModule.describe("the input", CapacityModule.InputNodes, "nodes"));
    }

    protected bool SkipAndAccept(char character)
    {
        Scanner.SkipLayout();
        return Scanner.Accept(character);
    }

    /// <summary>After an item of a list: true at a comma, false at the closing bracket.</summary>
    protected bool Continues(char closing) =>
        SkipAndAccept(',') || (!Scanner.Accept(closing) && Scanner.Expected<bool>($"',' or '{closing}'"));

    /// <summary>Reads a string, from its opening quote.</summary>
    protected ReadOnlySpan<char> Quoted()
    {
        var opening = Scanner.Offset;
        Scanner.Advance(1);
        StringBuilder? decoded = null;
        while (true)
        {
            var length = Scanner.Rest.IndexOfAny('"', '\\', '\n');
            if (length < 0 || Scanner.Rest[length] == '\n')
                Scanner.FailAt<int>(opening, "this string is not closed on its line");
            var plain = Scanner.Rest[..length];
            Scanner.Advance(length);
            if (Scanner.Accept('"'))
            {
                var text = decoded is null ? plain : decoded.Append(plain).ToString();
                if (!Lexicon.IsUnicode(text))
                    Scanner.FailAt<int>(opening, "this string holds half of a surrogate pair");
                return text;
            }
            Scanner.Advance(1);
            Escape((decoded ??= new StringBuilder()).Append(plain));
        }
    }

    /// <summary>Reads the letter of an escape and the digits after it.</summary>
    protected uint Hexadecimal(int digits)
    {
        var rest = Scanner.Rest[1..];
        if (rest.Length < digits || !uint.TryParse(rest[..digits], NumberStyles.AllowHexSpecifier, null, out var code))
            return Scanner.FailAt<uint>(Scanner.Offset - 1, $"\\{Scanner.Peek} takes {digits} hexadecimal digits");
        Scanner.Advance(1 + digits);
        return code;
    }

    /// <summary>
    /// Reads an escape of one letter, which stands for the character at the same place in <paramref name="meanings"/>.
    /// </summary>
    protected char Simple(string letters, string meanings)
    {
        var place = letters.IndexOf(Scanner.Peek, StringComparison.Ordinal);
        if (place < 0)
            Scanner.FailAt<int>(Scanner.Offset - 1, "there is no such escape");
        Scanner.Advance(1);
        return meanings[place];
    }

    protected CoreSort MakeSort(string name, CoreSort[] arguments, int offset)
    {
        if (arguments.Length == 0)
            return plainSorts.TryGetValue(name, out var known)
                ? known
                : plainSorts[name] = new CoreSort(name, [], false);
        CheckSortSize(arguments.Sum(argument => argument.Size), offset);
        return new CoreSort(name, arguments, false);
    }

    protected void CheckSortSize(int names, int offset)
    {
        if (names >= Core.Kore.Limits.SortNames)
            Scanner.FailAt<int>(offset, CapacityModule.describe("this sort", Core.Kore.Limits.SortNames, "names"));
    }

    protected Syntax Make(Form form, string name, CoreSort[] sorts, Syntax[] arguments, int offset)
    {
        Count(offset);
        if (form == Form.Application && name[0] == '\\' && Spelling.fault(name, sorts, arguments) is { } fault)
            Scanner.FailAt<int>(offset, fault.Value);
        return new Syntax(form, name, sorts, arguments, offset, null);
    }

    /// <summary>Folds a binary symbol over one operand or more.</summary>
    protected Syntax Associate(bool toLeft, string name, CoreSort[] sorts, Syntax[] operands, int offset)
    {
        if (operands.Length == 0)
            Scanner.FailAt<int>(offset, "an associative form takes at least one operand");
        return toLeft
            ? operands.Aggregate((left, right) => Make(Form.Application, name, sorts, [left, right], offset))
            : Enumerable
                .Reverse(operands)
                .Aggregate((right, left) => Make(Form.Application, name, sorts, [left, right], offset));
    }
}
