using Mgu.Tests.OwnTypes.@namespace;
using Mgu.Tests.OwnTypes.Oddities;
using Nested = Mgu.Tests.OwnTypes.Oddities.Outer<string>.Middle;

namespace Mgu.Tests.OwnTypes;

/// <summary>Hierarchies that are unusual in how they are declared, or in what their members are.</summary>
public class OddityTests
{
    private static readonly Odd X = new Meta("X"),
        A = new Atom("a"),
        B = new Atom("b");

    /// <summary>Each case around a term, with how many children that gives it.</summary>
    public static TheoryData<Func<Odd, Odd>, int> Contexts =>
        new()
        {
            { x => new Plus(x, B), 2 },
            { x => new CheckedPlus(x, B), 2 },
            { x => new Times(B, x), 2 },
            { x => new Twice(x), 1 },
            { x => new ReadOnly(x), 1 },
            { x => new Matches(x, new Guarded(new Anything(), x), new Atom("label")), 3 },
            { x => new Lists([x], [B, x], [x], [x, B], [x]), 7 },
            { x => new MoreLists(new([B, x]), [x], new([x, B]), [x, B], new([B, x])), 9 },
            {
                x => new Grid([
                    [x, null],
                    [],
                    [B, x],
                ]),
                3
            },
            { x => new Maybe([x], LanguageExt.Option<Odd>.Some(x), (x, 1)), 3 },
            { x => new Maybe(null, default, (x, 1)), 1 },
            { x => new Pairs(new("key", x), new(x, 1), new(x, 5)), 3 },
            { x => new Raster(new int[2, 3], new byte[] { 1 }, new[] { x, B }), 2 },
            { x => new Annotated(x, new Star(1), Origin: X), 1 },
        };

    [Theory]
    [MemberData(nameof(Contexts))]
    public void A_variable_is_found_and_replaced_in_each_case(Func<Odd, Odd> around, int children)
    {
        var unifier = around(X).Unify(around(A)).OrThrow();
        var applied = unifier.Apply(around(X));

        Assert.Same(A, unifier["X"]);
        Assert.Equal(children, applied.Children().Count);
        Assert.Equal(around(A).Children(), applied.Children());
        Assert.Equal(around(A).Head(), applied.Head());
        Assert.Equal(around(A).Children(), around(X).WithChildren(around(A).Children()).Children());
        Assert.True(around(A).Unify(around(B)).IsLeft);
    }

    [Fact]
    public void A_hierarchy_may_be_declared_anywhere()
    {
        static void Solves<T>(T variable, T value, Func<T, T> around)
            where T : ITerm<T> =>
            Assert.Equal(around(value), around(variable).Match(around(value)).OrThrow().Apply(around(variable)));

        Solves<InNoNamespace>(new InNoNamespace.Hole("X"), new InNoNamespace.Hole("Y"), x => new InNoNamespace.Pair(
            x,
            x.Hidden()
        ));
        Solves<@class>(new @ref("X"), new @namespace.System(1), x => new Cons(x, [new @if(x, x, 2)], "text", x));
        Solves<Tree<string>>(new Gap<string>("X"), new Leaf<string>("a"), x => new Fork<string>(x, x));
        Solves<Nested.Inner>(new Nested.Hole("X"), new Nested.Hole("Y"), x => new Nested.Tagged("tag", x));
        Solves<Rose>(new Bud("X"), new Rose("leaf", []), x => new Rose("stem", [x, x]));
        Assert.Equal([new LogicalVar("X")], new Total([new Gap<int>("X")]).Variables());
        Assert.Single(Theory.Empty<Tree<int>>().WithCommutative(typeof(Fork<int>)).Declarations);
    }

    [Fact]
    public void The_members_of_the_type_are_left_as_they_were()
    {
        Assert.Equal(("the user's", "ref"), (@class.Description, new @ref("X").Sort()));
        Assert.Equal("Atom { At = 0, Name = a }", A.ToString());
        Assert.NotEqual(A, A with { At = 1 });
    }

