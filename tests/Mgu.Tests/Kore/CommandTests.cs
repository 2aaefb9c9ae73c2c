using System.Text;
using System.Text.Json;
using Mgu.Cli;
using Mgu.Kore;

namespace Mgu.Tests.Kore;

public class CommandTests
{
    private static readonly string Tally = Example("tally.kore");
    private static readonly string State = Example("state.kore");

    [Fact]
    public void Check_counts_what_is_declared() =>
        AssertJson(
            0,
            """
            {"module": "BASE", "modules": 1, "sorts": 5, "collections": 1, "subsorts": 2, "symbols": 8, "aliases": 0,
             "overloads": 0, "axioms": 2, "claims": 0, "rules": 0, "status": "solved"}
            """,
            CommandRun.Of("kore", "check", "--definition", Tally, "--module", "BASE", "--json")
        );

    [Fact]
    public void Unify_gives_bindings_constraints_and_conditions_in_KORE() =>
        AssertJson(
            0,
            """
            {"unifiers": [{"bindings": {"X": "a{}()"}, "constraints": ["\\equals{Item{}, Item{}}(half{}(a{}()), b{}())"],
                           "defined": ["\\ceil{Item{}, Item{}}(half{}(a{}()))"]}], "status": "solved"}
            """,
            Unify("two(X, half(X))", "two(a, b)", "--json")
        );

    [Fact]
    public void Explain_gives_steps_and_the_clash() =>
        AssertJson(
            1,
            """
            {"steps": [{"action": "decompose", "branch": 0, "left": "s(a)", "right": "s(b)"},
                       {"action": "fail", "branch": 0, "left": "a", "right": "b"}],
             "clash": {"path": ["s.1"], "left": "a", "right": "b"},
             "unifiers": [], "status": "failed", "reason": "at s.1: a clashes with b"}
            """,
            Unify("s(a)", "s(b)", "--json", "--explain")
        );

    [Fact]
    public void A_clash_is_marked_with_carets_and_on_a_terminal_in_red()
    {
        Assert.Equal(
            ["left:  s(a)", "         ^", "right: s(s(b))", "         ^^^^"],
            Unify("s(a)", "s(s(b))", "--explain").Lines[2..^1]
        );
        using var screen = new MemoryStream();
        var terminal = new Terminal(Stream.Null, new Output(screen), TextWriter.Null) { Colour = true };
        MguCommand.Run(["kore", "unify", "-d", Lab.File, "a{}()", "b{}()", "--explain"], terminal);
        Assert.Contains("left:  \e[1;31ma\e[0m\n       ^\n", Encoding.UTF8.GetString(screen.ToArray()));
    }

    [Theory]
    [InlineData("unifier 1\n  X = 7\n")]
    [InlineData("unifier 1\n  X = inj{Int, Item}(7)\n", "--injections")]
    [InlineData("unifier 1\n  X = inj{Int{}, Item{}}(\\dv{Int{}}(\"7\"))\n", "--notation", "kore")]
    [InlineData("1\n", "--count")]
    public void Flags_choose_what_people_see(string output, params string[] flags) =>
        Assert.Equal(new CommandRun(0, output, ""), Unify("X", "7", flags));

    [Fact]
    public void Patterns_are_written_as_KORE_JSON_on_request()
    {
        var value = Unify("X", "s(7)", "--json", "--notation", "json")
            .Objects[0]
            .GetProperty("unifiers")[0]
            .GetProperty("bindings")
            .GetProperty("X");
        Assert.Equal(Lab.Item("s(7)"), Pattern.Parse(value.GetRawText()).OrThrow());
    }

    [Theory]
    [InlineData("2\n")]
    [InlineData("1\n", "--limit", "1")]
    [InlineData("1\n", "--defer-frames")]
    public void Flags_bound_the_search(string count, params string[] flags) =>
        Assert.Equal(count, Unify("map(to(K, V), M)", "map(to(a, b), N)", ["--count", .. flags]).Output);

