using System.Diagnostics;
using System.Text.Json;

namespace Mgu.Benchmarks.Peers;

/// <summary>
/// Times the mgu executable beside whichever peers are installed: whole processes, each writing its full answer, the
/// best of three runs. A ratio is the fastest peer's wall time over ours.
/// </summary>
internal sealed class Race(string mgu, string folder)
{
    private const int Runs = 3;

    private static readonly (string Name, Func<IEnumerable<Contest>> Contests)[] Families =
    [
        ("syntactic", TermContests.Syntactic),
        ("ac", TermContests.AssociativeCommutative),
        ("minimal", TermContests.Minimal),
        ("rewrite", RewritingContests.All),
        ("hilbert", SystemContests.All),
    ];

    private bool agreed = true;

    /// <summary>
    /// Prints a table for each chosen family, or for all. Fails if an answer's size differs from a peer's.
    /// </summary>
    public static int Run(string mgu, string[] chosen)
    {
        var folder = Directory.CreateTempSubdirectory();
        var race = new Race(Path.GetFullPath(mgu), folder.FullName);
        foreach (var (name, contests) in Families.Where(family => chosen.Length == 0 || chosen.Contains(family.Name)))
        {
            Console.WriteLine(
                $"\n| {name} | Answers | Fastest peer | Its seconds | Mgu's seconds | Ratio |\n| --- | ---: | --- | ---: | ---: | ---: |"
            );
            var ratios = contests().Select(race.Hold).OfType<double>().ToArray();
            Console.WriteLine(
                ratios.Length == 0
                    ? "No peer is installed."
                    : $"\nGeometric mean {Math.Exp(ratios.Average(Math.Log)):F1}x, least {ratios.Min():F1}x"
            );
        }
        folder.Delete(recursive: true);
        return race.agreed ? 0 : 1;
    }

    private static bool IsInstalled(Rival rival) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Any(place => File.Exists(Path.Combine(place, rival.Command[rival.Command[0] == "prlimit" ? 2 : 0])));

    private double? Hold(Contest contest)
    {
        foreach (var (name, text) in contest.Files)
            File.WriteAllText(Path.Combine(folder, name), text);
        var patience = TimeSpan.FromMinutes(2);
        Rival? fastest = null;
        foreach (var rival in contest.Rivals.Where(IsInstalled))
        {
            if (Best(rival.Command, patience) is { } time)
                (fastest, patience) = (rival, time);
        }
        if (fastest is null || Best([mgu, .. contest.Arguments], TimeSpan.FromMinutes(2)) is not { } ours)
            return null;
        var (count, theirs) = (OurCount(contest), fastest.Count(Output(fastest.Command), folder));
        agreed &= count == theirs;
        var answers = count == theirs ? $"{count:N0}" : $"{count:N0}, but the peer has {theirs:N0}";
        Console.WriteLine(
            $"| `{contest.Name}` | {answers} | {fastest.Name} | {patience.TotalSeconds:F3} | {ours.TotalSeconds:F3} | {patience / ours:F1}x |"
        );
        return patience / ours;
    }

    private long OurCount(Contest contest) =>
        contest.Size?.Invoke(Output([mgu, .. contest.Arguments]))
        ?? Output([mgu, .. contest.Arguments.Union(["--count", "--json"])])
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Sum(line => JsonElement.Parse(line).GetProperty("count").GetInt64());

    /// <summary>The least of several wall times; null if the first run takes longer than the patience.</summary>
    private TimeSpan? Best(string[] command, TimeSpan patience)
    {
        TimeSpan? best = null;
        for (var run = 0; run < Runs; run++)
        {
            var clock = Stopwatch.StartNew();
            using var process = Start(["sh", "-c", "exec \"$@\" > /dev/null", "sh", .. command]);
            if (!process.WaitForExit(best ?? patience))
                process.Kill(entireProcessTree: true);
            else if (clock.Elapsed < (best ?? patience))
                best = clock.Elapsed;
            if (best is null)
                break;
        }
        return best;
    }

    private string Output(string[] command)
    {
        using var process = Start(command);
        return process.StandardOutput.ReadToEnd();
    }

    private Process Start(string[] command) =>
        Process.Start(
            new ProcessStartInfo(command[0], command[1..])
            {
                WorkingDirectory = folder,
                // Maude finds its files through this.
                Environment = { ["PWD"] = folder },
                RedirectStandardOutput = true,
            }
        )!;
}
