namespace Mgu.Cli;

/// <summary>Writes minimal solutions: as JSON, as lists for people, or as 4ti2's matrices.</summary>
/// <param name="report">Says which form is wanted, and ends each answer.</param>
/// <param name="output">Where the answers go.</param>
/// <param name="asMatrix">Whether text is in 4ti2's format.</param>
/// <param name="only">The one list that is wanted, if not all are.</param>
internal sealed class HilbertAnswer(Report report, Output output, bool asMatrix, string? only)
{
    public const string Inhomogeneous = "inhomogeneous";
    public const string Homogeneous = "homogeneous";
    public const string Free = "free";

    private Stopped? interruption;

    public void Write(MinimalSolutions solutions)
    {
        (string Name, VectorList? Vectors)[] all =
        [
            (Inhomogeneous, solutions.Inhomogeneous),
            (Homogeneous, solutions.Homogeneous),
            (Free, solutions.Free),
        ];
        var wanted = only
            ?? (
                !report.Count ? null
                : solutions.Inhomogeneous is null ? Homogeneous
                : Inhomogeneous
            );
        var lists = wanted is null ? all : Array.FindAll(all, list => list.Name == wanted);
        if (report.Json && !report.Count)
            WriteJson(solutions.Variables, lists);
        else if (!report.Count)
            WriteText(solutions.Variables, lists);
        if (report.Json && Array.Exists(lists, list => list.Vectors?.Count > report.Limit))
            report.Member("limited").Boolean(true);
        if (report.Count)
            report.Counted(Shown(lists[0].Vectors));
        else
            report.End(interruption);
    }

    private int Shown(VectorList? vectors) => (int)Math.Min(vectors?.Count ?? 0, report.Limit ?? long.MaxValue);

    private void WriteJson(ValueList<string> variables, (string Name, VectorList? Vectors)[] lists)
    {
        report.Member("variables").Strings(variables);
        foreach (var (name, vectors) in lists)
        {
            var json = report.Member(name);
            if (vectors is null)
            {
                json.Null();
                continue;
            }
            json.BeginArray();
            for (var index = 0; GoesOn(vectors, index); index++)
            {
                vectors.WriteVector(json.BeginArray().Verbatim(), index, JsonWriter.Separator);
                json.EndArray();
            }
            json.EndArray();
        }
    }

    /// <summary>A matrix that stands alone has no heading, so that 4ti2 can read it.</summary>
    private void WriteText(ValueList<string> variables, (string Name, VectorList? Vectors)[] lists)
    {
        if (only is null)
            lists = Array.FindAll(lists, list => list is { Vectors: not null } and not (Free, { Count: 0 }));
        if (!asMatrix)
            output.WriteLine(string.Join(' ', variables.Prepend("variables:")));
        foreach (var (name, vectors) in lists)
        {
            if (!asMatrix || lists.Length > 1)
                output.WriteLine(asMatrix || Shown(vectors) > 0 ? $"{name}:" : $"{name}: none");
            if (asMatrix)
                output.WriteLine(FormattableString.Invariant($"{Shown(vectors)} {variables.Count}"));
            for (var index = 0; vectors is not null && GoesOn(vectors, index); index++)
            {
                output.Write(asMatrix ? "" : "  ");
                vectors.WriteVector(output, index);
                output.WriteLine();
            }
        }
    }

    /// <summary>Whether to write the vector at an index. Ctrl-C cuts a list short between two vectors.</summary>
    private bool GoesOn(VectorList vectors, int index)
    {
        if (index == Shown(vectors))
            return false;
        if (report.Budget.Cancellation.IsCancellationRequested)
            interruption = new Stopped(Limit.Cancelled, "the answer was cut short");
        return interruption is null;
    }
}
