using System.Text.RegularExpressions;
using Mgu.Kore;

namespace Mgu.Tests.Kore;

/// <summary>
/// The signature in lab.kore, and a shorthand for its patterns: <c>two(X, map(to(1, a), M))</c>. A variable's letters
/// give its sort, injections are put in, and a concatenation takes any number of operands.
/// </summary>
internal static partial class Lab
{
    public static readonly string File = Repository.PathOf("tests/Mgu.Tests/Kore/lab.kore");
    public static readonly string Text = System.IO.File.ReadAllText(File);
    public static readonly Definition Definition = Definition.Parse(Text).OrThrow();

    private static readonly Dictionary<string, string[]> Symbols = Declaration()
        .Matches(Text)
        .ToDictionary(
            found => found.Groups["name"].Value,
            found => found.Groups["sort"].Captures.Select(sort => sort.Value).ToArray()
        );

    /// <summary>The pattern that the shorthand spells, as an <c>Item</c>.</summary>
    public static Pattern Item(string shorthand) =>
        Read(new Queue<string>(Token().Matches(shorthand).Select(found => found.Value)), "Item");

    public static Answers<KoreUnifier> Unify(string equation, KoreOptions? options = null, Budget? budget = null)
    {
        var sides = equation.Split(" = ");
        return Definition.Unify(Item(sides[0]), Item(sides[1]), options, budget).OrThrow();
    }

    /// <summary>The unifiers with bars between them, or else the reason.</summary>
    public static string Solve(string equation, KoreOptions? options = null) =>
        Unify(equation, options).AllOrFailure().Match(all => string.Join(" | ", all), failure => failure.Reason);

    /// <summary>The signature with further sentences, in a module of their own that starts on line 1.</summary>
    public static string With(string sentences) =>
        $"[] module MORE import LAB [] {sentences} endmodule []\n"
        + Text[Text.IndexOf("module LAB", StringComparison.Ordinal)..]
        + "module MAIN import MORE [] endmodule []";

    public static Failure Left<T>(this LanguageExt.Either<Failure, T> result)
    {
        Assert.False(result.TryGet(out _, out var failure));
        return failure;
    }

    private static string SortOfVariable(string name) =>
        name.TrimEnd("0123456789".ToCharArray()) switch
        {
            "M" or "N" => "Map",
            "H" => "Heap",
            "S" or "T" => "Set",
            "L" or "P" => "List",
            "I" => "Int",
            "B" => "Bool",
            "E" => "Expr",
            "Es" => "Exprs",
            "A" => "Atom",
            "As" => "Atoms",
            "Ws" => "Words",
            "R" => "Red",
            "U" => "Blue",
            _ => "Item",
        };

    private static Pattern Read(Queue<string> tokens, string wanted)
    {
        var name = tokens.Dequeue();
        var (pattern, sort) = name switch
        {
            "top" or "bottom" or "and" or "or" => (
                new Pattern.Connective("\\" + name, [new(wanted)], Arguments(tokens, _ => wanted)),
                wanted
            ),
            "equals" => (
                new Pattern.Connective("\\equals", [new("Item"), new(wanted)], Arguments(tokens, _ => "Item")),
                wanted
            ),
            "not" or "exists" => (
                new Pattern.Connective("\\" + name, [new(wanted)], Arguments(tokens, _ => wanted)),
                wanted
            ),
            "true" or "false" => (new Pattern.DomainValue(new("Bool"), name), "Bool"),
            [>= 'A' and <= 'Z', ..] => (new Pattern.Variable(name, new(SortOfVariable(name))), SortOfVariable(name)),
            [>= 'a', ..] => (Apply(name, tokens), Symbols[name][^1]),
            _ => ((Pattern)new Pattern.DomainValue(new("Int"), name), "Int"),
        };
        return sort == wanted ? pattern : new Pattern.Application("inj", [new(sort), new(wanted)], [pattern]);
    }

    private static Pattern Apply(string symbol, Queue<string> tokens)
    {
        var sorts = Symbols[symbol];
        var arguments = Arguments(tokens, place => sorts[Math.Min(place, sorts.Length - 1)]);
        return symbol is "map" or "heap" or "set" or "list"
            ? arguments.Aggregate((left, right) => new Pattern.Application(symbol, left, right))
            : new Pattern.Application(symbol, arguments);
    }

    private static ValueList<Pattern> Arguments(Queue<string> tokens, Func<int, string> sortAt)
    {
        var arguments = new List<Pattern>();
        if (tokens.TryPeek(out var next) && next == "(")
        {
            while (tokens.Dequeue() != ")")
                arguments.Add(Read(tokens, sortAt(arguments.Count)));
        }
        return [.. arguments];
    }

    [GeneratedRegex(@"[\w+-]+|[(),]")]
    private static partial Regex Token();

    [GeneratedRegex(@"(?:symbol|alias) (?<name>\w+)\{\}\((?:(?<sort>\w+)\{\}(?:, )?)*\) : (?<sort>\w+)")]
    private static partial Regex Declaration();
}
