using System.Diagnostics;
using LanguageExt;
using Mgu.Core.Equational;

namespace Mgu;

/// <summary>Says which equations an operator obeys.</summary>
/// <typeparam name="T">The term type.</typeparam>
public abstract record Declaration<T>
{
    private protected Declaration(object head) => Head = head;

    /// <summary>The operator's <see cref="ITerm{TSelf}.Head"/>; for a <see cref="Term"/>, its symbol.</summary>
    public object Head { get; init; }
}

/// <summary><c>k(x, y) = k(y, x)</c>, for the operator with two children.</summary>
/// <param name="Head">The operator.</param>
/// <typeparam name="T">The term type.</typeparam>
public sealed record Commutative<T>(object Head) : Declaration<T>(Head);

/// <summary>
/// Commutative, and <c>p(x, p(y, z)) = p(p(x, y), z)</c>, for the operator with two or more children.
/// </summary>
/// <param name="Head">The operator.</param>
/// <typeparam name="T">The term type.</typeparam>
public sealed record AssociativeCommutative<T>(object Head) : Declaration<T>(Head);

/// <summary>Associative and commutative, and <c>u(x, unit) = x</c>.</summary>
/// <param name="Head">The operator.</param>
/// <param name="Unit">Its unit, a constant.</param>
/// <typeparam name="T">The term type.</typeparam>
public sealed record AssociativeCommutativeUnit<T>(object Head, T Unit) : Declaration<T>(Head);

/// <summary>
/// The operators that obey equations; all others are free. Theories are equal if they declare the same, in any order.
/// An operator of a <c>[Term]</c> type is named by its type, or by an example if it has more to it; of <see cref="Term"/>,
/// by its symbol; of any other type, by its <see cref="ITerm{TSelf}.Head"/>.
/// The tests for equality, instance and variant give a <c>Left</c> only where they reach a limit.
/// </summary>
/// <typeparam name="T">The term type.</typeparam>
public sealed record Theory<T>
{
    internal Theory(Core.Theory<T> axioms) => Axioms = axioms;

    /// <summary>The declarations, in the order in which they were made.</summary>
    public ValueList<Declaration<T>> Declarations =>
        [.. Axioms.Declarations.Select(entry => Declared(entry.Item1, entry.Item2))];

    /// <summary>Whether every operator is free.</summary>
    public bool IsEmpty => Api.isEmpty(Axioms);

    /// <summary>Equality modulo the theory, so that terms can be the keys of a dictionary or a set.</summary>
    public IEqualityComparer<T> Comparer => Api.comparer(Axioms);

    internal Core.Theory<T> Axioms { get; }

    /// <summary>The theory in which a case of a <c>[Term]</c> type is also commutative.</summary>
    /// <exception cref="ArgumentException">The case cannot be an operator, or is declared otherwise.</exception>
    public Theory<T> WithCommutative<TCase>()
        where TCase : T => WithCommutative(typeof(TCase));

    /// <summary>The theory in which a case of a <c>[Term]</c> type is also associative and commutative.</summary>
    /// <exception cref="ArgumentException">The case cannot be an operator, or is declared otherwise.</exception>
    public Theory<T> WithAssociativeCommutative<TCase>()
        where TCase : T => WithAssociativeCommutative(typeof(TCase));

    /// <summary>The same, with a unit.</summary>
    /// <exception cref="ArgumentException">
    /// The case cannot be an operator or is declared otherwise, or the unit is not a constant.
    /// </exception>
    public Theory<T> WithAssociativeCommutative<TCase>(T unit)
        where TCase : T => WithAssociativeCommutative(typeof(TCase), unit);

    /// <summary>The theory in which the operator is also commutative.</summary>
    /// <exception cref="ArgumentException">No term can have the operator, or it is declared otherwise.</exception>
    public Theory<T> WithCommutative(object head) => With(head, Core.Axioms<T>.Commutative);

    /// <summary>The theory in which the operator is also associative and commutative.</summary>
    /// <exception cref="ArgumentException">No term can have the operator, or it is declared otherwise.</exception>
    public Theory<T> WithAssociativeCommutative(object head) => With(head, Core.Axioms<T>.AssociativeCommutative);

    /// <summary>The theory in which the operator is also associative and commutative, and has a unit.</summary>
    /// <exception cref="ArgumentException">
    /// No term can have the operator, it is declared otherwise, or the unit is not a constant.
    /// </exception>
    public Theory<T> WithAssociativeCommutative(object head, T unit) =>
        With(head, Core.Axioms<T>.NewAssociativeCommutativeUnit(Require.NotNull(unit)));

