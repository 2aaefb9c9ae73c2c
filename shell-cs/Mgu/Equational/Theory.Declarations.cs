using System.Diagnostics;
using Mgu.Core.Equational;

namespace Mgu;

public sealed partial record Theory<T>
{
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

    /// <summary>The theory in which the operator is also associative. A variable under it stands for a run of children.</summary>
    /// <exception cref="ArgumentException">No term can have the operator, or it is declared otherwise.</exception>
    public Theory<T> WithAssociative(object head) => With(head, Core.Axioms<T>.Associative);

    /// <summary>The same for a case of a <c>[Term]</c> type.</summary>
    /// <exception cref="ArgumentException">No term can have the operator, or it is declared otherwise.</exception>
    public Theory<T> WithAssociative<TCase>()
        where TCase : T => WithAssociative(typeof(TCase));

    /// <summary>
    /// The theory in which the operator is also associative, and has a unit. If that is the operator's own empty list, as
    /// <c>new Block([])</c> is, a list of one is its item, and variables in the list are sequence variables.
    /// </summary>
    /// <exception cref="ArgumentException">
    /// No term can have the operator, it is declared otherwise, or the unit is not a constant.
    /// </exception>
    public Theory<T> WithAssociative(object head, T unit) =>
        With(head, Core.Axioms<T>.NewAssociativeUnit(Require.NotNull(unit)));

    /// <summary>The same for a case of a <c>[Term]</c> type.</summary>
    /// <exception cref="ArgumentException">
    /// No term can have the operator, it is declared otherwise, or the unit is not a constant.
    /// </exception>
    public Theory<T> WithAssociative<TCase>(T unit)
        where TCase : T => WithAssociative(typeof(TCase), unit);

    /// <summary>The theory in which the operator is also commutative, and has a unit.</summary>
    /// <exception cref="ArgumentException">
    /// No term can have the operator, it is declared otherwise, or the unit is not a constant.
    /// </exception>
    public Theory<T> WithCommutativeUnit(object head, T unit) =>
        With(head, Core.Axioms<T>.NewCommutativeUnit(Require.NotNull(unit)));

    /// <summary>The same for a case of a <c>[Term]</c> type.</summary>
    /// <exception cref="ArgumentException">
    /// No term can have the operator, it is declared otherwise, or the unit is not a constant.
    /// </exception>
    public Theory<T> WithCommutativeUnit<TCase>(T unit)
        where TCase : T => WithCommutativeUnit(typeof(TCase), unit);

    /// <summary>The theory in which the operator also has a unit, on both sides.</summary>
    /// <exception cref="ArgumentException">
    /// No term can have the operator, it is declared otherwise, or the unit is not a constant.
    /// </exception>
    public Theory<T> WithUnit(object head, T unit) => With(head, Core.Axioms<T>.NewUnit(Require.NotNull(unit)));

    /// <summary>The same for a case of a <c>[Term]</c> type.</summary>
    /// <exception cref="ArgumentException">
    /// No term can have the operator, it is declared otherwise, or the unit is not a constant.
    /// </exception>
    public Theory<T> WithUnit<TCase>(T unit)
        where TCase : T => WithUnit(typeof(TCase), unit);

    /// <summary>
    /// The theory that also has these sorts. From then on every operator and variable that is used needs a sort, and a
    /// term that has none is <see cref="BadInput"/>.
    /// </summary>
    /// <exception cref="ArgumentException">A name is not a word that starts with a small letter.</exception>
    public Theory<T> WithSorts(params ValueList<string> sorts) =>
        new(sorts.Aggregate(Axioms, (theory, sort) => Api.declareSort(Require.NotNull(sort), theory)));

    /// <summary>The theory in which every term of the lower sort has the upper sort too.</summary>
    /// <exception cref="ArgumentException">A sort is not declared, or this makes a cycle.</exception>
    public Theory<T> WithSubsort(string lower, string upper) =>
        new(Api.declareSubsort(Require.NotNull(lower), Require.NotNull(upper), Axioms));

    /// <summary>
    /// The theory in which the operator, over arguments of the domain's sorts, has the range's. It may have several such
    /// profiles. It is named by its symbol, by its type or by an example; a profile for the example comes first.
    /// </summary>
    /// <exception cref="ArgumentException">A sort is not declared.</exception>
    public Theory<T> WithProfile(object head, ValueList<string> domain, string range) =>
        new(
            Api.declareProfile(
                Require.NotNull(head),
                [.. domain.Select(sort => Require.NotNull(sort))],
                Require.NotNull(range),
                Axioms
            )
        );

    /// <summary>The theory in which the variable, at any level, stands only for terms of the sort.</summary>
    /// <exception cref="ArgumentException">The sort is not declared.</exception>
    public Theory<T> WithVariable(LogicalVar variable, string sort) =>
        new(Api.declareVariable(variable.ToCore(), Require.NotNull(sort), Axioms));

    private static Declaration<T> Declared(object head, Core.Axioms<T> axioms) =>
        axioms switch
        {
            Core.Axioms<T>.AssociativeCommutativeUnit with => new AssociativeCommutativeUnit<T>(head, with.unit),
            Core.Axioms<T>.AssociativeUnit with => new AssociativeUnit<T>(head, with.unit),
            Core.Axioms<T>.CommutativeUnit with => new CommutativeUnit<T>(head, with.unit),
            Core.Axioms<T>.Unit with => new Unital<T>(head, with.unit),
            { IsAssociative: true } => new Associative<T>(head),
            { IsCommutative: true } => new Commutative<T>(head),
            { IsAssociativeCommutative: true } => new AssociativeCommutative<T>(head),
            _ => throw new UnreachableException(),
        };

    private Theory<T> With(object head, Core.Axioms<T> axioms) =>
        new(Api.declare(Require.NotNull(head), axioms, Axioms));
}
