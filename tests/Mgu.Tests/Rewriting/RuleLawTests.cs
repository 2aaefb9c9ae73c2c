using Mgu.Testing;
using static Mgu.Tests.Rewriting.Language;

namespace Mgu.Tests.Rewriting;

/// <summary>The checks of rule sets in the testing kit.</summary>
public class RuleLawTests
{
    private static readonly TermKit<Node> Kit = TermKit.For<Node>();

    [Fact]
    public void Sound_and_confluent_rules_pass()
    {
        var rules = Sums.With(Zero, Twice);
        rules.CheckLocalConfluence();
        rules.CheckMeaning(TermKit.For<Node>(), Evaluate);
    }

    [Fact]
    public void A_pair_that_diverges_is_shown()
    {
        var rules = RuleSet.Parse("rule f(a) => b. rule a => c.").OrThrow();
        Assert.Equal(
            new BrokenLaw("every critical pair joins", "f(a) gives b by f(a) => b, and f(c) by a => c"),
            Assert.Throws<BrokenLawException>(() => rules.CheckLocalConfluence(allowUndecided: true)).Broken
        );
    }

    [Fact]
    public void An_undecided_pair_passes_only_if_allowed()
    {
        var rules = Theory.Empty<Node>().With(Zero, Fold);
        Assert.Contains("decided", Assert.Throws<BrokenLawException>(() => rules.CheckLocalConfluence()).Message);
        rules.CheckLocalConfluence(allowUndecided: true);
    }

    [Fact]
    public void A_guard_can_break_confluence_where_no_rules_overlap()
    {
        Name a = new("a"),
            b = new("b");
        var guarded = new RewriteRule<Node>("guarded", new Negate(X), new Number(0)).When("X", a.Equals);
        var rules = Theory.Empty<Node>().With(guarded, new("rename", a, b));
        Assert.Empty(rules.CriticalPairs());
        Assert.Equal(
            [new Negate(b), new Number(0)],
            rules.Matches(new Negate(a)).Select(step => rules.Normalize(step.Result).OrThrow())
        );
    }

    [Fact]
    public void A_stop_is_no_success()
    {
        var rules = RuleSet.Parse("rule a => b. rule a => c. rule b => b.").OrThrow();
        Assert.Throws<InvalidOperationException>(() => rules.CheckLocalConfluence(true, new() { Steps = 1_000 }));
    }

    [Fact]
    public void Guards_functions_and_both_sorts_are_tried()
    {
        var body = new Stmts("Body");
        var taken = new RewriteRule<Node>("taken", new When(X, body), body).When("X", test => test is Number(not 0));
        Lists.WithAssociativeCommutative<Add>().With(Zero, Fold, taken).CheckMeaning(Kit, Evaluate, tests: 30);
    }

    [Fact]
    public void A_wrong_rule_is_named_with_a_small_term()
    {
        var rules = Sums.With(Zero, new("square", new Times(X, X), new Add(X, X)));
        var broken = Assert.Throws<BrokenLawException>(() => rules.CheckMeaning(Kit, Evaluate)).Broken;
        Assert.Equal("the rule square preserves meaning", broken.Law);
        Assert.DoesNotMatch("Negate|Add.*Add", broken.Counterexample);
    }

    [Fact]
    public void A_rule_must_not_lead_to_a_term_without_meaning()
    {
        var rules = Sums.With(new RewriteRule<Node>("name", new Negate(X), new Name("unknown")));
        var error = Assert.Throws<BrokenLawException>(() =>
            rules.CheckMeaning(Kit, node => node is Name ? throw new KeyNotFoundException() : 0)
        );
        Assert.Contains("throws KeyNotFoundException", error.Message);
    }

    [Fact]
    public void A_rule_that_never_applies_does_not_pass()
    {
        var rules = Sums.With(Twice.When(_ => false));
        var error = Assert.Throws<InvalidOperationException>(() => rules.CheckMeaning(Kit, Evaluate, tests: 5));
        Assert.Contains("twice", error.Message);
    }

    /// <summary>The value of an expression, or what a statement prints.</summary>
    private static object Evaluate(Node node) => node is Expr expr ? Value(expr) : Printed((Stmt)node);

    private static int Value(Expr expr) =>
        expr switch
        {
            Number number => number.Value,
            Name name => name.Id[0],
            Negate negate => -Value(negate.Operand),
            Add add => Value(add.Left) + Value(add.Right),
            Times times => Value(times.Left) * Value(times.Right),
            _ => throw new ArgumentException("A hole has no value."),
        };

    private static string Printed(Stmt stmt) =>
        stmt switch
        {
            Print print => $"{Value(print.Value)};",
            When test => Value(test.Test) == 0 ? "" : Printed(test.Body),
            Block block => string.Concat(block.Body.Select(Printed)),
            _ => throw new ArgumentException("A hole prints nothing."),
        };
}
