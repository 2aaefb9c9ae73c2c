using Mgu.Kore;

namespace Mgu.Tests.Kore;

public class UnificationTests
{
    [Theory]
    [InlineData("double(X) = two(a, Y)", "{X = a, Y = a}")]
    [InlineData("top = a", "{}")]
    [InlineData("X = s(top)", "{X = s(_1)}")]
    [InlineData("bottom = X", "#Bottom cannot equal X")]
    [InlineData("+007 = 7", "{}")]
    [InlineData("-0 = 0", "{}")]
    [InlineData("7 = 8", "7 clashes with 8")]
    [InlineData("two(X, Y) = two(Y, Z)", "{X = Z, Y = Z}")]
    [InlineData("two(X, X) = two(a, b)", "at two.2: a clashes with b")]
    [InlineData("two(X, Y) = two(s(Y), s(X))", "at two.2: Y and s(s(Y)) clash, as a variable would contain itself")]
    [InlineData("X = s(f(X))", "{} if #Equals(X, s(f(X)))")]
    [InlineData("wrap(X) = wrap(a)", "{X = a}")]
    [InlineData("wrap(X) = a", "{} if #Equals(wrap(X), a)")]
    [InlineData("f(a) = f(b)", "{} if #Equals(f(a), f(b))")]
    [InlineData("two(f(X), X) = two(f(a), a)", "{X = a}")]
    [InlineData("two(wrap(X), X) = two(f(Y), b)", "{X = b} if #Equals(wrap(b), f(Y))")]
    [InlineData("half(X) = half(X)", "{} if #Ceil(half(X))")]
    [InlineData("X = s(half(half(Y)))", "{X = s(half(half(Y)))} if #Ceil(half(half(Y)))")]
    public void Free_terms(string equation, string answer) => Assert.Equal(answer, Lab.Solve(equation));

    [Theory]
    [InlineData("and(X, s(Y)) = s(a)", "{X = s(a), Y = a}")]
    [InlineData("X = s(and(Y, a))", "{X = s(a), Y = a}")]
    [InlineData("X = s(or(a, b))", "{X = s(a)} | {X = s(b)}")]
    [InlineData("or(a, a) = X", "{X = a}")]
    [InlineData("or(two(X, Y), two(Y, X)) = two(Z, Z)", "{X = Z, Y = Z}")]
    [InlineData("and(a, b) = or(a, b)", "b clashes with a")]
    [InlineData("s(or(a, b)) = s(c)", "at s.1: every way to unify #Or(a, b) with c fails")]
    [InlineData("and(X, equals(X, f(Y))) = a", "{X = a} if #Equals(a, f(Y))")]
    [InlineData("and(X, equals(X, a)) = a", "{X = a}")]
    [InlineData("and(not(equals(X, a)), X) = a", "#Not(#Equals(a, a)) cannot equal a")]
    [InlineData("exists(Y, two(Y, Y)) = two(Y, X)", "{Y = X}")]
    [InlineData("not(a) = X", "{} if #In(X, #Not(a))")]
    [InlineData("if(B, a, X) = a", "{B = true} | {B = false, X = a}")]
    [InlineData("if(eq(X, b), a, c) = c", "{} if #Equals(eq(X, b), false)")]
    [InlineData("eq(s(X), s(a)) = true", "{X = a}")]
    [InlineData("ne(X, a) = false", "{X = a}")]
    [InlineData("eq(s(X), a) = false", "{}")]
    [InlineData("two(eq(X, a), X) = two(false, a)", "at two.1: eq(a, a) cannot equal false")]
    public void Connectives_and_conditions(string equation, string answer) => Assert.Equal(answer, Lab.Solve(equation));