    /// <summary>The most general unifiers of two terms: a complete and minimal set.</summary>
    public Answers<Substitution<T>> Unify(T left, T right, Budget? budget = null) =>
        new Problem<T>(this, [(left, right)]).Unify(budget);

    /// <summary>The substitutions that take the pattern to the subject, whose variables are constants.</summary>
    public Answers<Substitution<T>> Match(T pattern, T subject, Budget? budget = null) =>
        new Problem<T>(this, [(pattern, subject)]).Match(budget);

    /// <summary>
    /// The one term that stands for all that equal this one: its sums are flat and hold no unit, and arguments that
    /// commute are in a fixed order.
    /// </summary>
    public Either<Failure, T> Normalize(T term, Budget? budget = null) =>
        Budget.Run(budget, meter => Either<Failure, T>.Right(Api.normalize(Axioms, meter, Require.NotNull(term))));

    /// <summary>Whether the terms are equal modulo the theory.</summary>
    public Either<Failure, bool> AreEqual(T left, T right, Budget? budget = null) =>
        Budget.Run<bool>(budget, meter => Api.areEqual(Axioms, meter, Require.NotNull(left), Require.NotNull(right)));

    /// <summary>Whether some substitution takes <paramref name="general"/> to <paramref name="special"/>.</summary>
    public Either<Failure, bool> IsInstance(T special, T general, Budget? budget = null) =>
        Budget.Run<bool>(budget, meter =>
            Api.areInstances(Axioms, meter, [Require.NotNull(special)], [Require.NotNull(general)])
        );

    /// <summary>Whether each term is an instance of the other.</summary>
    public Either<Failure, bool> IsVariant(T left, T right, Budget? budget = null) =>
        Budget.Run<bool>(budget, meter =>
            Api.areVariants(Axioms, meter, [Require.NotNull(left)], [Require.NotNull(right)])
        );

    /// <summary>
    /// Whether <paramref name="special"/> agrees on the variables with <c>t.Compose(general)</c>, for some <c>t</c>.
    /// To compare two unifiers, pass the variables of their problem.
    /// </summary>
    public Either<Failure, bool> IsInstance(
        Substitution<T> special,
        Substitution<T> general,
        ValueList<LogicalVar> variables,
        Budget? budget = null
    ) =>
        Budget.Run<bool>(budget, meter =>
            Api.areInstances(
                Axioms,
                meter,
                Values(Require.NotNull(special), variables),
                Values(Require.NotNull(general), variables)
            )
        );

    /// <summary>Whether each substitution is an instance of the other on the variables.</summary>
    public Either<Failure, bool> IsVariant(
        Substitution<T> left,
        Substitution<T> right,
        ValueList<LogicalVar> variables,
        Budget? budget = null
    ) =>
        Budget.Run<bool>(budget, meter =>
            Api.areVariants(
                Axioms,
                meter,
                Values(Require.NotNull(left), variables),
                Values(Require.NotNull(right), variables)
            )
        );

    /// <summary>The declarations as they are written: <c>ac p. acu u unit e.</c></summary>
    public override string ToString() => Axioms.Text;

    private static Declaration<T> Declared(object head, Core.Axioms<T> axioms) =>
        axioms switch
        {
            Core.Axioms<T>.AssociativeCommutativeUnit with => new AssociativeCommutativeUnit<T>(head, with.unit),
            { IsCommutative: true } => new Commutative<T>(head),
            { IsAssociativeCommutative: true } => new AssociativeCommutative<T>(head),
            _ => throw new UnreachableException(),
        };

    private Theory<T> With(object head, Core.Axioms<T> axioms) =>
        new(Api.declare(Require.NotNull(head), axioms, Axioms));

    private static T[] Values(Substitution<T> substitution, ValueList<LogicalVar> variables) =>
        [.. variables.Select(variable => substitution[variable])];
}

/// <summary>Makes theories.</summary>
public static class Theory
{
    /// <summary>The theory in which every operator is free.</summary>
    public static Theory<T> Empty<T>()
        where T : ITerm<T> => new(Api.emptyTheory(DescribedShape<T>.Instance));

    /// <summary>Reads declarations such as <c>comm k. ac p. acu u unit e.</c></summary>
    public static Either<Failure, Theory<Term>> Parse(Source source) =>
        Require
            .NotNull(source)
            .Whole(Core.Comments.Percent, scanner => new Theory<Term>(Api.readTheory(TermShape.Instance, scanner)));
}
