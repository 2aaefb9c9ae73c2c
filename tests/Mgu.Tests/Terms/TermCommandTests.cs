namespace Mgu.Tests.Terms;

/// <summary>The output, JSON keys and exit statuses of the commands on terms. They are promised.</summary>
public class TermCommandTests
{
    [Theory]
    [InlineData("unify", "f(X, b) = f(a, Y), Z = g(X)", 0, "X = a, Y = b, Z = g(a).")]
    [InlineData("unify", "a = a. X = Y", 0, "true.\nX = Y.")]
    [InlineData("unify", "f(a) = f(a, b). X = a", 1, "no solution: f(a) clashes with f(a, b)\nX = a.")]
    [InlineData("unify", "X = a, f(X) = f(b)", 1, "no solution: a clashes with b at argument 1 in equation 2")]
    [InlineData("unify", "X = [a|X]", 1, "no solution: X occurs in [a | X]")]
    [InlineData("unify", "1 = 1.0", 1, "no solution: 1 clashes with 1.0")]
    [InlineData("unify", "f(X, Y, _1) = f(_, g(_), a)", 0, "Y = g(_3), _1 = a.")]
    [InlineData("unify", "X = 'a. b'. % c. d\n/* e. f */ Y = \"g. h\".", 0, "X = 'a. b'.\nY = \"g. h\".")]
    [InlineData("unify", "X = 1. Y = 2.5.", 0, "X = 1.\nY = 2.5.")]
    [InlineData("unify", "ac + b = X. comm = Y", 0, "X = ac + b.\nY = comm.")]
    [InlineData("unify", "-1 = X", 0, "X = -1.")]
    [InlineData("match", "f(X, Y) = f(Y, g(X))", 0, "X = Y, Y = g(X).")]
    [InlineData("match", "f(X, X) = f(_, _)", 1, "no solution: _1 clashes with _2 at argument 2")]
    [InlineData("generalize", "f(a, a, X), f(b, b, X)", 0, "f(_1, _1, X)\n  _1 = a\n  _1 = b")]
    [InlineData("pairs", "f(X, a). g(X). f(b, X). Y.", 0, "1 3\n1 4\n2 4\n3 4")]
    [InlineData("pairs", "a. b.", 1, "no solution: no two of the terms unify")]
    public void Answers_for_people(string command, string input, int status, string output) =>
        Assert.Equal(new CommandRun(status, output + "\n", ""), CommandRun.Of(command, input));

    [Theory]
    [InlineData("""{"unifiers": [{"X": "'a\\'\"'"}], "status": "solved"}""", "unify", "X = 'a''\"'")]
    [InlineData("""{"unifiers": [], "status": "failed", "reason": "a clashes with b"}""", "match", "a = b")]
    [InlineData("""{"count": 0, "status": "failed", "reason": "a clashes with b"}""", "unify", "a = b", "--count")]
    [InlineData("""{"count": 2, "status": "solved"}""", "unify", "comm k. k(X, Y) = k(a, b)", "--count")]
    [InlineData(
        """{"unifiers": [{"X": "a", "Y": "b"}], "limited": true, "status": "solved"}""",
        "match",
        "comm k. k(X, Y) = k(a, b)",
        "--limit",
        "1"
    )]
    [InlineData(
        """{"steps": [{"action": "bind", "left": "X", "right": "a"}], "unifiers": [{"X": "a"}], "status": "solved"}""",
        "unify",
        "X = a",
        "--explain"
    )]
    [InlineData(
        """{"term": "f(_1, _1)", "substitutions": [{"_1": "a"}, {"_1": "b"}], "status": "solved"}""",
        "generalize",
        "f(a, a), f(b, b)"
    )]
    [InlineData("""{"pairs": [[1, 3]], "status": "solved"}""", "pairs", "f(X, a). g(X). f(b, X).")]
    public void Answers_in_JSON(string json, params string[] arguments) =>
        Assert.Equal(json + "\n", CommandRun.Of([.. arguments, "--json"]).Output);

