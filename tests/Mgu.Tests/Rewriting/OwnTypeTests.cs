using Mgu.Tests.Sorts;
using static Mgu.Tests.Rewriting.Language;
using ByHand = Mgu.Tests.OwnTypes.WrittenByHand;

namespace Mgu.Tests.Rewriting;

/// <summary>Rule sets on a caller's own types.</summary>
public class OwnTypeTests
{
    private static readonly Name A = new("a") { At = 1 },
        B = new("b") { At = 2 };

    public static TheoryData<bool> WithAndWithoutTheory => [false, true];

    [Fact]
    public void The_example_of_the_manual()
    {
        Hole x = new("X"),
            y = new("Y");
        var zero = new RewriteRule<Node>("zero", new Add(x, new Number(0)), x);
        var fold = new RewriteRule<Node>("fold", new Add(x, y), match => new Number(
            ((Number)match["X"]).Value + ((Number)match["Y"]).Value
        ))
            .WhenOperand("X", value => value is Number)
            .WhenOperand("Y", value => value is Number);
        var rules = RuleSet.Of(Theory.Empty<Node>().WithAssociativeCommutative<Add>(), zero, fold).OrThrow();

        var sum = new Add(new Number(2), new Add(new Name("a"), new Number(-2)));
        var simple = rules.Normalize(sum); // Right(a)

        Assert.Same(((Add)sum.Right).Left, simple.OrThrow());
    }

    [Theory]
    [MemberData(nameof(WithAndWithoutTheory))]
    public void What_no_rule_touched_is_the_same_object(bool hasTheory)
    {
        var rules = Under(hasTheory).With(Zero, Twice, Fold);
        Stmt first = new Print(new Add(B, new Add(A, B with { At = 3 }) { At = 4 })),
            second = new Print(new Add(B with { At = 5 }, new Add(A, B))) { At = 6 };
        var changed = new Print(new Negate(new Negate(A with { At = 7 }))) { At = 8 };

        var result = (Block)rules.Normalize(new Block([first, changed, second]) { At = 9 }).OrThrow();

        Assert.Same(first, result.Body[0]);
        Assert.Same(second, result.Body[2]);
        Assert.Equal((9, new Print(A with { At = 7 }) { At = 8 }), (result.At, result.Body[1]));
        Assert.Same(result, rules.Normalize(result).OrThrow());
    }

    [Theory]
    [MemberData(nameof(WithAndWithoutTheory))]
    public void Equal_redexes_keep_their_own_positions(bool hasTheory)
    {
        Stmt At(int at) => new Print(new Add(new Times(A with { At = at }, B), new Number(0)));
        var result = (Block)Under(hasTheory).With(Zero).Normalize(new Block([At(10), At(20)])).OrThrow();
        Assert.Equal([10, 20], result.Body.Select(print => ((Times)((Print)print).Value).Left.At));
    }

    [Theory]
    [MemberData(nameof(WithAndWithoutTheory))]
    public void A_sum_keeps_its_position_when_an_argument_changes(bool hasTheory)
    {
        var sum = new Add(new Negate(new Negate(B)), A) { At = 5 };
        var rules = Under(hasTheory).With(Twice);
        Assert.Equal(new Add(B, A) { At = 5 }, rules.Normalize(sum).OrThrow());
        Assert.Equal(new Add(B, A) { At = 5 }, rules.Trace(sum).Single().Result);
    }

    [Theory]
    [MemberData(nameof(WithAndWithoutTheory))]
    public void The_result_of_a_function_is_rewritten(bool hasTheory)
    {
        var expand = new RewriteRule<Node>("expand", new Times(X, Y), match => new Add(
            (Expr)match["X"],
            new Add(new Number(1), new Number(-1))
        ));
        var normal = Under(hasTheory).With(expand, Zero, Fold).Reduce(new Times(A, B)).OrThrow();
        Assert.Same(A, normal.Term);
        Assert.Equal(3, normal.Steps);
    }

    [Theory]
    [MemberData(nameof(WithAndWithoutTheory))]
    public void Conditions_compare_normal_forms(bool hasTheory)
    {
        var cancel = new RewriteRule<Node>("cancel", new Times(X, Y), new Number(7))
            .IfEqual(new Negate(X), Y)
            .IfDifferent(X, new Negate(B));
        var rules = Under(hasTheory).With(cancel, Twice);
        Assert.Equal(new Number(7), rules.Normalize(new Times(new Negate(A), A with { At = 9 })).OrThrow());
        Assert.All([new Times(A, A), new Times(new Negate(B), B)], term =>
        {
            Assert.Same(term, rules.Normalize(term).OrThrow());
            Assert.Empty(rules.Matches(term));
        });
    }

