using System.Collections.Concurrent;
using System.Diagnostics;

namespace Mgu.Cli;

/// <summary>
/// Hands items to a consumer, in order. Once they prove to be many and small, a second thread consumes them in batches,
/// so that reading them and answering them overlap. Until then, each is consumed at once.
/// </summary>
internal sealed class Pipeline<T>(Action<T> consume) : IDisposable
{
    private const int Trial = 1000;
    private const int BatchSize = 256;
    private const int BatchesAhead = 4;
    private const int LongestTrialMilliseconds = 100;

    private readonly long started = Stopwatch.GetTimestamp();
    private List<T> batch = [];
    private BlockingCollection<List<T>>? batches;
    private Task? consumer;
    private long count;
    private volatile bool faulted;

    /// <summary>Runs <paramref name="produce"/> with a way to post items, and returns once all are consumed.</summary>
    public static void Run(Action<T> consume, Action<Action<T>> produce)
    {
        using var pipeline = new Pipeline<T>(consume);
        try
        {
            produce(pipeline.Post);
        }
        finally
        {
            pipeline.Finish();
        }
    }

    public void Dispose() => batches?.Dispose();

    private void Post(T item)
    {
        if (batches is null)
        {
            consume(item);
            if (
                ++count == Trial
                && Environment.ProcessorCount > 1
                && Stopwatch.GetElapsedTime(started).TotalMilliseconds < LongestTrialMilliseconds
            )
                Start();
            return;
        }
        batch.Add(item);
        if (batch.Count < BatchSize)
            return;
        batches.Add(batch);
        batch = new(BatchSize);
        if (faulted)
            Finish();
    }

    private void Start()
    {
        var queue = batches = new(BatchesAhead);
        consumer = Task.Factory.StartNew(
            () => Consume(queue),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    /// <summary>After a fault it still takes batches, so that the producer never waits for ever.</summary>
    private void Consume(BlockingCollection<List<T>> queue)
    {
        try
        {
            foreach (var items in queue.GetConsumingEnumerable())
                items.ForEach(consume);
        }
        catch
        {
            faulted = true;
            foreach (var _ in queue.GetConsumingEnumerable()) { }
            throw;
        }
    }

    /// <summary>Waits for the consumer, and throws what it threw.</summary>
    private void Finish()
    {
        if (batches is null or { IsAddingCompleted: true })
            return;
        batches.Add(batch);
        batches.CompleteAdding();
        consumer!.GetAwaiter().GetResult();
    }
}