    [Fact]
    public void A_case_differs_from_one_derived_from_it()
    {
        Assert.True(new Plus(A, B).Unify(new CheckedPlus(A, B)).IsLeft);
        Assert.True(new CheckedPlus(A, B).Unify(new Plus(A, B)).IsLeft);
        Assert.True(new Boxed<int>(1).Unify(new Boxed<long>(1)).IsLeft);
        Assert.True(new Boxed<int>(1).Unify(new Boxed<int>(1)).IsRight);
    }

    [Fact]
    public void What_the_constructor_computes_from_a_child_is_computed_again()
    {
        var toA = Substitution.Of("X", A);
        Assert.Equal(new Twice(A) { At = 2 }, toA.Apply(new Twice(X) { At = 2 }));
        Assert.True(
            toA.Apply(new Measured(X) { Note = "kept", At = 2 }) is Measured { IsAtom: true, Note: "kept", At: 2 }
        );
    }

    [Fact]
    public void Collections_in_an_operator_are_compared_by_their_items()
    {
        static Data Make(
            int cell = 1,
            string[]? flags = null,
            int entry = 1,
            string name = "n",
            int line = 0,
            double? weight = null
        ) =>
            new(
                [
                    [cell],
                    [],
                ],
                [.. flags ?? ["p", "q"]],
                global::System.Collections.Immutable.ImmutableDictionary<string, int[]>.Empty.Add("k", [entry]),
                new(name, line),
                weight
            );

        Assert.All([Make(), Make(flags: ["q", "p"]), Make(line: 9)], same =>
        {
            Assert.True(Make().Unify(same).IsRight);
            Assert.Equal(Make().Head(), same.Head());
            Assert.Equal(Make().Head().GetHashCode(), same.Head().GetHashCode());
        });
        Assert.All(
            [
                Make(cell: 2),
                Make(flags: ["p"]),
                Make(entry: 2),
                Make(name: "m"),
                Make(weight: 0),
                Make() with
                {
                    Rows = null!,
                },
            ],
            other =>
            {
                Assert.True(Make().Unify(other).IsLeft);
                Assert.NotEqual(Make().Head(), other.Head());
            }
        );
    }

    [Fact]
    public void An_array_of_several_dimensions_is_compared_by_its_lengths_and_items()
    {
        static bool Agree(int[,] left, int[,] right) =>
            new Raster(left, default, default).Unify(new Raster(right, default, default)).IsRight;

        var marked = new int[2, 3];
        marked[1, 2] = 1;
        Assert.True(Agree(new int[2, 3], new int[2, 3]));
        Assert.False(Agree(new int[2, 3], new int[3, 2]));
        Assert.False(Agree(new int[2, 3], marked));
    }

    [Fact]
    public void A_term_of_another_type_is_part_of_the_operator_without_what_it_carries()
    {
        Assert.True(new Annotated(X, new Star(1)).Unify(new Annotated(A, new Star(2))).IsRight);
        Assert.True(new Annotated(X, new Star(1)).Unify(new Annotated(A, new Flexible("K", 1))).IsLeft);
    }

    [Fact]
    public void A_renamed_variable_keeps_its_case_and_what_it_carries()
    {
        static T Fresh<T>()
            where T : ITerm<T> => T.FromVariable("F");

        Assert.Equal(new Plus(new Meta(new("X", 1)), new Wild(new("W", 1))), new Plus(X, new Wild("W")).RenameApart(1));
        Assert.Equal(
            new Hinted(new("K", 1), "k", 2) { Scope = 3 },
            new Hinted("K", "k", 2) { Scope = 3 }.RenameApart(1)
        );
        Assert.Equal(new Flexible("F", 0), Fresh<Kind>());
        Assert.Equal(new Meta("F"), Fresh<Odd>());
    }

    [Fact]
    public void A_sort_without_variables_is_generalized_from_above()
    {
        Odd[] terms =
        [
            new Twice(new Matches(A, new Anything(), new("l"))),
            new Twice(new Matches(A, new Guarded(new Anything(), A), new("l"))),
        ];
        Assert.True(terms.Generalize().OrThrow().Pattern is Twice(Meta));
    }
}
