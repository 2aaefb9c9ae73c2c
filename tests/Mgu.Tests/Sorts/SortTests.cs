namespace Mgu.Tests.Sorts;

public class SortTests
{
    private static readonly Theory<Phrase> Algebra = Theory
        .Empty<Phrase>()
        .WithAssociativeCommutative<Total>()
        .WithAssociativeCommutative<Both>();

    private static readonly Word A = new("a"),
        B = new("b"),
        C = new("c");
    private static readonly AnyValue X = new("X"),
        Y = new("Y");
    private static readonly AnyAtom W = new("W");
    private static readonly AnyOrder S = new("S"),
        R = new("R");

    [Theory]
    [InlineData(0)]
    [InlineData(500)]
    public void A_variable_takes_only_terms_of_its_sort(int padding)
    {
        Phrase Wide(Value last) => new Total([.. Enumerable.Range(0, padding).Select(i => new Word($"w{i}")), last]);
        Assert.IsType<Clash<Phrase>>(Wide(W).Unify(Wide(new Quote(S))).Why());
        Assert.IsType<Clash<Phrase>>(Wide(W).Match(Wide(X)).Why());
        Assert.Equal(Substitution.Of<Phrase>("X", W), Wide(W).Unify(Wide(X)).OrThrow());
        Assert.Equal(Substitution.Of<Phrase>("X", W), Wide(X).Unify(Wide(W)).OrThrow());
        Assert.True(S.Unify<Phrase>(X).IsLeft && S.Unify<Phrase>(A).IsLeft);
    }

    [Fact]
    public void Renamed_variables_keep_their_sorts() =>
        Assert.Equal(
            new Both(new AnyOrder(new("S", 1)), new Say(new AnyAtom(new("W", 1)))),
            new Both(S, new Say(W)).RenameApart<Phrase>(1)
        );

    [Fact]
    public void A_generalization_has_the_least_sorts_that_fit()
    {
        Phrase[] terms = [new Both(new Say(A), new Say(A)), new Both(new Say(B), new Both(S, R))];
        Assert.Equal(new Both(new Say(new AnyAtom("_1")), new AnyOrder("_2")), terms.Generalize().OrThrow().Pattern);
        Assert.IsType<Unsolvable>(
            new Phrase[] { A, new Say(A) }
                .Generalize()
                .Why()
        );
    }

    [Fact]
    public void An_index_respects_sorts()
    {
        var index = new Phrase[] { X, W, S, A }.ToTermIndex(term => term);
        Assert.Equal([X, W, A], index.Unifiable(W).Select(entry => entry.Value));
        Assert.Equal([X], index.Generalizations(new Quote(S)).Select(entry => entry.Value));
        Assert.Equal([(0, 1)], new Phrase[] { X, W, S }.UnifiablePairs());
    }

    [Fact]
    public void Fresh_variables_have_the_sort_of_their_sum() =>
        Assert.Equal(
            new Both(new Say(B), new AnyOrder("_1")),
            Algebra.Unify(new Both(S, new Say(A)), new Both(new Say(B), R)).Last()["S"]
        );

    [Fact]
    public void Answers_modulo_a_theory_are_well_sorted()
    {
        Assert.Equal([A, B, C], Algebra.Match(new Total(W, X), new Total(A, B, C)).Select(found => found["W"]));
        Assert.Equal(3, Algebra.Match(new Total(W, X), new Total(A, B, C)).CountOrFailure().OrThrow());
        Assert.Equal(B, Assert.Single(Algebra.Unify(new Total(W, A), new Total(B, Y)))["W"]);
        Assert.Equal(Substitution.Of<Phrase>("X", W), Assert.Single(Algebra.Unify(new Total(W, A), new Total(A, X))));
        Assert.IsType<Clash<Phrase>>(Algebra.Unify(S, new Total(A, B)).FirstOrFailure().Why());
        Assert.False(Algebra.IsInstance(new Total(A, B), W).OrThrow());
    }

