using System.Text.RegularExpressions;
using Mgu.Kore;

namespace Mgu.Tests.Kore;

/// <summary>
/// A definition with one hooked function, and a shorthand for its values: <c>7</c>, <c>true</c>, <c>'text'</c>,
/// <c>b'bytes'</c>, <c>[1, 2]</c>, <c>&lt;1, 2&gt;</c> for a set and <c>{1: 2}</c> for a map. A capital letter is a
/// variable of the sort that <see cref="Sorts"/> gives it, and in a collection of that sort it is the frame.
/// </summary>
internal static partial class Builtins
{
    private static readonly Dictionary<char, string> Sorts = new()
    {
        ['I'] = "Int",
        ['B'] = "Bool",
        ['T'] = "Text",
        ['Y'] = "Bytes",
        ['L'] = "List",
        ['S'] = "Set",
        ['M'] = "Map",
        ['K'] = "SortKItem",
        ['C'] = "Constant",
        ['F'] = "Float",
        ['W'] = "Word",
    };

    /// <summary>A definition of <c>f</c>, whose profile is spelled by letters, as <c>IIB</c> for a comparison.</summary>
    public static string Text(string hook, string profile) =>
        $$"""
            module BUILTINS
              sort SortKItem{} [] sort Constant{} [] sort Word{} [hasDomainValues{}()]
              hooked-sort Int{} [hook{}("INT.Int")] hooked-sort Bool{} [hook{}("BOOL.Bool")]
              hooked-sort Text{} [hook{}("STRING.String")] hooked-sort Bytes{} [hook{}("BYTES.Bytes")]
              hooked-sort Float{} [hook{}("FLOAT.Float")]
              symbol inj{From, To}(From) : To [sortInjection{}()]
              {{Collection("List", 1)}} {{Collection("Set", 1)}} {{Collection("Map", 2)}}
              {{Constant("littleEndianBytes")}} {{Constant("bigEndianBytes")}}
              {{Constant("signedBytes")}} {{Constant("unsignedBytes")}}
              hooked-symbol f{}({{string.Join(", ", profile[..^1].Select(letter => Sorts[letter] + "{}"))}})
                : {{Sorts[profile[^1]]}}{} [function{}(), hook{}("{{hook}}")]
            endmodule []
            """;

    public static Pattern Read(string shorthand, char sort) => Read(Tokens(shorthand), Sorts[sort]);

    public static Pattern Call(string profile, string arguments)
    {
        var tokens = Tokens(arguments);
        return new Pattern.Application("f", [.. profile[..^1].Select(letter => Read(tokens, Sorts[letter]))]);
    }

    private static Queue<string> Tokens(string text) => new(Token().Matches(text).Select(found => found.Value));

    private static string Constant(string name) => $"symbol {name}{{}}() : Constant{{}} [constructor{{}}()]";

    private static string Collection(string sort, int arity) =>
        $$"""
            hooked-sort {{sort}}{} [hook{}("{{sort.ToUpperInvariant()}}.{{sort}}"),
              unit{}(no{{sort}}{}()), element{}(in{{sort}}{}()), concat{}(join{{sort}}{}())]
            hooked-symbol no{{sort}}{}() : {{sort}}{} []
            hooked-symbol in{{sort}}{}({{string.Join(", ", Enumerable.Repeat("SortKItem{}", arity))}}) : {{sort}}{} []
            hooked-symbol join{{sort}}{}({{sort}}{}, {{sort}}{}) : {{sort}}{} []
            """;

    private static Pattern Read(Queue<string> tokens, string wanted)
    {
        var token = tokens.Dequeue();
        (Pattern, string) Value(string sort, string text) => (new Pattern.DomainValue(new(sort), text), sort);
        var (pattern, sort) = token switch
        {
            "[" => (Parts(tokens, "List", "]"), "List"),
            "<" => (Parts(tokens, "Set", ">"), "Set"),
            "{" => (Parts(tokens, "Map", "}"), "Map"),
            "true" or "false" => Value("Bool", token),
            "undefined" => (new Pattern.Connective("\\bottom", [new(wanted)], []), wanted),
            ['b', '\'', .. var bytes, _] => Value("Bytes", bytes),
            ['\'', .. var text, _] => Value(wanted is "Float" or "Word" ? wanted : "Text", text),
            [>= 'A' and <= 'Z', ..] => (new Pattern.Variable(token, new(Sorts[token[0]])), Sorts[token[0]]),
            [>= 'a', ..] => (new Pattern.Application(token + "Bytes"), "Constant"),
            _ => Value("Int", token),
        };
        return sort == wanted ? pattern : new Pattern.Application("inj", [new(sort), new(wanted)], [pattern]);
    }

    private static Pattern Parts(Queue<string> tokens, string sort, string closing)
    {
        Pattern whole = new Pattern.Application("no" + sort);
        while (tokens.Peek() != closing)
        {
            var part =
                tokens.Peek()[0] == sort[0] ? Read(tokens, sort)
                : sort == "Map" ? new Pattern.Application("inMap", Read(tokens, "SortKItem"), Read(tokens, "SortKItem"))
                : new Pattern.Application("in" + sort, Read(tokens, "SortKItem"));
            whole = new Pattern.Application("join" + sort, whole, part);
        }
        tokens.Dequeue();
        return whole;
    }

    [GeneratedRegex(@"b?'[^']*'|[\w-]+|[\[\]<>{}]")]
    private static partial Regex Token();
}
