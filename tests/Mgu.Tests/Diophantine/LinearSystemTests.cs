using System.Numerics;

namespace Mgu.Tests.Diophantine;

public class LinearSystemTests
{
    private const string Hard =
        "1009*a + 6007*b + 7001*c + 4001*g + 811*h = 3511*d + 6521*e + 2999*f + 5003*i + 9001*j";

    private static LinearSystem Parsed(string text) => LinearSystem.Parse(text).OrThrow();

    private static MinimalSolutions Solved(string text) => Parsed(text).Solve().OrThrow();

    private static Failure Failed(LinearSystem system, Budget? budget = null) => (Failure)system.Solve(budget);

    private static LinearSystem Partitions(int largest) =>
        LinearSystem.FromMatrix<int>([
            [.. Enumerable.Range(1, largest), .. Enumerable.Range(1, largest).Select(part => -part)],
        ]);

    [Fact]
    public void The_manual_solves_text()
    {
        var answer =
            from system in LinearSystem.Parse("2*x + 3*y = 5*z + 1")
            from solutions in system.Solve()
            select solutions;

        Assert.Equal(["x", "y", "z"], answer.OrThrow().Variables);
        Assert.Equal("[[0, 2, 1], [3, 0, 1]]", answer.OrThrow().Inhomogeneous?.ToString());
        Assert.Equal("[[0, 5, 3], [1, 1, 1], [5, 0, 2]]", answer.OrThrow().Homogeneous.ToString());
    }

    [Fact]
    public void The_manual_builds_systems()
    {
        var (x, y) = (Quantity.Variable("x"), Quantity.Variable("y"));
        var built = LinearSystem.FromConstraints(x <= 2 * y, y <= 2 * x).OrThrow();

        var water = LinearSystem
            .FromMatrix<int>([
                [2, 0, -2],
                [0, 2, -1],
            ])
            .WithBound("x3", 10);
        var progress = new Progress<HilbertProgress>(now => Console.Error.WriteLine(now));
        var options = new HilbertOptions { Threads = 2, Progress = progress };
        var reaction = water.Solve(options, new Budget { Timeout = TimeSpan.FromMinutes(1) }).OrThrow();

        Assert.Equal("[[1, 1], [1, 2], [2, 1]]", built.Solve().OrThrow().Homogeneous.ToString());
        Assert.Equal([2, 1, 2], Assert.Single(reaction.Homogeneous));
    }

    [Theory]
    [InlineData("4294967296*x = y, 4294967296*y = z", "[[1, 4294967296, 18446744073709551616]]")]
    [InlineData("100000*x = y, 100000*y = z", "[[1, 100000, 10000000000]]")]
    [InlineData("1000000007*x = 998244353*y", "[[998244353, 1000000007]]")]
    [InlineData("4294967296*x = y + 4294967295*z", "[[1, 1, 1], [1, 4294967296, 0], [4294967295, 0, 4294967296]]")]
    [InlineData(
        "(10^20 + 1)*x = y + 10^20*z",
        "[[1, 1, 1], [1, 100000000000000000001, 0], [100000000000000000000, 0, 100000000000000000001]]"
    )]
    [InlineData("1/2*x = 0.75y", "[[3, 2]]")]
    [InlineData("x + 0*y = 0", "[[0, 1]]")]
    [InlineData("x + y = 0", "[]")]
    [InlineData("0 = 0", "[]")]
    [InlineData("x ≤ y", "[[0, 1], [1, 1]]")]
    public void Homogeneous_systems_have_their_bases(string text, string basis)
    {
        var solutions = Solved(text);
        Assert.Equal(
            (basis, null, 0),
            (solutions.Homogeneous.ToString(), solutions.Inhomogeneous, solutions.Free.Count)
        );
    }

    [Theory]
    [InlineData("x < 3", "[[0], [1], [2]]", "[]")]
    [InlineData("x >= 10^30", "[[1000000000000000000000000000000]]", "[[1]]")]
    [InlineData("1000000007*x = 998244353*y + 1", "[[993328907, 995075916]]", "[[998244353, 1000000007]]")]
    [InlineData("0*x <= 5", "[[0]]", "[[1]]")]
    public void Constants_give_inhomogeneous_solutions(string text, string bases, string basis)
    {
        var solutions = Solved(text);
        Assert.Equal((bases, basis), (solutions.Inhomogeneous?.ToString(), solutions.Homogeneous.ToString()));
    }

    [Theory]
    [InlineData("2*x = 4*y + 1", "no integers satisfy the equations")]
    [InlineData("x = y, x = y + 1", "no natural numbers satisfy the system")]
    [InlineData("3*x + 5*y = 7", "no natural numbers satisfy the system")]
    [InlineData("1 = 0", "no natural numbers satisfy the system")]
    public void A_system_without_solutions_says_why(string text, string reason) =>
        Assert.Equal(new Unsolvable(reason), Failed(Parsed(text)));

