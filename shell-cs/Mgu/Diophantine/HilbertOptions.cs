using Microsoft.FSharp.Core;

namespace Mgu;

/// <summary>
/// How a <see cref="LinearSystem"/> is solved. Nothing here changes the answer, its order or the steps spent.
/// </summary>
public sealed record HilbertOptions
{
    /// <summary>The most threads to use; by default, one for each core.</summary>
    /// <exception cref="ArgumentOutOfRangeException">It is set below 1.</exception>
    public int Threads
    {
        get;
        init =>
            field =
                value > 0
                    ? value
                    : throw new ArgumentOutOfRangeException(nameof(value), "There must be at least one thread.");
    } = Environment.ProcessorCount;

    /// <summary>
    /// Told how far the search has come, at each stage and about every 10 ms, on the thread that called it.
    /// </summary>
    public IProgress<HilbertProgress>? Progress { get; init; }

    internal FSharpFunc<Core.HilbertProgress, Unit> Reporter() =>
        FuncConvert.FromAction<Core.HilbertProgress>(now => Progress?.Report(new(now.Stage, now.Stages, now.Vectors)));
}

/// <summary>How far a search for minimal solutions has come.</summary>
/// <param name="Stage">The constraint, or the simplex, that is being worked on; from 1.</param>
/// <param name="Stages">How many there are at most. Both numbers start again if the search changes its method.</param>
/// <param name="Vectors">The vectors in memory, of which the answer may keep few.</param>
public sealed record HilbertProgress(int Stage, int Stages, int Vectors);
