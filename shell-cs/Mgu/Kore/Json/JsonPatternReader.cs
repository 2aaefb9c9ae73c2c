using Mgu.Core;
using Mgu.Core.Kore;
using CoreSort = Mgu.Core.Kore.Sort;

namespace Mgu.Kore;

/// <summary>
/// Reads a pattern in KORE JSON, with or without its envelope. Each object becomes a sort or a pattern as it closes,
/// so fields may come in any order and depth costs no stack.
/// </summary>
internal sealed class JsonPatternReader(Scanner scanner, Meter meter)
{
    private readonly Api.JsonNodes nodes = new(scanner, meter);
    private readonly Stack<Opened> opened = new();

    /// <summary>
    /// The members of all that is open. A field that has been taken from the closing object loses its key.
    /// </summary>
    private readonly List<Member> members = [];

    private Opened closing;

    public SurfacePattern Read()
    {
        while (true)
        {
            var done = Begin();
            while (done is { } member)
            {
                if (opened.Count == 0)
                    return As<SurfacePattern>(member);
                members.Add(member);
                done = nodes.Continues(opened.Peek().Closer) ? null : Close();
            }
        }
    }

    /// <summary>Reads a member with no members of its own, or opens an object or array and gives null.</summary>
    private Member? Begin()
    {
        var key = opened.TryPeek(out var owner) && owner.Closer == '}' ? Key() : null;
        scanner.SkipLayout();
        var offset = scanner.Offset;
        if (scanner.Peek == '"')
            return new Member(key, key == "value" ? nodes.Text() : nodes.Name(), offset);
        if (char.IsAsciiDigit(scanner.Peek))
            return new Member(key, scanner.Digits().ToArray(), offset);
        var closer =
            scanner.Accept('{') ? '}'
            : scanner.Accept('[') ? ']'
            : scanner.Expected<char>("an object, an array or a string");
        nodes.CheckOpen(Math.Max(opened.Count, members.Count), offset);
        opened.Push(new Opened(key, closer, offset, members.Count));
        scanner.SkipLayout();
        return scanner.Accept(closer) ? Close() : null;
    }

    private string Key()
    {
        scanner.SkipLayout();
        var key = scanner.Peek == '"' ? nodes.Name() : scanner.Expected<string>("the name of a field, in quotes");
        scanner.SkipAndExpect(':');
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
            scanner.FailAt<int>(members[extra].Offset, $"the field {Shown(members[extra].Key!)} does not belong here");
        members.RemoveRange(closing.First, count);
        return new Member(closing.Key, value, closing.Offset);
    }

    private static string Shown(string text) =>
        Core.Kore.Pattern.StringLiteral(text).ToString(Core.Kore.PatternFormat.Kore, 40);

    private SurfacePattern Envelope()
    {
        if (Field<string>("format") != "KORE" || Field<char[]>("version") is not ['1'])
            scanner.FailAt<int>(closing.Offset, "expected the format \"KORE\" and the version 1");
        return Field<SurfacePattern>("term");
    }

    private object Node() =>
        Field<string>("tag") switch
        {
            "SortVar" => Api.sortVariable(Name("name")),
            "SortApp" => nodes.Sort(Name("name"), Fields<CoreSort>("args"), closing.Offset),
            "EVar" => Variable("name", "sort", isSet: false),
            "SVar" => Variable("name", "sort", isSet: true),
            "String" => Text(),
            "DV" => Apply("\\dv", [Field<CoreSort>("sort")], [Text()]),
            "App" => Apply(Symbol("name"), Fields<CoreSort>("sorts"), Fields<SurfacePattern>("args")),
            ("LeftAssoc" or "RightAssoc") and var tag => Fold(
                tag == "LeftAssoc",
                Symbol("symbol"),
                Fields<CoreSort>("sorts")
            ),
            "MultiOr" => Field<string>("assoc") is ("Left" or "Right") and var side
                ? Fold(side == "Left", "\\or", [Field<CoreSort>("sort")])
                : scanner.FailAt<object>(closing.Offset, "\"assoc\" is \"Left\" or \"Right\""),
            var tag when JsonShape.Of(tag) is { } shape => Logical(tag, shape),
            var tag => scanner.FailAt<object>(closing.Offset, $"there is no tag {Shown(tag)}"),
        };

    private SurfacePattern Logical(string tag, JsonShape shape)
    {
        var operands =
            JsonShape.IsVariadic(tag) && !Has("first")
                ? Fields<SurfacePattern>("patterns")
                : Array.ConvertAll(shape.Operands, Field<SurfacePattern>);
        if (shape.Binds)
            operands = [Variable("var", "varSort", isSet: tag is "Mu" or "Nu"), .. operands];
        return Apply(JsonShape.ConnectiveOf(tag), Array.ConvertAll(shape.Sorts, Field<CoreSort>), operands);
    }

    private SurfacePattern Apply(string name, CoreSort[] sorts, SurfacePattern[] arguments) =>
        nodes.Apply(name, sorts, arguments, closing.Offset);

    private SurfacePattern Fold(bool toLeft, string name, CoreSort[] sorts) =>
        nodes.Associate(toLeft, name, sorts, Fields<SurfacePattern>("argss"), closing.Offset);

    private SurfacePattern Text() => nodes.StringLiteral(Field<string>("value"), closing.Offset);

    private SurfacePattern Variable(string nameKey, string sortKey, bool isSet) =>
        nodes.Variable(Name(nameKey, isSet), Field<CoreSort>(sortKey), closing.Offset);

    private string Name(string key, bool isSetVariable = false)
    {
        var member = Take(key);
        var name = As<string>(member);
        return nodes.IsName(name) && name.StartsWith('@') == isSetVariable
            ? name
            : scanner.FailAt<string>(
                member.Offset,
                $"{Shown(name)} is not {(isSetVariable ? "the name of a set variable" : "a KORE name")}"
            );
    }

    private string Symbol(string key)
    {
        var member = Take(key);
        var name = As<string>(member);
        return nodes.IsSymbol(name) ? name : scanner.FailAt<string>(member.Offset, $"{Shown(name)} is not a KORE name");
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
            : scanner.FailAt<Member>(closing.Offset, $"this object needs the field \"{key}\"");
    }

    private T Field<T>(string key) => As<T>(Take(key));

    private T[] Fields<T>(string key) => [.. Field<List<Member>>(key).Select(As<T>)];

    private T As<T>(Member member) =>
        member.Value is T value
            ? value
            : scanner.FailAt<T>(
                member.Offset,
                "expected "
                    + (
                        typeof(T) == typeof(SurfacePattern) ? "a pattern"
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