    [Theory]
    [InlineData("not(a) = a", "#Not(a) cannot equal a")]
    [InlineData("not(a) = s(X)", "{}")]
    [InlineData("not(a) = f(a)", "{} if #In(f(a), #Not(a))")]
    [InlineData("not(not(s(X))) = s(a)", "{X = a}")]
    [InlineData("not(or(a, X)) = X", "#Not(#Or(a, X)) cannot equal X")]
    [InlineData("not(s(Y)) = s(a)", "{} if #In(s(a), #Not(s(Y)))")]
    [InlineData("two(not(Y), Y) = two(a, b)", "{Y = b}")]
    [InlineData("two(not(a), set(has(X), S)) = two(X, set(has(a), has(b)))", "{X = b, S = has(a)}")]
    [InlineData("not(exists(Y, s(Y))) = s(X)", "#Not(#Exists(Y, s(Y))) cannot equal s(X)")]
    [InlineData("not(exists(Y, two(Y, Y))) = two(a, b)", "{}")]
    [InlineData("not(exists(Y, two(Y, Y))) = two(a, X)", "{} if #In(two(a, X), #Not(#Exists(Y, two(Y, Y))))")]
    [InlineData("not(s(top)) = s(half(X))", "#Not(s(#Top)) cannot equal s(half(X))")]
    [InlineData("not(a) = s(half(X))", "{} if #Ceil(half(X))")]
    [InlineData("not(eq(half(X), half(X))) = true", "{} if #In(true, #Not(eq(half(X), half(X))))")]
    public void Negations(string equation, string answer) => Assert.Equal(answer, Lab.Solve(equation));

    [Theory]
    [InlineData("s(wrap(a)) = s(wrap(b))", "at s.1: wrap(a) cannot equal wrap(b)")]
    [InlineData("s(eq(a, b)) = s(true)", "at s.1: eq(a, b) cannot equal true")]
    [InlineData("s(if(B, a, b)) = s(c)", "at s.1: if(B, a, b) cannot equal c")]
    [InlineData("two(f(a), a) = two(f(b), b)", "at two.2: a clashes with b")]
    public void The_arguments_of_a_function_are_never_blamed(string equation, string reason) =>
        Assert.Equal(reason, Lab.Solve(equation));

    [Theory]
    [InlineData("I = E", "{E = I}")]
    [InlineData("I = minus(E)", "I of sort Int clashes with minus(E) of sort Expr")]
    [InlineData("I = B", "I of sort Int clashes with B of sort Bool")]
    [InlineData("7 = a", "7 clashes with a")]
    [InlineData("R = U", "{R = _1, U = _1} | {R = _1, U = _1}")]
    [InlineData("redOf(X) = pink", "{} if #Equals(redOf(X), pink)")]
    [InlineData("exprs(E, Es) = atoms(7, noAtoms)", "{E = 7, Es = noAtoms}")]
    [InlineData("exprs(7, noExprs) = As", "{As = atoms(7, noAtoms)}")]
    [InlineData("words(I, Ws) = atoms(A, noAtoms)", "{Ws = noWords, A = I}")]
    [InlineData("exprs(E, Es) = noAtoms", "exprs(E, Es) clashes with noAtoms")]
    [InlineData("exprs(E, Es) = atomsOf(X)", "{} if #Equals(exprs(E, Es), atomsOf(X))")]
    [InlineData("exprs(minus(E), Es) = As", "minus(E) of sort Expr clashes with _1 of sort Atom")]
    public void Injections_and_overloads(string equation, string answer) => Assert.Equal(answer, Lab.Solve(equation));

    [Fact]
    public void Overloads_with_none_above_them_meet_below()
    {
        var definition = Definition
            .Parse(
                Lab.With(
                    """
                    symbol warm{}(Red{}) : Red{} [] symbol cool{}(Blue{}) : Blue{} [] symbol pale{}(Pink{}) : Pink{} []
                    axiom{} a{}() [overload{}(warm{}(), pale{}()), overload{}(cool{}(), pale{}())]
                    """
                )
            )
            .OrThrow();
        var left = definition.ParsePattern("inj{Red{}, Item{}}(warm{}(R:Red{}))").OrThrow();
        var right = definition.ParsePattern("inj{Blue{}, Item{}}(cool{}(U:Blue{}))").OrThrow();
        Assert.Equal(
            ["inj{Pink, Red}(_1)", "inj{Pink, Blue}(_1)"],
            Assert
                .Single(definition.Unify(left, right).OrThrow())
                .Patterns.Select(value => value.ToString(PatternFormat.KWithInjections))
        );
    }

