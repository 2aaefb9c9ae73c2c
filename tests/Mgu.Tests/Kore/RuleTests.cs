using Mgu.Kore;

namespace Mgu.Tests.Kore;

public class RuleTests
{
    private static readonly string Term = Lab.Item("s(X)").ToString();
    private static readonly string Requires = Lab.Item("equals(f(X), a)").ToString();

    public static TheoryData<string> Encodings =>
        [
            $"\\and{{Item{{}}}}({Term}, {Requires})",
            $"\\and{{Item{{}}}}({Requires}, {Term})",
            "left{}(X:Item{})",
            "\\and{Item{}}(\\not{Item{}}(priorityLE25{}()), left{}(X:Item{}))",
        ];

    [Theory]
    [MemberData(nameof(Encodings))]
    public void Every_encoding_gives_the_same_rule(string left)
    {
        var definition = Load(
            $$"""
            alias left{}(Item{}) : Item{} where left{}(X:Item{}) := \and{Item{} }({{Requires}}, {{Term}}) []
            alias priorityLE25{}() : Item{} where priorityLE25{}() := {{Lab.Item("exists(Y, s(s(Y)))")}} []
            axiom{} \rewrites{Item{} }({{left}}, X:Item{}) []
            """
        );
        var rule = Assert.Single(definition.Rules);
        Assert.Equal(("#1", Term, Requires), (rule.Id, rule.Left.ToString(), rule.Requires.ToString()));
    }

    [Theory]
    [InlineData(@"\and{Item{}}(REQUIRES, \and{Item{}}(ENSURES, ARROW))", "#And(X, #Equals(X, b))")]
    [InlineData(@"\implies{Item{}}(REQUIRES, \and{Item{}}(ENSURES, ARROW))", "#And(X, #Equals(X, b))")]
    [InlineData(@"\implies{Item{}}(REQUIRES, \and{Item{}}(ARROW, ENSURES))", "#And(X, #Equals(X, b))")]
    [InlineData(@"\and{Item{}}(REQUIRES, ENSURES, ARROW)", "#And(X, #Equals(X, b))")]
    [InlineData(@"\and{Item{}}(REQUIRES, ARROW)", "X")]
    [InlineData(@"\implies{Item{}}(REQUIRES, \and{Item{}}(ARROW))", "X")]
    public void Conditions_may_stand_outside_the_arrow(string form, string right)
    {
        var axiom = form.Replace("REQUIRES", Requires)
            .Replace("ENSURES", Lab.Item("equals(X, b)").ToString())
            .Replace("ARROW", $"\\rewrites{{Item{{}}}}({Term}, X:Item{{}})");
        var definition = Load($"axiom{{}} {axiom} [] claim{{}} {axiom} []");
        var rule = Assert.Single(definition.Rules);
        Assert.Equal(("#1", Term, Requires), (rule.Id, rule.Left.ToString(), rule.Requires.ToString()));
        Assert.Equal((right, 1), (rule.Right.ToString(PatternFormat.K), definition.Counts.Rules));
    }

    [Fact]
    public void Bare_arrows_are_numbered_first_and_a_rule_that_does_not_run_is_left_out()
    {
        var definition = Load(
            @"axiom{} \and{Item{}}(\top{Item{}}(), \rewrites{Item{}}(b{}(), a{}())) []"
                + Rule("X", "lemma", "non-executable{}()")
                + Rule("a", "step")
        );
        Assert.Equal(["#3", "#2"], definition.Rules.Select(rule => rule.Id));
        Assert.Equal("#2", Assert.Single(definition.MatchRules(Lab.Item("a")).OrThrow()).Rule.Id);
        Assert.Empty(definition.Overlaps());
    }

    [Theory]
    [InlineData(@"\or{Item{}}(\exists{Item{}}(Y:Item{}, first{}(Y:Item{})), \bottom{Item{}}())", 60, true)]
    [InlineData(@"\or{Item{}}(\exists{Item{}}(Y:Item{}, first{}(Y:Item{})), \bottom{Item{}}())", 50, false)]
    [InlineData(@"\or{Item{}}(\exists{Item{}}(Y:Item{}, first{}(Y:Item{})), b{}())", 60, false)]
    [InlineData("s{}(a{}())", 60, false)]
    public void A_negated_alias_is_dropped_only_if_it_lists_stronger_rules(string body, int priority, bool isDropped)
    {
        var definition = Load(
            $$"""
            alias first{}(Item{}) : Item{} where first{}(X:Item{}) := {{Term}} []
            alias others{}() : Item{} where others{}() := {{body}} []
            axiom{} \rewrites{Item{} }(first{}(X:Item{}), a{}()) []
            axiom{} \rewrites{Item{} }(\and{Item{} }(\not{Item{} }(others{}()), X:Item{}), a{}())
              [priority{}("{{priority}}")]
            """
        );
        Assert.Equal(isDropped ? ["#1", "#2"] : ["#1"], Applying(definition, "s(a)"));
        Assert.Equal(["#2"], Applying(definition, "c"));
    }