    [Fact]
    public void A_bound_filters_where_a_constraint_would_change_what_is_minimal()
    {
        var system = Parsed("x = y + 2");
        Assert.Equal("[[2, 0]]", system.WithBound("x", 3).Solve().OrThrow().Inhomogeneous?.ToString());
        Assert.Equal("[[2, 0], [3, 1]]", Solved("x = y + 2, x <= 3").Inhomogeneous?.ToString());
        Assert.Equal(
            new Unsolvable("nothing within the bounds satisfies the system"),
            Failed(system.WithBound("x", 1))
        );
    }

    [Fact]
    public void Variables_may_be_free_or_non_positive()
    {
        var system = Parsed("x + y + 2*z = 1")
            .WithSign("x", VariableSign.Free)
            .WithSign("y", VariableSign.Free)
            .WithSign("z", VariableSign.NonPositive);
        Assert.Equal(
            "MinimalSolutions { Variables = [x, y, z], Inhomogeneous = [[0, 1, 0]], "
                + "Homogeneous = [[0, 2, -1]], Free = [[1, -1, 0]] }",
            system.Solve().OrThrow().ToString()
        );
        Assert.Equal("x + y + 2*z = 1 // x free, y free, z non-positive", system.ToString());
    }

    [Theory]
    [InlineData(4, 34)]
    [InlineData(8, 1164)]
    [InlineData(11, 10735)]
    public void Primitive_partition_identities_are_counted(int largest, int count) =>
        Assert.Equal(count, Partitions(largest).Solve().OrThrow().Homogeneous.Count);

    [Fact]
    public void Systems_and_answers_are_values()
    {
        var system = LinearSystem.FromMatrix<long>(
            [
                [2, -1],
            ],
            [3],
            [LinearRelation.AtMost]
        );
        Assert.Equal(Parsed("2*x1 - 3 <= x2."), system);
        Assert.Equal(Parsed(system.ToString()).GetHashCode(), system.GetHashCode());
        Assert.True(system is ([{ Name: "x1" }, _], [([(_, 0), (_, 1)], LinearRelation.AtMost, _)]));
        Assert.Equal(Solved("x = 2*y"), Solved("100000*x = 200000*y"));
        Assert.Equal(Solved("x = 2*y").GetHashCode(), Solved("3*x = 6*y").GetHashCode());
        Assert.NotEqual(Solved("x = 2*y"), Solved("x = 3*y"));
    }

    [Fact]
    public void A_broken_contract_throws()
    {
        var system = Parsed("x = y");
        Assert.Throws<ArgumentNullException>(() => LinearSystem.Parse(null!));
        Assert.Throws<ArgumentNullException>(() => LinearSystem.FromMatrix<int>([null!]));
        Assert.Throws<ArgumentException>(() =>
            LinearSystem.FromMatrix<int>([
                [1],
                [1, 2],
            ])
        );
        Assert.Throws<ArgumentException>(() =>
            LinearSystem.FromMatrix<int>(
                [
                    [1],
                ],
                [1, 2]
            )
        );
        Assert.Throws<ArgumentException>(() => new LinearSystem([new("x")], [new([new(1, 1)])]));
        Assert.Throws<ArgumentException>(() => new LinearSystem([new("x")], [new([new(1, 0), new(1, 0)])]));
        Assert.Throws<ArgumentException>(() => system.WithBound("z", 1));
        Assert.Throws<ArgumentException>(() => system.WithBound("x", -1));
        Assert.Throws<ArgumentException>(() => system.WithBound("x", 1).WithSign("x", VariableSign.Free));
        Assert.Throws<ArgumentOutOfRangeException>(() => new HilbertOptions { Threads = 0 });
        Assert.Throws<ArgumentOutOfRangeException>(() => Solved("x = y").Homogeneous[1]);
        Assert.Throws<ArgumentOutOfRangeException>(() => Solved("x = y").Homogeneous[0, 2]);
    }

    [Fact]
    public async Task Threads_and_concurrent_calls_give_one_answer()
    {
        var system = Partitions(10);
        var answers = await Task.WhenAll(
            Enumerable
                .Range(1, 4)
                .Select(threads => Task.Run(() => system.Solve(new HilbertOptions { Threads = threads }).OrThrow()))
        );
        Assert.Equal(4940, Assert.Single(answers.Distinct()).Homogeneous.Count);
    }

