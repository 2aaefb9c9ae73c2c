using System.CommandLine;
using System.Globalization;

namespace Mgu.Cli;

/// <summary>A command that reads problems and reports on each, with the options that all such commands share.</summary>
internal abstract class ProblemCommand : Command
{
    private readonly Option<bool> json = new("--json")
    {
        Description = "Print one JSON object a problem, each on one line.",
    };
    private readonly Option<bool> count = new("--count")
    {
        Description = "Print how many answers there are, not the answers.",
    };
    private readonly Option<long?> limit = new("--limit") { Description = "Stop after N answers.", HelpName = "N" };
    private readonly Option<double?> timeout = new("--timeout")
    {
        Description = "Give up on a problem after this long.",
        HelpName = "SECONDS",
    };

    /// <param name="name">The word that calls the command.</param>
    /// <param name="summary">One sentence on what it does.</param>
    /// <param name="example">A whole command line, for its help.</param>
    /// <param name="terminal">Where it reads and writes.</param>
    /// <param name="lists">Whether its answer is a list, which <c>--count</c> and <c>--limit</c> apply to.</param>
    protected ProblemCommand(string name, string summary, string example, Terminal terminal, bool lists = true)
        : base(name, $"{summary}\nExample: {example}")
    {
        Terminal = terminal;
        limit.CustomParser = result =>
            long.TryParse(result.Tokens[0].Value, NumberStyles.None, CultureInfo.InvariantCulture, out var most)
            && most > 0
                ? most
                : Refuse<long>(result, "--limit takes a whole number from 1 up");
        timeout.CustomParser = result =>
            double.TryParse(result.Tokens[0].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var seconds)
            && seconds > 0
                ? seconds
                : Refuse<double>(result, "--timeout takes a positive number of seconds, such as 2.5");
        Options.Add(json);
        if (lists)
        {
            Options.Add(count);
            Options.Add(limit);
        }
        Options.Add(timeout);
        SetAction(Answer);
    }

    protected Terminal Terminal { get; }

    protected Output Output => Terminal.Output;

    /// <summary>Answers every problem. It returns early once <see cref="Report.Ended"/> holds.</summary>
    protected abstract void Run(ParseResult arguments, Report report);

    protected static T? Refuse<T>(System.CommandLine.Parsing.ArgumentResult result, string rule)
        where T : struct
    {
        result.AddError($"{rule}, not '{result.Tokens[0].Value}'.");
        return null;
    }

    private int Answer(ParseResult arguments)
    {
        var report = new Report(Terminal)
        {
            Json = arguments.GetValue(json),
            Count = arguments.GetValue(count),
            Limit = arguments.GetValue(limit),
            Budget = new Budget
            {
                Timeout = arguments.GetValue(timeout) is { } seconds
                    ? TimeSpan.FromSeconds(Math.Min(seconds, 1e9))
                    : null,
                Cancellation = Terminal.Cancellation,
            },
        };
        try
        {
            Run(arguments, report);
        }
        catch (OutOfMemoryException)
        {
            report.OutOfMemory();
        }
        return (int)report.Status;
    }
}
