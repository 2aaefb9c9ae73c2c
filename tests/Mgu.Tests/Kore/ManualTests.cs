using Mgu.Kore;

namespace Mgu.Tests.Kore;

/// <summary>The C# of docs/kore.md and docs/kore-runs.md.</summary>
public class ManualTests
{
    private readonly string folder = Repository.PathOf("docs/examples/kore");

    [Fact]
    public void One_step_of_rewriting()
    {
        var definition = Definition.Parse(Source.FromFile($"{folder}/tally.kore")).OrThrow();
        var state = definition.ParsePattern(Source.FromFile($"{folder}/state.kore")).OrThrow();

        var match = definition.MatchRules(state).OrThrow().First();
        var next = match.Unifiers[0].Apply(match.Rule.Right).OrThrow();
        var shown = next.ToString(PatternFormat.K); // <T>(<k>(2 ~> .K), <env>(_Map_(_|->_("y", 2), _|->_("x", 1))))

        Assert.Equal("""<T>(<k>(2 ~> .K), <env>(_Map_(_|->_("y", 2), _|->_("x", 1))))""", shown);
    }

    [Fact]
    public void A_run()
    {
        var definition = Definition.Parse(Source.FromFile($"{folder}/tally.kore")).OrThrow();
        var program = definition.ParsePattern(Source.FromFile($"{folder}/sum.kore")).OrThrow();

        var rules = new List<string?>();
        var options = new RunOptions { Depth = 10_000, OnStep = step => rules.Add(step.Rule?.Label) };
        var run = definition.Run(program, options).OrThrow(); // Stop = Stuck, Depth = 1703
        var state = run.State.ToString(PatternFormat.K); // <T>(<k>(.K), <env>(_Map_(_|->_("n", 0), _|->_("sum", 5050))))

        Assert.Equal((RunStop.Stuck, 1703, 1703, "LOOPS.exit"), (run.Stop, run.Depth, rules.Count, rules[^1]));
        Assert.Equal("""<T>(<k>(.K), <env>(_Map_(_|->_("n", 0), _|->_("sum", 5050))))""", state);
    }

    [Fact]
    public void An_evaluator()
    {
        var definition = Definition.Parse(Source.FromFile($"{folder}/tally.kore")).OrThrow();

        const string Divide = "Lbl'UndsSlsh'Int'Unds'";
        var integer = new Sort("SortInt");
        var options = new KoreOptions
        {
            Evaluator = call => call is (Divide, [var dividend, Pattern.DomainValue(_, "1")]) ? dividend : null,
        };
        var quotient = new Pattern.Application(
            Divide,
            new Pattern.Variable("N", integer),
            new Pattern.DomainValue(integer, "1")
        );

        var answer =
            from unifiers in definition.Unify(quotient, new Pattern.DomainValue(integer, "6"), options)
            from first in unifiers.FirstOrFailure()
            select first.ToString(); // {N = 6}

        Assert.Equal("{N = 6}", answer.OrThrow());
    }
}
