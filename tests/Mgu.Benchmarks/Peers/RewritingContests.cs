using System.Text.RegularExpressions;

namespace Mgu.Benchmarks.Peers;

/// <summary>Rule sets, for Maude's <c>reduce</c>. The size of an answer is the number of its symbols, less the associative
/// ones, which may be written flat or nested.</summary>
internal static partial class RewritingContests
{
    private const string Naturals = """
        add(o, N) => N; add(s(M), N) => s(add(M, N)); mul(o, N) => o; mul(s(M), N) => add(N, mul(M, N));
        below(M, o) => no; below(o, s(N)) => yes; below(s(M), s(N)) => below(M, N);
        """;

    private const string Lists = """
        join(nil, L) => L; join(c(N, K), L) => c(N, join(K, L));
        """;

    public static IEnumerable<Contest> All()
    {
        var random = new Random(1);
        string Tree(int size, string[] unary, string[] binary, int names)
        {
            var left = random.Next(1, Math.Max(1, size));
            return size <= 1 ? $"v{random.Next(names)}"
                : random.Next(5) == 0 ? $"{unary[random.Next(unary.Length)]}({Tree(size, unary, binary, names)})"
                : $"{binary[random.Next(binary.Length)]}({Tree(left, unary, binary, names)}, {Tree(size - left, unary, binary, names)})";
        }
        string[] Many(Func<string> term) => [.. Enumerable.Range(0, 20).Select(_ => term())];

        yield return Maude(
            "Fibonacci of 28",
            "",
            Naturals + "fib(o) => o; fib(s(o)) => s(o); fib(s(s(N))) => add(fib(s(N)), fib(N))",
            $"fib({Numeral(28)})"
        );
        yield return Maude(
            "reversing 3,000 items",
            "",
            Naturals
                + Lists
                + "upto(o) => nil; upto(s(N)) => c(o, c(s(o), upto(N))); back(nil) => nil; back(c(N, L)) => join(back(L), c(N, nil))",
            $"back(upto(mul({Numeral(50)}, {Numeral(30)})))"
        );
        yield return Maude(
            "insertion sort of 400",
            "",
            Naturals
                + "put(N, nil) => c(N, nil); put(N, c(M, L)) => c(M, put(N, L)) if below(M, N) = yes; put(N, c(M, L)) => c(N, c(M, L)) if below(M, N) = no;"
                + "order(nil) => nil; order(c(N, L)) => put(N, order(L))",
            $"order({string.Concat(Enumerable.Range(0, 400).Select(_ => $"c({Numeral(random.Next(400))}, "))}nil{new string(')', 401)}"
        );
        yield return Maude(
            "counting to 2^21 in binary",
            "",
            "next(end) => i(end); next(z(B)) => i(B); next(i(B)) => z(next(B)); run(o, B) => next(B); run(s(N), B) => run(N, run(N, B))",
            $"run({Numeral(21)}, end)"
        );
        yield return Maude(
            "expanding products, AC",
            "ac sum. ac prod.",
            "sum(X, nought) => X; sum(X, opp(X)) => nought; opp(nought) => nought; opp(opp(X)) => X; opp(sum(X, Y)) => sum(opp(X), opp(Y));"
                + "prod(X, nought) => nought; prod(X, opp(Y)) => opp(prod(X, Y)); prod(X, sum(Y, Z)) => sum(prod(X, Y), prod(X, Z))",
            Many(() => Tree(45, ["opp"], ["sum", "sum", "prod"], 6))
        );
        yield return Maude(
            "Boolean rings, AC",
            "ac odd. ac all.",
            "odd(X, f) => X; odd(X, X) => f; all(X, t) => X; all(X, f) => f; all(X, X) => X; all(X, odd(Y, Z)) => odd(all(X, Y), all(X, Z));"
                + "non(X) => odd(X, t); any(X, Y) => odd(X, Y, all(X, Y))",
            Many(() => Tree(60, ["non"], ["any", "all", "odd"], 9))
        );
        yield return Maude(
            "words in a free group, A",
            "assoc then.",
            "then(X, id) => X; then(id, X) => X; then(X, undo(X)) => id; then(undo(X), X) => id; undo(id) => id; undo(undo(X)) => X;"
                + "undo(then(X, Y)) => then(undo(Y), undo(X))",
            Many(() => Tree(1_000, ["undo"], ["then"], 2))
        );
    }

    private static string Numeral(int value) =>
        $"{string.Concat(Enumerable.Repeat("s(", value))}o{new string(')', value)}";

    private static Contest Maude(string name, string theory, string rules, params string[] terms)
    {
        var each = rules.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var operators = Arities(string.Join(' ', [.. each, .. terms]))
            .Select(entry =>
                theory.Contains($"ac {entry.Key}.", StringComparison.Ordinal)
                    ? $"op {entry.Key} : T T -> T [assoc comm] ."
                : theory.Contains($"assoc {entry.Key}.", StringComparison.Ordinal)
                    ? $"op {entry.Key} : T T -> T [assoc] ."
                : $"op {entry.Key} : {string.Concat(Enumerable.Repeat("T ", entry.Value))}-> T ."
            );
        var equations = each.Select(rule =>
            $"{(rule.Contains(" if ", StringComparison.Ordinal) ? "ceq" : "eq")} {Variable().Replace(rule, "$0:T").Replace("=>", "=", StringComparison.Ordinal)} ."
        );
        string[] script =
        [
            "set show command off .",
            "fmod RULES is sort T .",
            .. operators,
            .. equations,
            "endfm",
            .. terms.Select(term => $"red {term} ."),
            "quit",
        ];
        return new(
            name,
            new()
            {
                ["problem"] =
                    $"{theory} {string.Concat(each.Select(rule => $"rule {rule}.\n"))}{string.Concat(terms.Select(term => $"{term}.\n"))}",
                ["solve.maude"] = string.Join('\n', script) + "\n",
            },
            ["rewrite", "-f", "problem"],
            new Rival(
                "Maude",
                ["prlimit", "--stack=unlimited", "maude", "-no-banner", "-no-prelude", "-no-wrap", "./solve.maude"],
                (output, _) => Result().Matches(output).Sum(result => (long)Symbol().Count(result.Value))
            )
        )
        {
            Size = output => Symbol().Count(output),
        };
    }

    /// <summary>The symbols of a text, with the number of arguments that each is last written with.</summary>
    private static Dictionary<string, int> Arities(string text)
    {
        var (arities, open) = (new Dictionary<string, int>(), new Stack<(string Name, int Count)>());
        foreach (var token in Token().Matches(text).Select(match => match.Value).Where(token => token != "if"))
        {
            if (token is [.. var name, '('])
                open.Push((name, 1));
            else if (token is "," && open.Pop() is var (symbol, count))
                open.Push((symbol, count + 1));
            else if (token is ")" && open.Pop() is var closed)
                arities[closed.Name] = closed.Count;
            else
                arities[token] = 0;
        }
        return arities;
    }

    [GeneratedRegex(@"\b[A-Z]\b")]
    private static partial Regex Variable();

    [GeneratedRegex(@"\b(?!sum|prod|odd|all|then)[a-z]\w*")]
    private static partial Regex Symbol();

    [GeneratedRegex(@"\b[a-z]\w*\(?|[,)]")]
    private static partial Regex Token();

    [GeneratedRegex("(?m)(?<=^result T: ).*")]
    private static partial Regex Result();
}
