using FsCheck.Fluent;
using Mgu.Tests.OwnTypes.Syntax;

namespace Mgu.Tests.OwnTypes;

/// <summary>Mgu on a syntax tree that has only <c>[Term]</c> to describe it.</summary>
public class SyntaxTests
{
    private static readonly Expr X = new Hole("X"),
        Y = new Hole("Y"),
        A = new Name("a"),
        B = new Name("b");

    private static readonly Stmt S = new StmtHole("S"),
        Stop = new Return(null);

    public static TheoryData<Node, Node> Clashes =>
        new()
        {
            { new Number(1), new Number(2) },
            { new Name("a"), new Syntax.Text("a") },
            { new Compare('<', X, Y), new Compare('>', X, Y) },
            { new Lambda(["x"], X), new Lambda(["y"], X) },
            { new Lambda(["x"], X), new Lambda(["x", "y"], X) },
            { new Call(X, [A]), new Call(X, [A, B]) },
            { new Struct([("x", X)]), new Struct([("y", X)]) },
            { new Return(X), Stop },
            { new If(X, [Stop], []), new If(X, [], [Stop]) },
            { new Switch(X, [new(1, null, S)]), new Switch(X, [new(2, null, S)]) },
            { new Switch(X, [new(1, A, S), new(2, null, S)]), new Switch(X, [new(1, null, S), new(2, A, S)]) },
        };

    [Theory]
    [MemberData(nameof(Clashes))]
    public void All_that_is_positional_and_no_child_belongs_to_the_operator(Node left, Node right)
    {
        Assert.True(left.Unify(right).IsLeft);
        Assert.True(left.Match(right).IsLeft);
        Assert.NotEqual((left.Head(), left.Children().Count), (right.Head(), right.Children().Count));
    }

    [Fact]
    public void Variables_are_found_in_every_kind_of_member()
    {
        static Stmt Program(Expr x, Expr y, Stmt s) =>
            new If(
                new Call(new Lambda(["p"], x), [new Struct([("f", y)])]),
                [new Switch(new Product([x, y]), [new(1, x, s), new(2, null, new Return(y))])],
                [new While(new Block([s], new Negate(x)), new Let("v", new Add(x, y)))]
            );

        var unifier = Program(X, B, S).Unify(Program(A, Y, Stop)).OrThrow();

        Assert.Equal<Node>([A, B, Stop], [unifier["X"], unifier["Y"], unifier["S"]]);
        Assert.Empty(unifier.Apply(Program(X, Y, S)).Variables());
        Assert.True(unifier.Apply(Program(X, Y, S)).IsVariantOf(Program(A, B, Stop)));
    }

    [Fact]
    public void Children_are_in_the_order_of_the_members()
    {
        Assert.Equal([X, A, S, Stop], new Switch(X, [new(1, A, S), new(2, null, Stop)]).Children());
        Assert.Equal([S, Stop, X], new Block([S, Stop], X).Children());
        Assert.Empty(X.Children());
    }

    [Fact]
    public void What_is_carried_is_kept_and_never_compared()
    {
        Assert.True(
            new Syntax.Text("a", '\'') { At = 1 }
                .Unify(new Syntax.Text("a") { At = 2 })
                .IsRight
        );
        Assert.True(new Add(X, X).Match(new Add(A with { At = 1 }, A with { At = 2 })).IsRight);

        var applied = Substitution.Of("X", A with { At = 3 }).Apply(new Switch(B, [new(1, X, Stop, At: 2)]) { At = 1 });
        Assert.True(applied is Switch { At: 1, Arms: [{ At: 2, Guard.At: 3 }] });
    }

    [Fact]
    public void Only_what_holds_a_changed_child_is_rebuilt()
    {
        var before = new If(X, [Stop], [Stop]);
        Assert.Same(before, Substitution.Of("Y", A).Apply(before));

        var after = (If)Substitution.Of("X", A).Apply(before);
        Assert.Same(before.Then, after.Then);
        Assert.Same(before.Else, after.Else);
        Assert.Same(X, before.Condition);
    }

    [Fact]
    public void A_variable_keeps_its_sort()
    {
        Assert.True(S.Unify(A).IsLeft);
        Assert.True(S.Unify(X).IsLeft);
        Assert.True(X.Match(Stop).IsLeft);
        Assert.Equal(
            new Block([new StmtHole(new("S", 1)) { At = 4 }], new Hole(new("X", 1))),
            new Block([S with { At = 4 }], X).RenameApart(1)
        );
        Node[] loops = [new While(A, Stop), new While(B, new Let("v", A))];
        Assert.True(loops.Generalize().OrThrow().Pattern is While(Hole, StmtHole));
    }

    [Fact]
    public void An_operator_is_named_by_its_type()
    {
        Assert.Equal(typeof(Add), new Add(A, B).Head());
        Assert.Equal(typeof(Call), new Call(A, [B]).Head());
        Assert.Equal((typeof(Compare), '<'), new Compare('<', A, B).Head());

        var theory = Theory.Empty<Node>().WithCommutative(typeof(Add)).WithAssociativeCommutative(typeof(Product));
        Assert.Equal(B, theory.Match(new Add(X, A), new Add(A, B)).Single()["X"]);
        Assert.True(
            theory.Match(new Product([X, A]), new Product([B, A, B])).Single()["X"] is Product { Factors.Count: 2 }
        );
    }