    [Fact]
    public void Each_limit_of_a_budget_stops_the_search()
    {
        Assert.Equal(Limit.Steps, Assert.IsType<Stopped>(Failed(Parsed(Hard), new Budget { Steps = 1_000_000 })).Limit);
        Assert.Equal(
            Limit.Timeout,
            Assert.IsType<Stopped>(Failed(Parsed(Hard), new Budget { Timeout = TimeSpan.FromMilliseconds(30) })).Limit
        );
        Assert.Equal(
            Limit.Cancelled,
            Assert.IsType<Stopped>(Failed(Parsed("x = y"), new CancellationToken(canceled: true))).Limit
        );
    }

    [Fact]
    public void Progress_comes_on_the_calling_thread_and_can_cancel()
    {
        using var source = new CancellationTokenSource();
        var (seen, caller) = (new List<HilbertProgress>(), Environment.CurrentManagedThreadId);
        var watcher = new Watcher(now =>
        {
            Assert.Equal(caller, Environment.CurrentManagedThreadId);
            seen.Add(now);
            if (seen.Count == 4)
                source.Cancel();
        });
        var outcome = Parsed(Hard).Solve(new HilbertOptions { Progress = watcher }, source.Token);
        Assert.Equal(Limit.Cancelled, Assert.IsType<Stopped>((Failure)outcome).Limit);
        Assert.Equal(4, seen.Count);
        Assert.All(seen, now => Assert.InRange(now.Stage, 1, now.Stages));
        Assert.True(seen[^1].Vectors > seen[0].Vectors);
    }

    [Fact]
    public void A_million_wide_is_solved_or_refused_by_name()
    {
        var terms = Enumerable.Range(0, 1_000_000).Select(column => new LinearTerm(1, column)).ToValueList();
        var variables = terms.Select(term => new LinearVariable($"v{term.Variable}")).ToValueList();
        Assert.Empty(new LinearSystem(variables, [new(terms)]).Solve().OrThrow().Homogeneous);
        Assert.Equal(
            new Stopped(
                Limit.Capacity,
                "the lattice of integer solutions has more than 16,000,000 entries, which is the limit"
            ),
            Failed(new LinearSystem(variables, [new(terms, Constant: 1)]))
        );
    }

    [Fact]
    public void A_long_chain_is_eliminated_without_filling_in()
    {
        const int Length = 100_000;
        var chain = new LinearSystem(
            [.. Enumerable.Range(0, Length).Select(column => new LinearVariable($"v{column}"))],
            [.. Enumerable.Range(1, Length - 1).Select(column => new LinearRow([new(1, column - 1), new(-1, column)]))]
        );
        var basis = chain.Solve(new Budget { Steps = 100L * Length }).OrThrow().Homogeneous;
        Assert.Equal(Enumerable.Repeat(BigInteger.One, Length), Assert.Single(basis));
    }

    [Fact]
    public void Numbers_that_grow_past_the_limit_are_refused()
    {
        var huge = BigInteger.One << 600_000;
        var failure = Failed(
            LinearSystem.FromMatrix<BigInteger>([
                [huge, -1, 0],
                [0, huge, -1],
            ])
        );
        Assert.Equal(
            new Stopped(Limit.Capacity, "a number in the search has more than 1,048,576 bits, which is the limit"),
            failure
        );
    }

    [Fact]
    public void Mutated_text_is_solved_soundly_or_refused() =>
        Fuzzer.Run(
            [
                "2*x + 3*y = 5*z + 1",
                "x + y <= 2*z, 1 <= x < y",
                "1/2*x = 0.75y && 3(x - z) >= 7. a = b",
                "4294967296*x = y + 4294967295*z",
            ],
            text =>
            {
                foreach (var read in LinearSystem.ReadAll(text))
                {
                    if (
                        !read.TryGet(out var system, out _)
                        || !system.Solve(new Budget { Steps = 200_000 }).TryGet(out var solutions, out _)
                    )
                        continue;
                    Assert.All(solutions.Homogeneous, vector => Assert.True(Satisfies(system, vector, 0)));
                    Assert.All(solutions.Inhomogeneous?.AsEnumerable() ?? [], vector =>
                        Assert.True(Satisfies(system, vector, 1))
                    );
                }
            }
        );

    private static bool Satisfies(LinearSystem system, ValueList<BigInteger> vector, int scale) =>
        vector.All(entry => entry >= 0)
        && system.Rows.All(row =>
            (
                row.Relation,
                row.Terms.Aggregate(-scale * row.Constant, (sum, term) =>
                    sum + (term.Coefficient * vector[term.Variable])
                ).Sign
            )
                is
                    (_, 0)
                    or
                    (LinearRelation.AtMost, < 0)
                    or
                    (LinearRelation.AtLeast, > 0)
        );

    private sealed class Watcher(Action<HilbertProgress> report) : IProgress<HilbertProgress>
    {
        public void Report(HilbertProgress value) => report(value);
    }
}
