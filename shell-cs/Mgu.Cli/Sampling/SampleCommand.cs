using System.CommandLine;

namespace Mgu.Cli;

/// <summary><c>mgu sample</c>: natural numbers that satisfy constraints.</summary>
internal sealed class SampleCommand : ProblemCommand
{
    private const int CapsShown = 8;

    private readonly InputOptions input;
    private readonly SampleOptions options;

    public SampleCommand(Terminal terminal)
        : base(
            "sample",
            "Draw natural numbers that satisfy constraints.",
            "mgu sample -n 5 'fin(n), prime(p), 1/2*n + 3 <= p'",
            terminal
        )
    {
        input = new InputOptions(this, "Constraints, separated by commas.");
        options = new SampleOptions(this);
    }

    protected override void Run(ParseResult arguments, Report report)
    {
        if (
            !report.Accept(options.Read(arguments, report), out var request)
            || !report.Accept(input.Open(arguments, Terminal), out var source)
        )
            return;
        var seed = new Lazy<ulong>(() => request.Seed ?? ChooseSeed(report));
        var answered = 0;
        report.OutputIsData = request.Csv;
        report.ForEach(ConstraintSet.ReadAll(source, request.Dialect), constraints =>
        {
            if (answered++ > 0 && !report.Json && !report.Count)
                Output.WriteLine();
            foreach (var skipped in constraints.Skipped)
                report.Note($"mgu: skipped the class constraint {skipped}");
            if (Sampler.Compile(constraints, request.Options, report.Budget).TryGet(out var sampler, out var failure))
                Answer(sampler, request, seed, report);
            else
                Fail(failure, report);
        });
    }

    private static ulong ChooseSeed(Report report)
    {
        var seed = (ulong)Random.Shared.Next();
        if (!report.Json)
            report.Note($"mgu: drawing with --seed {seed}");
        return seed;
    }

    private void Answer(Sampler sampler, SampleRequest request, Lazy<ulong> seed, Report report)
    {
        var samples = request.Mode switch
        {
            SampleMode.Spread => sampler.Spread(request.Draws, seed.Value, report.Budget),
            SampleMode.Uniform => sampler.Uniform(request.Draws, seed.Value, report.Budget),
            SampleMode.Boundary => sampler.Boundary(report.Budget),
            _ => sampler.All(report.Budget),
        };
        if (report.Json && request.Mode is SampleMode.Spread or SampleMode.Uniform)
            report.Member("seed").Number(seed.Value);
        ReportCaps(sampler, request, report);
        if (request.Explain && !Explain(sampler, request, report))
            return;
        var variables = sampler.Constraints.Variables;
        if (report.Count || report.Json || request.Csv)
            report.List(samples, SampleFormats.Listing(variables, Output));
        else
            Show(
                samples,
                request.Histogram ? new SampleHistogram(variables, Output) : new SampleTable(variables, Output),
                report
            );
    }

    /// <summary>
    /// A cap changes what "all", "uniform" and "greatest" mean, so people are told of it in those modes.
    /// </summary>
    private static void ReportCaps(Sampler sampler, SampleRequest request, Report report)
    {
        var caps = sampler.Caps;
        if (caps.Count > 0 && report.Json)
        {
            var json = report.Member("caps").BeginObject();
            foreach (var cap in caps)
                json.Key(cap.Variable).Number(cap.Cap);
            json.EndObject();
        }
        else if (caps.Count > 0 && request.Mode != SampleMode.Spread)
        {
            var shown = string.Join(
                ", ",
                caps.Take(CapsShown).Select(cap => FormattableString.Invariant($"{cap.Variable} <= {cap.Cap}"))
            );
            report.Note(
                $"mgu: unbounded, so capped: {shown}{(caps.Count > CapsShown ? ", ..." : "")} (--max sets the cap)"
            );
        }
    }

    private bool Explain(Sampler sampler, SampleRequest request, Report report)
    {
        if (!report.Accept(sampler.Explain(report.Budget), out var explanation))
            return false;
        if (report.Json)
            report.Member("explanation").String(explanation);
        else if (request.Csv)
            report.Note(explanation);
        else
            Output.Write($"{explanation}\n\n");
        return true;
    }

    private static void Show(Answers<Sample> samples, ISampleView view, Report report)
    {
        long shown = 0;
        var failure = samples.Visit(sample =>
        {
            view.Add(sample);
            return ++shown != report.Limit;
        });
        view.Finish();
        report.End(failure.OrNull());
    }

    private static void Fail(Failure failure, Report report)
    {
        if (report.Json && failure is Conflict conflict)
            report.Member("conflict").Strings(conflict.Constraints.Select(constraint => constraint.ToString()));
        if (report.Json && !report.Count)
            report.Member("samples").BeginArray().EndArray();
        if (report.Count)
            report.Counted(0, failure);
        else
            report.End(failure);
    }
}
