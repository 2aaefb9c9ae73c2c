using Mgu.Tests.OwnTypes.WrittenByHand;
using static Mgu.Tests.Text;
using Type = Mgu.Tests.OwnTypes.WrittenByHand.Type;

namespace Mgu.Tests.Sorts;

/// <summary>Sorts that a theory declares.</summary>
public class SignatureTests
{
    private const string Numbers =
        "sort nat, nz. subsort nz < nat. op 0 : -> nat. op s : nat -> nz. op + : nat, nat -> nat. "
        + "op + : nz, nat -> nz. ac +. var X, Y : nat. var N : nz. ";

    private const string Lists =
        "sort item, list. subsort item < list. op a, b : -> item. op nil : -> list. op w, n : list, list -> list. "
        + "au w unit nil. u n unit nil. var E : item. var L, M : list. ";

    [Theory]
    [InlineData(Numbers + "N = 0", "")]
    [InlineData(Numbers + "N = X", "{X = N}")]
    [InlineData(Numbers + "N = X + Y", "{N = Y + _1@nz, X = _1@nz} {N = X + _1@nz, Y = _1@nz}")]
    [InlineData(Numbers + "N = s(_)", "{N = s(_1@nat)}")]
    [InlineData(Numbers + "_1@nat = _2@nz", "{_1@nat = _2@nz}")]
    [InlineData("sort a, b, c, d. subsort c, d < a, b. X@a = Y@b", "{X@a = _1@d, Y@b = _1@d} {X@a = _1@c, Y@b = _1@c}")]
    [InlineData(Lists + "w(L, E) = w(a, M)", "{L = nil, E = a, M = nil} {L = w(a, _1@list), M = w(_1@list, E)}")]
    [InlineData(Lists + "E = n(L, M)", "{L = nil, M = E} {L = E, M = nil}")]
    public void Unifiers(string problem, string expected) =>
        Assert.Equal(expected, string.Join(" ", Problem.Parse(problem).OrThrow().Unify()));

    [Theory]
    [InlineData("sort a, b. subsort a < b. subsort b < a.", 37, "this makes a cycle of subsorts")]
    [InlineData("sort a, b. op c : -> a. op c : -> b. c = c", 25, "the operator c is not preregular")]
    [InlineData(
        "sort a, b. op s : a, a -> b. op s : b, a -> a. assoc s. X@a = Y@a",
        30,
        "the operator s is associative, but"
    )]
    [InlineData(
        "sort a, b. subsort a < b. op e : -> a. op n : b, b -> a. u n unit e. e = e",
        40,
        "the operator n gives"
    )]
    [InlineData("sort a. op n : a, a -> a. u n unit e. X@a = Y@a", 9, "the operator n has a unit that no op declares")]
    [InlineData("sort a. op c : -> z.", 19, "there is no sort z")]
    [InlineData("sort a. op c : -> a. X@b = c", 22, "there is no sort b")]
    [InlineData("sort a. var X : a. X = f(X)", 24, "no op declares f with 1 argument")]
    [InlineData("sort a. op c : -> a. c = X", 26, "X has no sort")]
    [InlineData("sort a, b. op c : -> a. op f : b -> b. X@b = f(f(c))", 48, "this term has no sort")]
    public void Ill_sorted_input_has_a_position_and_a_cause(string problem, int column, string cause)
    {
        var bad = Assert.IsType<BadInput>(Problem.Parse(problem).Why());
        Assert.Equal(column, bad.Position.Column);
        Assert.StartsWith(cause, bad.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void A_signature_is_built_by_calls()
    {
        var theory = Theory
            .Empty<Term>()
            .WithSorts("nat", "nz")
            .WithSubsort("nz", "nat")
            .WithProfile("zero", [], "nat")
            .WithProfile("s", ["nat"], "nz")
            .WithVariable("N", "nz");

        var sort = theory.SortOf(T("s(zero)")); // Right("nz")
        var none = theory.Unify(T("N"), T("zero")).FirstOrFailure(); // a clash: zero is no nz

        Assert.Equal("nz", sort.OrThrow());
        Assert.IsType<Clash<Term>>(none.Why());
        Assert.IsType<BadInput>(theory.SortOf(T("f(zero)")).Why());
        Assert.IsType<BadInput>(theory.Unify(T("X"), T("zero")).FirstOrFailure().Why());
        Assert.IsType<BadInput>(theory.WithSorts("b").WithProfile("zero", [], "b").SortOf(T("N")).Why());
        Assert.ThrowsAny<ArgumentException>(() => theory.Match(T("X"), T("zero")).ToList());
        Assert.Throws<ArgumentException>(() => theory.WithSubsort("nat", "nz"));
        Assert.Throws<ArgumentException>(() => theory.WithVariable("X", "other"));
        Assert.Throws<ArgumentException>(() => theory.WithSorts("Capital"));
    }

    [Fact]
    public void A_signature_and_its_answers_read_back()
    {
        var problem = Problem.Parse(Numbers + "N = X + Y").OrThrow();
        var theory = problem.Theory.WithVariable("lower case", "nz").WithProfile(T("\"=\""), [], "nz");
        Assert.Equal(theory, Theory.Parse(theory.ToString()).OrThrow());
        Assert.All(problem.Unify(), unifier => Assert.Equal("nz", theory.SortOf(T($"{unifier["N"]}")).OrThrow()));
    }

    [Fact]
    public void Weakening_is_explained() =>
        Assert.Contains(
            new Step<Term>(StepKind.Weaken, T("N"), T("X + Y")),
            Problem.Parse(Numbers + "N = X + Y").OrThrow().ExplainUnify().OrThrow().Steps
        );

    [Fact]
    public void A_deep_term_is_weakened_without_stack()
    {
        var deep = "f(".Times(50_000) + "Y@b" + ")".Times(50_000);
        var problem = Problem.Parse($"sort a, b. subsort a < b. op f : a -> a. op f : b -> b. X@a = {deep}").OrThrow();
        Assert.Equal(T("_1@a"), problem.Unify().Single()["Y@b"]);
    }

    [Fact]
    public void A_type_that_is_described_by_hand_takes_a_signature()
    {
        var theory = Theory
            .Empty<Type>()
            .WithSorts("any", "equality")
            .WithSubsort("equality", "any")
            .WithProfile("list", ["any"], "any")
            .WithProfile("list", ["equality"], "equality")
            .WithProfile("->", ["any", "any"], "any")
            .WithVariable("A", "any")
            .WithVariable("E", "equality");
        Unknown any = new("A"),
            comparable = new("E");
        Assert.Equal(new Unknown("_1@equality"), theory.Unify(comparable, new Named("list", any)).Single()["A"]);
        Assert.Empty(theory.Unify(comparable, new Named("list", new Arrow(any, any))));
    }
}