    [Fact]
    public void A_sum_with_a_unit_collapses_to_a_subsort()
    {
        var unifiers = Theory.Empty<Phrase>().WithAssociativeCommutative<Total>(C).Unify(W, new Total(X, Y));
        Assert.Equal(
            [(C, W), (W, C)],
            unifiers.Select(found => (found["X"], found["Y"])).OrderBy(pair => pair.Item1 == W)
        );
    }

    [Fact]
    public void Words_of_a_type_that_is_described_by_hand()
    {
        var words = Theory.Empty<Phrase>().WithAssociative<Total>().WithAssociative<Both>();
        var matcher = words
            .Match(new Total(W, X), new Total(A with { At = 1 }, new Total(A with { At = 2 }, B)))
            .Single();
        Assert.Equal((A with { At = 1 }, new Total(A with { At = 2 }, B)), (matcher["W"], matcher["X"]));
        Assert.Equal(A, Assert.Single(words.Unify(new Total(W, A), new Total(A, W)))["W"]);
        Assert.Equal(
            [new Say(B), new Both(new Say(B), new AnyOrder("_1"))],
            words.Unify(new Both(S, new Say(A)), new Both(new Say(B), R)).Select(found => found["S"])
        );
    }

    [Fact]
    public void A_failure_under_another_sort_is_explained()
    {
        var problem = new Problem<Phrase>(Algebra, [(new Quote(new Both(S, R)), new Quote(new Say(new Total(A, B))))]);
        var explanation = problem.ExplainUnify().OrThrow();
        Assert.Equal(new Both(S, R).ToString(), explanation.Sides[0].Marked);
        Assert.Equal([0], Assert.IsType<Clash<Phrase>>((NoSolution)explanation.Failure).Path);
    }

    [Fact]
    public void Matchers_and_normal_forms_keep_each_node_with_its_place()
    {
        Word first = A with { At = 1 },
            second = A with { At = 2 },
            third = B with { At = 3 };
        var subject = new Both(
            new Say(new Total(first, C)),
            new Both(S, new Say(new Quote(new Say(new Total(third, second, C)))))
        );
        var matcher = Algebra
            .Match(new Both(R, new Say(new Quote(new Say(new Total(C with { At = 99 }, X))))), subject)
            .Single();
        Assert.Equal(new Total(third, second), matcher["X"]);
        Assert.Equal(
            new Total(first, second, third),
            Algebra.Normalize(new Total(new Total(third, first), second)).OrThrow()
        );
    }

    [Fact]
    public void Terms_are_keys_modulo_a_theory()
    {
        var seen = new HashSet<Phrase>(Algebra.Comparer)
        {
            new Total(A, new Total(X, B)),
            new Total(B, A with { At = 4 }, X),
            new Total(A, B),
        };
        Assert.Equal(2, seen.Count);
    }

    [Fact]
    public void A_match_costs_what_it_looks_at()
    {
        var large = Enumerable.Range(0, 100_000).Aggregate<int, Value>(A, (inner, _) => new Quote(new Say(inner)));
        var few = new Budget { Steps = 100 };
        Assert.IsType<Clash<Phrase>>(Algebra.Match(new Total(X, Y), large, few).FirstOrFailure().Why());
        Assert.IsType<Clash<Phrase>>(Algebra.Match(new Total(B, X), new Total(A, large), few).FirstOrFailure().Why());
        Assert.Same(large, Algebra.Match(new Say(X), new Say(large), few).Single()["X"]);
    }

    [Fact]
    public void An_operator_that_no_term_can_have_is_refused() =>
        Assert.Contains(
            "a string such as \"+\"",
            Assert.Throws<ArgumentException>(() => Theory.Empty<Term>().WithAssociativeCommutative('+')).Message,
            StringComparison.Ordinal
        );
}
