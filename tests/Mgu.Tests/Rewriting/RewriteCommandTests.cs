namespace Mgu.Tests.Rewriting;

/// <summary>The notation of rules, and the commands that read it.</summary>
public class RewriteCommandTests
{
    private const string Sorted =
        "sort nat, nz, flag. subsort nz < nat. op 0 : -> nat. op s : nat -> nz. op pos : nat -> flag. "
        + "op yes : -> flag. op id : nat -> nat. var N : nz. var X : nat. rule pos(N) => yes. rule id(X) => X. ";

    private const string Overlapping = "ac +. rule a + b => c. rule a + d => e. rule f(c) => c. rule f(f(X)) => f(X).";

    [Theory]
    [InlineData("f(a). rule a => b. f(a). rule b ⇒ c. f(a)", "f(a). f(b). f(c).")]
    [InlineData("rule f(X) => a. rule f(b) => c. f(b). f(X). g(X)", "a. a. g(X).")]
    [InlineData(
        "rule f(X, Y) => X if X ≠ Y, g(X) = a. rule g(b) => a. f(b, c). f(b, b). f(c, b)",
        "b. f(b, b). f(c, b)."
    )]
    [InlineData("rule a + b => c. b + d + a. ac +. b + d + a", "b + d + a. c + d.")]
    [InlineData("assoc s. rule s(a, b) => c. s(b, a, b, a)", "s(b, c, a).")]
    [InlineData("acu + unit 0. rule X + X => X. a + a + a. 0", "a. 0.")]
    [InlineData(Sorted + "pos(id(s(0))). pos(0). pos(N). pos(X)", "yes. pos(0). yes. pos(X).")]
    [InlineData(Sorted + "rule s(X) => s(0) if pos(X) = yes. s(s(0))", "s(0).")]
    [InlineData(
        "rule. rule(a). rule - a. rule(\"=>\"). rule /* => */ + a",
        "rule. rule(a). rule - a. rule(\"=>\"). rule + a."
    )]
    [InlineData("rule (a + b) * c => d. rule -X => X. rule rule => a. -((a + b) * c). rule", "d. a.")]
    [InlineData("u + unit - 1. op -1 : a", "u + unit - 1. op - 1 : a.")]
    public void Terms_are_rewritten_by_the_rules_before_them(string input, string expected)
    {
        var run = CommandRun.Of("rewrite", input);
        Assert.Equal((0, expected, ""), (run.Status, string.Join(' ', run.Lines), run.Error));
    }

    [Theory]
    [InlineData("rule f(X) => g(X, Y).", "1:19: the left side does not bind Y")]
    [InlineData("rule f(X) => X if Y = a.", "1:19: the left side does not bind Y")]
    [InlineData("rule f(_) => g(_).", "1:16: each _ is a new variable")]
    [InlineData("rule X => a.", "1:6: a left side must not be a variable")]
    [InlineData("rule X + 0 => X. acu + unit 0. a.", "1:1: a left side must not be a variable")]
    [InlineData("rule a = b.", "1:8: expected an operator or '=>'")]
    [InlineData("rule a => b if c.", "1:17: expected an operator, '=' or '\\='")]
    [InlineData("a => b.", "1:3: a rule starts with the word 'rule'")]
    [InlineData("a ⇒ b.", "1:3: a rule starts with the word 'rule'")]
    [InlineData("sort s. op a : -> s. rule a => b.", "1:32: no op declares b")]
    [InlineData("sort s, t. op a : -> s. op b : -> t. rule a => b.", "1:48: the right side has the sort t, which")]
    [InlineData("sort s, t. subsort s < t. op a : -> s. op b : -> t. rule a => b.", "1:63: the right side has")]
    public void A_fault_has_its_position(string input, string message)
    {
        var run = CommandRun.Of("rewrite", input);
        Assert.Equal(2, run.Status);
        Assert.StartsWith($"<argument>:{message}", run.Error);
    }

    [Fact]
    public void Json_has_the_term_the_steps_and_the_trace() =>
        Assert.Equal(
            """{"trace": [{"rule": "a => b", "position": [2], "term": "f(c, b)"}], "term": "f(c, b)", "steps": 1, "status": "solved"}""",
            CommandRun.Of("rewrite", "--json", "--explain", "rule a => b. f(c, a)").Lines.Single()
        );