    [Fact]
    public void Unrelated_sorts_meet_in_each_greatest_common_subsort() =>
        Assert.Equal(
            ["inj{Pink, Red}(_1)", "inj{Teal, Red}(_1)"],
            Lab.Unify("R = U").Select(found => found.Bindings[0].Value.ToString(PatternFormat.KWithInjections)).Order()
        );

    [Theory]
    [InlineData("map(to(a, V), M) = map(to(b, b), to(a, c))", "{V = c, M = to(b, b)}")]
    [InlineData("map(to(K, b), M) = map(to(a, b), to(b, c))", "{K = a, M = to(b, c)}")]
    [InlineData(
        "map(to(c, V), M) = map(to(a, b), to(b, c))",
        "to(c, V) unifies with no element of map(to(a, b), to(b, c))"
    )]
    [InlineData("map(to(a, s(a)), M) = map(to(a, s(b)), N)", "at to.2/s.1: a clashes with b")]
    [InlineData(
        "map(to(a, b), M) = map(to(b, c), N)",
        "{M = map(to(b, c), _1), N = map(to(a, b), _1)} if #Ceil(map(to(b, c), to(a, b), _1))"
    )]
    [InlineData("map(M, N) = to(a, b)", "{M = to(a, b), N = noMap} | {M = noMap, N = to(a, b)}")]
    [InlineData("map(M, M, N) = to(a, b)", "{M = noMap, N = to(a, b)}")]
    [InlineData("M = map(to(X, a), to(Y, b))", "{M = map(to(X, a), to(Y, b))} if #Not(#Equals(X, Y))")]
    [InlineData(
        "two(M, X) = two(map(to(X, a), to(Y, b)), Y)",
        "at two.1: a map or set would hold a key twice: to(Y, a) and to(Y, b)"
    )]
    [InlineData(
        "set(has(exprs(1, noExprs)), has(atoms(1, noAtoms))) = S",
        "a map or set would hold a key twice: has(exprs(1, noExprs)) and has(atoms(1, noAtoms))"
    )]
    [InlineData(
        "set(has(X), has(Y)) = has(a)",
        "set(has(X), has(Y)) and has(a) cannot have the same number of elements"
    )]
    [InlineData("map(to(a, V), mapOf(X)) = map(mapOf(X), to(a, b))", "{V = b} if #Ceil(map(to(a, b), mapOf(X)))")]
    [InlineData("map(mapOf(X), M) = to(a, b)", "{} if #Equals(map(mapOf(X), M), to(a, b))")]
    [InlineData(
        "two(heap(at(I, V), H), map(to(a, I), M)) = two(heap(at(1, b), at(2, c)), map(to(a, 2), to(b, 1)))",
        "{I = 2, V = c, H = at(1, b), M = to(b, 1)}"
    )]
    [InlineData(
        "two(set(has(X), S), map(to(c, V), M)) = two(set(has(a), has(b)), map(to(a, a), to(b, b)))",
        "at two.2: to(c, V) unifies with no element of map(to(a, a), to(b, b))"
    )]
    [InlineData("set(has(top), has(top)) = set(has(a), has(b))", "{}")]
    public void Maps_and_sets(string equation, string answer) => Assert.Equal(answer, Lab.Solve(equation));

