using LanguageExt;
using Mgu.Core.Kore;
using Microsoft.FSharp.Collections;

namespace Mgu.Kore;

/// <summary>A variable and the value that a unifier gives it.</summary>
/// <param name="Variable">A variable of the problem.</param>
/// <param name="Value">A term of the variable's sort, in which no bound variable occurs.</param>
public sealed record KoreBinding(Pattern.Variable Variable, Pattern Value);

/// <summary>
/// One way in which two patterns are equal: under its bindings, wherever its constraints and its conditions hold.
/// Variables that it brings in are named <c>_1</c>, <c>_2</c> (in KORE, <c>Var'Unds'1</c>), skipping the problem's own.
/// </summary>
public sealed record KoreUnifier
{
    private readonly Core.Kore.KoreUnifier inner;

    internal KoreUnifier(Core.Kore.KoreUnifier inner)
    {
        this.inner = inner;
        Bindings = new(
            Array.ConvertAll(ListModule.ToArray(inner.Bindings), binding => new KoreBinding(
                (Pattern.Variable)Pattern.Wrap(binding.Item1),
                Pattern.Wrap(binding.Item2)
            ))
        );
        Constraints = Pattern.Wrap(inner.Constraints);
        Defined = Pattern.Wrap(inner.Defined);
    }

    /// <summary>The bound variables, in the order in which the problem has them.</summary>
    public ValueList<KoreBinding> Bindings { get; }

    /// <summary>The equations that unification had to leave open, and the predicates that the patterns held.</summary>
    public ValueList<Pattern> Constraints { get; }

    /// <summary>
    /// The conditions under which the unified pattern is defined: distinct keys, and partial functions.
    /// </summary>
    public ValueList<Pattern> Defined { get; }

    /// <summary>Every pattern that it holds.</summary>
    public IEnumerable<Pattern> Patterns =>
        Bindings.Select(binding => binding.Value).Concat(Constraints).Concat(Defined);

    /// <summary>The value of the variable with this name in KORE, if it is bound.</summary>
    public Option<Pattern> Find(string variable)
    {
        ArgumentNullException.ThrowIfNull(variable);
        return inner.TryFind(variable) is { } found
            ? Option<Pattern>.Some(Pattern.Wrap(found.Value))
            : Option<Pattern>.None;
    }

    /// <summary>A pattern with the bindings applied: the right side of a rule, say.</summary>
    public Either<Failure, Pattern> Apply(Pattern pattern, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(pattern);
        return Definition.Checking<Pattern>(budget, meter => Pattern.Wrap(Api.apply(meter, inner, pattern.Inner)));
    }

    /// <inheritdoc/>
    public bool Equals(KoreUnifier? other) => other is not null && inner.Equals(other.inner);

    /// <inheritdoc/>
    public override int GetHashCode() => inner.GetHashCode();

    /// <summary>
    /// The unifier with K's names, as in <c>{X = a} if #Equals(f(Y), b)</c>; cut where it is very long.
    /// </summary>
    public override string ToString() => inner.ToString();
}
