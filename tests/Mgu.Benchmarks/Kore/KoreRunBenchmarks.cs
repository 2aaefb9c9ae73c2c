using System.Globalization;
using BenchmarkDotNet.Attributes;
using Mgu.Kore;

namespace Mgu.Benchmarks.Kore;

/// <summary>
/// One step of the manual's loop, which reads and writes a map. Its cost should not grow with the map. Taking the
/// state in and giving the last one out are spread over the steps, and also measured alone.
/// </summary>
[MemoryDiagnoser]
public class KoreRunBenchmarks
{
    private const int Steps = 5_000_000;

    private Definition definition = null!;
    private Pattern state = null!;

    [Params(100, 100_000)]
    public int Entries { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        definition = Definition.Parse(Example("tally.kore")).OrThrow();
        var others = Enumerable
            .Range(0, Entries)
            .Select(key => key.ToString(CultureInfo.InvariantCulture))
            .Select(key => $"inj{{SortId{{}}, SortKItem{{}}}}(\\dv{{SortId{{}}}}(\"v{key}\"))")
            .Select(key => $"Lbl'UndsPipe'-'-GT-Unds'{{}}({key}, {key}), ");
        const string Union = "Lbl'Unds'Map'Unds'{}(";
        var text = Example("sum.kore")
            .Replace("\"100\"", "\"1000000000\"", StringComparison.Ordinal)
            .Replace(Union, $"\\left-assoc{{}}({Union}{string.Concat(others)}", StringComparison.Ordinal);
        state = definition.ParsePattern(text + ")").OrThrow();
    }

    [Benchmark(OperationsPerInvoke = Steps)]
    public long Step() => definition.Run(state, new RunOptions { Depth = Steps }).OrThrow().Depth;

    [Benchmark]
    public long InAndOut() => definition.Run(state, new RunOptions { Depth = 0 }).OrThrow().Depth;

    private static string Example(string name)
    {
        using var reader = new StreamReader(typeof(KoreRunBenchmarks).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }
}