    [Theory]
    [InlineData("list(one(X), L, one(Y)) = list(one(a), one(b), one(c))", "{X = a, L = one(b), Y = c}")]
    [InlineData("list(one(X), L) = list(one(a), one(b), P)", "{X = a, L = list(one(b), P)}")]
    [InlineData("list(one(a), L) = list(P, one(b))", "{} if #Equals(list(one(a), L), list(P, one(b)))")]
    [InlineData("two(list(one(a), L), P) = two(list(P, one(b)), one(a))", "{L = one(b), P = one(a)}")]
    [InlineData("list(L, one(a), P) = noList", "list(L, one(a), P) and noList cannot have the same number of elements")]
    [InlineData("list(one(a), listOf(X)) = list(one(a), one(b))", "{} if #Equals(listOf(X), one(b))")]
    [InlineData("list(L, P) = noList", "{L = noList, P = noList}")]
    [InlineData("list(one(a), L, P) = one(X)", "{L = noList, P = noList, X = a}")]
    [InlineData("one(a) = list(L, one(X), P)", "{L = noList, X = a, P = noList}")]
    [InlineData("list(L, listOf(X)) = noList", "{L = noList} if #Equals(listOf(X), noList)")]
    [InlineData("L = list(P, L, P2)", "{P = noList, P2 = noList}")]
    [InlineData("L = list(one(a), L)", "L and list(one(a), L) cannot have the same number of elements")]
    [InlineData("push(X, push(Y, L)) = list(one(a), one(b), one(c))", "{X = a, Y = b, L = one(c)}")]
    [InlineData("L = list(push(a, P), push(b, noList))", "{L = list(one(a), P, one(b))}")]
    [InlineData("update(L, 1, V) = list(one(a), one(b), P)", "{L = list(one(a), one(_1), P), V = b}")]
    [InlineData("two(update(L, I, V), I) = two(list(one(a), one(b)), 0)", "{L = list(one(_1), one(b)), I = 0, V = a}")]
    [InlineData("update(L, I, b) = list(one(a), one(b))", "{L = list(one(a), one(_1)), I = 1}")]
    [InlineData("update(update(L, 0, X), 0, Y) = one(a)", "{L = one(_1), Y = a}")]
    [InlineData("update(list(one(a), one(b)), 1, c) = list(one(X), P)", "{X = a, P = one(c)}")]
    [InlineData("update(L, 0, b) = one(a)", "update(L, 0, b) cannot equal one(a)")]
    [InlineData("update(L, 1, V) = one(a)", "update(L, 1, V) cannot equal one(a)")]
    [InlineData("update(L, -1, V) = one(a)", "update(L, -1, V) cannot equal one(a)")]
    [InlineData(
        "update(L, 1, V) = list(one(a), P)",
        "{} if #Equals(update(L, 1, V), list(one(a), P)) and #Ceil(update(L, 1, V))"
    )]
    public void Lists(string equation, string answer) => Assert.Equal(answer, Lab.Solve(equation));

    [Fact]
    public void Collections_of_different_sorts_are_crossed() =>
        Assert.Equal(
            6,
            Lab.Unify(
                    "two(set(has(X), S), heap(at(I, V), H)) = two(set(has(a), has(b), has(c)), heap(at(1, a), at(2, a)))"
                )
                .Count()
        );

    [Fact]
    public void Deferred_frames_are_a_constraint() =>
        Assert.Equal(
            "{} if #Equals(map(to(a, V), M), map(to(b, c), N)) and #Ceil(map(to(c, c), to(b, c), N))",
            Lab.Solve("map(to(c, c), to(a, V), M) = map(to(c, c), to(b, c), N)", new KoreOptions { DeferFrames = true })
        );

    [Fact]
    public void Fresh_variables_avoid_the_names_of_the_problem()
    {
        var taken = new Pattern.Variable("Var'Unds'1", new("Item"));
        var unifier = Assert.Single(Lab.Definition.Unify(taken, Lab.Item("s(top)")).OrThrow());
        Assert.Equal("{_1 = s(_2)}", unifier.ToString());
    }

    [Fact]
    public void Applying_a_unifier_captures_no_variable()
    {
        var unifier = Assert.Single(Lab.Unify("X = s(Y)"));
        var applied = unifier.Apply(Lab.Item("exists(Y, two(X, Y))")).OrThrow();
        var read = Lab.Definition.ParsePattern(applied.ToString()).OrThrow();
        Assert.Equal("#Exists(Y', two(s(Y), Y'))", read.ToString(PatternFormat.K));
    }

