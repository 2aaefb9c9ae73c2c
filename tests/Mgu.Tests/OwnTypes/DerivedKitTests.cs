using FsCheck;
using FsCheck.Fluent;
using Mgu.Testing;
using Mgu.Tests.OwnTypes.Oddities;
using Mgu.Tests.OwnTypes.Syntax;

namespace Mgu.Tests.OwnTypes;

/// <summary>The law kit with no generator from the user, and on types with several sorts.</summary>
public partial class DerivedKitTests
{
    [Fact]
    public void One_call_checks_a_generated_type() => TermKit.CheckLaws<Node>();

    [Fact]
    public void Unusual_hierarchies_keep_the_laws()
    {
        TermKit.For<Odd>().CheckLaws(tests: 100);
        TermKit.For<Kind>().CheckLaws(tests: 30);
        TermKit.For<Rose>().CheckLaws(tests: 30);
        TermKit.For<Tree<int>>().CheckLaws(tests: 30);
        TermKit.For<InNoNamespace>().CheckLaws(tests: 30);
        TermKit.For<@namespace.@class>().CheckLaws(tests: 30);
        TermKit.For<Outer<string>.Middle.Inner>().CheckLaws(tests: 30);
    }

    [Fact]
    public void Every_case_is_generated_with_and_without_what_it_may_lack()
    {
        var nodes = Sample(TermKit.For<Node>().Terms).SelectMany(Subterms).ToList();

        var cases = typeof(Node).Assembly.GetTypes().Where(type => type.IsSubclassOf(typeof(Node)) && !type.IsAbstract);
        Assert.Equal(cases.ToHashSet(), [.. nodes.Select(node => node.GetType())]);
        Assert.Contains(nodes, node => node is Return(null));
        Assert.Contains(nodes, node => node is Return(not null));
        Assert.Contains(nodes, node => node is Switch(_, [{ Guard: null }, { Guard: not null }, ..]));
    }

    [Fact]
    public void Substitutions_and_pairs_are_well_sorted_as_they_shrink()
    {
        var kit = TermKit.For<Node>();
        Node both = new Block([new StmtHole("X2"), new StmtHole("Y2")], new Add(new Hole("X"), new Hole("Y")));

        var substitutions = Sample(kit.Substitutions)
            .SelectMany(s => kit.Substitutions.Shrinker(s).Prepend(s))
            .ToList();
        Assert.All(substitutions, s => Assert.True(s.Apply(both).IsInstanceOf(both)));
        Assert.Contains(substitutions, s => s["X2"] is Let);

        var pairs = Sample(kit.UnifiablePairs);
        Assert.InRange(
            pairs.Count(pair => pair.Left.Unify(pair.Right).OrThrow().Count > 0),
            pairs.Length / 3,
            pairs.Length
        );
        Assert.All(pairs.SelectMany(pair => kit.UnifiablePairs.Shrinker(pair).Take(20)), pair =>
            Assert.Equal(0, pair.Unifier.Apply(pair.Left).Unify(pair.Unifier.Apply(pair.Right)).OrThrow().Count)
        );
    }

    [Fact]
    public void A_sorted_type_may_have_a_generator_of_the_users()
    {
        var kit = TermKit.For<Node>(node =>
        {
            var expression = node.Where(found => found is Expr).Select(found => (Expr)found);
            var statement = node.Where(found => found is Stmt).Select(found => (Stmt)found);
            return Gen.OneOf(
                Gen.Choose(0, 9).Select(Node (at) => new Name("a") { At = at }),
                expression.Zip(statement, Node (test, body) => new While(test, body)),
                statement.Zip(expression, Node (first, result) => new Block([first], result))
            );
        });
        kit.CheckLaws();
    }

    /// <summary>Here the judge is the records' own equality, which owes nothing to the description.</summary>
    [Fact]
    public void Terms_that_hold_only_values_unify_to_nothing_exactly_if_they_are_equal()
    {
        Node[] terms =
        [
            .. Sample(TermKit.For<Node>().Terms)
                .SelectMany(Subterms)
                .Where(term => Subterms(term).All(IsComparedByValue))
                .Take(400),
        ];
        var pairs = terms.SelectMany(left => terms, (left, right) => (Left: left, Right: right)).ToList();

        Assert.Contains(pairs, pair => pair.Left is Add && pair.Left == pair.Right);
        Assert.DoesNotContain(pairs, pair =>
            pair.Left == pair.Right != pair.Left.Unify(pair.Right).Exists(unifier => unifier.Count == 0)
        );
    }

    [Fact]
    public void A_sorted_description_by_hand_is_checked_too() => TermKit.CheckLaws<Command>();

    [Fact]
    public void A_case_that_changes_its_children_is_caught()
    {
        var broken = Assert.Throws<BrokenLawException>(TermKit.CheckLaws<Unfaithful>).Broken;
        Assert.Equal("subterms (rebuild t ts) = ts", broken.Law);
    }

    [Fact]
    public void A_case_that_cannot_be_built_is_named() =>
        Assert.Contains(
            "cannot build a Port (too low). Pass TermKit.For a generator",
            Assert.Throws<InvalidOperationException>(TermKit.For<Fussy>).Message,
            StringComparison.Ordinal
        );

    private static bool IsComparedByValue(Node node) => node is not (Lambda or Call or Struct or If or Switch);

    private static T[] Sample<T>(Arbitrary<T> values) => values.Generator.Sample(400, new Rnd(1), 40);

    private static IEnumerable<Node> Subterms(Node node) => node.Children().SelectMany(Subterms).Prepend(node);

    [Term]
    private abstract partial record Unfaithful
    {
        private sealed partial record Hole(LogicalVar Id) : Unfaithful;

        private sealed partial record Not(Unfaithful Body) : Unfaithful
        {
            public Unfaithful Body { get; } = Body is Not(var inner) ? inner : Body;
        }
    }

    [Term]
    private abstract partial record Fussy
    {
        private sealed partial record Hole(LogicalVar Id) : Fussy;

        private sealed partial record Port(int Number) : Fussy
        {
            public int Number { get; } = Number > 1023 ? Number : throw new ArgumentException("too low");
        }
    }

    private abstract record Command : ITerm<Command>
    {
        public static Command FromVariable(LogicalVar variable) => new AnyValue(variable);

        public static Command FromVariableOfSort(LogicalVar variable, object sort) =>
            sort is "action" ? new AnyAction(variable) : new AnyValue(variable);

        public object Sort() => this is Act ? "action" : "value";

        public LogicalVar? AsVariable() => (this as AnyValue)?.Id ?? (this as AnyAction)?.Id;

        public object Head() => GetType();

        public ValueList<Command> Children() => this is Repeat(var times, var body) ? [times, body] : [];

        public Command WithChildren(ValueList<Command> children) => new Repeat((Value)children[0], (Act)children[1]);
    }

    private abstract record Value : Command;

    private abstract record Act : Command;

    private sealed record AnyValue(LogicalVar Id) : Value;

    private sealed record AnyAction(LogicalVar Id) : Act;

    private sealed record Zero : Value;

    private sealed record Repeat(Value Times, Act Body) : Act;
}