    [Theory]
    [InlineData("X", "X:Item{}", "-f", "-")]
    [InlineData("X", "X:Item{}")]
    [InlineData("Y", "-f", "-", "X:Item{}")]
    [InlineData("Y", "-", "X:Item{}")]
    public void Files_and_texts_keep_their_order(string bound, params string[] patterns) =>
        Assert.StartsWith(
            $"  {bound} = ",
            CommandRun.WithInput("Y:Item{}", ["kore", "unify", "-d", Lab.File, .. patterns]).Lines[1]
        );

    [Fact]
    public void Rules_lists_each_with_its_unifiers()
    {
        var answer = CommandRun.Of("kore", "rules", "-d", Tally, "-f", State, "--json", "--unifiers", "5").Objects[0];
        var rules = answer.GetProperty("rules").EnumerateArray().ToArray();
        Assert.Equal(["a1", "d4"], rules.Select(rule => rule.GetProperty("id").GetString()));
        Assert.Equal(["id", "label", "location", "priority", "requires", "unifiers"], Keys(rules[0]));
    }

    [Theory]
    [InlineData("b2", 1, "clash", "rules", "status", "reason")]
    [InlineData("TALLY.divide", 1, "clash", "rules", "status", "reason")]
    [InlineData("lookup", 0, "rules", "status")]
    public void Why_tries_one_rule(string rule, int status, params string[] keys)
    {
        var run = CommandRun.Of("kore", "rules", "-d", Tally, "-f", State, "--why", rule, "--json");
        Assert.Equal(status, run.Status);
        Assert.Equal(keys, Keys(run.Objects[0]));
    }

    [Fact]
    public void Overlaps_lists_both_rules_and_the_state()
    {
        var overlap = CommandRun.Of("kore", "overlaps", "-d", Tally, "--json").Objects[0].GetProperty("overlaps")[0];
        Assert.Equal(["rules", "state", "constraints", "defined"], Keys(overlap));
        Assert.Equal(["id", "label", "location", "priority", "requires"], Keys(overlap.GetProperty("rules")[1]));
        AssertJson(
            0,
            """{"overlaps": [], "status": "solved"}""",
            CommandRun.Of("kore", "overlaps", "-d", Lab.File, "--json")
        );
    }

    public static TheoryData<string, string[]> Misuses =>
        new()
        {
            { "is the name of a file; to read it, write -f", ["rules", "-d", Tally, State] },
            { "this is a definition, where a pattern belongs", ["rules", "-d", Tally, "-f", Tally] },
            { "this is a pattern, where a definition belongs", ["check", "-d", State] },
            { "cannot be read: there is no such file", ["check", "-d", Example("missing.kore")] },
            { "kore unify takes two patterns", ["unify", "-d", Tally] },
            { "kore rules takes one pattern", ["rules", "-d", Tally, "-f", State, "-f", State] },
            { "only one pattern can come from standard input", ["unify", "-d", Tally, "-"] },
            { "there is no option --explian", ["unify", "-d", Tally, "--explian", "dotk{}()"] },
            { "there is no rule nope", ["rules", "-d", Tally, "-f", State, "--why", "nope"] },
            { "may mean several rules", ["rules", "-d", Tally, "-f", State, "--why", ""] },
            { "--unifiers takes a whole number", ["rules", "-d", Tally, "-f", State, "--unifiers", "0"] },
            { "--definition", ["check"] },
        };

    [Theory]
    [MemberData(nameof(Misuses))]
    public void Misuse_is_bad_input(string message, string[] arguments)
    {
        var run = CommandRun.Of(["kore", .. arguments]);
        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains(message, run.Error);
    }

    private static string Example(string name) => Repository.PathOf("docs/examples/kore/" + name);

    private static IEnumerable<string> Keys(JsonElement element) =>
        element.EnumerateObject().Select(member => member.Name);

    private static CommandRun Unify(string left, string right, params string[] flags) =>
        CommandRun.Of([
            "kore",
            "unify",
            "-d",
            Lab.File,
            Lab.Item(left).ToString(),
            Lab.Item(right).ToString(),
            .. flags,
        ]);

    private static void AssertJson(int status, string expected, CommandRun run)
    {
        Assert.Equal(status, run.Status);
        Assert.True(JsonElement.DeepEquals(JsonElement.Parse(expected), Assert.Single(run.Objects)), run.Output);
    }
}
