namespace Mgu.Cli;

/// <summary>How the items of one list are written.</summary>
/// <param name="Key">The list's key in JSON.</param>
/// <param name="WriteJson">Writes an item as a JSON value.</param>
/// <param name="WriteText">Writes an item for people.</param>
internal sealed record Listing<T>(string Key, Action<JsonWriter, T> WriteJson, Action<T> WriteText)
{
    /// <summary>For people: what stands between two items.</summary>
    public string Separator { get; init; } = "\n";

    /// <summary>For people: what follows the last item.</summary>
    public string Terminator { get; init; } = "\n";

    /// <summary>Why an item cannot be written, if it cannot; the list ends there.</summary>
    public Func<T, Stopped?>? Refuse { get; init; }
}

/// <summary>
/// The list that ends an answer, written an item at a time as a search finds them. Under <c>--count</c> it only counts.
/// </summary>
internal sealed class ListWriter<T>
{
    private readonly Report report;
    private readonly Output output;
    private readonly Listing<T> listing;
    private readonly JsonWriter? json;
    private long length;
    private Stopped? refusal;

    public ListWriter(Report report, Output output, Listing<T> listing)
    {
        (this.report, this.output, this.listing) = (report, output, listing);
        json = report.Json && !report.Count ? report.Member(listing.Key).BeginArray() : null;
    }

    /// <summary>Takes an item, and says whether the list has room for another.</summary>
    public bool Add(T item)
    {
        if (!report.Count)
        {
            refusal = listing.Refuse?.Invoke(item);
            if (refusal is not null)
                return false;
            Write(item);
            report.FlushIfDue();
        }
        return ++length != report.Limit;
    }

    /// <summary>Ends the list and the answer.</summary>
    /// <param name="failure">Why the search found nothing or gave up, if it did.</param>
    public void End(Failure? failure)
    {
        if (json is not null)
            json.EndArray();
        else if (!report.Count && length > 0)
            output.Write(listing.Terminator);
        if (report.Json && length == report.Limit)
            report.Member("limited").Boolean(true);
        if (report.Count)
            report.Counted(length, failure);
        else
            report.End(failure ?? refusal);
    }

    private void Write(T item)
    {
        if (json is not null)
        {
            listing.WriteJson(json, item);
            return;
        }
        if (length > 0)
            output.Write(listing.Separator);
        listing.WriteText(item);
    }
}
