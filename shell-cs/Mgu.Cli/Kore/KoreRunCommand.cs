using System.CommandLine;
using System.Globalization;
using Mgu.Kore;

namespace Mgu.Cli;

/// <summary><c>mgu kore run</c>.</summary>
internal sealed class KoreRunCommand : KoreSolvingCommand
{
    private readonly Option<long?> depth = new("--depth") { Description = "Stop after N steps.", HelpName = "N" };
    private readonly Option<bool> first = new("--first") { Description = "At a branch, go on with the first rule." };
    private readonly Option<bool> trace = new("--trace", "--explain") { Description = "Print the rule of each step." };

    public KoreRunCommand(Terminal terminal)
        : base(
            "run",
            "Step a concrete or symbolic state until it is stuck, branches or is vacuous.",
            "mgu kore run -d definition.kore --depth 1000 -f state.kore",
            terminal,
            searches: false
        )
    {
        TakePatterns("The state");
        Options.Add(depth);
        Options.Add(first);
        Options.Add(trace);
        depth.CustomParser = result =>
            long.TryParse(result.Tokens[0].Value, NumberStyles.None, CultureInfo.InvariantCulture, out var most)
                ? most
                : Refuse<long>(result, "--depth takes a whole number from 0 up");
    }

    public static ProgressLine<Successor> ProgressOn(TextWriter terminal, TimeProvider clock) =>
        new(terminal, clock, step => $"depth {step.Depth:N0}");

    protected override void Run(Definition definition, ParseResult arguments, Report report)
    {
        if (ReadPatterns(definition, arguments, report, wanted: 1) is not [var state])
            return;
        var (answer, traces) = (
            new KoreRunAnswer(WriterOf(arguments, report), report, Output),
            arguments.GetValue(trace)
        );
        var progress = Terminal.ErrorIsTerminal && !traces ? ProgressOn(Terminal.Error, TimeProvider.System) : null;
        Successor? last = null;
        var options = new RunOptions
        {
            Depth = arguments.GetValue(depth),
            First = arguments.GetValue(first),
            OnStep = step =>
            {
                last = step;
                progress?.Report(step);
                if (traces)
                    answer.Trace(step);
            },
        };
        definition.Run(state, options, budget: report.Budget).TryGet(out var execution, out var failure);
        progress?.Erase();
        if (traces && failure is not BadInput)
            answer.EndTrace();
        report.End(execution is not null ? answer.Write(execution) : answer.WriteReached(last) ?? failure);
    }
}
