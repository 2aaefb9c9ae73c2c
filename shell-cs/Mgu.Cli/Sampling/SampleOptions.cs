using System.CommandLine;
using System.Globalization;
using System.Numerics;

namespace Mgu.Cli;

internal enum SampleMode
{
    Spread,
    Uniform,
    Boundary,
    All,
}

/// <summary>What one run of <c>mgu sample</c> is asked to do with each problem.</summary>
internal sealed record SampleRequest(Dialect Dialect, SamplerOptions Options, SampleMode Mode, long Draws, ulong? Seed)
{
    public bool Csv { get; init; }

    public bool Explain { get; init; }

    public bool Histogram { get; init; }
}

/// <summary>The options of <c>mgu sample</c>.</summary>
internal sealed class SampleOptions
{
    private const long DefaultDraws = 10;
    private const long DefaultDrawsInHistogram = 10_000;

    private readonly Option<BigInteger?> draws = Number(
        "-n",
        "N",
        1,
        long.MaxValue,
        "How many draws: 10, or 10,000 for a histogram."
    );
    private readonly Option<BigInteger?> seed = Number(
        "--seed",
        "S",
        0,
        ulong.MaxValue,
        "Decides the draws. Without it, one is chosen and reported."
    );
    private readonly Option<BigInteger?> max = Number(
        "--max",
        "M",
        0,
        null,
        "The largest finite value. Without it, only unbounded variables are capped."
    );
    private readonly Option<string?> mode = Word(
        "--mode",
        "Mixed draws (the default), equally likely draws, the extremes, or every solution.",
        "spread",
        "uniform",
        "boundary",
        "all"
    );
    private readonly Option<string?> dialect = Word(
        "--dialect",
        "Linear constraints (the default), or those of a Cryptol signature.",
        "linear",
        "cryptol"
    );
    private readonly Option<bool> inf = Flag(
        "--inf",
        "A variable without fin may be infinite; the default for Cryptol."
    );
    private readonly Option<bool> noInf = Flag("--no-inf", "Every variable is finite.");
    private readonly Option<bool> csv = Flag("--csv", "Print CSV with a header.");
    private readonly Option<bool> explain = Flag(
        "--explain",
        "First show the matrix, its reduced form and the solved form."
    );
    private readonly Option<bool> histogram = Flag(
        "--histogram",
        "Draw each variable's distribution in place of the samples."
    );

    public SampleOptions(Command command)
    {
        foreach (var option in new Option[] { draws, seed, mode, dialect, max, inf, noInf, csv, explain, histogram })
            command.Options.Add(option);
    }

    public LanguageExt.Either<Failure, SampleRequest> Read(ParseResult arguments, Report report)
    {
        var chosen = arguments.GetValue(mode) switch
        {
            "boundary" => SampleMode.Boundary,
            // The number of draws is no news, so a count is of the solutions.
            _ when report.Count => SampleMode.All,
            "all" => SampleMode.All,
            "uniform" => SampleMode.Uniform,
            _ => SampleMode.Spread,
        };
        var (asCsv, asHistogram) = (arguments.GetValue(csv), arguments.GetValue(histogram));
        var (infinite, finite) = (arguments.GetValue(inf), arguments.GetValue(noInf));
        if (infinite && finite)
            return new BadInput(new Position("mgu"), "give --inf or --no-inf, not both");
        if ((asCsv && asHistogram) || ((asCsv || asHistogram) && (report.Json || report.Count)))
            return new BadInput(
                new Position("mgu"),
                "--csv and --histogram go neither with each other nor with --json or --count"
            );
        if (arguments.GetValue(draws) is not null && chosen is SampleMode.Boundary or SampleMode.All)
            report.Note("mgu: -n is for draws and has no effect here; --limit N cuts a list short");
        return new SampleRequest(
            arguments.GetValue(dialect) == "cryptol" ? Dialect.Cryptol : Dialect.Linear,
            new SamplerOptions { Max = arguments.GetValue(max), AllowInfinity = infinite || finite ? infinite : null },
            chosen,
            (long?)arguments.GetValue(draws) ?? (asHistogram ? DefaultDrawsInHistogram : DefaultDraws),
            (ulong?)arguments.GetValue(seed)
        )
        {
            Csv = asCsv,
            Explain = arguments.GetValue(explain),
            Histogram = asHistogram,
        };
    }

    private static Option<bool> Flag(string name, string description) => new(name) { Description = description };

    private static Option<string?> Word(string name, string description, params string[] words) =>
        new Option<string?>(name) { Description = description }.AcceptOnlyFromAmong(words);

    private static Option<BigInteger?> Number(
        string name,
        string helpName,
        BigInteger least,
        BigInteger? most,
        string description
    ) =>
        new(name)
        {
            Description = description,
            HelpName = helpName,
            CustomParser = result =>
            {
                var text = result.Tokens[0].Value;
                if (
                    BigInteger.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out var value)
                    && value >= least
                    && !(value > most)
                )
                    return value;
                result.AddError(
                    $"{name} takes a whole number from {least} {(most is null ? "up" : $"to {most}")}, not '{text}'."
                );
                return null;
            },
        };
}