    [Fact]
    public void An_explanation_shows_the_first_steps_of_many()
    {
        var input =
            "rule n(o(X)) => i(X). rule n(i(X)) => o(n(X)). "
            + "rule c(N) => c(n(N)) if N \\= i(i(i(i(i(i(i(i(i(z))))))))). "
            + "c(o(o(o(o(o(o(o(o(o(z))))))))))";
        Assert.Equal(
            ["and more steps", "c(i(i(i(i(i(i(i(i(i(z))))))))))."],
            CommandRun.Of("rewrite", "--explain", input).Lines[1_001..]
        );
    }

    [Theory]
    [InlineData("rewrite", "rule a => b. rule b => a. a.")]
    [InlineData("overlaps", "ac +. rule f(X + X + X + X) => a. rule f(A + B + C + D) => b.")]
    public void What_does_not_end_stops_at_the_timeout(string command, string input)
    {
        var run = CommandRun.Of(command, "--json", "--timeout", "0.05", input);
        Assert.Equal((3, "limit"), (run.Status, run.Objects.Single().GetProperty("status").GetString()));
    }

    [Theory]
    [InlineData("rule a => b.", 0, "no rules overlap, so they are confluent if they terminate")]
    [InlineData(
        "rule f(a) => b. rule a => c. rule f(c) => b.",
        0,
        "every critical pair joins, so the rules are confluent if they terminate"
    )]
    [InlineData("rule f(X) => a if X = b. rule f(c) => d.", 0, "undecided: 1 of 1 critical pair")]
    [InlineData("rule f(a) => b. rule a => c.", 1, "no solution: 1 of 1 critical pair does not join")]
    public void Overlaps_end_in_a_verdict(string rules, int status, string verdict)
    {
        var run = CommandRun.Of("overlaps", rules);
        Assert.Equal((status, verdict), (run.Status, run.Lines[^1]));
    }

    /// <summary>These rules give <c>b + w(c + c, c + c)</c> the normal forms <c>b</c> and <c>b + c + c</c>.</summary>
    [Fact]
    public void A_left_side_that_collapses_to_another_sum_gets_no_verdict()
    {
        var run = CommandRun.Of("overlaps", "acu + unit e. au w unit e. rule w(Y, c + c) => Y.");
        Assert.Equal(3, run.Status);
        Assert.Contains("may collapse to a sum or word of another symbol", run.Error);
    }

    [Fact]
    public void Overlaps_are_counted_limited_and_given_as_json()
    {
        Assert.Equal(["1"], CommandRun.Of("overlaps", "--count", Overlapping).Lines);
        Assert.Equal(
            """[{"rules": ["a + b => c", "a + d => e"], "term": "a + b + d", "left": "c + d", "right": "b + e", "joins": false}]""",
            CommandRun
                .Of("overlaps", "--json", "--limit", "1", Overlapping)
                .Objects[0]
                .GetProperty("overlaps")
                .GetRawText()
        );
        var cut = CommandRun.Of("overlaps", "--limit", "1", "rule a => b. rule a => c. rule b => c. rule a => d.");
        Assert.DoesNotContain("confluent", cut.Output);
    }

    [Fact]
    public void Mutated_rules_are_refused_with_a_position_or_run() =>
        Fuzzer.Run(
            [
                "acu + unit 0. rule X + X => X. rule f(_, [X | T]) => T if X \\= a, g(X) = b. f(a + a, [b]).",
                "assoc s. comm k. rule s(a, X) ⇒ k(X, \"=>\"). % c\n rule rule => -1. s(b, a, rule).",
                Sorted + "pos(id(s(0))).",
            ],
            text =>
            {
                var budget = new Budget { Steps = 20_000 };
                foreach (var read in RuleSet.ReadAll(text))
                {
                    if (!read.TryGet(out var problem, out var failure))
                        Assert.True(Assert.IsType<BadInput>(failure).Position.Line >= 1);
                    else if (problem.Rules.Normalize(problem.Term, budget).TryGet(out var normal, out _))
                        Assert.Empty(problem.Rules.Matches(normal));
                }
            }
        );
}
