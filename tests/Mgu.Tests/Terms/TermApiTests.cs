using LanguageExt;
using static Mgu.Tests.Text;

namespace Mgu.Tests.Terms;

public class TermApiTests
{
    [Fact]
    public void A_query_chains_parsing_and_unifying()
    {
        var result =
            from left in Term.Parse("f(X, g(Y))")
            from right in Term.Parse("f(a, g(X))")
            from unifier in left.Unify(right)
            select unifier.Apply(left);

        var text = result.Match(term => $"both are {term}", failure => failure.Reason); // both are f(a, g(a))

        Assert.Equal("both are f(a, g(a))", text);
    }

    [Fact]
    public void Unifications_chain_through_the_substitution()
    {
        Term x = new Variable("X"),
            y = new Variable("Y"),
            a = new Compound("a");

        var both = from first in x.Unify(new Compound("g", y)) from second in first.Unify(y, a) select second["X"]; // g(a)

        Assert.Equal(T("g(a)"), both.OrThrow());
    }

    [Fact]
    public void A_failure_is_a_record_to_match_on()
    {
        var failure = T("f(X, g(X))").Unify(T("f(a, g(b))")).Why();

        var message = failure switch
        {
            Clash<Term>(var left, var right, var path, _) => $"{left} is not {right}, at {path}",
            Cycle<Term>(var variable, var term) => $"{variable} is inside {term}",
            _ => failure.Reason,
        };

        Assert.Equal("a is not b, at [1, 0]", message);
        Assert.Equal(new Clash<Term>(T("a"), T("b"), [1, 0]), failure);
        Assert.Equal(new Cycle<Term>("X", T("f(g(X))")), T("h(X, Y)").Unify(T("h(f(Y), g(X))")).Why());
    }

    [Fact]
    public void Terms_are_records()
    {
        var term = T("f(X, 1, \"s\")");
        Assert.True(
            term is Compound("f", [Variable("X", 0), IntegerLiteral { Value.IsOne: true }, StringLiteral("s")])
        );
        Assert.Equal(T("f(g(a))"), (Compound)term with { Arguments = [T("g(a)")] });
        Assert.Equal(term.GetHashCode(), T("f(X,1,\"s\")").GetHashCode());
        Assert.NotEqual(T("0.0"), T("-0.0"));
        Assert.Throws<ArgumentException>(() => new Compound("f", [null!]));
    }

    [Fact]
    public void A_substitution_is_looked_up_listed_and_compared()
    {
        Equation<Term>[] equations = [(T("X"), T("f(Y)")), (T("Y"), T("a"))];
        var unifier = equations.Unify().OrThrow();
        Assert.Equal([new("X", T("f(a)")), new("Y", T("a"))], unifier.Bindings);
        Assert.Equal(Substitution.Of("Y", T("a")).Compose(Substitution.Of("X", T("f(Y)"))), unifier);
        Assert.Equal((true, false, T("Z")), (unifier.Find("X").IsSome, unifier.Find("Z").IsSome, unifier["Z"]));
        Assert.Equal("{X = f(a), Y = a}", unifier.ToString());
    }

    [Fact]
    public void Renaming_apart_keeps_what_renaming_merges()
    {
        Assert.Equal(T("f(X#2, X#2, X_2#2)"), T("f(X, X#1, X_2)").RenameVariables(2));
        Assert.Equal(T("f(X#2, X_3#2, X_2#2)"), T("f(X, X#1, X_2)").RenameApart(2));
    }

    [Fact]
    public void Instances_and_variants()
    {
        Assert.True(T("f(a, a)").IsInstanceOf(T("f(X, X)")));
        Assert.False(T("f(X, Y)").IsInstanceOf(T("f(X, X)")));
        Assert.True(T("f(X, Y)").IsVariantOf(T("f(Y, X)")));
        Assert.False(T("f(X, X)").IsVariantOf(T("f(X, Y)")));
    }

    [Fact]
    public void A_solver_goes_back_and_tags_its_failures()
    {
        var (x, start) = Solver.Empty<Term>().Fresh();
        var bound = start.Add(x, T("list(E)")).OrThrow();

        var refused = bound.Add(x, T("int"), tag: "line 7"); // Rejected<string>: line 7: list(E) clashes with int
        var retried = start.Add(x, T("int")); // the earlier state is still there

        Assert.Equal(new Rejected<string>("line 7", new Clash<Term>(T("list(E)"), T("int"), [])), refused.Why());
        Assert.Equal((T("int"), T("list(E)")), (retried.OrThrow().Resolve(x), bound.Resolve(x)));
        Assert.Equal(T("_V2#fresh"), Solver.Empty<Term>().Add(x, T("a")).OrThrow().Fresh().Variable);
    }

    [Fact]
    public void A_solver_expands_aliases_before_it_declares_a_clash()
    {
        var solver = Solver.Expanding<Term>(term =>
            term is Compound("string", []) ? T("list(char)") : Option<Term>.None
        );

        Assert.Equal(T("char"), solver.Add(T("list(E)"), T("string")).OrThrow().Resolve(T("E")));
        Assert.IsType<Clash<Term>>(solver.Add(T("string"), T("int")).Why());
        Assert.IsType<Stopped>(Solver.Expanding<Term>(term => term).Add(T("a"), T("b")).Why());
    }

    [Fact]
    public void An_index_finds_terms_three_ways()
    {
        var index = TermIndex.Empty<Term, int>().Add(T("f(X, a)"), 1).Add(T("f(b, Y)"), 2).Add(T("f(X, X)"), 3);

        var unifiable = index.Unifiable(T("f(a, X)")); // 1 and 3
        var general = index.Generalizations(T("f(b, a)")); // 1 and 2
        var special = index.Instances(T("f(Z, Z)")); // 3

        Assert.Equal([1, 3, 1, 2, 3], unifiable.Concat(general).Concat(special).Select(entry => entry.Value));
        Assert.Equal((2, 3), (index.Remove(T("f(X, a)"), 1).Count, index.Remove(T("f(X, a)"), 2).Count));
    }

    [Fact]
    public void Shared_values_give_every_thread_the_same_answers()
    {
        var index = Enumerable.Range(0, 200).ToTermIndex(i => T($"f(g({i % 7}, X), {i % 5})"));
        var wide = Substitution.Of(Enumerable.Range(0, 50).Select(i => new Binding<Term>($"X{i}", T($"{i}"))));
        var unifiers = Theory.Parse("ac p. acu u unit e.").OrThrow().Unify(T("p(X, Y, h(Z))"), T("p(A, u(B, C))"));
        string Work() =>
            $"{index.Unifiable(T("f(g(3, a), Y)"))} {wide.Apply(T("f(X7, X49)"))} {unifiers.ToValueList()}";
        var results = ParallelEnumerable.Range(0, 32).Select(_ => Work()).ToArray();
        Assert.All(results, result => Assert.Equal(Work(), result));
    }
}
