using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using Mgu.Testing;
using Xunit.Abstractions;
using Xunit.Sdk;

namespace Mgu.Tests.Sampling;

public class ConstrainedTests
{
    [Theory]
    [InlineData("x = y + 7", 0, "Pair { X = 7, Y = 0 }")]
    [InlineData("x = y + 7", 20, "Pair { X = 20, Y = 13 }")]
    [InlineData("x + y = 100000", 54321, "Pair { X = 54321, Y = 45679 }")]
    [InlineData("x = 8k + 3, y >= x", 30, "Pair { X = 35, Y = 35 }")]
    [InlineData("prime(x), y = 2x", 24, "Pair { X = 29, Y = 58 }")]
    public void Shrinking_ends_at_the_least_failing_solution(string text, int failsFrom, string least) =>
        Assert.Contains(
            $"\n{least}",
            Falsify(Constrained.Arbitrary<Pair>(text), pair => pair.X < failsFrom)[1],
            StringComparison.Ordinal
        );

    [Fact]
    public void So_it_does_from_far_away_and_from_infinity()
    {
        var sizes = Constrained.Arbitrary<Sample>("n == 3 * m + 1, width m <= 60", Dialect.Cryptol);
        Assert.Equal(
            "n = 3000000001, m = 1000000000",
            Shrunk(sizes, Sample.Of(("n", (3L << 58) + 1), ("m", 1L << 58)), sample => sample["m"] >= 1_000_000_000)
                .ToString()
        );
        Assert.Equal(
            new Length(100),
            Shrunk(Constrained.Arbitrary<Length>("n >= 5", Dialect.Cryptol), new Length(null), length =>
                !(length.N < 100)
            )
        );
    }

    [Fact]
    public void The_size_bounds_the_values_and_the_seed_repeats_them()
    {
        var pairs = Constrained.Gen<Pair>("x = y + 7");
        Assert.Equal([new Pair(7, 0)], Draw(pairs, size: 0).Distinct());
        Assert.Equal(50, Draw(pairs, size: 50).Max(pair => pair.Y));
        Assert.Equal(int.MaxValue, Draw(pairs, size: int.MaxValue).Max(pair => pair.X));
        Assert.Equal(Draw(pairs, size: 50), Draw(pairs, size: 50));
        Assert.Equal(
            [1, 2, 4, 8, 16, 32, 64],
            Draw(Constrained.Gen<Pair>("x == 2 ^^ y", Dialect.Cryptol), size: 100)
                .Select(pair => pair.X)
                .Distinct()
                .Order()
        );
    }

    [Fact]
    public void A_types_range_becomes_a_constraint()
    {
        Assert.Equal(
            [200, 250],
            Draw(Constrained.Gen<byte>("n % 50 = 0, n > 150"), size: 1000)
                .Select(value => (int)value)
                .Distinct()
                .Order()
        );
        Assert.Equal(
            new byte?[] { 255, null },
            Draw(Constrained.Gen<byte?>("n >= 255", Dialect.Cryptol), size: 9).Distinct().OrderDescending()
        );
        Assert.All(Draw(Constrained.Gen<BigInteger>("n >= 2 ^^ 200", Dialect.Cryptol), size: 9), value =>
            Assert.Equal(201, value.GetBitLength())
        );
    }

    [Fact]
    public void Properties_are_set_and_other_members_are_left_to_FsCheck()
    {
        var n = Quantity.Variable("n'");
        var drawn = Draw(Constrained.Gen<Labelled>([n > 4, (n % 2).EqualTo(1)]), size: 20);
        Assert.All(drawn, each => Assert.True(each.N_ > 4 && each.N_ % 2 == 1));
        Assert.True(drawn.DistinctBy(each => each.Label).Count() > 10);
    }

    [Theory]
    [InlineData("x * y = 1", "<text>:1:3: a product")]
    [InlineData("x > 2^31, y = 1", "x > 2^31, x <= 2147483647 (to fit Int32)")]
    [InlineData("x = z", "No variable is named 'Y', and nothing is named after the variable 'z'.")]
    public void What_cannot_be_generated_is_said_at_once(string text, string message) =>
        Assert.Contains(
            message,
            Assert.Throws<ArgumentException>(() => Constrained.Gen<Pair>(text)).Message,
            StringComparison.Ordinal
        );

