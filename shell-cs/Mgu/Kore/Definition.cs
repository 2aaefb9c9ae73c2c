using LanguageExt;
using Mgu.Core.Kore;
using Microsoft.FSharp.Core;

namespace Mgu.Kore;

/// <summary>
/// A <c>definition.kore</c>, checked, as its main module sees it. It never changes, and threads may share it.
/// </summary>
/// <remarks>
/// A method that takes patterns first checks them against the definition, and gives <see cref="BadInput"/> for one
/// that is ill formed. <see cref="ParsePattern"/> finds the same faults earlier, with their lines and columns.
/// </remarks>
public sealed partial class Definition
{
    private readonly CheckedDefinition inner;

    private Definition(CheckedDefinition inner)
    {
        this.inner = inner;
        Counts = new DefinitionCounts(Api.counts(inner));
        Rules = Rule.Wrap(Api.rules(inner, null));
    }

    /// <summary>The name of the main module.</summary>
    public string MainModule => Api.mainModule(inner);

    /// <summary>How much it declares.</summary>
    public DefinitionCounts Counts { get; }

    /// <summary>
    /// Reads and checks a definition. Only what the main module reaches counts; by default that is the last module.
    /// </summary>
    public static Either<Failure, Definition> Parse(Source source, string? mainModule = null, Budget? budget = null) =>
        Pattern.Read(source, budget, (meter, scanner) =>
            new Definition(Api.readDefinition(meter, scanner, OptionModule.OfObj(mainModule)))
        );

    /// <summary>
    /// Reads one pattern in KORE text or KORE JSON and checks it. The result is in normal form: aliases are expanded,
    /// chains of injections joined, collections flattened and integers spelled one way.
    /// </summary>
    public Either<Failure, Pattern> ParsePattern(Source source, Budget? budget = null) =>
        Pattern.Read(source, budget, (meter, scanner) =>
            Pattern.Wrap(Api.check(meter, inner, Pattern.ReadEitherNotation(meter, scanner)))
        );

    /// <summary>
    /// The unifiers of two patterns, which share their variables: complete, lazy and with none twice. Where there is
    /// none, their failure is a <see cref="KoreClash"/>.
    /// </summary>
    public Either<Failure, Answers<KoreUnifier>> Unify(
        Pattern left,
        Pattern right,
        KoreOptions? options = null,
        Budget? budget = null
    )
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        return Checking<Answers<KoreUnifier>>(budget, meter =>
            AnswersOf(
                Searches(options).Unify(meter, left.Inner, right.Inner),
                budget,
                unifier => new KoreUnifier(unifier),
                clash => new KoreClash(clash)
            )
        );
    }

    /// <summary>
    /// The steps that <see cref="Unify(Pattern, Pattern, KoreOptions?, Budget?)"/> takes, and the clash if it fails.
    /// </summary>
    public Either<Failure, KoreExplanation> Explain(
        Pattern left,
        Pattern right,
        KoreOptions? options = null,
        Budget? budget = null
    )
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        return Checking<KoreExplanation>(budget, meter =>
            KoreExplanation.Wrap(Searches(options).Explain(meter, left.Inner, right.Inner))
        );
    }

    /// <summary>The name of the main module.</summary>
    public override string ToString() => MainModule;

    /// <summary>Runs what checks patterns that come with no text to point into.</summary>
    internal static Either<Failure, T> Checking<T>(Budget? budget, Func<Core.Meter, Either<Failure, T>> work)
    {
        try
        {
            return Budget.Run(budget, work);
        }
        catch (Core.SyntaxException fault)
        {
            return new BadInput(new Position("<pattern>"), fault.Message);
        }
    }

    private Api.Searches Searches(KoreOptions? options) => new(inner, KoreOptions.Unwrap(options));

    private static Answers<T> AnswersOf<T, TAnswer, TReason>(
        Api.Query<TAnswer, TReason> query,
        Budget? budget,
        Func<TAnswer, T> wrap,
        Func<TReason, Failure> fail
    ) =>
        new(
            budget,
            meter => query.Answers(meter).Select(wrap),
            meter => fail(query.WhyNone(meter)),
            meter => query.Answers(meter).LongCount()
        );
}
