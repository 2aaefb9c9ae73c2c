using System.Text.Json.Nodes;

namespace Mgu.Tests.Kore;

public class RunCommandTests
{
    private const string Zero = "\\dv{SortInt{}}(\"0\")";

    [Fact]
    public void Eval_gives_a_term_in_KORE() =>
        AssertJson(
            """{"term": "N:SortInt{}", "defined": [], "status": "solved"}""",
            Kore("eval", "--json", $"Lblgcd{{}}(N:SortInt{{}}, {Zero})")
        );

    [Fact]
    public void An_undefined_pattern_has_a_value_too() =>
        AssertJson(
            """{"term": "\\bottom{SortInt{}}()", "defined": [], "undefinedAt": "_/Int_(0, 0)", "status": "solved"}""",
            Kore("eval", "--json", $"Lbl'UndsSlsh'Int'Unds'{{}}({Zero}, {Zero})")
        );

    [Fact]
    public void A_stuck_state_has_its_closest_rules() =>
        AssertJson(
            """
            {"trace": [], "stop": "stuck", "depth": 0, "state": "<T>(<k>(_/_(6, 0) ~> .K), <env>(.Map))", "constraints": [],
             "closest": [{"rule": "b2", "label": "TALLY.divide", "reason": "the condition _=/=Int_(0, 0) does not hold"},
                         {"rule": "c3", "label": "TALLY.zero", "reason": "at <T>/<k>: 0 clashes with 6"}],
             "status": "solved"}
            """,
            Kore("run", "--json", "--trace", "--notation", "k", "-f", Example("by-zero.kore"))
        );

    [Fact]
    public void A_branch_can_be_run_on_with_its_constraints()
    {
        var fork = Answer(Kore("run", "--json", "--trace", "-f", Example("sum-to-n.kore")));
        Assert.Equal(["k11", "a1"], fork["trace"]!.AsArray().GetValues<string>());
        Assert.Equal(["l12", "m13"], fork["next"]!.AsArray().Select(next => (string?)next!["rule"]));
        var again = fork["next"]![0]!;
        var next = Answer(
            Kore("run", "--json", $"\\and{{SortTopCell{{}}}}({again["state"]}, {again["constraints"]![0]})")
        );
        Assert.Equal(("branching", 16), ((string?)next["stop"], (int)next["depth"]!));
        Assert.Equal(2, next["next"]![0]!["constraints"]!.AsArray().Count);
    }

    [Theory]
    [InlineData("0", "depth")]
    [InlineData("1703", "depth")]
    [InlineData("1704", "stuck")]
    public void The_depth_is_tested_before_the_rules(string depth, string stop) =>
        Assert.Equal(stop, (string?)Answer(Kore("run", "--json", "--depth", depth, "-f", Example("sum.kore")))["stop"]);

    [Theory]
    [InlineData("--depth", "-1", "--depth takes a whole number")]
    [InlineData("--count", "--first", "--count")]
    public void A_wrong_call_is_refused(string flag, string value, string cause)
    {
        var run = Kore("run", flag, value, "-f", Example("sum.kore"));
        Assert.Equal(2, run.Status);
        Assert.Contains(cause, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Rules_judges_requires_only_when_asked_to()
    {
        Assert.Equal(0, Kore("rules", "-f", Example("by-zero.kore")).Status);
        Assert.Equal(1, Kore("rules", "--evaluate", "-f", Example("by-zero.kore")).Status);
    }

    private static string Example(string name) => Repository.PathOf($"docs/examples/kore/{name}");

    private static CommandRun Kore(string command, params string[] arguments) =>
        CommandRun.Of(["kore", command, "-d", Example("tally.kore"), .. arguments]);

    private static JsonNode Answer(CommandRun run)
    {
        Assert.Equal((0, ""), (run.Status, run.Error));
        return JsonNode.Parse(run.Output)!;
    }

    private static void AssertJson(string expected, CommandRun run) =>
        Assert.Equal(JsonNode.Parse(expected)!.ToJsonString(), Answer(run).ToJsonString());
}
