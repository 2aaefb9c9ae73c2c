using System.Numerics;

namespace Mgu.Examples;

/// <summary>
/// Simplifies algebra with a rule set. Modulo AC a rule finds its parts in any order, under any bracketing, and inside
/// a longer sum or product. The units drop each <c>0</c> from sums and each <c>1</c> from products.
/// </summary>
public static class Simplifier
{
    private static readonly RuleSet<Term> Identities = RuleSet
        .Parse(
            """
            acu + unit 0.  acu * unit 1.

            rule 0 * X               => 0.
            rule -(-X)               => X.
            rule X + -X              => 0.
            rule sin(X)^2 + cos(X)^2 => 1.
            rule exp(X) * exp(Y)     => exp(X + Y).
            rule exp(0)              => 1.
            rule A * X + B * X       => (A + B) * X  if X \= 1.
            """
        )
        .OrThrow();

    private static readonly RuleSet<Term> Rules = RuleSet
        .Of(Identities.Theory, [Folding("*", BigInteger.Multiply), Folding("+", BigInteger.Add), .. Identities.Rules])
        .OrThrow();

    public static void Run(TextWriter output)
    {
        string[] examples =
        [
            "a + cos(t)^2 + b + sin(t)^2 + -a",
            "exp(x) * y * exp(-x)",
            "a * x * y + c + y * b * x",
            "sin(a + b)^2 * k + k * cos(b + a)^2",
            "2 * x * 3 + y + x",
        ];
        foreach (var example in examples)
            output.WriteLine($"{example}  ==>  {Rules.Normalize(Term.Parse(example).OrThrow()).OrThrow()}");
    }

    /// <summary>A function computes the right side, and each variable takes one operand, which must be a number.</summary>
    private static RewriteRule<Term> Folding(string symbol, Func<BigInteger, BigInteger, BigInteger> operation)
    {
        static bool IsNumber(Term term) => term is IntegerLiteral;
        Term Fold(Substitution<Term> match) =>
            new IntegerLiteral(operation(((IntegerLiteral)match["M"]).Value, ((IntegerLiteral)match["N"]).Value));
        return new RewriteRule<Term>($"fold {symbol}", Term.Parse($"M {symbol} N").OrThrow(), Fold)
            .WhenOperand("M", IsNumber)
            .WhenOperand("N", IsNumber);
    }
}
