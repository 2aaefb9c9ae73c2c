using LanguageExt;
using Mgu.Core.Kore;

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
    private readonly Signature signature;
    private readonly Solution solution;

    internal KoreUnifier(Signature signature, Solution solution)
    {
        (this.signature, this.solution) = (signature, solution);
        Bindings = solution
            .Variables.Zip(solution.Values, (variable, value) =>
                new KoreBinding((Pattern.Variable)Pattern.From(signature, variable), Pattern.From(signature, value))
            )
            .ToValueList();
        Constraints = Pattern.From(signature, solution.Constraints);
        Defined = Pattern.From(signature, solution.Defined);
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
        var place = Array.FindIndex(solution.Variables, bound => bound.Name == variable);
        return place < 0 ? Option<Pattern>.None : Option<Pattern>.Some(Bindings[place].Value);
    }

    /// <summary>A pattern with the bindings applied: the right side of a rule, say.</summary>
    public Either<Failure, Pattern> Apply(Pattern pattern, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(pattern);
        return Definition.Checking<Pattern>(budget, allowed =>
        {
            var meter = allowed;
            return Pattern.From(signature, Queries.instantiate(meter, solution, pattern.TermIn(signature, meter)));
        });
    }

    /// <inheritdoc/>
    public bool Equals(KoreUnifier? other) =>
        other is not null && Bindings == other.Bindings && Constraints == other.Constraints && Defined == other.Defined;

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Bindings, Constraints, Defined);

    /// <summary>
    /// The unifier with K's names, as in <c>{X = a} if #Equals(f(Y), b)</c>; cut where it is very long.
    /// </summary>
    public override string ToString() => Printer.Cut(Core.CapacityModule.StringCharacters, writer =>
        {
            writer.Write('{');
            foreach (var (place, (variable, value)) in Bindings.Index())
            {
                writer.Write($"{(place > 0 ? ", " : "")}{KNames.Variable(variable.Name)} = ");
                value.WriteTo(writer, PatternFormat.K);
            }
            writer.Write('}');
            foreach (var (place, condition) in Constraints.Concat(Defined).Index())
            {
                writer.Write(place > 0 ? " and " : " if ");
                condition.WriteTo(writer, PatternFormat.K);
            }
        });
}
