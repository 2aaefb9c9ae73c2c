using System.CommandLine;
using System.Globalization;

namespace Mgu.Cli;

/// <summary><c>mgu hilbert</c>: the minimal solutions of linear systems, from text or from 4ti2's files.</summary>
internal sealed class HilbertCommand : ProblemCommand
{
    private readonly InputOptions input;
    private readonly Option<int?> threads = new("--threads")
    {
        Description = "Use at most N threads, not every core. The answer is the same.",
        HelpName = "N",
    };
    private readonly Option<string?> part = new("--part") { Description = "Print, or count, this list alone." };

    public HilbertCommand(Terminal terminal)
        : base(
            "hilbert",
            "Find the minimal natural solutions of linear equations and inequalities; -f NAME.mat reads 4ti2's files.",
            "mgu hilbert '2*x + 3*y = 5*z + 1'",
            terminal
        )
    {
        input = new InputOptions(this, "Constraints, such as '2*x + 3*y = 5*z + 1, x <= y'.");
        threads.CustomParser = result =>
        {
            if (
                int.TryParse(result.Tokens[0].Value, NumberStyles.None, CultureInfo.InvariantCulture, out var most)
                && most > 0
            )
                return most;
            result.AddError($"--threads takes a whole number from 1 up, not '{result.Tokens[0].Value}'.");
            return null;
        };
        part.AcceptOnlyFromAmong(HilbertAnswer.Inhomogeneous, HilbertAnswer.Homogeneous, HilbertAnswer.Free);
        Options.Add(threads);
        Options.Add(part);
    }

    public static ProgressLine<HilbertProgress> ProgressOn(TextWriter terminal, TimeProvider clock) =>
        new(terminal, clock, value => $"stage {value.Stage} of {value.Stages}, {value.Vectors:N0} vectors");

    protected override void Run(ParseResult arguments, Report report)
    {
        if (!report.Accept(input.Open(arguments, Terminal), out var source))
            return;
        var path = input.File(arguments) ?? "";
        if (MatrixFiles.RefuseSibling(path) is { } refusal)
        {
            report.End(refusal);
            return;
        }
        var isMatrix = MatrixFiles.IsMatrix(path);
        var answer = new HilbertAnswer(report, Output, isMatrix, arguments.GetValue(part));
        report.ForEach(isMatrix ? [LinearSystem.ReadMatrixFile(path)] : LinearSystem.ReadAll(source), system =>
        {
            var progress = Terminal.ErrorIsTerminal ? ProgressOn(Terminal.Error, TimeProvider.System) : null;
            var most = arguments.GetValue(threads) ?? Environment.ProcessorCount;
            var outcome = system.Solve(new HilbertOptions { Threads = most, Progress = progress }, report.Budget);
            progress?.Erase();
            if (outcome.TryGet(out var solutions, out var failure))
                answer.Write(solutions);
            else if (report.Count)
                report.Counted(0, failure);
            else
                report.End(failure);
        });
    }
}
