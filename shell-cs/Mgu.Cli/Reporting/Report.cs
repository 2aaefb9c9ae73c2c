using System.Diagnostics.CodeAnalysis;
using System.Numerics;
using LanguageExt;

namespace Mgu.Cli;

internal enum ExitStatus
{
    Solved = 0,
    NoSolution = 1,
    BadInput = 2,
    Limit = 3,
}

/// <summary>
/// Writes one answer for each problem, and keeps the exit status. An answer is any number of
/// <see cref="Member"/>s (JSON) or lines (people), then one call that ends it: <see cref="End"/>, <see cref="List"/> or
/// <see cref="Counted"/>. The status comes last in a JSON object, because a list is written before its end is known.
/// </summary>
internal sealed class Report(Terminal terminal)
{
    private const long PatienceMilliseconds = 50;

    private readonly Output output = terminal.Output;
    private readonly JsonWriter json = new(terminal.Output);
    private ExitStatus status;
    private bool objectIsOpen;
    private long lastFlush;

    public bool Json { get; init; }

    public bool Count { get; init; }

    public long? Limit { get; init; }

    public Budget Budget { get; init; } = Budget.Unlimited;

    /// <summary>The worst outcome so far. Ctrl-C counts as a limit, since problems may have gone unanswered.</summary>
    public ExitStatus Status =>
        status != ExitStatus.BadInput && Budget.Cancellation.IsCancellationRequested ? ExitStatus.Limit : status;

    /// <summary>Leaves finished answers in the buffer, for problems that cannot keep the next one waiting.</summary>
    public bool Batching { get; set; }

    /// <summary>Whether a program reads standard output, as it does CSV, so that words go to standard error.</summary>
    public bool OutputIsData { get; set; }

    /// <summary>Whether no further problem is to be answered: the input was bad, or Ctrl-C was pressed.</summary>
    public bool Ended => Status == ExitStatus.BadInput || Budget.Cancellation.IsCancellationRequested;

    /// <summary>Whether there is a value. If not, the failure ends the answer.</summary>
    public bool Accept<T>(Either<Failure, T> result, [MaybeNullWhen(false)] out T value)
    {
        if (!result.TryGet(out value, out var failure))
            End(failure);
        return failure is null;
    }

    /// <summary>Answers each problem in turn, up to the first bad one.</summary>
    public void ForEach<T>(IEnumerable<Either<Failure, T>> problems, Action<T> answer) =>
        Feed(problems, read => Answer(read, answer));

    /// <summary>
    /// The same, with reading ahead of answering. Nobody may be waiting for an answer before sending more.
    /// </summary>
    public void ForEachReadingAhead<T>(IEnumerable<Either<Failure, T>> problems, Action<T> answer) =>
        Pipeline<Either<Failure, T>>.Run(read => Answer(read, answer), post => Feed(problems, post));

    /// <summary>Starts a member of the answer's JSON object, and gives the writer for its value.</summary>
    public JsonWriter Member(string key)
    {
        if (!objectIsOpen)
            json.BeginObject();
        objectIsOpen = true;
        return json.Key(key);
    }

    /// <summary>Ends the answer with a list, or under <c>--count</c> with its length.</summary>
    public void List<T>(Answers<T> answers, Listing<T> listing)
    {
        if (Count && Limit is null)
        {
            answers.CountOrFailure().TryGet(out var total, out var reason);
            Counted(total, reason);
            return;
        }
        var list = BeginList(listing);
        list.End(answers.Visit(list.Add).OrNull());
    }

    /// <summary>Starts the list that ends the answer, for a caller that runs the search itself.</summary>
    public ListWriter<T> BeginList<T>(Listing<T> listing) => new(this, output, listing);

    /// <summary>Ends the answer with a count, which is left out if the search gave up.</summary>
    public void Counted(BigInteger count, Failure? failure = null)
    {
        if (failure is null or NoSolution)
        {
            if (Json)
            {
                Member("count").Number(count);
            }
            else
            {
                output.WriteNumber(count);
                output.WriteLine();
            }
        }
        End(failure);
    }

    /// <summary>Ends the answer: as solved, unless there is a failure.</summary>
    public void End(Failure? failure = null)
    {
        Raise(
            failure switch
            {
                null => ExitStatus.Solved,
                BadInput => ExitStatus.BadInput,
                Stopped => ExitStatus.Limit,
                _ => ExitStatus.NoSolution,
            }
        );
        if (failure is BadInput)
            Note(failure.Reason);
        else if (Json)
            CloseObject(failure);
        else if (failure is Stopped)
            Note($"mgu: stopped: {failure.Reason}");
        else if (failure is not null && OutputIsData)
            Note($"mgu: no solution: {failure.Reason}");
        else if (failure is not null && !Count)
            output.WriteLine($"no solution: {failure.Reason}");
        if (!Batching)
            output.Flush();
    }

    /// <summary>Sends the items of a list so far, unless some went a moment ago.</summary>
    public void FlushIfDue()
    {
        if (!Batching && Environment.TickCount64 - lastFlush > PatienceMilliseconds)
        {
            output.Flush();
            lastFlush = Environment.TickCount64;
        }
    }

    /// <summary>Writes a line to standard error, after the answers so far.</summary>
    public void Note(string message)
    {
        output.Flush();
        terminal.Error.Write($"{message}\n");
    }

    /// <summary>The heap's own limit, which may strike in the middle of an answer.</summary>
    public void OutOfMemory()
    {
        Raise(ExitStatus.Limit);
        Note("mgu: stopped: the memory of this process ran out");
    }

    private void Feed<T>(IEnumerable<T> problems, Action<T> post)
    {
        foreach (var read in problems)
        {
            post(read);
            if (Ended)
                break;
        }
    }

    private void Answer<T>(Either<Failure, T> read, Action<T> answer)
    {
        if (!Ended && Accept(read, out var problem))
            answer(problem);
    }

    private void CloseObject(Failure? failure)
    {
        var word = failure switch
        {
            null => "solved",
            Stopped => "limit",
            _ => "failed",
        };
        Member("status").String(word);
        if (failure is not null)
            Member("reason").String(failure.Reason);
        json.EndObject().EndLine();
        objectIsOpen = false;
    }

    /// <summary>Bad input outranks a limit, and a limit outranks a problem with no solution.</summary>
    private void Raise(ExitStatus outcome)
    {
        if (status != ExitStatus.BadInput && (outcome == ExitStatus.BadInput || outcome > status))
            status = outcome;
    }
}
