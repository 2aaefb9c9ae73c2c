namespace Mgu.Benchmarks.Peers;

/// <summary>One problem, as each program takes it.</summary>
/// <param name="Name">What the table calls it.</param>
/// <param name="Files">The files to write first, by name.</param>
/// <param name="Arguments">Mgu's arguments.</param>
/// <param name="Rivals">The peers' ways of solving it. The fastest counts.</param>
internal sealed record Contest(string Name, Dictionary<string, string> Files, string[] Arguments, params Rival[] Rivals)
{
    /// <summary>The size of Mgu's answer from what it printed; null where <c>--count</c> gives it.</summary>
    public Func<string, long>? Size { get; init; }
}

/// <summary>
/// A peer's command line, and how to tell the size of its answer from what it printed and the folder it ran in.
/// </summary>
internal sealed record Rival(string Name, string[] Command, Func<string, string, long> Count);