    [Theory]
    [InlineData("and(X, not(a))", "a", false)]
    [InlineData("and(X, not(a))", "b", true)]
    [InlineData("a", "and(X, not(a))", false)]
    [InlineData("b", "and(X, not(a))", true)]
    [InlineData("s(Y)", "and(X, not(exists(Y, s(Y))))", false)]
    public void A_negation_counts_in_a_rule_and_in_a_state(string left, string state, bool applies) =>
        Assert.Equal(applies, Applying(Load(Rule(left, "r")), state).Length > 0);

    [Fact]
    public void Rules_come_by_priority_and_then_as_written()
    {
        var definition = Load(
            Rule("X", "last", "owise{}()")
                + Rule("s(X)", "second")
                + Rule("a", "other")
                + Rule("s(a)", "first", "priority{}(\"10\")")
                + Rule("s(f(Y))", "third")
        );
        var matches = definition.MatchRules(Lab.Item("and(s(a), bottom)")).OrThrow();
        Assert.Equal(["M.first", "M.second", "M.third", "M.last"], matches.Select(match => match.Rule.Label));
        Assert.Equal([10, 50, 50, 200], matches.Select(match => match.Rule.Priority));
    }

    [Fact]
    public void A_rule_is_renamed_apart_from_the_state()
    {
        var match = Assert.Single(Load(Rule("two(X, a)", "r")).MatchRules(Lab.Item("two(b, X)")).OrThrow());
        Assert.Equal("two(X', a)", match.Rule.Left.ToString(PatternFormat.K));
        Assert.Equal("{X' = b, X = a}", Assert.Single(match.Unifiers).ToString());
    }

    [Fact]
    public void A_match_says_when_it_holds_only_some_unifiers()
    {
        var definition = Load(Rule("set(has(X), S)", "r"));
        (int, bool) Listed(int most) =>
            definition
                .MatchRule(
                    definition.Rules[0],
                    Lab.Item("set(has(a), has(b))"),
                    new KoreOptions { UnifiersPerRule = most }
                )
                .Map(match => (match.Unifiers.Count, match.HasMoreUnifiers))
                .OrThrow();
        Assert.Equal((1, true), Listed(1));
        Assert.Equal((2, false), Listed(2));
    }

    [Fact]
    public void An_overlap_has_a_state_without_as_patterns()
    {
        var definition = Load(
            Rule("and(two(and(s(X), Y), Z), equals(Y, Z))", "p")
                + Rule("two(X, b)", "q")
                + Rule("two(a, a)", "r")
                + Rule("X", "otherwise", "owise{}()")
        );
        var overlap = Assert.Single(definition.Overlaps());
        Assert.Equal(("M.p", "M.q"), (overlap.First.Label, overlap.Second.Label));
        Assert.Equal(Lab.Item("two(s(X), b)"), overlap.State);
        Assert.Equal((Lab.Item("equals(s(X), b)"), Lab.Item("top")), (overlap.FirstRequires, overlap.SecondRequires));
    }

    [Fact]
    public void A_state_of_another_sort_is_told_so() =>
        Assert.Equal(
            "no rule rewrites the sort Int; the first rewrites Item",
            Load(Rule("X", "r"))
                .MatchRules(new Pattern.Variable("I", new("Int")))
                .OrThrow()
                .FirstOrFailure()
                .Left()
                .Reason
        );

    private static string[] Applying(Definition definition, string state) =>
        [.. definition.MatchRules(Lab.Item(state)).OrThrow().Select(match => match.Rule.Id)];

    private static Definition Load(string sentences) => Definition.Parse(Lab.With(sentences)).OrThrow();

    private static string Rule(string left, string label, string attribute = "heat{}()") =>
        $"axiom{{}} \\rewrites{{Item{{}}}}({Lab.Item(left)}, a{{}}()) [label{{}}(\"M.{label}\"), {attribute}]\n";
}
