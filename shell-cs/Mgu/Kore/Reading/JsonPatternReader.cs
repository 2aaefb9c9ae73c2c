using System.Text;
using Mgu.Core;
using Mgu.Core.Kore;
using CoreSort = Mgu.Core.Kore.Sort;

namespace Mgu.Kore;

/// <summary>
/// Reads a pattern in KORE JSON, with or without its envelope. Each object becomes a sort or a pattern as it closes,
/// so fields may come in any order and depth costs no stack.
/// </summary>
internal sealed class JsonPatternReader(Scanner scanner, Meter meter) : SyntaxReader(scanner, meter)
{
    private readonly Stack<Opened> opened = new();

    /// <summary>
    /// The members of all that is open. A field that has been taken from the closing object loses its key.
    /// </summary>
    private readonly List<Member> members = [];

    private Opened closing;

    public Syntax Read()
    {
        while (true)
        {
            var done = Begin();
            while (done is { } member)
            {
                if (opened.Count == 0)
                    return As<Syntax>(member);
                members.Add(member);
                done = Continues(opened.Peek().Closer) ? null : Close();
            }
        }
    }

    protected override void Escape(StringBuilder text) =>
        text.Append(Scanner.Peek == 'u' ? (char)Hexadecimal(4) : Simple("btnfr\"\\/", "\b\t\n\f\r\"\\/"));

    /// <summary>Reads a member with no members of its own, or opens an object or array and gives null.</summary>
    private Member? Begin()
    {
        var key = opened.TryPeek(out var owner) && owner.Closer == '}' ? Key() : null;
        Scanner.SkipLayout();
        var offset = Scanner.Offset;
        if (Scanner.Peek == '"')
            return new Member(key, key == "value" ? Quoted().ToString() : Intern(Quoted()), offset);
        if (char.IsAsciiDigit(Scanner.Peek))
            return new Member(key, Scanner.Digits().ToArray(), offset);
        var closer =
            Scanner.Accept('{') ? '}'
            : Scanner.Accept('[') ? ']'
            : Scanner.Expected<char>("an object, an array or a string");
        if (opened.Count > CapacityModule.InputNodes || members.Count > CapacityModule.InputNodes)
            Scanner.FailAt<int>(offset, CapacityModule.describe("the input", CapacityModule.InputNodes, "nodes"));
        opened.Push(new Opened(key, closer, offset, members.Count));
        return SkipAndAccept(closer) ? Close() : null;
    }

    private string Key()
    {
        Scanner.SkipLayout();
        var key = Scanner.Peek == '"' ? Intern(Quoted()) : Scanner.Expected<string>("the name of a field, in quotes");
        Scanner.SkipAndExpect(':');
        return key;
    }

    private Member Close()
    {
        closing = opened.Pop();
        var count = members.Count - closing.First;
        object value =
            closing.Closer == ']' ? members.GetRange(closing.First, count)
            : Has("tag") || !Has("term") ? Node()
            : Envelope();
        if (members.FindIndex(closing.First, member => member.Key is not null) is >= 0 and var extra)
            Scanner.FailAt<int>(members[extra].Offset, $"the field {Shown(members[extra].Key!)} does not belong here");
        members.RemoveRange(closing.First, count);
        return new Member(closing.Key, value, closing.Offset);
    }

    private static string Shown(string text) => Printer.Cut(40, writer => writer.Write(KoreText.Quote(text)));

    private Syntax Envelope()
    {
        if (Field<string>("format") != "KORE" || Field<char[]>("version") is not ['1'])
            Scanner.FailAt<int>(closing.Offset, "expected the format \"KORE\" and the version 1");
        return Field<Syntax>("term");
    }

