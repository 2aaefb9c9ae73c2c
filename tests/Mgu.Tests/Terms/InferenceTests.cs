using Mgu.Examples.Inference;
using static Mgu.Tests.Text;

namespace Mgu.Tests.Terms;

public class InferenceTests
{
    [Fact]
    public void A_let_is_generalized_and_each_use_is_new()
    {
        var context = new Inference<Term>();
        var outer = context.Fresh();

        context.EnterLevel();
        Term a = context.Fresh(),
            b = context.Fresh();
        context.TryUnify(outer, new Compound("list", b)); // true, and b now belongs to level 0
        context.LeaveLevel();

        var scheme = context.Generalize(new Compound("pair", a, b)); // forall A. pair(A, _T3#fresh)
        var instance = context.Instantiate(scheme); // pair(_T4#fresh, _T3#fresh)

        Assert.Equal("forall A. pair(A, _T3#fresh)", scheme.ToString());
        Assert.Equal(T("pair(_T4#fresh, _T3#fresh)"), instance);
        Assert.Equal((a.Variables(), new Compound("pair", a, b)), (scheme.Generic, scheme.Body));
        Assert.Equal("{_T1#fresh = list(_T3#fresh)}", context.ToString());
    }

    [Fact]
    public void A_restricted_let_is_not_generalized_later()
    {
        var context = new Inference<Term>();
        context.EnterLevel();
        var cell = new Compound("ref", context.Fresh());
        context.LeaveLevel();
        Assert.Single(context.Generalize(cell).Generic);
        Assert.Empty(context.Generalize(context.Instantiate(context.Restrict(cell))).Generic);
    }

    [Fact]
    public void A_written_scheme_is_untouched_by_the_bindings_of_its_variables()
    {
        var context = new Inference<Term>();
        Assert.True(context.TryUnify(T("f(A, B)"), T("f(int, bool)")));
        Assert.Equal(T("_T1#fresh -> _T2#fresh -> _T1#fresh"), context.Instantiate(Scheme.Of(T("A -> B -> A"))));
        Assert.Equal(T("_T3#fresh -> bool"), context.Resolve(context.Instantiate(Scheme.Of(["A"], T("A -> B")))));
        Assert.Equal(
            "forall B X. f(A, B, X)",
            Scheme.Of(T("f(_T1#fresh, X)").Variables(), T("f(A, _T1#fresh, X)")).ToString()
        );
        Assert.Equal("int", Scheme.Of(T("int")).ToString());
    }

    [Fact]
    public void A_failure_lists_the_equations_that_it_rests_on()
    {
        var context = new Inference<Term>();
        context.Unify(T("X"), T("list(E)"), tag: "line 1").OrThrow();
        context.Unify(T("Y"), T("bool"), tag: "line 2").OrThrow();
        context.Unify(T("E"), T("int"), tag: "line 3").OrThrow();

        var refused = context.Unify(T("f(Z, X)"), T("f(Y, list(char))"), tag: "line 4");
        // line 4: int clashes with char at argument 2.1 (given line 1; line 3)

        Assert.Equal("line 4: int clashes with char at argument 2.1 (given line 1; line 3)", refused.Why().Reason);
        Assert.Equal(T("Z"), context.Resolve(T("Z")));
        Assert.Equal(
            new Contradiction<string>("line 6", new Cycle<Term>("Z", T("g(h(Z))")), ["line 5"]),
            context.Unify(T("W"), T("h(Z)"), "line 5").Bind(_ => context.Unify(T("Z"), T("g(W)"), "line 6")).Why()
        );
        Assert.Equal(new Clash<Term>(T("bool"), T("a"), []), context.Unify(T("Y"), T("a")).Why());
        Assert.Empty(Assert.IsType<Contradiction<int>>(context.Unify(T("Y"), T("a"), 7).Why()).RestsOn);
    }

    [Fact]
    public void Overloads_are_tried_from_a_mark()
    {
        var context = new Inference<Term>();
        (Term Parameter, Term Result)[] overloads = [(T("int"), T("int")), (T("float"), T("bool"))];
        Term argument = T("X"),
            expected = T("bool");

        var mark = context.Mark();
        foreach (var (parameter, result) in overloads)
        {
            if (context.TryUnify(parameter, argument) && context.TryUnify(result, expected))
                break;
            context.UndoTo(mark);
        }
        context.Commit(mark);

        Assert.Equal(T("float"), context.Shallow(argument));
    }