    [Fact]
    public void A_guard_prunes_the_search()
    {
        var names = Sum(Enumerable.Range(0, 40).Select(number => new Name($"n{number}")));
        var runs = 0;
        var rule = new RewriteRule<Node>("pair", Sum(new Negate(X), Y, new Hole("Z")), X).When("X", _ => ++runs < 0);
        var subject = new Add(names, new Negate(A));

        Assert.Same(subject, Sums.With(rule).Normalize(subject, new() { Steps = 100_000 }).OrThrow());
        Assert.InRange(runs, 1, 2);
    }

    [Fact]
    public void A_guard_sees_each_value_once_whatever_the_other_variables_could_be()
    {
        var names = Sum(Enumerable.Range(0, 10).Select(number => new Name($"n{number}")));
        var runs = 0;
        var rule = new RewriteRule<Node>("r", new Add(X, Y), X).When("X", _ => ++runs < 0).When("Y", _ => ++runs < 0);
        Assert.Same(names, Sums.With(rule).Normalize(names).OrThrow());
        Assert.InRange(runs, 10, 2_000);
    }

    [Fact]
    public void An_operand_guard_is_asked_about_each_operand_and_no_other_part()
    {
        var asked = new List<Node>();
        bool IsNumber(Node value)
        {
            asked.Add(value);
            return value is Number;
        }
        var rule = new RewriteRule<Node>("drop", new Add(X, Y), X)
            .WhenOperand("X", IsNumber)
            .WhenOperand("Y", IsNumber);
        var sum = Sum(Enumerable.Range(0, 100).Select(Expr (at) => at % 40 == 0 ? new Number(1) : new Name($"n{at}")));
        var result = Sums.With(rule).Normalize(sum, new() { Steps = 5_000_000 }).OrThrow();
        Assert.Equal([new Number(1)], Sums.Operands<Add>(result).OfType<Number>());
        Assert.DoesNotContain(asked, value => value is Add);
    }

    [Theory]
    [InlineData("ac s.", "f(s(a, b, c))", "g(a) g(b) g(c)")]
    [InlineData("acu s unit e.", "f(a)", "g(a)")]
    [InlineData("assoc s.", "f(s(a, b, c))", "g(a)")]
    [InlineData("au s unit e.", "f(e)", "")]
    [InlineData("", "f(s(s(a, b), c))", "g(s(a, b))")]
    public void An_operand_is_neither_a_sum_nor_the_unit(string declaration, string term, string results)
    {
        var plain = RuleSet.Parse($"{declaration} rule f(s(X, Y)) => g(X).").OrThrow();
        var rules = RuleSet.Of(plain.Theory, plain.Rules[0].WhenOperand("X", _ => true)).OrThrow();
        var found = rules.Matches(Term.Parse(term).OrThrow()).Select(step => step.Result.ToString());
        Assert.Equal(results, string.Join(' ', found.Order(StringComparer.Ordinal)));
    }

    [Fact]
    public void Variables_of_a_subsort_pick_single_operands_from_a_long_sum()
    {
        var fold = new RewriteRule<Node>("fold", new Add(new AnyLiteral("M"), new AnyLiteral("N")), match => new Number(
            ((Number)match["M"]).Value + ((Number)match["N"]).Value
        ));
        var sum = Sum(Enumerable.Range(0, 100).Select(Expr (at) => at % 40 == 0 ? new Number(1) : new Name($"n{at}")));
        var result = Sums.With(fold).Normalize(sum, new() { Steps = 5_000_000 }).OrThrow();
        Assert.Equal([new Number(3)], Sums.Operands<Add>(result).OfType<Number>());
    }

    [Theory]
    [MemberData(nameof(WithAndWithoutTheory))]
    public void Each_form_of_guard_sees_its_variables(bool hasTheory)
    {
        var rule = new RewriteRule<Node>("r", new Times(X, Y), X);
        RewriteRule<Node>[] guarded =
        [
            rule.When("X", "Y", (x, y) => x is Name && y is Number),
            rule.When(match => match["X"] is Name && match["Y"] is Number),
            rule.When(["Y"], match => match["Y"] is Number),
        ];
        Assert.All(guarded.Select(one => Under(hasTheory).With(one)), rules =>
        {
            Assert.Same(A, rules.Normalize(new Times(A, new Number(1))).OrThrow());
            Assert.Single(rules.Matches(new Times(A, new Number(1))));
            Assert.Equal(0, rules.Reduce(new Times(A, B)).OrThrow().Steps);
            Assert.Empty(rules.Matches(new Times(A, B)));
        });
    }

