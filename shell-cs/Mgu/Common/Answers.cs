using System.Collections;
using System.Numerics;
using LanguageExt;

namespace Mgu;

/// <summary>
/// The answers of a search, found as they are asked for, in a fixed order. Each enumeration searches anew.
/// </summary>
/// <remarks>
/// A plain enumeration has no way to return "gave up", so at a limit it throws <see cref="SearchStoppedException"/>
/// rather than look complete. The methods of this class return the same as a value, and never throw it.
/// </remarks>
/// <typeparam name="T">The type of one answer.</typeparam>
public sealed class Answers<T> : IEnumerable<T>
{
    private readonly Budget? budget;
    private readonly Func<Core.Meter, IEnumerable<T>> search;
    private readonly Func<Core.Meter, Failure> whyNone;
    private readonly Func<Core.Meter, BigInteger>? count;

    /// <param name="budget">What each enumeration may spend.</param>
    /// <param name="search">The answers. It may throw the core's <c>GaveUpException</c>.</param>
    /// <param name="whyNone">Asked only after a search that ended with no answer.</param>
    /// <param name="count">Counts without listing, where there is a way.</param>
    internal Answers(
        Budget? budget,
        Func<Core.Meter, IEnumerable<T>> search,
        Func<Core.Meter, Failure> whyNone,
        Func<Core.Meter, BigInteger>? count = null
    )
    {
        this.budget = budget;
        this.search = search;
        this.whyNone = whyNone;
        this.count = count;
    }

    /// <summary>
    /// Every answer as a <c>Right</c>. One <c>Left</c> follows if there was none (a <see cref="NoSolution"/>) or if the
    /// search gave up (a <see cref="Stopped"/>).
    /// </summary>
    public IEnumerable<Either<Failure, T>> Outcomes()
    {
        using var run = new Run(this);
        while (run.MoveNext())
            yield return Either<Failure, T>.Right(run.Current);
        if (run.Failure is { } failure)
            yield return failure;
    }

    /// <summary>Calls <paramref name="visit"/> on each answer until it returns false.</summary>
    /// <returns>Why there was no answer, or why the search gave up; <c>None</c> if neither happened.</returns>
    public Option<Failure> Visit(Func<T, bool> visit)
    {
        ArgumentNullException.ThrowIfNull(visit);
        using var run = new Run(this);
        while (run.MoveNext() && visit(run.Current)) { }
        return run.Failure is { } failure ? Option<Failure>.Some(failure) : Option<Failure>.None;
    }

    /// <summary>The first answer, or why there is none.</summary>
    public Either<Failure, T> FirstOrFailure() => Outcomes().First();

    /// <summary>All the answers, at least one, or why they cannot be had.</summary>
    public Either<Failure, ValueList<T>> AllOrFailure()
    {
        using var run = new Run(this);
        var all = new List<T>();
        while (run.MoveNext())
            all.Add(run.Current);
        return run.Failure is { } failure ? failure : new ValueList<T>([.. all]);
    }

    /// <summary>How many answers there are, at least one, without listing them where there is a way.</summary>
    public Either<Failure, BigInteger> CountOrFailure() => Budget.Run<BigInteger>(budget, allowed =>
        {
            var total = count?.Invoke(allowed) ?? search(allowed).LongCount();
            return total.IsZero ? whyNone(allowed) : total;
        });

    /// <inheritdoc/>
    /// <exception cref="SearchStoppedException">The search reached a limit.</exception>
    /// <exception cref="ArgumentException">A term has no sort in its theory's signature.</exception>
    public IEnumerator<T> GetEnumerator()
    {
        using var run = new Run(this, explainsNone: false);
        while (run.MoveNext())
            yield return run.Current;
        if (run.Failure is Stopped stopped)
            throw new SearchStoppedException(stopped);
        if (run.Failure is BadInput bad)
            throw new ArgumentException(bad.Cause);
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private sealed class Run(Answers<T> answers, bool explainsNone = true) : IDisposable
    {
        private readonly Allowance allowance = new(answers.budget);
        private IEnumerator<T>? found;

        public T Current => found!.Current;

        public Failure? Failure { get; private set; }

        public bool MoveNext()
        {
            try
            {
                var first = found is null;
                Core.Common.Api.resume(allowance.Meter);
                found ??= answers.search(allowance.Meter).GetEnumerator();
                if (found.MoveNext())
                    return true;
                if (first && explainsNone)
                    Failure = answers.whyNone(allowance.Meter);
            }
            catch (Exception error) when (allowance.Explain(error) is { } failure)
            {
                Failure = failure;
            }
            return false;
        }

        public void Dispose() => found?.Dispose();
    }
}

/// <summary>Ends a plain enumeration of <see cref="Answers{T}"/> that reached a limit.</summary>
public sealed class SearchStoppedException : Exception
{
    internal SearchStoppedException(Stopped stopped)
        : base(stopped.Reason) => Stopped = stopped;

    /// <summary>The limit that was reached.</summary>
    public Stopped Stopped { get; }
}