    [ConstrainedProperty(
        "fin rows, cells == rows * columns, columns % 4 == 0",
        Dialect = Dialect.Cryptol,
        Replay = "(2026,1221)"
    )]
    public async Task Parameters_are_bound_by_name(long cells, string label, byte columns, int rows)
    {
        await Task.Yield();
        Assert.True(cells == (long)rows * columns && columns % 4 == 0, label);
    }

    [Fact]
    public async Task A_failing_property_reports_its_least_arguments_by_name()
    {
        var failed = new Failures();
        var collection = new TestCollection(new TestAssembly(Reflector.Wrap(typeof(Failing).Assembly)), null, "nested");
        var method = new TestMethod(
            new TestClass(collection, Reflector.Wrap(typeof(Failing))),
            Reflector.Wrap(typeof(Failing).GetMethod(nameof(Failing.Never)))
        );
        var discoverer = ExtensibilityPointFactory.GetXunitTestCaseDiscoverer(
            failed,
            typeof(Constrained).Assembly.GetType("Mgu.Testing.ConstrainedPropertyDiscoverer")
        );
        using var cancellation = new CancellationTokenSource();
        await discoverer
            .Discover(failed, method, null)
            .Single()
            .RunAsync(failed, failed, [], new ExceptionAggregator(), cancellation);
        Assert.Contains("x = 10, y = 3", Assert.Single(failed.Messages).Split("Shrunk:")[1], StringComparison.Ordinal);
    }

    [Fact]
    public void The_example_finds_and_shrinks_its_bug()
    {
        using var output = new StringWriter { NewLine = "\n" };
        Examples.PaddingSizes.Run(output);
        Assert.Equal(
            "Pad fails at Sizes { Length = 12, Block = 16, Field = 4 }\nPadCorrectly passes\n",
            output.ToString()
        );
    }

    private static T[] Draw<T>(Gen<T> generator, int size) => generator.Sample(300, new Rnd(1, 3), size);

    /// <summary>Shrinks as FsCheck does, for no more steps than bisection should need.</summary>
    private static T Shrunk<T>(Arbitrary<T> arbitrary, T value, Func<T, bool> fails, int steps = 150)
        where T : class =>
        steps > 0 && arbitrary.Shrinker(value).FirstOrDefault(fails) is { } smaller
            ? Shrunk(arbitrary, smaller, fails, steps - 1)
            : value;

    private static string[] Falsify<T>(Arbitrary<T> arbitrary, Func<T, bool> holds)
    {
        var config = Config.QuickThrowOnFailure.WithReplay(2026, 1221).WithStartSize(90);
        return Assert.ThrowsAny<Exception>(() => Prop.ForAll(arbitrary, holds).Check(config)).Message.Split("Shrunk:");
    }

    public sealed record Pair(int X, int Y);

    public sealed record Length(int? N);

    public sealed class Labelled
    {
        public required ushort N_ { get; init; }

        public string? Label { get; set; }
    }

    [System.Diagnostics.CodeAnalysis.SuppressMessage(
        "Usage",
        "xUnit1000",
        Justification = "Private, so that only the test above runs it."
    )]
    private static class Failing
    {
        [ConstrainedProperty("x = y + 7", Replay = "(2026,1221)", StartSize = 90)]
        public static bool Never(int x, int y) => x < 10 && y < 3;
    }

    private sealed class Failures
        : LongLivedMarshalByRefObject,
            IMessageBus,
            IMessageSink,
            ITestFrameworkDiscoveryOptions
    {
        public List<string> Messages { get; } = [];

        public bool QueueMessage(IMessageSinkMessage message) => OnMessage(message);

        public bool OnMessage(IMessageSinkMessage message)
        {
            if (message is ITestFailed failure)
                Messages.Add(failure.Messages[0]);
            return true;
        }

        public TValue GetValue<TValue>(string name) => default!;

        public void SetValue<TValue>(string name, TValue value) { }

        public void Dispose() { }
    }
}
