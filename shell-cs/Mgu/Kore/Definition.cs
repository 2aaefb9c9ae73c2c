using LanguageExt;
using Mgu.Core;
using Mgu.Core.Kore;
using CoreTerm = Mgu.Core.Kore.Term;
using CoreUnifier = Mgu.Core.Kore.Unifier;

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
    private readonly Semantics semantics;

    private Definition(Semantics semantics)
    {
        this.semantics = semantics;
        Counts = new DefinitionCounts(semantics);
        Rules = semantics.Rules.Select(rewrite => new Rule(Signature, rewrite)).ToValueList();
    }

    /// <summary>The name of the main module.</summary>
    public string MainModule => semantics.Main;

    /// <summary>How much it declares.</summary>
    public DefinitionCounts Counts { get; }

    private Signature Signature => semantics.Signature;

    /// <summary>
    /// Reads and checks a definition. Only what the main module reaches counts; by default that is the last module.
    /// </summary>
    public static Either<Failure, Definition> Parse(Source source, string? mainModule = null, Budget? budget = null) =>
        Pattern.Read(source, budget, (scanner, meter) =>
        {
            var modules = new DefinitionReader(scanner, meter).Modules();
            return new Definition(Loading.load(meter, modules, mainModule ?? modules[^1].Heading.Name));
        });

    /// <summary>
    /// Reads one pattern in KORE text or KORE JSON and checks it. The result is in normal form: aliases are expanded,
    /// chains of injections joined, collections flattened and integers spelled one way.
    /// </summary>
    public Either<Failure, Pattern> ParsePattern(Source source, Budget? budget = null) =>
        Pattern.Read(source, budget, (scanner, meter) =>
            Pattern.From(Signature, Pattern.From(SyntaxReader.ReadPattern(scanner, meter)).TermIn(Signature, meter))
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
    ) => Posing<Answers<KoreUnifier>>(left, right, budget, (_, variables, first, second) =>
        {
            IEnumerable<Solution> Solutions(Core.Meter allowed) =>
                UnifierFor(options, allowed).Unify(variables, first, second);
            return new Answers<KoreUnifier>(
                budget,
                allowed => Solutions(allowed).Select(solution => new KoreUnifier(Signature, solution)),
                allowed => new KoreClash(
                    Signature,
                    UnifierFor(options, allowed).Explain(variables, first, second, false).Mismatch.Value
                ),
                allowed => Solutions(allowed).LongCount()
            );
        });

    /// <summary>
    /// The steps that <see cref="Unify(Pattern, Pattern, KoreOptions?, Budget?)"/> takes, and the clash if it fails.
    /// </summary>
    public Either<Failure, KoreExplanation> Explain(
        Pattern left,
        Pattern right,
        KoreOptions? options = null,
        Budget? budget = null
    ) =>
        Posing(left, right, budget, (allowed, variables, first, second) =>
            KoreExplanation.From(Signature, UnifierFor(options, allowed).Explain(variables, first, second, true))
        );

    /// <summary>The name of the main module.</summary>
    public override string ToString() => MainModule;

    /// <summary>Runs what checks patterns that come with no text to point into.</summary>
    internal static Either<Failure, T> Checking<T>(Budget? budget, Func<Core.Meter, Either<Failure, T>> work)
    {
        try
        {
            return Budget.Run(budget, work);
        }
        catch (SyntaxException fault)
        {
            return new BadInput(new Position("<pattern>"), fault.Message);
        }
    }

    private CoreUnifier UnifierFor(KoreOptions? options, Core.Meter budget) =>
        (options ?? KoreOptions.Default).UnifierFor(Signature, budget);

    private Either<Failure, T> Posing<T>(
        Pattern left,
        Pattern right,
        Budget? budget,
        Func<Core.Meter, CoreTerm[], CoreTerm, CoreTerm, T> solve
    )
    {
        ArgumentNullException.ThrowIfNull(left);
        ArgumentNullException.ThrowIfNull(right);
        return Checking<T>(budget, allowed =>
        {
            var meter = allowed;
            var (first, second) = (left.TermIn(Signature, meter), right.TermIn(Signature, meter));
            return solve(allowed, CoreUnifier.Variables(meter, [first, second]), first, second);
        });
    }
}
