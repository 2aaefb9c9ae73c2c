using FsCheck;
using FsCheck.Fluent;
using Microsoft.FSharp.Collections;
using Microsoft.FSharp.Core;

namespace Mgu.Testing;

/// <summary>A value for each letter that a law may use.</summary>
internal sealed record Case<T>(
    LogicalVar X,
    LogicalVar Y,
    T[] Terms,
    Substitution<T>[] Substitutions,
    UnifiablePair<T> Pair,
    int Seed
)
{
    public T T1 => Terms[0];

    public T T2 => Terms[1];

    public Substitution<T> S1 => Substitutions[0];

    public Substitution<T> S2 => Substitutions[1];

    public Substitution<T> S3 => Substitutions[2];
}

/// <summary>A law, and how to show the part of a case that it speaks of.</summary>
internal sealed record Law<T>(string Name, Func<Case<T>, bool> Holds, Func<Case<T>, string> Show);

/// <summary>Has FsCheck look for a counterexample and shrink it.</summary>
internal sealed class LawChecker<T>(TermGenerators<T> generators, int tests, ulong seed)
{
    private readonly Gen<Case<T>> cases =
        from variables in generators.Variables.Two()
        from terms in generators.Terms.ArrayOf(2)
        from substitutions in generators.Substitutions.ArrayOf(3)
        from pair in generators.UnifiablePairs
        from layer in Gen.Choose(0, int.MaxValue - 1)
        select new Case<T>(variables.Item1, variables.Item2, terms, substitutions, pair, layer);

    /// <summary>
    /// Null if the law holds. FsCheck goes on from each failing case that it finds, so the last is the least.
    /// </summary>
    public BrokenLaw? Check(Law<T> law)
    {
        Case<T>? least = null;
        var thrown = "";
        bool Holds(Case<T> tried)
        {
            try
            {
                if (law.Holds(tried))
                    return true;
                (least, thrown) = (tried, "");
            }
            catch (Exception error) when (error is not OutOfMemoryException)
            {
                (least, thrown) = (tried, $", which throws {error.GetType().Name}: {error.Message}");
            }
            return false;
        }
        var config = Config
            .Default.WithMaxTest(tests)
            .WithReplay(new Rnd(seed).Seed, new Rnd(seed).Gamma)
            .WithRunner(new Silence());
        FsCheck.Check.One(config, Prop.ForAll(Arb.From(cases, Shrink), Holds));
        return least is null ? null : new BrokenLaw(law.Name, law.Show(least) + thrown);
    }

    private static IEnumerable<TItem[]> ShrinkOne<TItem>(TItem[] items, Func<TItem, IEnumerable<TItem>> shrink) =>
        items.SelectMany(
            (item, i) => shrink(item).Select(smaller => (TItem[])[.. items[..i], smaller, .. items[(i + 1)..]])
        );

    private IEnumerable<Case<T>> Shrink(Case<T> larger) =>
        ShrinkOne(larger.Terms, generators.Shrink)
            .Select(terms => larger with { Terms = terms })
            .Concat(
                ShrinkOne(larger.Substitutions, generators.Shrink).Select(all => larger with { Substitutions = all })
            )
            .Concat(generators.Shrink(larger.Pair).Select(pair => larger with { Pair = pair }));

    private sealed class Silence : IRunner
    {
        public void OnStartFixture(Type type) { }

        public void OnArguments(
            int number,
            FSharpList<object> arguments,
            FSharpFunc<int, FSharpFunc<FSharpList<object>, string>> every
        ) { }

        public void OnShrink(FSharpList<object> arguments, FSharpFunc<FSharpList<object>, string> everyShrink) { }

        public void OnFinished(string name, TestResult result) { }
    }
}
