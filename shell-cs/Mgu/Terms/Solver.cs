using LanguageExt;
using Microsoft.FSharp.Core;

namespace Mgu;

/// <summary>A solver refused an equation.</summary>
/// <param name="Tag">What the caller gave with the equation: a source span, say.</param>
/// <param name="Cause">
/// The <see cref="Clash{T}"/> or <see cref="Cycle{T}"/> that it leads to, together with the earlier ones.
/// </param>
/// <typeparam name="TTag">The type of the tag.</typeparam>
public sealed record Rejected<TTag>(TTag Tag, NoSolution Cause) : NoSolution
{
    /// <summary>The tag, then the cause.</summary>
    public override string Reason => $"{Tag}: {Cause}";
}

/// <summary>
/// The equations given so far, solved. It is immutable: keep an old one to go back to it, which costs only what has
/// changed since. Any number of threads may use one.
/// </summary>
/// <typeparam name="T">The term type.</typeparam>
public sealed class Solver<T>
{
    internal Solver(Core.Solver<T> state) => State = state;

    internal Core.Solver<T> State { get; }

    /// <summary>
    /// A variable that this solver has neither given nor seen, and the solver that knows it is taken. Its level is kept
    /// for such variables, as in <c>_V1#fresh</c>, so it differs from any that the caller names later.
    /// </summary>
    public (T Variable, Solver<T> Solver) Fresh()
    {
        var (variable, next) = State.Fresh();
        return (variable, new(next));
    }

    /// <summary>The same, of a sort: for a <c>[Term]</c> type, the base type of a variable's case.</summary>
    /// <exception cref="ArgumentException">No variable has the sort.</exception>
    public (T Variable, Solver<T> Solver) Fresh(object sort)
    {
        var (variable, next) = State.Fresh(sort);
        return (variable, new(next));
    }

    /// <summary>
    /// The solver that also has the equation, or the <see cref="Clash{T}"/> or <see cref="Cycle{T}"/> that it leads to.
    /// </summary>
    public Either<Failure, Solver<T>> Add(T left, T right) => Add(left, right, cause => cause);

    /// <summary>
    /// The solver that also has the equation, or a <see cref="Rejected{TTag}"/> that carries the tag.
    /// </summary>
    public Either<Failure, Solver<T>> Add<TTag>(T left, T right, TTag tag) =>
        Add(left, right, cause => new Rejected<TTag>(tag, cause));

    /// <summary>The term with every bound variable replaced, through and through.</summary>
    public T Resolve(T term) => State.Resolve(Require.NotNull(term));

    /// <summary>The most general unifier of all the equations.</summary>
    public Substitution<T> ToSubstitution() => new(State.Substitution);

    /// <summary>The bindings, as in <c>{_V1#fresh = int}</c>.</summary>
    public override string ToString() => State.Substitution.Text;

    private Either<Failure, Solver<T>> Add(T left, T right, Func<NoSolution, NoSolution> reject) =>
        State.Add(Require.NotNull(left), Require.NotNull(right), 0) switch
        {
            Core.Outcome<Core.Solver<T>, Core.Rejection<T, int>>.Solved solved => new Solver<T>(solved.answer),
            Core.Outcome<Core.Solver<T>, Core.Rejection<T, int>>.Failed failed => reject(
                failed.reason.Mismatch.ToFailure()
            ),
            var stopped => Stopped.From(((Core.Outcome<Core.Solver<T>, Core.Rejection<T, int>>.Stopped)stopped).limit),
        };
}

/// <summary>Makes solvers that take equations one at a time.</summary>
public static class Solver
{
    /// <summary>A solver with no equations.</summary>
    public static Solver<T> Empty<T>()
        where T : ITerm<T> => Expanding<T>(_ => Option<T>.None);

    /// <summary>
    /// A solver with no equations that, before it declares a clash, asks what either term is an alias of. Two uses of
    /// one alias are compared by their arguments, so an alias must use all of its parameters.
    /// </summary>
    public static Solver<T> Expanding<T>(Func<T, Option<T>> expand)
        where T : ITerm<T>
    {
        ArgumentNullException.ThrowIfNull(expand);
        FSharpOption<T>? Expand(T term) =>
            expand(term) is { IsSome: true } expanded ? FSharpOption<T>.Some((T)expanded) : null;
        return new(
            Core.Terms.Api.solver(DescribedShape<T>.Instance, FuncConvert.FromFunc<T, FSharpOption<T>?>(Expand))
        );
    }
}
