using FsCheck;
using FsCheck.Fluent;
using LanguageExt;
using Mgu.Core.Terms;

namespace Mgu.Testing;

/// <summary>Two terms, and a substitution that makes them equal. It is seldom the most general one.</summary>
/// <param name="Left">One term.</param>
/// <param name="Right">The other term.</param>
/// <param name="Unifier">A unifier of the two.</param>
/// <typeparam name="T">The term type.</typeparam>
public sealed record UnifiablePair<T>(T Left, T Right, Substitution<T> Unifier);

/// <summary>A law that a term type or a rule set does not keep.</summary>
/// <param name="Law">The law.</param>
/// <param name="Counterexample">The values of the law's letters for which it fails, shrunk.</param>
public sealed record BrokenLaw(string Law, string Counterexample)
{
    /// <summary>The law and its counterexample.</summary>
    public override string ToString() => $"The law \"{Law}\" is broken by {Counterexample}";
}

/// <summary>A term type or a rule set does not keep a law.</summary>
public sealed class BrokenLawException : Exception
{
    internal BrokenLawException(BrokenLaw broken)
        : base(broken.ToString()) => Broken = broken;

    /// <summary>The law and its counterexample.</summary>
    public BrokenLaw Broken { get; }
}

/// <summary>Generators for a term type, and a check of every law of substitutions and unification on it.</summary>
/// <typeparam name="T">The term type.</typeparam>
public sealed class TermKit<T>
{
    private readonly TermGenerators<T> generators;

    internal TermKit(TermGenerators<T> generators) => this.generators = generators;

    /// <summary>Terms over a few variables, so that these often repeat. They shrink.</summary>
    public Arbitrary<T> Terms => Arb.From(generators.Terms, generators.Shrink);

    /// <summary>Substitutions for those variables. They shrink.</summary>
    public Arbitrary<Substitution<T>> Substitutions => Arb.From(generators.Substitutions, generators.Shrink);

    /// <summary>Pairs that are unifiable by construction, and stay so as they shrink.</summary>
    public Arbitrary<UnifiablePair<T>> UnifiablePairs => Arb.From(generators.UnifiablePairs, generators.Shrink);

    internal TermGenerators<T> Generators => generators;

    /// <summary>The first law that fails, with a shrunk counterexample. The same seed tries the same cases.</summary>
    /// <param name="tests">How many cases each law is tried on.</param>
    /// <param name="seed">Chooses the cases.</param>
    public Option<BrokenLaw> FindBrokenLaw(int tests = 200, ulong seed = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(tests);
        var checker = new LawChecker<T>(generators, tests, seed);
        return
            new TermLaws<T>(generators).All.Select(checker.Check).FirstOrDefault(broken => broken is not null)
                is { } first
            ? Option<BrokenLaw>.Some(first)
            : Option<BrokenLaw>.None;
    }

    /// <summary>Checks every law, as the body of a test.</summary>
    /// <inheritdoc cref="FindBrokenLaw" path="/param"/>
    /// <exception cref="BrokenLawException">A law fails.</exception>
    public void CheckLaws(int tests = 200, ulong seed = 0)
    {
        if (FindBrokenLaw(tests, seed) is { IsSome: true } broken)
            throw new BrokenLawException((BrokenLaw)broken);
    }
}

/// <summary>Makes the kit for a term type.</summary>
public static class TermKit
{
    /// <summary>Checks every law on a <c>[Term]</c> type, as the body of a test.</summary>
    /// <exception cref="BrokenLawException">A law fails.</exception>
    /// <inheritdoc cref="For{T}()" path="/exception"/>
    public static void CheckLaws<T>()
        where T : ITerm<T> => For<T>().CheckLaws();

    /// <summary>
    /// The kit for a <c>[Term]</c> type, or for other records that implement <see cref="ITerm{TSelf}"/>. It finds the
    /// cases by reflection, and builds well-sorted terms with their constructors.
    /// </summary>
    /// <exception cref="InvalidOperationException">Some case needs values that the kit cannot make.</exception>
    public static TermKit<T> For<T>()
        where T : ITerm<T> => Derived(DescribedShape<T>.Instance, UsualEquality<T>());

    /// <summary>The kit for a type that implements <see cref="ITerm{TSelf}"/>.</summary>
    /// <param name="constructors">
    /// Given a generator of subterms, a generator of one layer: constants, and each constructor over subterms. It must
    /// call the type's own constructors, since its description is what is on trial. The kit adds the variables. The
    /// subterms of a sorted type are of all sorts, and <c>Where</c> picks those of one.
    /// </param>
    /// <param name="comparer">Equality of terms, if their <c>Equals</c> is not structural.</param>
    public static TermKit<T> For<T>(Func<Gen<T>, Gen<T>> constructors, IEqualityComparer<T>? comparer = null)
        where T : ITerm<T> => Given(DescribedShape<T>.Instance, constructors, comparer ?? UsualEquality<T>());

    /// <summary>The kit for an F# type that implements <c>IUnifiable</c>.</summary>
    /// <inheritdoc cref="For{T}(Func{Gen{T}, Gen{T}}, IEqualityComparer{T})" path="/param"/>
    public static TermKit<T> ForUnifiable<T>(Func<Gen<T>, Gen<T>> constructors, IEqualityComparer<T>? comparer = null)
        where T : Core.IUnifiable<T> =>
        Given(Api.shapeOfUnifiable<T>(), constructors, comparer ?? EqualityComparer<T>.Default);

    /// <summary>The kit for an F# union, with or without <c>IUnifiable</c>. It builds terms with the union's cases.</summary>
    /// <inheritdoc cref="For{T}()" path="/exception"/>
    public static TermKit<T> ForUnion<T>()
    {
        var shape = Api.shapeOfUnifiable<T>();
        return Derived(shape, Api.isDerived(shape) ? ApartFromCarried(shape) : EqualityComparer<T>.Default);
    }

    /// <summary>The kit that calls the constructors of a hierarchy of classes, or the cases of an F# union.</summary>
    private static TermKit<T> Derived<T>(Shape<T> shape, IEqualityComparer<T> comparer)
    {
        var derived = new DerivedLayers<T>(shape);
        var generators = new TermGenerators<T>(shape, derived.Layers, [.. typeof(T).Subtypes()], comparer);
        derived.RequireEveryCase(type => generators.Of(type, 0));
        return new(generators);
    }

    private static TermKit<T> Given<T>(Shape<T> shape, Func<Gen<T>, Gen<T>> constructors, IEqualityComparer<T> comparer)
    {
        ArgumentNullException.ThrowIfNull(constructors);
        return new(new(shape, (subterms, type) => constructors(subterms(type)), [typeof(T)], comparer));
    }

    /// <summary>
    /// The <c>Equals</c> of a <c>[Term]</c> record compares what it carries, and its arrays by reference.
    /// </summary>
    private static EqualityComparer<T> UsualEquality<T>()
        where T : ITerm<T> =>
        T.Description is null ? EqualityComparer<T>.Default : ApartFromCarried(DescribedShape<T>.Instance);

    private static EqualityComparer<T> ApartFromCarried<T>(Shape<T> shape) =>
        EqualityComparer<T>.Create((left, right) => Api.equal(shape, left!, right!), term => Api.hash(shape, term));
}