    [Theory]
    [MemberData(nameof(WithAndWithoutTheory))]
    public void A_normal_form_is_not_visited_again(bool hasTheory)
    {
        var runs = 0;
        var watch = new RewriteRule<Node>("watch", new Times(X, Y), X).When(_ => ++runs < 0);
        var copy = new RewriteRule<Node>("copy", new Negate(X), new Add(X, X));
        var pass = new RewriteRule<Node>("pass", new Print(X), match => new When((Expr)match["X"], new Block([])));
        Under(hasTheory)
            .With(watch, copy, pass)
            .Normalize(new Print(new Negate(new Negate(new Times(A, B)))))
            .OrThrow();
        Assert.Equal(1, runs);
    }

    [Theory]
    [MemberData(nameof(WithAndWithoutTheory))]
    public void A_subterm_that_a_rule_repeats_is_evaluated_once(bool hasTheory)
    {
        var runs = 0;
        var costly = new RewriteRule<Node>("costly", new Negate(X), _ => new Number(++runs));
        var repeat = new RewriteRule<Node>(
            "repeat",
            new Print(X),
            new When(new Times(new Negate(X), new Negate(X)), new Block([]))
        ).IfDifferent(new Negate(X), X);
        Under(hasTheory).With(costly, repeat).Normalize(new Print(A)).OrThrow();
        Assert.Equal(1, runs);
    }

    [Theory]
    [MemberData(nameof(WithAndWithoutTheory))]
    public void Steps_have_their_rules_and_paths(bool hasTheory)
    {
        var rules = Under(hasTheory).With(Zero, Twice);
        var subject = new Times(new Negate(new Negate(new Add(A, new Number(0)))), B) { At = 5 };

        var first = (Rewrite<Node>)rules.Step(subject).OrThrow();

        Assert.Equal(Zero, first.Rule);
        Assert.Same(A, first.Match["X"]);
        Assert.Equal(["zero 0.0.0", "twice 0"], rules.Matches(subject).Select(Shown));
        Assert.Equal(["zero 0.0.0", "twice 0"], rules.Trace(subject).Select(Shown));
        Assert.Equal(new Times(A, B) { At = 5 }, rules.Trace(subject).Last().Result);
        Assert.True(rules.Step(A).OrThrow().IsNone);

        static string Shown(Rewrite<Node> step) => $"{step.Rule} {string.Join('.', step.Path)}";
    }

    [Fact]
    public void A_rule_applies_to_a_part_of_a_list()
    {
        Stmts between = new("Between"),
            body = new("Body");
        var dead = new RewriteRule<Node>("dead", new When(new Number(0), body), new Block([]));
        var again = new RewriteRule<Node>(
            "again",
            new Block([new Print(X), between, new Print(X)]),
            new Block([between, new Print(new Times(X, new Number(2)))])
        );
        Print Say(string name, int at) => new(new Name(name)) { At = at };
        var program = new Block([
            Say("p", 1),
            Say("a", 2),
            Say("b", 3),
            new When(new Number(0), Say("q", 4)),
            Say("c", 5),
            Say("a", 6),
            Say("r", 7),
        ])
        {
            At = 8,
        };
        var rules = Lists.With(dead, again);

        Assert.All([rules.Normalize(program).OrThrow(), rules.Trace(program).Last().Result], result =>
        {
            var statements = Lists.Operands<Block>(result);
            Assert.Equal([1, 3, 5, 0, 7], statements.Select(statement => statement.At));
            Assert.Same(program.Body[2], statements[1]);
        });
    }

    [Fact]
    public void A_list_keeps_its_position_when_a_part_of_it_is_rewritten()
    {
        var drop = new RewriteRule<Node>("drop", new Block([new Print(X), new Print(X)]), new Print(X));
        var program = new Block([new Print(B), new Print(A), new Print(A)]) { At = 8 };
        Assert.Equal(8, Lists.With(drop).Trace(program).Last().Result.At);
        Assert.Equal(8, Lists.With(drop).Normalize(program).OrThrow().At);
    }

    [Fact]
    public void A_variable_stands_only_for_terms_of_its_sort()
    {
        var rules = RuleSet
            .Of(new RewriteRule<Phrase>("plain", new Total(new AnyAtom("A")), new AnyAtom("A")))
            .OrThrow();
        var quoted = new Total(new Quote(new Say(new Word("w"))));
        Assert.Equal(new Say(new Word("w")), rules.Normalize(new Say(new Total(new Total(new Word("w"))))).OrThrow());
        Assert.Same(quoted, rules.Normalize(quoted).OrThrow());
        Assert.Empty(rules.Matches(quoted));
    }

