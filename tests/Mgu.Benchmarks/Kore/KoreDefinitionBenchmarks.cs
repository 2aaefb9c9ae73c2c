using BenchmarkDotNet.Attributes;
using Mgu.Kore;

namespace Mgu.Benchmarks.Kore;

/// <summary>
/// Loading a large definition, and finding the rules of a state. The targets are 0.3 s and 200 MB, and 1 ms.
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

    private static Source FileOr(string variable, Func<string> generate) =>
        Environment.GetEnvironmentVariable(variable) is { Length: > 0 } path ? Source.FromFile(path) : generate();
}
