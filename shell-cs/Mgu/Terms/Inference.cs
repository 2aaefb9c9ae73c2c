using LanguageExt;
using Mgu.Core.Terms;

namespace Mgu;

/// <summary>An inference refused a tagged equation.</summary>
/// <param name="Tag">What the caller gave with the equation: a source span, say.</param>
/// <param name="Cause">The <see cref="Clash{T}"/> or <see cref="Cycle{T}"/> that it leads to.</param>
/// <param name="RestsOn">
/// The tags of this type on the earlier equations that the failure rests on, oldest first. Together with the equations
/// that have no such tag, those are enough to rule this one out.
/// </param>
/// <typeparam name="TTag">The type of the tags.</typeparam>
public sealed record Contradiction<TTag>(TTag Tag, NoSolution Cause, ValueList<TTag> RestsOn) : NoSolution
{
    /// <summary>As in <c>line 7: int clashes with bool (given line 2; line 5)</c>.</summary>
    public override string Reason =>
        RestsOn.Count == 0
            ? $"{Tag}: {Cause}"
            : $"{Tag}: {Cause} (given {Api.abbreviate(200, string.Join("; ", RestsOn))})";
}

/// <summary>
/// Is asked before two non-variables are declared to clash. It may call <c>Fresh</c>, <c>Instantiate</c>, <c>Shallow</c>
/// and <c>Resolve</c> on the context.
/// </summary>
/// <param name="context">The inference that asks.</param>
/// <param name="left">The term from the left side. Its children may be bound variables.</param>
/// <param name="right">The term from the right side.</param>
/// <returns>Equations that hold just when the two are equal; null to let the clash stand.</returns>
/// <typeparam name="T">The term type.</typeparam>
public delegate IEnumerable<Equation<T>>? ClashHook<T>(Inference<T> context, T left, T right)
    where T : ITerm<T>;

/// <summary>A moment of an <see cref="Inference{T}"/>, to go back to.</summary>
public sealed class InferenceMark
{
    internal InferenceMark(Core.InferenceMark moment) => Moment = moment;

    internal Core.InferenceMark Moment { get; }

    /// <summary>As in <c>mark 2</c>, for one that was set while one other was open.</summary>
    public override string ToString() => Moment.Text;
}