    private object Node() =>
        Field<string>("tag") switch
        {
            "SortVar" => new CoreSort(Name("name"), [], true),
            "SortApp" => MakeSort(Name("name"), Fields<CoreSort>("args"), closing.Offset),
            "EVar" => Variable("name", "sort", isSet: false),
            "SVar" => Variable("name", "sort", isSet: true),
            "String" => Text(),
            "DV" => Apply(Connective.DomainValue, [Field<CoreSort>("sort")], [Text()]),
            "App" => Apply(Name("name"), Fields<CoreSort>("sorts"), Fields<Syntax>("args")),
            ("LeftAssoc" or "RightAssoc") and var tag => Fold(
                tag == "LeftAssoc",
                Name("symbol"),
                Fields<CoreSort>("sorts")
            ),
            "MultiOr" => Field<string>("assoc") is ("Left" or "Right") and var side
                ? Fold(side == "Left", Connective.Or, [Field<CoreSort>("sort")])
                : Scanner.FailAt<object>(closing.Offset, "\"assoc\" is \"Left\" or \"Right\""),
            var tag when JsonShape.ConnectiveOf(tag) is { } name => Logical(name),
            var tag => Scanner.FailAt<object>(closing.Offset, $"there is no tag {Shown(tag)}"),
        };

    private Syntax Logical(string name)
    {
        var shape = JsonShape.Of(name);
        var operands =
            name is Connective.And or Connective.Or && !Has("first")
                ? Fields<Syntax>("patterns")
                : Array.ConvertAll(shape.Operands, Field<Syntax>);
        if (Connective.binds(name))
            operands = [Variable("var", "varSort", Connective.isFixpoint(name)), .. operands];
        return Apply(name, Array.ConvertAll(shape.Sorts, Field<CoreSort>), operands);
    }

    private Syntax Apply(string name, CoreSort[] sorts, Syntax[] arguments) =>
        Make(Form.Application, name, sorts, arguments, closing.Offset);

    private Syntax Fold(bool toLeft, string name, CoreSort[] sorts) =>
        Associate(toLeft, name, sorts, Fields<Syntax>("argss"), closing.Offset);

    private Syntax Text() => Make(Form.Text, Field<string>("value"), [], [], closing.Offset);

    private Syntax Variable(string nameKey, string sortKey, bool isSet) =>
        Make(Form.Variable, Name(nameKey, isSet), [Field<CoreSort>(sortKey)], [], closing.Offset);

    private string Name(string key, bool isSetVariable = false)
    {
        var member = Take(key);
        var name = As<string>(member);
        return Lexicon.IsVariable(name) && name.StartsWith('@') == isSetVariable
            ? name
            : Scanner.FailAt<string>(
                member.Offset,
                $"{Shown(name)} is not {(isSetVariable ? "the name of a set variable" : "a KORE name")}"
            );
    }

    private int Find(string key)
    {
        var place = closing.First;
        while (place < members.Count && members[place].Key != key)
            place++;
        return place;
    }

    private bool Has(string key) => Find(key) < members.Count;

    private Member Take(string key)
    {
        var place = Find(key);
        return place < members.Count
            ? members[place] = members[place] with { Key = null }
            : Scanner.FailAt<Member>(closing.Offset, $"this object needs the field \"{key}\"");
    }

    private T Field<T>(string key) => As<T>(Take(key));

    private T[] Fields<T>(string key) => [.. Field<List<Member>>(key).Select(As<T>)];

    private T As<T>(Member member) =>
        member.Value is T value
            ? value
            : Scanner.FailAt<T>(
                member.Offset,
                "expected "
                    + (
                        typeof(T) == typeof(Syntax) ? "a pattern"
                        : typeof(T) == typeof(CoreSort) ? "a sort"
                        : typeof(T) == typeof(string) ? "a string"
                        : typeof(T) == typeof(char[]) ? "a number"
                        : "an array"
                    )
            );

    /// <summary>A value is a string, the digits of a number, a list of members, a sort or a pattern.</summary>
    private readonly record struct Member(string? Key, object Value, int Offset);

    private readonly record struct Opened(string? Key, char Closer, int Offset, int First);
}
