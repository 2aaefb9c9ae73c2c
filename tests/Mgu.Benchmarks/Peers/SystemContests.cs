using System.Globalization;
using System.Text.RegularExpressions;
using Mgu.Benchmarks.Diophantine;

namespace Mgu.Benchmarks.Peers;

/// <summary>Hilbert bases, for 4ti2 and each mode of Normaliz.</summary>
internal static class SystemContests
{
    public static IEnumerable<Contest> All() =>
        from system in SystemFamilies.All()
        let entries = string.Concat(system.Matrix.Select(row => string.Join(' ', row) + "\n"))
        let size = (Rows: system.Matrix.Length, Columns: system.Matrix[0].Length)
        select new Contest(
            system.Name,
            new()
            {
                ["system.mat"] = $"{size.Rows} {size.Columns}\n{entries}",
                ["system.in"] = $"amb_space {size.Columns}\nequations {size.Rows}\n{entries}",
            },
            ["hilbert", "-f", "system.mat"],
            Normaliz("dual", "-d"),
            new Rival("4ti2", ["4ti2-hilbert", "-q", "system"], NumberIn("system.hil", @"\d+")),
            Normaliz("primal", "-P")
        );

    private static Rival Normaliz(string mode, string flag) =>
        new(
            $"Normaliz {mode}",
            ["normaliz", $"-x={Environment.ProcessorCount}", "-N", flag, "system"],
            NumberIn("system.out", @"\d+(?= Hilbert basis elements)")
        );

    private static Func<string, string, long> NumberIn(string file, string pattern) =>
        (_, folder) =>
            long.Parse(
                Regex.Match(File.ReadAllText(Path.Combine(folder, file)), pattern).Value,
                CultureInfo.InvariantCulture
            );
}
