using static Mgu.Tests.Sampling.Samplers;

namespace Mgu.Tests.Sampling;

public class NotationTests
{
    [Theory]
    [InlineData("2·x − y ≥ 1 && x × 1 ≤ 2 ∧ y ≠ 0")]
    [InlineData("\uFEFF2x\u00A0- y >= 1\r\n\r\n\tx <= 2 // two\r\n/* not\n zero */ y != 0.\r\n")]
    [InlineData("x - 0.5y >= 1/2,\n-x >= -2;\ny /= 0,")]
    [InlineData("2(x - 1) + 1\n  >= y > 0\n-x > -3")]
    public void Constraints_are_read_as_people_type_them(string text) =>
        Assert.Equal("1 1; 2 1; 2 2; 2 3", Linear(text).All().Rows());

    [Theory]
    [InlineData("{n, m} (fin n, 64 >= width m) =>", "n m", "")]
    [InlineData("take : {front, back, a} (fin front) => [front + back]a -> [front]a", "front back", "")]
    [InlineData("{a, n : #, b : *} (Eq a, Literal n [8], fin n, Cmp (a, b)) =>", "n", "Eq a|Literal n [8]|Cmp (a, b)")]
    [InlineData("{p} fin p => p >= 0x10 => Z p -> Bit", "p", "")]
    [InlineData("{n, a} [n]a -> a", "n", "")]
    [InlineData("(γ1 < τ', ℓ == SHA::w)\nN >= 1\nRing a\n長さ > 0", "γ1 τ' ℓ SHA::w N 長さ", "Ring a")]
    public void A_signature_is_read_as_pasted(string text, string variables, string skipped)
    {
        var constraints = ConstraintSet.Parse(text, Dialect.Cryptol).OrThrow();
        Assert.Equal(
            (variables, skipped),
            (string.Join(' ', constraints.Variables), string.Join('|', constraints.Skipped))
        );
    }

    [Theory]
    [InlineData("2 ^^ 3 ^^ 2", "512")]
    [InlineData("width 255 + lg2 9 * 2", "16")]
    [InlineData("2 ^^ lg2 5 * 3", "24")]
    [InlineData("20 - 7 - 3", "10")]
    [InlineData("7 / 2 * 2 + 7 /^ 2 + 7 %^ 4 + 7 % 4", "14")]
    [InlineData("max 1 (min inf 0b101) + 0o17", "20")]
    [InlineData("0 * inf + 5 / inf + 1 ^^ inf + inf ^^ 0", "2")]
    [InlineData("inf - 1", "inf")]
    public void Cryptols_operators_bind_and_mean_as_there(string expression, string value) =>
        Assert.Equal(value, Cryptol($"n == {expression}").All().Rows());

    [Theory]
    [InlineData(
        Dialect.Linear,
        "x + y * z = 1",
        7,
        "a product of variables is not linear; the Cryptol dialect (--dialect cryptol)"
    )]
    [InlineData(Dialect.Linear, "n = 2 ^^ k", 7, "a power with a variable in it is not linear")]
    [InlineData(Dialect.Linear, "64 >= width m", 7, "'width' is not linear")]
    [InlineData(Dialect.Linear, "x² = 4", 1, "a power is not linear")]
    [InlineData(Dialect.Linear, "1 / x = 1", 3, "division by a variable is not linear")]
    [InlineData(Dialect.Linear, "{n} (fin n) =>", 1, "this looks like a signature")]
    [InlineData(Dialect.Linear, "x => 3", 3, "expected a comparison, found '=>'")]
    [InlineData(Dialect.Linear, "x % 0 = 1", 3, "a modulus must be positive")]
    [InlineData(Dialect.Linear, "x <= 1,000", 11, "expected an operator or a comparison")]
    [InlineData(Dialect.Linear, "x <= 0xFF", 6, "this could be one number or a product")]
    [InlineData(Dialect.Linear, "x = 1. y = 2", 8, "expected just one problem")]
    [InlineData(Dialect.Linear, "", 1, "expected a constraint")]
    [InlineData(Dialect.Cryptol, "n == 0.5", 7, "Cryptol's numbers are whole")]
    [InlineData(Dialect.Cryptol, "n == -1", 6, "expected a number, a variable or '('")]
    [InlineData(Dialect.Cryptol, "n == sqrt(m)", 6, "there is no function 'sqrt'")]
    [InlineData(Dialect.Cryptol, "n == min width a b", 10, "as an argument, this needs parentheses")]
    [InlineData(Dialect.Cryptol, "(fin n, n > 1", 14, "expected ')'")]
    public void Bad_input_is_placed_and_named(Dialect dialect, string text, int column, string cause)
    {
        var fault = Assert.IsType<BadInput>(FailureOf(text, dialect));
        Assert.Equal(column, fault.Position.Column);
        Assert.StartsWith(cause, fault.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void Built_constraints_mean_what_their_text_does()
    {
        var (x, y) = (Quantity.Variable("x"), Quantity.Variable("y'"));
        Assert.Equal(
            "x - (y' - 1) * (-(x + 2)) / 3 != (-4) ^^ x",
            (x - ((y - 1) * -(x + 2) / 3)).NotEqualTo(Quantity.Constant(-4).Power(x)).ToString()
        );
        Constraint[] built =
        [
            Quantity.Min(x, y + 1).Width() < 3,
            x.DivideUp(2).PaddingTo(3).EqualTo(y.Log2() % 2),
            x.IsPrime(),
            y.IsFinite(),
        ];
        Assert.Equal(
            ConstraintSet
                .Parse("width (min x (y' + 1)) < 3, x /^ 2 %^ 3 == lg2 y' % 2, prime(x), fin(y')", Dialect.Cryptol)
                .OrThrow(),
            ConstraintSet.From(built, Dialect.Cryptol).OrThrow()
        );
        Assert.False(ConstraintSet.From([x >= 1, x * y <= 9]).TryGet(out _, out var failure));
        Assert.Equal(new Position("<constraints>", 2, 3), Assert.IsType<BadInput>(failure).Position);
        Assert.All(["", "inf", "2x", "x, y"], name => Assert.Throws<ArgumentException>(() => Quantity.Variable(name)));
    }

    [Theory]
    [InlineData(Dialect.Linear)]
    [InlineData(Dialect.Cryptol)]
    public void Mutated_input_gives_solutions_or_a_failure(Dialect dialect) =>
        Fuzzer.Run(
            [
                "fin(n), prime(p), 1/2*n + 3 <= p",
                "1 <= i < n <= 2^6 && 2(x + y) % 3 != 0.5i\n-x >= -9",
                "f : {n, m : #, a} (fin n, Eq a, 0x40 >= width m) => [n]a -> Z m",
                "k' == max 1 ((l + 63) /^ 64) - 1, 2 ^^ lg2 γ == γ, l * γ %^ 8 < inf",
            ],
            text =>
            {
                var budget = new Budget { Steps = 50_000 };
                if (Sampler.Compile(text, dialect, budget: budget).TryGet(out var sampler, out _))
                    sampler
                        .Spread(3, seed: 1, budget)
                        .Visit(sample =>
                            sampler.IsSolution(sample).OrThrow()
                                ? true
                                : throw new InvalidOperationException($"{sample}")
                        );
            }
        );
}
