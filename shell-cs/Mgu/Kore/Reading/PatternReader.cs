using System.Runtime.InteropServices;
using System.Text;
using Mgu.Core;
using Mgu.Core.Kore;
using CoreSort = Mgu.Core.Kore.Sort;

namespace Mgu.Kore;

/// <summary>Reads patterns and sorts in KORE text. Open applications wait on a stack of its own.</summary>
internal class PatternReader(Scanner scanner, Meter meter) : SyntaxReader(scanner, meter)
{
    private readonly Stack<Opened> opened = new();
    private readonly List<Syntax> operands = [];

    public Syntax Pattern()
    {
        while (true)
        {
            var done = Begin();
            while (done is not null)
            {
                if (opened.Count == 0)
                    return done;
                operands.Add(done);
                done = Continues(')') ? null : Close();
            }
        }
    }

    protected override void Escape(StringBuilder text)
    {
        var offset = Scanner.Offset - 1;
        var code = Scanner.Peek switch
        {
            'x' => Hexadecimal(2),
            'u' => Hexadecimal(4),
            'U' => Hexadecimal(8),
            _ => Simple("tnfr\"\\", "\t\n\f\r\"\\"),
        };
        if (!Rune.TryCreate(code, out var rune))
            Scanner.FailAt<int>(offset, "this escape is not a Unicode character");
        text.Append(rune.ToString());
    }

    /// <summary>Reads a keyword, or a name with its <c>\</c> or <c>@</c>.</summary>
    protected string Word(string wanted, out int offset)
    {
        Scanner.SkipLayout();
        offset = Scanner.Offset;
        var length = Lexicon.WordLength(Scanner.Rest);
        if (length == 0)
            Scanner.Expected<int>(wanted);
        Scanner.Advance(length);
        return Intern(Scanner.Since(offset));
    }

    protected string Identifier(string wanted, out int offset)
    {
        var word = Word(wanted, out offset);
        return word[0] is '\\' or '@' || Lexicon.IsKeyword(word) ? Unexpected<string>(wanted, word, offset) : word;
    }

    protected T Unexpected<T>(string wanted, string word, int offset) =>
        Scanner.FailAt<T>(
            offset,
            $"expected {wanted}, found {(Lexicon.IsKeyword(word) ? "the keyword " : "")}'{word}'"
        );

    protected T[] Listed<T>(char opening, char closing, Func<T> item)
    {
        Scanner.SkipAndExpect(opening);
        if (SkipAndAccept(closing))
            return [];
        var items = new List<T>();
        do items.Add(item());
        while (Continues(closing));
        return [.. items];
    }

    protected CoreSort Sort() => Sort(depth: 0);

    private CoreSort Sort(int depth)
    {
        var name = Identifier("a sort", out var offset);
        Count(offset);
        CheckSortSize(depth, offset);
        Scanner.SkipLayout();
        return Scanner.Peek == '{' ? MakeSort(name, Sorts(depth + 1), offset) : new CoreSort(name, [], true);
    }

    private CoreSort[] Sorts(int depth) => Scanner.Accept("{}") ? [] : SomeSorts(depth);

    private CoreSort[] SomeSorts(int depth) => Listed('{', '}', () => Sort(depth));

    /// <summary>Reads a pattern with no operands, or opens an application and gives null.</summary>
    private Syntax? Begin()
    {
        Scanner.SkipLayout();
        var offset = Scanner.Offset;
        if (Scanner.Peek == '"')
            return Make(Form.Text, Quoted().ToString(), [], [], offset);
        var name = Word("a pattern", out _);
        if (Lexicon.IsKeyword(name) || (name[0] == '@' && Lexicon.IsKeyword(name[1..])))
            Unexpected<int>("a pattern", name, offset);
        if (name[0] != '\\' && SkipAndAccept(':'))
            return Make(Form.Variable, name, [Sort()], [], offset);
        if (name[0] == '@' || (name[0] != '\\' && Scanner.Peek != '{'))
            Scanner.Expected<int>(
                name[0] == '@' ? "':' and a sort" : $"{name}:Sort{{}} for a variable or {name}{{}}(...) for a symbol"
            );
        bool? toLeft = name switch
        {
            "\\left-assoc" => true,
            "\\right-assoc" => false,
            _ => null,
        };
        if (toLeft is not null)
        {
            foreach (var character in "{}(")
                Scanner.SkipAndExpect(character);
            Scanner.SkipLayout();
            name = Scanner.Peek == '\\' ? Word("a symbol", out _) : Identifier("a symbol", out _);
        }
        opened.Push(new Opened(name, Sorts(depth: 0), offset, operands.Count, toLeft));
        Scanner.SkipAndExpect('(');
        return SkipAndAccept(')') ? Close() : null;
    }

    private Syntax Close()
    {
        var (name, sorts, offset, first, toLeft) = opened.Pop();
        var arguments = CollectionsMarshal.AsSpan(operands)[first..].ToArray();
        operands.RemoveRange(first, arguments.Length);
        if (toLeft is null)
            return Make(Form.Application, name, sorts, arguments, offset);
        Scanner.SkipAndExpect(')');
        return Associate(toLeft.Value, name, sorts, arguments, offset);
    }

    private readonly record struct Opened(string Name, CoreSort[] Sorts, int Offset, int First, bool? ToLeft);
}
