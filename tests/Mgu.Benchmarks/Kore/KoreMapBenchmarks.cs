using BenchmarkDotNet.Attributes;
using Mgu.Kore;

namespace Mgu.Benchmarks.Kore;

/// <summary>
/// <c>K |-> V  M</c> against a large map. The cost of a look-up, and of each unifier, should not grow with it.
/// </summary>
[MemoryDiagnoser]
public class KoreMapBenchmarks
{
    private Definition definition = null!;
    private Pattern entry = null!;
    private Pattern knownKey = null!;
    private Pattern freeKey = null!;

    [Params(1_000, 100_000)]
    public int Entries { get; set; }

    [GlobalSetup]
    public void Prepare()
    {
        definition = Definition.Parse(Machine.Definition()).OrThrow();
        entry = Read("union{}(entry{}(K:Int{}, V:Int{}), M:Map{})", "K:Int{}");
        knownKey = Read(Machine.Store(Entries), Machine.Number(Entries / 2));
        freeKey = Read(Machine.Store(Entries), "Any:Int{}");
    }

    [Benchmark]
    public KoreUnifier KnownKey() => definition.Unify(entry, knownKey).OrThrow().Single();

    [Benchmark]
    public KoreUnifier FreeKeyFirst() => definition.Unify(entry, freeKey).OrThrow().First();

    [Benchmark]
    public KoreUnifier FreeKeyAll() => definition.Unify(entry, freeKey).OrThrow().Last();

    private Pattern Read(string map, string key) => definition.ParsePattern($"lookUp{{}}({map}, {key})").OrThrow();
}
