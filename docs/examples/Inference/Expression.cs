using System.Text.RegularExpressions;

namespace Mgu.Examples.Inference;

/// <summary>Where an expression stands in its source.</summary>
public readonly record struct Span(int Start, int End);

public abstract record Expression(Span Span);

public sealed record Number(Span Span) : Expression(Span);

public sealed record Name(Span Span, string Text) : Expression(Span);

public sealed record Lambda(Span Span, string Parameter, Expression Body) : Expression(Span);

public sealed record Call(Span Span, Expression Function, Expression Argument) : Expression(Span);

public sealed record Let(Span Span, string Name, Expression Value, Expression Body) : Expression(Span);

public sealed record Fields(Span Span, ValueList<(string Label, Expression Value)> Values) : Expression(Span);

public sealed record Selection(Span Span, Expression Record, string Label) : Expression(Span);

/// <summary>
/// Reads a tiny ML: numbers, names, calls, <c>fun x -> e</c>, <c>let x = e in e</c>, <c>{x = e, y = e}</c> and
/// <c>e.x</c>. The source must be well formed.
/// </summary>
public sealed class Reader(string source)
{
    private readonly Queue<Match> tokens = new(Regex.Matches(source, @"\w+|->|\S|$"));
    private int end;

    public Expression Read()
    {
        var start = tokens.Peek().Index;
        if (tokens.Peek().Value is "fun" or "let")
        {
            var (keyword, name, _, first) = (Take(), Take(), Take(), Read());
            if (keyword == "fun")
                return new Lambda(new(start, end), name, first);
            var (_, body) = (Take(), Read());
            return new Let(new(start, end), name, first, body);
        }
        var result = ReadSelections();
        while (tokens.Peek().Value is not (")" or "}" or "," or "in" or ""))
        {
            var argument = ReadSelections();
            result = new Call(new(start, end), result, argument);
        }
        return result;
    }

    private Expression ReadSelections()
    {
        var (start, result) = (tokens.Peek().Index, ReadAtom());
        while (tokens.Peek().Value == ".")
        {
            var (_, label) = (Take(), Take());
            result = new Selection(new(start, end), result, label);
        }
        return result;
    }

    private Fields ReadFields(int start)
    {
        List<(string, Expression)> fields = [];
        do
        {
            var (label, _, value) = (Take(), Take(), Read());
            fields.Add((label, value));
        } while (Take() == ",");
        return new(new(start, end), [.. fields]);
    }

    private Expression ReadAtom()
    {
        var (start, token) = (tokens.Peek().Index, Take());
        if (token == "{")
            return ReadFields(start);
        if (token != "(")
            return char.IsDigit(token[0]) ? new Number(new(start, end)) : new Name(new(start, end), token);
        var (inner, _) = (Read(), Take());
        return inner;
    }

    private string Take()
    {
        var token = tokens.Dequeue();
        end = token.Index + token.Length;
        return token.Value;
    }
}