    [Theory]
    [MemberData(nameof(WithAndWithoutTheory))]
    public void A_result_that_its_place_cannot_hold_breaks_the_contract(bool hasTheory)
    {
        var rules = Under(hasTheory).With(new RewriteRule<Node>("r", new Negate(X), new Print(X)));
        Assert.Equal(new Print(A), rules.Normalize(new Negate(A)).OrThrow());
        Assert.Throws<ArgumentException>(() => rules.Normalize(new Print(new Negate(A))));
    }

    [Fact]
    public void A_type_described_by_hand_is_rewritten()
    {
        ByHand.Type item = new ByHand.Unknown("T"),
            unit = new ByHand.Named("unit"),
            number = new ByHand.Named("int");
        var rules = RuleSet
            .Of(
                new RewriteRule<ByHand.Type>("lazy", new ByHand.Named("lazy", item), new ByHand.Arrow(unit, item)),
                new RewriteRule<ByHand.Type>("force", new ByHand.Named("lazy", new ByHand.Named("lazy", item)), item)
            )
            .OrThrow();
        Assert.Equal(
            new ByHand.Named("list", new ByHand.Arrow(unit, number)),
            rules.Normalize(new ByHand.Named("list", new ByHand.Named("lazy", number))).OrThrow()
        );
        Assert.All(rules.CriticalPairs(), pair => Assert.Equal(Joining.Diverges, pair.Joining));
        Assert.NotEmpty(rules.CriticalPairs());
    }

    [Theory]
    [MemberData(nameof(WithAndWithoutTheory))]
    public void Threads_share_a_rule_set(bool hasTheory)
    {
        var rules = Under(hasTheory).With(Zero, Twice, Fold);
        Parallel.For(1, 200, count =>
            Assert.Equal(
                count,
                (
                    (Number)
                        rules
                            .Normalize(
                                Sum(Enumerable.Repeat(new Number(1), count % 6).Append(new Number(count - count % 6)))
                            )
                            .OrThrow()
                ).Value
            )
        );
    }

    [Fact]
    public void A_fault_says_where_it_is()
    {
        static string Refusal(RewriteRule<Node> rule) => Assert.IsType<BadInput>(RuleSet.Of(rule).Why()).Reason;
        var rule = new RewriteRule<Node>("r", new Negate(X), X);
        Assert.Equal(
            "rule r, right side, at argument 2.1: the left side does not bind Y",
            Refusal(new("r", new Negate(X), new Add(X, new Negate(Y))))
        );
        Assert.StartsWith("rule r, left side: a left side must not be a variable", Refusal(new("r", X, A)));
        Assert.Equal(
            "rule r, condition 2: the left side does not bind Y",
            Refusal(rule.IfEqual(X, A).IfDifferent(A, Y))
        );
        Assert.EndsWith("does not bind Y, which a guard names", Refusal(rule.When("Y", _ => true)));
    }

    [Fact]
    public void Null_is_refused_at_the_call()
    {
        var rules = Sums.With(Zero);
        Func<object>[] calls =
        [
            () => new RewriteRule<Node>(null!, A, B),
            () => new RewriteRule<Node>("r", null!, B),
            () => new RewriteRule<Node>("r", A, (Node)null!),
            () => new RewriteRule<Node>("r", A, (Func<Substitution<Node>, Node>)null!),
            () => Zero.IfEqual(null!, A),
            () => Zero.IfDifferent(A, null!),
            () => Zero.When(null!),
            () => Zero.When("X", null!),
            () => Zero.When("X", "Y", null!),
            () => Zero.When(default(LogicalVar), _ => true),
            () => RuleSet.Of<Node>(Zero, null!),
            () => RuleSet.Of((Theory<Node>)null!, Zero),
            () => RuleSet.Parse((Source)null!),
            () => RuleSet.ReadAll((Source)null!),
            () => rules.Normalize(null!),
            () => rules.Step(null!),
            () => rules.Matches(null!),
            () => rules.Trace(null!),
        ];
        Assert.All(calls, call => Assert.ThrowsAny<ArgumentException>(call));
    }

    [Theory]
    [MemberData(nameof(WithAndWithoutTheory))]
    public void A_function_that_gives_null_is_named(bool hasTheory)
    {
        var rules = Under(hasTheory).With(new RewriteRule<Node>("lost", A, _ => null!));
        Func<object>[] calls = [() => rules.Normalize(A), () => rules.Step(A)];
        Assert.All(calls, call => Assert.Contains("lost", Assert.Throws<InvalidOperationException>(call).Message));
    }
}
