using LanguageExt;
using Mgu.Core.Equational;

namespace Mgu;

/// <summary>
/// The operators that obey equations, and the sorts, if any. All other operators are free. Theories are equal if they declare the same, in any order.
/// An operator of a <c>[Term]</c> type is named by its type, or by an example if it has more to it; of <see cref="Term"/>,
/// by its symbol; of any other type, by its <see cref="ITerm{TSelf}.Head"/>.
/// The tests for equality, instance and variant give a <c>Left</c> only at a limit, or for a term that has no sort.
/// </summary>
/// <typeparam name="T">The term type.</typeparam>
public sealed partial record Theory<T>
{
    internal Theory(Core.Theory<T> axioms) => Axioms = axioms;

    /// <summary>The declarations, in the order in which they were made.</summary>
    public ValueList<Declaration<T>> Declarations =>
        [.. Axioms.Declarations.Select(entry => Declared(entry.Item1, entry.Item2))];

    /// <summary>Whether nothing is declared.</summary>
    public bool IsEmpty => Api.isEmpty(Axioms);

    /// <summary>Equality modulo the theory, so that terms can be the keys of a dictionary or a set.</summary>
    public IEqualityComparer<T> Comparer => Api.comparer(Axioms);

    internal Core.Theory<T> Axioms { get; }

    /// <summary>The most general unifiers of two terms: a complete and minimal set.</summary>
    public Answers<Substitution<T>> Unify(T left, T right, Budget? budget = null) =>
        new Problem<T>(this, [(left, right)]).Unify(budget);

    /// <summary>The substitutions that take the pattern to the subject, whose variables are constants.</summary>
    public Answers<Substitution<T>> Match(T pattern, T subject, Budget? budget = null) =>
        new Problem<T>(this, [(pattern, subject)]).Match(budget);

    /// <summary>
    /// The one term that stands for all that equal this one: its sums and words are flat, it holds no unit that can go, and arguments that
    /// commute are in a fixed order.
    /// </summary>
    public Either<Failure, T> Normalize(T term, Budget? budget = null) =>
        Budget.Run(budget, meter => Either<Failure, T>.Right(Api.normalize(Axioms, meter, Require.NotNull(term))));

    /// <summary>The least of the declared sorts that a term has. <see cref="BadInput"/> says why it has none.</summary>
    public Either<Failure, string> SortOf(T term, Budget? budget = null) =>
        Budget.Run<string>(budget, meter => Api.sortOf(Axioms, meter, Require.NotNull(term)));

    /// <summary>
    /// The run that a term stands for under an associative operator: its children if it has that operator, none if it
    /// is the unit, and otherwise the term alone. It reads the value of a sequence variable.
    /// </summary>
    /// <exception cref="ArgumentException">The theory does not declare the operator associative.</exception>
    public ValueList<T> Operands(object head, T term) =>
        new(Api.operands(Axioms, Require.NotNull(head), Require.NotNull(term)));

    /// <summary>The same for a case of a <c>[Term]</c> type.</summary>
    /// <exception cref="ArgumentException">The theory does not declare the case associative.</exception>
    public ValueList<T> Operands<TCase>(T term)
        where TCase : T => Operands(typeof(TCase), term);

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
