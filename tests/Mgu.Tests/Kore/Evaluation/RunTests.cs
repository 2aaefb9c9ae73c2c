using Mgu.Kore;

namespace Mgu.Tests.Kore;

/// <summary>Evaluation and runs from C#, on unary naturals and on the manual's loop.</summary>
public class RunTests
{
    private const int Deep = 200_000;

    private const string Naturals = """
        module NATURALS
          sort Nat{} []
          symbol z{}() : Nat{} [constructor{}()]
          symbol s{}(Nat{}) : Nat{} [constructor{}()]
          symbol double{}(Nat{}) : Nat{} [function{}(), total{}()]
          symbol last{}(Nat{}) : Nat{} [function{}(), total{}()]
          symbol pred{}(Nat{}) : Nat{} [function{}()]
          symbol zero{}(Nat{}) : Nat{} [function{}(), total{}()]
          symbol spin{}(Nat{}) : Nat{} [function{}()]
          symbol dive{}(Nat{}) : Nat{} [function{}()]
          hooked-symbol ask{}(Nat{}) : Nat{} [function{}(), hook{}("IO.ask")]
          axiom{R} \equals{Nat{}, R}(double{}(z{}()), z{}()) []
          axiom{R} \equals{Nat{}, R}(double{}(s{}(N:Nat{})), s{}(s{}(double{}(N:Nat{})))) []
          axiom{R} \equals{Nat{}, R}(last{}(s{}(N:Nat{})), last{}(N:Nat{})) []
          axiom{R} \equals{Nat{}, R}(last{}(N:Nat{}), N:Nat{}) [owise{}()]
          axiom{R} \equals{Nat{}, R}(pred{}(s{}(N:Nat{})), N:Nat{}) []
          axiom{R} \equals{Nat{}, R}(zero{}(N:Nat{}), z{}()) []
          axiom{R} \equals{Nat{}, R}(zero{}(N:Nat{}), s{}(z{}())) [simplification{}(), priority{}("1")]
          axiom{R} \equals{Nat{}, R}(spin{}(N:Nat{}), spin{}(N:Nat{})) []
          axiom{R} \equals{Nat{}, R}(dive{}(N:Nat{}), s{}(dive{}(N:Nat{}))) []
          symbol big{}(Nat{}) : Nat{} [function{}()]
          axiom{R} \implies{R}(
            \not{R}(\or{R}(\equals{Nat{}, R}(N:Nat{}, z{}()), \equals{Nat{}, R}(N:Nat{}, s{}(z{}())))),
            \equals{Nat{}, R}(big{}(N:Nat{}), N:Nat{})) [priority{}("60")]
          sort State{} []
          symbol down{}(Nat{}) : State{} [constructor{}()]
          symbol read{}() : State{} [constructor{}()]
          axiom{} \rewrites{State{}}(down{}(N:Nat{}), down{}(pred{}(N:Nat{}))) [label{}("down")]
          axiom{} \rewrites{State{}}(
            \and{State{}}(read{}(), \equals{Nat{}, State{}}(last{}(ask{}(z{}())), z{}())), down{}(z{}())) [label{}("read")]
        endmodule []
        """;

    private static readonly Definition Nat = Definition.Parse(Naturals).OrThrow();
    private static readonly Definition Loops = Definition.Parse(Example("tally.kore")).OrThrow();

    [Theory]
    [InlineData("double{}(s{}(N:Nat{}))", "s(s(double(N)))")]
    [InlineData("last{}(s{}(N:Nat{}))", "last(N)")]
    [InlineData("last{}(s{}(z{}()))", "z")]
    [InlineData("zero{}(N:Nat{})", "z")]
    [InlineData("big{}(s{}(z{}()))", "#Bottom")]
    [InlineData("big{}(s{}(s{}(N:Nat{})))", "s(s(N))")]
    [InlineData("double{}(pred{}(z{}()))", "#Bottom")]
    [InlineData("\\equals{Nat{}, Nat{}}(double{}(s{}(N:Nat{})), z{}())", "#Bottom")]
    [InlineData("\\ceil{Nat{}, Nat{}}(pred{}(s{}(N:Nat{})))", "#Top")]
    public void An_equation_applies_only_if_it_surely_does(string pattern, string value) =>
        Assert.Equal(value, Shown(Evaluate(pattern).Term));

    [Fact]
    public void An_argument_that_is_dropped_must_still_be_defined()
    {
        var value = Evaluate("zero{}(pred{}(N:Nat{}))");
        Assert.Equal(("z", "#Ceil(pred(N))"), (Shown(value.Term), Shown(Assert.Single(value.Defined))));
    }