    [Theory]
    [InlineData("noBytes{}()", "\\dv{Bytes{}}(\"\")", "{}")]
    [InlineData("\\dv{Bytes{}}(\"\\x41\")", "\\dv{Bytes{}}(\"A\")", "{}")]
    [InlineData("\\dv{Item{}}(\"a\")", "a{}()", "\"a\" clashes with a")]
    [InlineData("box{Int{}}(I:Int{})", "box{Int{}}(\\dv{Int{}}(\"1\"))", "{I = 1}")]
    [InlineData("X:Item{}", "I:Int{}", "X of sort Item clashes with I of sort Int")]
    public void Values_and_sorts(string left, string right, string answer) =>
        Assert.Equal(
            answer,
            Lab.Definition.Unify(Pattern.Parse(left).OrThrow(), Pattern.Parse(right).OrThrow())
                .OrThrow()
                .FirstOrFailure()
                .Match(found => found.ToString(), failure => failure.Reason)
        );

    [Theory]
    [InlineData("two(f(X), X) = two(Y, a)", "{X = a, Y = b}")]
    [InlineData("two(f(f(X)), X) = two(a, a)", "{X = a}")]
    [InlineData("s(f(a)) = s(a)", "at s.1: f(a) cannot equal a")]
    [InlineData("f(X) = a", "{} if #Equals(f(X), a)")]
    [InlineData("map(to(f(a), V), M) = map(to(a, 1), to(b, 2))", "{V = 2, M = to(a, 1)}")]
    [InlineData("map(mapOf(a), M) = map(to(a, a), to(b, 2))", "{M = to(b, 2)}")]
    [InlineData("X = half(b)", "#Bottom cannot equal half(b)")]
    public void An_evaluator_runs_before_a_constraint_is_kept(string equation, string answer)
    {
        static Pattern? Evaluate(Pattern.Application call) =>
            call.ToString(PatternFormat.K) switch
            {
                "f(a)" => Lab.Item("b"),
                "f(b)" => Lab.Item("a"),
                "half(b)" => Lab.Item("bottom"),
                "mapOf(a)" => new Pattern.Application("to", Lab.Item("a"), Lab.Item("a")),
                _ => null,
            };
        Assert.Equal(answer, Lab.Solve(equation, new KoreOptions { Evaluator = Evaluate }));
    }

    [Theory]
    [InlineData("I:Int{}")]
    [InlineData("nowhere{}()")]
    [InlineData("\\or{Item{}}(a{}(), b{}())")]
    public void An_evaluator_that_breaks_its_contract_is_told(string value) =>
        Assert.Throws<InvalidOperationException>(() =>
            Lab.Solve("f(a) = b", new KoreOptions { Evaluator = _ => Pattern.Parse(value).OrThrow() })
        );

    [Fact]
    public void An_explanation_lists_the_steps_and_marks_the_clash()
    {
        var explanation = Lab.Definition.Explain(Lab.Item("double(X)"), Lab.Item("two(a, s(b))")).OrThrow();
        Assert.Equal(
            [KoreAction.Decompose, KoreAction.Bind, KoreAction.Fail],
            explanation.Steps.Select(step => step.Action)
        );
        var clash = explanation.Clash!;
        Assert.Equal((ClashKind.Heads, Lab.Item("a"), Lab.Item("s(b)")), (clash.Kind, clash.Left, clash.Right));
        Assert.Equal((new MarkedText("two(X, ", "X", ")"), new MarkedText("two(a, ", "s(b)", ")")), clash.Mark());
        Assert.Equal(clash, Lab.Unify("double(X) = two(a, s(b))").FirstOrFailure().Left());
    }

    [Fact]
    public void A_clash_is_marked_within_a_map()
    {
        var failure = Lab.Unify("map(M, to(b, s(a))) = map(to(a, a), to(b, s(c)))").FirstOrFailure().Left();
        Assert.Equal(
            (new MarkedText("map(to(b, s(", "a", ")), M)"), new MarkedText("map(to(a, a), to(b, s(", "c", ")))")),
            Assert.IsType<KoreClash>(failure).Mark()
        );
    }
}