/// <summary>
/// The unknowns of a type checker: a mutable context that solves equations as they come, with levels for
/// let-polymorphism and marks to undo to. An equation that fails leaves nothing behind. It is for one thread at a time.
/// </summary>
/// <typeparam name="T">The term type.</typeparam>
public sealed class Inference<T>
    where T : ITerm<T>
{
    private readonly Core.Inference<T> context;

    /// <summary>A context with no equations, at level 0.</summary>
    public Inference() => context = Api.inference(DescribedShape<T>.Instance, null);

    /// <summary>A context that asks the hook before it declares a clash: for aliases, or for rows in any order.</summary>
    public Inference(ClashHook<T> hook)
    {
        ArgumentNullException.ThrowIfNull(hook);
        context = Api.inference(DescribedShape<T>.Instance, (left, right) =>
            hook(this, left, right)
                ?.Select(equation => (Require.NotNull(equation.Left), Require.NotNull(equation.Right)))
                .ToArray()
        );
    }

    /// <summary>How many levels have been entered and not left.</summary>
    public int Level => context.Level;

    /// <summary>
    /// A variable of the current level that this context has neither given nor seen, as in <c>_T1#fresh</c>.
    /// </summary>
    public T Fresh() => context.Fresh();

    /// <summary>The same, of a sort: for a <c>[Term]</c> type, the base type of a variable's case.</summary>
    /// <exception cref="ArgumentException">No variable has the sort.</exception>
    public T Fresh(object sort) => context.Fresh(sort);

    /// <summary>The same, of the sort that is this type.</summary>
    /// <exception cref="ArgumentException">No variable has the sort.</exception>
    public TSort Fresh<TSort>()
        where TSort : T => (TSort)context.Fresh(typeof(TSort));

    /// <summary>Makes the terms equal, if they can be. It builds no reason.</summary>
    /// <exception cref="SearchStoppedException">The hook answered too many times.</exception>
    public bool TryUnify(T left, T right)
    {
        try
        {
            return context.TryUnify(Require.NotNull(left), Require.NotNull(right));
        }
        catch (Core.GaveUpException stop)
        {
            throw new SearchStoppedException(Stopped.From(stop.Limit));
        }
    }

    /// <summary>
    /// Makes the terms equal, or gives the <see cref="Clash{T}"/> or <see cref="Cycle{T}"/> that rules it out.
    /// </summary>
    public Either<Failure, Unit> Unify(T left, T right) =>
        ToEither(context.Unify(Require.NotNull(left), Require.NotNull(right)), mismatch => mismatch.ToFailure());

    /// <summary>
    /// Makes the terms equal, or gives a <see cref="Contradiction{TTag}"/>. The tag comes back if this equation fails, or a
    /// later one because of it.
    /// </summary>
    public Either<Failure, Unit> Unify<TTag>(T left, T right, TTag tag) =>
        ToEither(
            context.Unify(Require.NotNull(left), Require.NotNull(right), tag),
            contradiction => new Contradiction<TTag>(
                contradiction.Rejection.Tag,
                contradiction.Rejection.Mismatch.ToFailure(),
                [.. contradiction.RestsOn]
            )
        );

    /// <summary>The term with every bound variable replaced, through and through.</summary>
    public T Resolve(T term) => context.Resolve(Require.NotNull(term));

    /// <summary>
    /// What the term is at its root: a non-variable, whose children are left as they are, or an unbound variable.
    /// </summary>
    public T Shallow(T term) => context.Shallow(Require.NotNull(term));

    /// <summary>
    /// Starts the right side of a <c>let</c>: variables made from here on may be generalized once the level is left.
    /// </summary>
    public void EnterLevel() => context.EnterLevel();

    /// <summary>Ends what <see cref="EnterLevel"/> started.</summary>
    /// <exception cref="InvalidOperationException">The level is 0.</exception>
    public void LeaveLevel() => context.LeaveLevel();

    /// <summary>
    /// The scheme whose generic variables are those of the term that belong to levels that have been left. A variable
    /// that has been unified with a part of an outer one belongs to the outer level.
    /// </summary>
    public Scheme<T> Generalize(T term) => new(context.Generalize(Require.NotNull(term)));

    /// <summary>
    /// The scheme with no generic variable: for a parameter, or for a <c>let</c> under the value restriction. The term's
    /// variables move out to the current level, so that a later <c>let</c> does not generalize them.
    /// </summary>
    public Scheme<T> Restrict(T term) => new(context.Restrict(Require.NotNull(term)));

    /// <summary>The scheme's body, with a fresh variable of the same sort for each generic one.</summary>
    public T Instantiate(Scheme<T> scheme) => context.Instantiate(Require.NotNull(scheme).Template);

    /// <summary>Opens a mark. Changes are remembered until every open mark has been committed.</summary>
    public InferenceMark Mark() => new(context.Mark());

    /// <summary>
    /// Takes back the equations and the changes of level since the mark. It stays open, and later marks are closed.
    /// Variables made since then are unbound, and their names are not given again.
    /// </summary>
    /// <exception cref="InvalidOperationException">The mark is not open.</exception>
    public void UndoTo(InferenceMark mark) => context.UndoTo(Require.NotNull(mark).Moment);

    /// <summary>
    /// Closes the mark and all later ones, and keeps what was done since. An earlier mark can still take that back.
    /// </summary>
    /// <exception cref="InvalidOperationException">The mark is not open.</exception>
    public void Commit(InferenceMark mark) => context.Commit(Require.NotNull(mark).Moment);

    /// <summary>
    /// The most general unifier of the equations so far: first the caller's own variables, then those made here.
    /// </summary>
    public Substitution<T> ToSubstitution() => new(context.Substitution);

    /// <summary>The bindings, as in <c>{_T1#fresh = int}</c>.</summary>
    public override string ToString() => context.Substitution.Text;

    private static Either<Failure, Unit> ToEither<TReason>(
        Core.Outcome<Microsoft.FSharp.Core.Unit, TReason> outcome,
        Func<TReason, NoSolution> explain
    ) =>
        outcome switch
        {
            Core.Outcome<Microsoft.FSharp.Core.Unit, TReason>.Failed failed => explain(failed.reason),
            Core.Outcome<Microsoft.FSharp.Core.Unit, TReason>.Stopped stopped => Stopped.From(stopped.limit),
            _ => Unit.Default,
        };
}