    [Theory]
    [InlineData(
        "unify",
        "f(X) = f(a)\ng(Y) = g(b)",
        "2:1: expected an operator, ',' or a full stop (each statement ends in a full stop), found 'g'"
    )]
    [InlineData("unify", "a = a.b = b.", "1:6: a full stop needs a space or a line end after it")]
    [InlineData("unify", "X == a", "1:4: an equation is written with one '='")]
    [InlineData("unify", "f(X).", "1:5: expected an operator or '=', found the full stop")]
    [InlineData("unify", "ac p. comm p.", "1:7: this conflicts with the earlier declaration ac p")]
    [InlineData(
        "unify",
        "acu u unit e. acu u unit z.",
        "1:15: this conflicts with the earlier declaration acu u unit e"
    )]
    [InlineData("unify", "acu u unit X.", "1:1: a unit must be a constant")]
    [InlineData("unify", "acu u.", "1:6: expected 'unit' and a constant, as in: acu u unit e, found the full stop")]
    [InlineData("match", "ac P.", "1:4: expected a symbol to declare, found 'P'")]
    [InlineData("pairs", "ac p. a.", "1:1: declarations apply to unifying and matching only")]
    [InlineData("generalize", "a, ", "1:3: expected a term, found the end of the input")]
    public void Bad_input_gets_its_position_and_cause(string command, string input, string message)
    {
        var run = CommandRun.Of(command, input);
        Assert.Equal((2, "", $"<argument>:{message}"), (run.Status, run.Output, run.Error.Split('\n')[0]));
    }

    [Fact]
    public void Answers_before_bad_input_are_kept() =>
        Assert.Equal(
            new CommandRun(2, "X = a.\n", "<stdin>:2:5: expected a term, found '='\n  f(a,= b. Y = b.\n      ^\n"),
            CommandRun.WithInput("X = a.\nf(a,= b. Y = b.", "unify")
        );

    [Fact]
    public void An_explanation_marks_the_clash_in_both_terms() =>
        Assert.Equal(
            """
            decompose  f(X, c * X) = f(a + b, c * d)
            bind       X = a + b
            decompose  c * X = c * d
            discharge  c = c
            clash      a + b = d
            left:  f(a + b, c * (a + b))
                                 ^^^^^
            right: f(a + b, c * d)
                                ^
            no solution: a + b clashes with d at argument 2.2

            """,
            CommandRun.Of("unify", "--explain", "f(X, c * X) = f(a + b, c * d)").Output
        );

    [Theory]
    [InlineData("match", "f(X, X) = f(a, b)", "left:  f(X, X)\n            ^\n")]
    [InlineData("unify", "ac +. f(X + Y, X) = f(a + b, c)", "right: a + b\n       ^^^^^\n")]
    public void Every_failure_has_its_marks(string command, string problem, string marked) =>
        Assert.Contains(marked, CommandRun.Of(command, "--explain", problem).Output, StringComparison.Ordinal);

    [Fact]
    public void The_mark_is_red_where_there_is_colour()
    {
        using var output = new MemoryStream();
        Cli.MguCommand.Run(
            ["match", "--explain", "[a|T] = [b]"],
            new(Stream.Null, new(output), TextWriter.Null) { Colour = true }
        );
        Assert.Contains(
            "left:  [\e[1;31ma\e[0m | T]",
            System.Text.Encoding.UTF8.GetString(output.ToArray()),
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void Mutated_problems_end_in_answers_or_in_a_position() =>
        Fuzzer.Run(
            [
                "ac p. comm k. p(X, k(Y, a), _) = p(A, k(b, B)), Z = [X | T].",
                "acu + unit 0. X + f(Y) = Y + 1.5 + W. 'a'(\"b\") = X.",
                "assoc s. au * unit 1. cu m unit e. u n unit e. s(X, a) = s(b, Y). m(X, a * Y) = n(Z, a * b).",
                "sort a, b. subsort a < b. op c, -1 : -> a. op + : b, b -> b. au + unit c. var X, ?y : b. X + c = Z@a.",
                "sort n, z. subsort z < n. op s : n -> z. op k : z, n -> n. comm k. var X : n. k(s(_), X) = k(_1@z, Y@n).",
            ],
            text =>
            {
                foreach (var command in new[] { "unify", "match" })
                {
                    var run = CommandRun.WithInput(
                        text,
                        command,
                        "--json",
                        "--explain",
                        "--limit",
                        "20",
                        "--timeout",
                        "2"
                    );
                    Assert.All(run.Objects, answer => Assert.True(answer.TryGetProperty("status", out _)));
                    Assert.Matches(run.Status == 2 ? @"^<stdin>:\d+:\d+: " : "^$", run.Error);
                }
            }
        );
}
