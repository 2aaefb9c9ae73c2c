using System.CommandLine;

namespace Mgu.Cli;

/// <summary><c>mgu rewrite</c>.</summary>
internal sealed class RewriteCommand : ProblemCommand
{
    private const int StepsShown = 1_000;
    private const int LongestTerm = 200;

    private readonly InputOptions input;
    private readonly Option<bool> explain = new("--explain")
    {
        Description = "Show the first 1,000 steps, each with its rule.",
    };

    public RewriteCommand(Terminal terminal)
        : base(
            "rewrite",
            "Rewrite terms to their normal forms, modulo declared axioms.",
            "mgu rewrite 'ac +. rule X + 0 => X. a + 0 + b.'",
            terminal,
            lists: false
        )
    {
        input = new InputOptions(this, "Declarations, rules and terms, each ended by a full stop.");
        Options.Add(explain);
    }

    protected override void Run(ParseResult arguments, Report report)
    {
        if (!report.Accept(input.Open(arguments, Terminal), out var source))
            return;
        var explains = arguments.GetValue(explain);
        report.ForEach(RuleSet.ReadAll(source), problem =>
        {
            List<Rewrite<Term>> steps = [];
            var stopped = explains ? Explain(problem, steps, report) : null;
            if (stopped is not null)
                report.End(stopped);
            else if (
                report.Accept(
                    problem.Rules.Reduce(steps.LastOrDefault()?.Result ?? problem.Term, report.Budget),
                    out var normal
                )
            )
                Write(normal, steps.Count, explains, report);
        });
    }

    private static string Where(Rewrite<Term> step) =>
        step.Path.Count == 0 ? "the root" : $"argument {string.Join('.', step.Path.Select(index => index + 1))}";

    private static void WriteJson(JsonWriter json, Rewrite<Term> step)
    {
        json.BeginObject();
        json.Key("rule").String(step.Rule.Name);
        json.Key("position").Array(step.Path, (writer, index) => writer.Number(index + 1));
        json.Key("term").String(step.Result.ToString(LongestTerm));
        json.EndObject();
    }

    /// <summary>Takes and writes the first steps, and gives the limit that ended them, if one did.</summary>
    private Stopped? Explain(RewriteProblem problem, List<Rewrite<Term>> steps, Report report)
    {
        var failure = problem
            .Rules.Trace(problem.Term, report.Budget)
            .Visit(step =>
            {
                steps.Add(step);
                return steps.Count < StepsShown;
            });
        if (report.Json)
        {
            report.Member("trace").Array(steps, WriteJson);
        }
        else
        {
            Output.WriteLine($"   {problem.Term.ToString(LongestTerm)}");
            foreach (var step in steps)
                Output.WriteLine($"=> {step.Result.ToString(LongestTerm)}    by {step.Rule.Name}, at {Where(step)}");
        }
        return failure.OrNull() as Stopped;
    }

    private void Write(NormalForm<Term> normal, int stepsShown, bool explains, Report report)
    {
        var refusal = Term.TooLargeToWrite(normal.Term).OrNull();
        if (refusal is null && report.Json)
        {
            TermWriter.WriteJson(report.Member("term"), normal.Term);
            report.Member("steps").Number(stepsShown + normal.Steps);
        }
        else if (refusal is null)
        {
            if (explains && normal.Steps > 0)
                Output.WriteLine("and more steps");
            normal.Term.WriteTo(Output);
            Output.WriteLine(".");
        }
        report.End(refusal);
    }
}