    [Fact]
    public void The_innermost_undefined_call_is_named() =>
        Assert.Equal("pred(z)", Shown(Evaluate("double{}(pred{}(pred{}(s{}(z{}()))))").UndefinedAt!));

    [Fact]
    public void The_callers_evaluator_comes_first_and_its_value_is_evaluated()
    {
        var options = new KoreOptions
        {
            Evaluator = call =>
                call is ("pred" or "ask", [var n])
                    ? new Pattern.Application("double", new Pattern.Application("s", n))
                    : null,
        };
        Assert.Equal("s(s(z))", Shown(Nat.Evaluate(Read("pred{}(z{}())"), options).OrThrow().Term));
        Assert.Equal(1, Nat.Run(Read("read{}()"), new() { Depth = 1 }, options).OrThrow().Depth);
    }

    [Fact]
    public void Depth_takes_no_stack()
    {
        var number = string.Concat(Enumerable.Repeat("s{}(", Deep)) + "N:Nat{}" + new string(')', Deep);
        var doubled = Evaluate($"double{{}}({number})").Term;
        Assert.Equal("last(double(N))", Shown(Nat.Evaluate(new Pattern.Application("last", doubled)).OrThrow().Term));
    }

    [Fact]
    public void A_function_that_never_ends_stops_at_the_budget() =>
        Assert.IsType<Stopped>(Nat.Evaluate(Read("spin{}(z{}())"), budget: new Budget { Steps = 100_000 }).Left());

    [Fact]
    public void A_function_that_nests_for_ever_stops_at_a_limit() =>
        Assert.Contains(
            "nested calls",
            Assert.IsType<Stopped>(Nat.Evaluate(Read("dive{}(z{}())")).Left()).Reason,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_step_to_an_undefined_state_is_vacuous_and_not_counted()
    {
        var run = Nat.Run(Read("down{}(s{}(s{}(z{}())))")).OrThrow();
        Assert.Equal((RunStop.Vacuous, 2, "down(z)"), (run.Stop, run.Depth, Shown(run.State)));
        Assert.Equal("after the rule down, pred(z) is undefined", run.WhyVacuous);
    }

    [Fact]
    public void A_hook_that_blocks_a_run_is_named()
    {
        var run = Nat.Run(Read("read{}()")).OrThrow();
        Assert.Equal((RunStop.Branching, "IO.ask"), (run.Stop, Assert.Single(run.UnevaluatedHooks)));
        Assert.Equal(["read", null], run.Next.Select(next => next.Rule?.Label));
    }

    [Fact]
    public void A_state_that_is_not_one_term_is_refused() =>
        Assert.Contains(
            "\\or",
            Assert.IsType<BadInput>(Nat.Run(Read("\\or{State{}}(read{}(), down{}(z{}()))")).Left()).Reason,
            StringComparison.Ordinal
        );

    [Fact]
    public void A_run_goes_on_from_its_last_step_after_a_limit()
    {
        var start = Loops.ParsePattern(Example("sum.kore")).OrThrow();
        Successor? last = null;
        Assert.IsType<Stopped>(
            Loops.Run(start, new() { OnStep = step => last = step }, budget: new Budget { Steps = 10_000 }).Left()
        );
        var (whole, rest) = (Loops.Run(start).OrThrow(), Loops.Run(last!.State).OrThrow());
        Assert.Equal((whole.Depth, whole.State), (last.Depth + rest.Depth, rest.State));
    }

    [Fact]
    public void Threads_share_a_definition_that_is_yet_to_be_compiled()
    {
        var definition = Definition.Parse(Example("tally.kore")).OrThrow();
        var start = definition.ParsePattern(Example("sum.kore")).OrThrow();
        var runs = Enumerable.Range(0, 8).AsParallel().Select(_ => definition.Run(start).OrThrow());
        Assert.Equal(1703, Assert.Single(runs.Distinct()).Depth);
    }

    [Fact]
    public void A_constraint_is_evaluated_before_it_is_kept()
    {
        var (left, right) = (Read("double{}(s{}(N:Nat{}))"), Read("s{}(z{}())"));
        Assert.Single(Assert.Single(Nat.Unify(left, right).OrThrow()).Constraints);
        Assert.Empty(Nat.Unify(left, right, new() { Evaluate = true }).OrThrow());
    }

    private static Source Example(string name) => Source.FromFile(Repository.PathOf($"docs/examples/kore/{name}"));

    private static Pattern Read(string text) => Nat.ParsePattern(text).OrThrow();

    private static Evaluation Evaluate(string text) => Nat.Evaluate(Read(text)).OrThrow();

    private static string Shown(Pattern pattern) => pattern.ToString(PatternFormat.K);
}
