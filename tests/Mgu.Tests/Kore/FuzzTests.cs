using Mgu.Kore;

namespace Mgu.Tests.Kore;

/// <summary>Whatever the text, it is refused with a position, or it is read and all that follows works.</summary>
public class FuzzTests
{
    private static readonly Budget Brief = new() { Steps = 1_000_000 };

    private static readonly Pattern[] Samples = Array.ConvertAll(
        [
            "two(map(to(K, V), M), exprs(+07, As))",
            "and(s(X), or(a, top), not(equals(X, half(Y))), exists(Z, double(Z)))",
            "if(eq(X, true), list(one(a), L), set(has(R), has(U), S))",
        ],
        Lab.Item
    );

    [Theory]
    [InlineData(PatternFormat.Kore)]
    [InlineData(PatternFormat.Json)]
    public void Patterns(PatternFormat format)
    {
        var escapes = Pattern.Parse("\\dv{Bytes{}}(\"\\x00\\n\\\\\\u00e9\")").OrThrow();
        string[] texts =
        [
            .. Samples.Append(escapes).Select(sample => sample.ToString(format)),
            "\\left-assoc{}(two{}(a{}(), /* b */ b{}(), @X:Item{}))",
        ];
        Fuzzer.Run(texts, text =>
        {
            if (IsRead(Pattern.Parse(text), out var raw))
                Assert.Equal(raw, Pattern.Parse(raw.ToString(format)).OrThrow());
            if (IsRead(Lab.Definition.ParsePattern(text), out var pattern))
            {
                foreach (var other in Samples)
                    Lab.Definition.Explain(pattern, other, budget: Brief).IfRight(found => found.Clash?.Mark());
            }
        });
    }

    [Fact]
    public void Definitions()
    {
        string[] texts = [Lab.Text, File.ReadAllText(Repository.PathOf("docs/examples/kore/tally.kore"))];
        var overlaps = 0;
        Fuzzer.Run(texts, text =>
        {
            if (!IsRead(Definition.Parse(text), out var definition))
                return;
            foreach (var outcome in definition.Overlaps(budget: Brief).Outcomes())
            {
                if (outcome.TryGet(out var overlap, out _))
                {
                    AssertGenuine(definition, overlap);
                    overlaps++;
                }
            }
            foreach (var sample in Samples)
                definition.Explain(sample, Samples[0], budget: Brief).IfRight(found => found.Clash?.Mark());
        });
        Assert.NotEqual(0, overlaps);
    }

    /// <summary>The rules have one priority, and the state unifies with each on its own.</summary>
    private static void AssertGenuine(Definition definition, Overlap overlap)
    {
        Assert.Equal(overlap.First.Priority, overlap.Second.Priority);
        Assert.All([overlap.First, overlap.Second], rule => definition.MatchRule(rule, overlap.State).OrThrow());
    }

    private static bool IsRead<T>(LanguageExt.Either<Failure, T> result, out T value)
    {
        if (!result.TryGet(out value!, out var failure))
            Assert.True(Assert.IsType<BadInput>(failure).Position.Line > 0);
        return failure is null;
    }
}