    [Theory]
    [InlineData(typeof(Negate), "Negate has one child")]
    [InlineData(typeof(Number), "Number has no children")]
    [InlineData(typeof(Hole), "Hole is a variable")]
    [InlineData(typeof(Compare), "one operator for each Sign")]
    [InlineData(typeof(While), "of the sorts Expr and Stmt")]
    [InlineData(typeof(Return), "Return never has two children")]
    [InlineData(typeof(Expr), "Expr is not a case of Node")]
    [InlineData(typeof(string), "String is not a case of Node")]
    public void A_type_that_cannot_commute_is_refused(Type name, string cause) =>
        Refused(cause, () => Theory.Empty<Node>().WithCommutative(name));

    [Fact]
    public void An_example_that_cannot_commute_is_refused() =>
        Refused("of the sorts Expr and Stmt", () => Theory.Empty<Node>().WithCommutative(new While(A, S)));

    [Fact]
    public void A_child_that_does_not_fit_is_refused_by_case_and_member()
    {
        Refused("While.Body takes a term of the sort Stmt, and was given a Name.", () =>
            Substitution.Of("S", A).Apply(new While(A, S))
        );
        Refused("Block.Body takes a term of the sort Stmt", () => new Block([S], A).WithChildren([A, A]));
        Refused("Add.Right takes a term of the sort Expr, and was given null.", () =>
            new Add(A, B).WithChildren([A, null!])
        );
        Refused("This Add takes 2 children, and was given 3.", () => new Add(A, B).WithChildren([A, A, A]));
        Refused("This Call takes 1 child, and was given 0.", () => new Call(A, [B]).WithChildren([]));
    }

    [Fact]
    public void A_null_is_refused_by_case_and_member()
    {
        (Func<Node> Make, string Member)[] broken =
        [
            (() => new Add(A, null!), "Add.Right"),
            (() => new Product([A, null!]), "Product.Factors"),
            (() => new If(A, null!, []), "If.Then"),
            (() => new Switch(A, [null!]), "Switch.Arms"),
            (() => new Negate(new Hole(default)), "Hole.Id.Name"),
        ];
        foreach (var (make, member) in broken)
        {
            Refused($"{member} is null", () => make().Unify(make()));
            Refused($"{member} is null", () => Substitution.Of("X", A).Apply(make()));
            Refused($"{member} is null", () => make().Variables());
        }
    }

    [Fact]
    public void Depth_is_no_danger()
    {
        static Expr Deep(Expr inner) => Enumerable.Range(0, 200_000).Aggregate(inner, (below, _) => new Negate(below));
        var unifier = Deep(X).Unify(Deep(A)).OrThrow();
        Assert.Same(A, unifier["X"]);
        Assert.Empty(unifier.Apply(Deep(X)).Variables());
    }

    [Fact]
    public void The_traversals_of_a_whole_term_agree_with_those_of_one_layer()
    {
        var description = Description<Node>();
        Node Map(Node term, Func<Node, Node> map) =>
            term.AsVariable() is null ? description.Map(term, child => Map(child, map)) : map(term);
        bool Zip(Node left, Node right, Func<Node, Node, bool> pair) =>
            (left.AsVariable() ?? right.AsVariable()) is null
                ? description.Zip(left, right, (one, other) => Zip(one, other, pair))
                : pair(left, right);

        var pairs = Testing.TermKit.For<Node>().UnifiablePairs.Generator.Sample(300, new FsCheck.Rnd(2), 40);
        var strangers = pairs.Zip(pairs.Skip(1), (one, other) => (one.Left, other.Right));
        foreach (var (left, right) in pairs.Select(pair => (pair.Left, pair.Right)).Concat(strangers))
        {
            var fuel = 10_000;
            List<(Node, Node)> byLayer = [],
                atOnce = [];
            Assert.Equal(
                Zip(left, right, (one, other) => Note(byLayer, one, other)),
                description.ZipToVariables(left, right, (one, other) => Note(atOnce, one, other), ref fuel)
            );
            Assert.Equal(byLayer, atOnce);

            var renamed = description.MapVariables(left, variable => variable.RenameVariables(3), ref fuel);
            Assert.Equal(0, Map(left, variable => variable.RenameVariables(3)).Unify(renamed).OrThrow().Count);
            Assert.Same(left, description.MapVariables(left, variable => variable, ref fuel));
        }

        static bool Note(List<(Node, Node)> met, Node one, Node other)
        {
            met.Add((one, other));
            return true;
        }
    }

    [Theory]
    [InlineData(3, true)]
    [InlineData(2, false)]
    public void Fuel_bounds_the_traversals_of_a_whole_term(int fuel, bool isEnough)
    {
        var (term, forZip, forMap) = (new Negate(new Add(new Negate(X), A)), fuel, fuel);
        Assert.Equal(isEnough, Description<Node>().ZipToVariables(term, term, (_, _) => true, ref forZip));
        Description<Node>().MapVariables(term, _ => A, ref forMap);
        Assert.Equal((isEnough, isEnough), (forZip >= 0, forMap >= 0));
    }

    private static CompilerServices.TermDescription<T> Description<T>()
        where T : ITerm<T> => T.Description!;

    private static void Refused(string message, Func<object> call) =>
        Assert.Contains(message, Assert.Throws<ArgumentException>(call).Message, StringComparison.Ordinal);
}