    [Fact]
    public void Closed_and_foreign_marks_are_refused()
    {
        var context = new Inference<Term>();
        var (first, second) = (context.Mark(), context.Mark());
        context.UndoTo(first);
        Assert.Equal("mark 2", context.Mark().ToString());
        Assert.Throws<InvalidOperationException>(() => context.UndoTo(second));
        Assert.Throws<InvalidOperationException>(() => context.Commit(new Inference<Term>().Mark()));
        context.Commit(first);
        Assert.Throws<InvalidOperationException>(() => context.UndoTo(first));
        Assert.Throws<InvalidOperationException>(context.LeaveLevel);
    }

    [Fact]
    public void A_fresh_variable_is_none_that_the_context_has_seen()
    {
        var context = new Inference<Term>();
        Assert.True(context.TryUnify(T("f(_T2#fresh, _T01#fresh, _T1, _T4294967297#fresh)"), T("f(a, b, c, d)")));
        Assert.Equal(
            T("f(_T1#fresh, _T3#fresh, a)"),
            context.Resolve(new Compound("f", context.Fresh(), context.Fresh(), T("_T2#fresh")))
        );
        Assert.Equal(4, context.ToSubstitution().Count);
    }

    [Fact]
    public void A_hook_expands_aliases()
    {
        var context = new Inference<Term>(
            (_, left, right) =>
                (left, right) switch
                {
                    (Compound("string", []), _) => [(T("list(char)"), right)],
                    (_, Compound("string", [])) => [(left, T("list(char)"))],
                    _ => null,
                }
        );

        Assert.True(context.TryUnify(T("list(E)"), T("string")));
        Assert.Equal(T("char"), context.Resolve(T("E")));
        Assert.Equal(
            new Clash<Term>(T("char"), T("int"), [0, 0]),
            context.Unify(T("f(string)"), T("f(list(int))")).Why()
        );
    }

    [Fact]
    public void A_hook_without_end_stops_and_leaves_nothing()
    {
        var context = new Inference<Term>((_, left, right) => [(left, right)]);
        Assert.Equal(
            "the equation has more than 100,000 answers from the hook, which is the limit",
            Assert.IsType<Stopped>(context.Unify(T("f(X, a)"), T("f(c, b)"), 1).Why()).Reason
        );
        Assert.Throws<SearchStoppedException>(() => context.TryUnify(T("f(X, a)"), T("f(c, b)")));
        Assert.Equal(0, context.ToSubstitution().Count);
    }

    [Fact]
    public void A_hook_that_throws_or_unifies_leaves_nothing()
    {
        var context = new Inference<Term>((inner, left, right) => inner.TryUnify(left, right) ? [] : null);
        var error = Assert.Throws<InvalidOperationException>(() => context.TryUnify(T("f(X, a)"), T("f(c, b)")));
        Assert.StartsWith("A hook cannot call Unify", error.Message, StringComparison.Ordinal);
        Assert.True(context.TryUnify(T("X"), T("d")));
    }

    [Theory]
    [InlineData(
        "either {a = 1, b = true, c = add} {c = add, a = 2, b = true}",
        ": {a: int, b: bool, c: int -> int -> int}"
    )]
    [InlineData(
        "fun p -> fun q -> pair (add p.a q.b) (either p q)",
        ": forall A. {a: int, b: int | A} -> {b: int, a: int | A}"
    )]
    [InlineData("either {a = 1} {a = 1, b = 2}", "the field b is not expected")]
    [InlineData("fun p -> either p p.a", "infinite type")]
    public void Rows_are_equal_in_any_order(string program, string expected) =>
        Assert.Contains(expected, TypeChecker.Check(program), StringComparison.Ordinal);

    [Fact]
    public void Rows_that_share_their_end_and_differ_clash()
    {
        var context = new Inference<Examples.Inference.Type>(Rows.Reorder);
        var (value, end) = (context.Fresh(), context.Fresh());
        Assert.False(context.TryUnify(new Field("a", value, end), new Field("b", value, end)));
    }
}
