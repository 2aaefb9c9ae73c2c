using Mgu.Core;
using Mgu.Core.Kore;
using CoreTerm = Mgu.Core.Kore.Term;

namespace Mgu.Kore;

/// <summary>What a caller may choose about Kore unification.</summary>
public sealed record KoreOptions
{
    /// <summary>The choices that a null stands for.</summary>
    public static KoreOptions Default { get; } = new();

    /// <summary>
    /// Leaves an equation between maps or sets that has more than one frame variable as a constraint.
    /// </summary>
    public bool DeferFrames { get; init; }

    /// <summary>
    /// Gives the value of a function's application, or null to leave it. It is asked innermost first, with the bindings
    /// so far applied, before a constraint is kept. The value has the application's sort, and is a term or
    /// <c>\bottom</c>;
    /// any other makes the search throw <see cref="InvalidOperationException"/>.
    /// </summary>
    public Func<Pattern.Application, Pattern?>? Evaluator { get; init; }

    /// <summary>The most unifiers that a <see cref="RuleMatch"/> holds; at least 1.</summary>
    public int UnifiersPerRule
    {
        get;
        init =>
            field =
                value > 0
                    ? value
                    : throw new ArgumentOutOfRangeException(
                        nameof(value),
                        "A rule is listed with one unifier or more."
                    );
    } = 1000;

    internal Core.Kore.Unifier UnifierFor(Signature signature, Core.Meter budget)
    {
        var meter = budget;
        return new(
            signature,
            new Settings(DeferFrames, Evaluator is null ? null : new(call => Evaluate(signature, meter, call))),
            meter
        );
    }

    private CoreTerm Evaluate(Signature signature, Meter meter, CoreTerm call)
    {
        try
        {
            var value = Evaluator!((Pattern.Application)Pattern.From(signature, call))?.TermIn(signature, meter)
                ?? call;
            return
                value.Sort.Is(call.Sort)
                && (value.Is(call) || !value.Has(Traits.Connectives) || value.IsConnective(Connective.Bottom))
                ? value
                : throw new InvalidOperationException(
                    $"The evaluator's value for {call.Name} is not a term of the sort {call.Sort}."
                );
        }
        catch (SyntaxException fault)
        {
            throw new InvalidOperationException(
                $"The evaluator's value for {call.Name} is ill formed: {fault.Message}."
            );
        }
    }
}
