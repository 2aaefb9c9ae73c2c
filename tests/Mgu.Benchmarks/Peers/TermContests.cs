using System.Globalization;
using System.Text.RegularExpressions;

namespace Mgu.Benchmarks.Peers;

/// <summary>Problems on terms, for SWI-Prolog and Maude.</summary>
internal static partial class TermContests
{
    private const string Module = """
        set show timing off .
        fmod SUMS is sort T .
          ops nil c1 c2 c3 c4 c5 c6 c7 c8 c9 c10 c11 c12 : -> T .
          op f : T -> T . op pair : T T -> T [comm] .
          op sum : T T -> T [assoc comm] . op bag : T T -> T [assoc comm id: nil] .
        endfm

        """;

    private const string SolveEach = """
        main :- open('problem', read, In), repeat, read_term(In, Problem, [variable_names(Names)]),
            ( Problem == end_of_file -> ! ; solve(Problem, Names), nl, fail ).
        solve(Left = Right, Names) :- unify_with_occurs_check(Left, Right), !, write(yes), report(Names).
        solve(_, _) :- write(no).

        """;

    private const string CountPairs = """
        :- dynamic seen/1.
        main :- set_prolog_flag(occurs_check, true), open('problem', read, In), pairs(In, 0).
        pairs(In, Before) :- read(In, Term),
            ( Term == end_of_file -> print(Before)
            ; aggregate_all(count, seen(Term), New), assertz(seen(Term)), After is Before + New, pairs(In, After) ).

        """;

    public static IEnumerable<Contest> Syntactic()
    {
        var random = new Random(1);
        string Equation()
        {
            var seed = random.Next();
            return $"{RandomTerm(new(seed), random, 4, "Left")} = {RandomTerm(new(seed), random, 4, "Right")}.\n";
        }
        static long Solved(string output, string _) => Regex.Count(output, "(?m)^yes");
        yield return Prolog(
            "100,000 equations",
            Lines(100_000, _ => Equation()),
            ["unify"],
            SolveEach + "report(Names) :- writeq(Names).",
            Solved
        );

        var chain = $"[{Lines(10_000, i => $"X{i}, ")}end] = [{Lines(10_000, i => $"s(X{i + 1}), ")}end].\n";
        yield return Prolog("chain of 10,000 bindings", chain, ["unify", "--count"], SolveEach + "report(_).", Solved);

        var terms = Lines(15_000, _ => RandomTerm(random, random, 4, "X") + ".\n");
        yield return Prolog("pairs among 15,000 terms", terms, ["pairs", "--count"], CountPairs, (output, _) =>
            long.Parse(output, CultureInfo.InvariantCulture)
        );
    }

    public static IEnumerable<Contest> AssociativeCommutative() =>
        [
            Maude("unify", "sum(X, Y, Z) = sum(A, B, C, D, E)"),
            Maude("unify", "sum(X, X, Y, c1) = sum(A, B, C, c2, c3)"),
            Maude("unify", "bag(X, Y, Z, W, c1, c2, c3, c4) = bag(A, B, C, D, c5, c6, c7)"),
            Maude("match", "sum(X, Y, Z, W) = sum(c1, c2, c3, c4, c5, c6, c7, c8, c9)"),
            Maude(
                "match",
                "bag(X, X, f(Y), Z, W) = bag(c1, c1, c1, c2, c2, c2, c2, c3, c3, c4, c5, c6, f(c1), f(c2), f(c3), f(c4), f(c5))"
            ),
        ];

    public static IEnumerable<Contest> Minimal() =>
        [
            Maude("irredundant unify", "sum(X, X, Y) = sum(A, B, C, c1)"),
            Maude("irredundant unify", "bag(X, Y, Z, f(U), f(V), c1) = bag(A, B, f(C), f(D), f(E))"),
            Maude("irredundant unify", "sum(pair(X, Y), pair(Y, X), Z, W) = sum(pair(A, B), pair(A, c1), C, D, E)"),
        ];

    private static string Lines(int count, Func<int, string> line) =>
        string.Concat(Enumerable.Range(0, count).Select(line));

    /// <summary>
    /// Terms drawn with equal <paramref name="outline"/>s differ only where <paramref name="noise"/> says.
    /// </summary>
    private static string RandomTerm(Random outline, Random noise, int depth, string variable)
    {
        var (arity, name) = (depth == 0 ? 0 : outline.Next(depth == 4 ? 1 : 0, 4), outline.Next(3));
        var arguments = string.Join(
            ", ",
            Enumerable.Range(0, arity).Select(_ => RandomTerm(outline, noise, depth - 1, variable))
        );
        return depth < 4 && noise.Next(7) == 0 ? $"{variable}{noise.Next(6)}"
            : arity == 0 ? $"atom{name}"
            : $"node{name % 2}({arguments})";
    }

    private static Contest Prolog(
        string name,
        string problem,
        string[] arguments,
        string program,
        Func<string, string, long> count
    ) =>
        new(
            name,
            new() { ["problem"] = problem, ["solve.pl"] = program },
            [.. arguments, "-f", "problem"],
            new Rival("SWI-Prolog", ["swipl", "-q", "-O", "-g", "main", "-t", "halt", "solve.pl"], count)
        );

    private static Contest Maude(string command, string problem)
    {
        var matching = command == "match";
        var question = Variable()
            .Replace(problem, "$0:T")
            .Replace("=", matching ? "<=?" : "=?", StringComparison.Ordinal);
        return new(
            problem,
            new()
            {
                ["problem"] = $"comm pair. ac sum. acu bag unit nil. {problem}.",
                ["solve.maude"] = $"{Module}{command} {question} .\nquit\n",
            },
            [matching ? "match" : "unify", "-f", "problem"],
            new Rival("Maude", ["maude", "-no-banner", "-no-prelude", "-no-wrap", "./solve.maude"], (output, _) =>
                Answer().Count(output)
            )
        );
    }

    [GeneratedRegex(@"\b[A-Z]\b")]
    private static partial Regex Variable();

    [GeneratedRegex(@"(?m)^(Unifier|Matcher|Solution) \d")]
    private static partial Regex Answer();
}
