namespace Mgu.Tests.Terms;

/// <summary>The fast paths guess from a term's class whether it is a variable, and no answer may rest on the guess.</summary>
public class TwoVariableClassesTests
{
    private static readonly Tree A = new Fork("a"),
        X = new Unusual("X"),
        Y = new Unusual("Y");

    public static TheoryData<int> Widths => [1, 2, 3];

    [Theory]
    [MemberData(nameof(Widths))]
    public void A_variable_of_another_class_is_bound_and_replaced(int width)
    {
        var (open, closed) = (Over(Over(X, width), width), Over(Over(A, width), width));
        Assert.All([open.Match(closed), open.Unify(closed), closed.Unify(open)], found =>
            Assert.Equal(closed, found.OrThrow().Apply(open))
        );
        Assert.Equal(Over(A, width), Over(Y, 1).Match(Over(Over(A, width), 1)).OrThrow()["Y"]);
        Assert.Equal(Over(A, width), Over(A, width).Unify(Y).OrThrow()["Y"]);
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void A_subject_that_is_a_variable_or_has_other_children_clashes(int width)
    {
        Assert.True(Over(A, width).Match(X).IsLeft);
        Assert.True(A.Match(X).IsLeft);
        Assert.True(Over(A, width).Match(Over(A, width - 1)).IsLeft);
        Assert.True(Over(A, width - 1).Match(Over(A, width)).IsLeft);
    }

    [Fact]
    public void A_variable_is_not_bound_to_itself_in_another_class() =>
        Assert.Equal(0, Over(new Usual("X"), 2).Match(Over(X, 2)).OrThrow().Count);

    private static Fork Over(Tree child, int width) => new("f", [.. Enumerable.Repeat(child, width)]);

    private abstract record Tree : ITerm<Tree>
    {
        public static Tree FromVariable(LogicalVar variable) => new Usual(variable);

        public LogicalVar? AsVariable() => (this as Usual)?.Id ?? (this as Unusual)?.Id;

        public object Head() => ((Fork)this).Label;

        public ValueList<Tree> Children() => this is Fork fork ? fork.Below : [];

        public Tree WithChildren(ValueList<Tree> children) => (Fork)this with { Below = children };
    }

    private sealed record Usual(LogicalVar Id) : Tree;

    private sealed record Unusual(LogicalVar Id) : Tree;

    private sealed record Fork(string Label, params ValueList<Tree> Below) : Tree;
}
