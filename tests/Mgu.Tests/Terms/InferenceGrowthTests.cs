using System.Runtime.CompilerServices;

namespace Mgu.Tests.Terms;

/// <summary>An inference's work on large problems, counted as the times that it asks a term for its children.</summary>
public class InferenceGrowthTests
{
    private const int Count = 20_000;

    private readonly StrongBox<long> looks = new();
    private readonly Inference<Counted> context = new();
    private readonly Counted[] x,
        y;

    public InferenceGrowthTests() => (x, y) = (Variables(), Variables());

    public static TheoryData<string, bool> Orders =>
        new()
        {
            { "forward", false },
            { "forward", true },
            { "backward", false },
            { "backward", true },
            { "shuffled", false },
            { "shuffled", true },
        };

    [Theory]
    [MemberData(nameof(Orders))]
    public void A_chain_is_near_linear(string order, bool mentionedBefore)
    {
        foreach (var i in Links(order, mentionedBefore))
            Equate(x[i], Node(x[i + 1]));
        Assert.False(context.TryUnify(x[Count], x[0]));
        AssertLooksEach(15);
    }

    [Theory]
    [MemberData(nameof(Orders))]
    public void A_chain_whose_links_all_hold_another_is_near_linear(string order, bool mentionedBefore)
    {
        var links = Links(order, mentionedBefore);
        foreach (var i in links)
            Equate(y[i], Node(y[i + 1]));
        foreach (var i in links)
            Equate(x[i], Node(x[i + 1], y[0]));
        Assert.False(context.TryUnify(y[Count], x[0]));
        AssertLooksEach(40);
    }

    [Theory]
    [MemberData(nameof(Orders))]
    public void Terms_that_double_through_variables_are_near_linear(string order, bool mentionedBefore)
    {
        foreach (var i in Links(order, mentionedBefore))
        {
            Equate(x[i], Node(x[i + 1], x[i + 1]));
            Equate(y[i], Node(y[i + 1], y[i + 1]));
        }
        for (var i = 0; i < Count; i++)
            Equate(x[i], y[i]);
        Assert.Same(context.Shallow(x[Count]), context.Shallow(y[Count]));
        AssertLooksEach(200);
    }

    [Fact]
    public void Terms_that_double_by_reference_are_near_linear()
    {
        var (left, right) = (x[0], y[0]);
        for (var i = 1; i <= Count; i++)
        {
            (left, right) = (Node(left, left), Node(right, right));
            Equate(x[i], left);
            Equate(x[i], right);
        }
        Assert.False(context.TryUnify(y[0], left));
        AssertLooksEach(150);
    }

    [Fact]
    public void A_wide_term_is_gone_through_once()
    {
        var (left, right) = (Node([.. x]), Node([.. y]));
        for (var i = 0; i < Count; i++)
        {
            Equate(context.Fresh(), left);
            Equate(left, right);
        }
        Assert.InRange(looks.Value, 1, 10);
    }

    [Fact]
    public void A_let_does_not_go_through_the_types_of_earlier_ones()
    {
        var scheme = context.Restrict(x[0]);
        for (var i = 0; i < Count; i++)
        {
            context.EnterLevel();
            var (earlier, pair) = (context.Fresh(), context.Fresh());
            Equate(earlier, context.Instantiate(scheme));
            Equate(pair, Node(earlier, earlier));
            context.LeaveLevel();
            scheme = context.Generalize(pair);
        }
        Assert.Empty(scheme.Generic);
        AssertLooksEach(150);
    }

    [Fact]
    public void A_term_a_million_deep_takes_no_stack()
    {
        const int Depth = 1_000_000;
        context.EnterLevel();
        var leaf = context.Fresh();
        var deep = Enumerable.Range(0, Depth).Aggregate(leaf, (inner, _) => Node(inner));
        context.LeaveLevel();
        var instance = context.Instantiate(context.Generalize(deep));
        context.Unify(deep, instance, 1).OrThrow();
        Assert.False(context.TryUnify(leaf, instance));
        Assert.NotSame(deep, context.Resolve(deep));
        Assert.InRange(looks.Value, Depth, 10L * Depth);
    }

    [Fact]
    public void A_failure_may_rest_on_every_link_of_a_chain()
    {
        for (var i = 0; i < Count; i++)
            context.Unify(x[i], Node(x[i + 1], x[i + 1]), i).OrThrow();
        var failure = Assert.IsType<Contradiction<int>>(context.Unify(x[Count], x[0], Count).Why());
        Assert.Equal(Enumerable.Range(0, Count), failure.RestsOn);
    }

    private Counted[] Variables() => [.. Enumerable.Range(0, Count + 1).Select(_ => context.Fresh())];

    private Counted Node(params ValueList<Counted> children) => new(null, children, looks);

    private void Equate(Counted left, Counted right) => Assert.True(context.TryUnify(left, right));

    private void AssertLooksEach(int most) => Assert.InRange(looks.Value / Count, 1, most);

    /// <summary>A variable that no binding mentions is the easy case of the occurs check.</summary>
    private int[] Links(string order, bool mentionedBefore)
    {
        if (mentionedBefore)
            Equate(context.Fresh(), Node([.. x, .. y]));
        var links = Enumerable.Range(0, Count).ToArray();
        if (order == "backward")
            Array.Reverse(links);
        if (order == "shuffled")
            new Random(1).Shuffle(links);
        return links;
    }

    private sealed class Counted(LogicalVar? variable, ValueList<Counted> children, StrongBox<long> looks)
        : ITerm<Counted>
    {
        public static Counted FromVariable(LogicalVar variable) => new(variable, [], new());

        public LogicalVar? AsVariable() => variable;

        public object Head() => "node";

        public ValueList<Counted> Children()
        {
            looks.Value++;
            return children;
        }

        public Counted WithChildren(ValueList<Counted> others) => new(null, others, looks);
    }
}
