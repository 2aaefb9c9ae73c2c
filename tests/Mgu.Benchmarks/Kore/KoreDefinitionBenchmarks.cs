using BenchmarkDotNet.Attributes;
using Mgu.Kore;

namespace Mgu.Benchmarks.Kore;

/// <summary>
/// Loading a large definition, finding the rules of a state, and running it.
/// MGU_KORE_DEFINITION and MGU_KORE_STATE name files to use in place of the generated ones.
/// </summary>
[MemoryDiagnoser]
public class KoreDefinitionBenchmarks
{
    private Source source = null!;
    private Definition definition = null!;
    private Pattern state = null!;

    [GlobalSetup]
    public void Prepare()
    {
        source = FileOr("MGU_KORE_DEFINITION", Machine.Definition);
        definition = Definition.Parse(source).OrThrow();
        state = definition.ParsePattern(FileOr("MGU_KORE_STATE", Machine.State)).OrThrow();
    }

    [Benchmark]
    public Definition Load() => Definition.Parse(source).OrThrow();

    [Benchmark]
    public int Rules() => definition.MatchRules(state).OrThrow().AllOrFailure().OrThrow().Count;

    [Benchmark]
    public int Overlaps() => definition.Overlaps().Count();

    /// <summary>To the end of a real program, or for at most 200,000 steps of the generated machine, which never ends.</summary>
    [Benchmark]
    public long Run() => definition.Run(state, new RunOptions { Depth = 200_000, First = true }).OrThrow().Depth;

    private static Source FileOr(string variable, Func<string> generate) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } path ? Source.FromFile(path) : generate();
}
