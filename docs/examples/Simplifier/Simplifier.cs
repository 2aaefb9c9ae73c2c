namespace Mgu.Examples;

/// <summary>
/// Simplifies algebra by rewriting. Matching modulo AC finds a rule's parts in any order and under any bracketing, and
/// the units let <c>Rest</c> and the coefficients be absent.
/// </summary>
public static class Simplifier
{
    private static readonly Problem<Term> Rules = Problem
        .Parse(
            """
            acu + unit 0.  acu * unit 1.

            0 * Rest                   = 0,
            -(-X)                      = X,
            X + -X + Rest              = Rest,
            sin(X)^2 + cos(X)^2 + Rest = 1 + Rest,
            exp(X) * exp(Y) * Rest     = exp(X + Y) * Rest,
            exp(0)                     = 1,
            A * X + B * X + Rest       = (A + B) * X + Rest.
            """
        )
        .OrThrow();

    private static readonly Theory<Term> Algebra = Rules.Theory;

    public static void Run(TextWriter output)
    {
        string[] examples =
        [
            "a + cos(t)^2 + b + sin(t)^2 + -a",
            "exp(x) * y * exp(-x)",
            "a * x * y + c + y * b * x",
            "sin(a + b)^2 * k + k * cos(b + a)^2",
        ];
        foreach (var example in examples)
            output.WriteLine($"{example}  ==>  {Simplify(Term.Parse(example).OrThrow())}");
    }

    /// <summary>Works from the leaves up, and takes only steps that make the term smaller, so it ends.</summary>
    public static Term Simplify(Term term)
    {
        var simpler = Tidy(
            term is Compound compound ? compound with { Arguments = [.. compound.Arguments.Select(Simplify)] } : term
        );
        var steps =
            from rule in Rules.Equations
            from match in Algebra.Match(rule.Left, simpler)
            select Tidy(match.Apply(rule.Right));
        return steps.FirstOrDefault(next => next.Size < simpler.Size) is { } smaller ? Simplify(smaller) : simpler;
    }

    private static Term Tidy(Term term) => Algebra.Normalize(term).OrThrow();
}
