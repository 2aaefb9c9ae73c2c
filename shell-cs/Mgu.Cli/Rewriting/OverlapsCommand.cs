using System.CommandLine;

namespace Mgu.Cli;

/// <summary><c>mgu overlaps</c>.</summary>
internal sealed class OverlapsCommand : ProblemCommand
{
    private const int LongestTerm = 10_000;

    private readonly InputOptions input;

    public OverlapsCommand(Terminal terminal)
        : base(
            "overlaps",
            "Find the terms that two rules rewrite differently, and whether the results join.",
            "mgu overlaps 'ac +. rule a + b => c. rule a + d => e.'",
            terminal
        ) => input = new InputOptions(this, "Declarations and rules, each ended by a full stop.");

    protected override void Run(ParseResult arguments, Report report)
    {
        if (
            !report.Accept(input.Open(arguments, Terminal), out var source)
            || !report.Accept(RuleSet.Parse(source), out var rules)
        )
            return;
        var list = report.BeginList(new Listing<CriticalPair<Term>>("overlaps", WriteJson, WriteText));
        var (total, diverging, undecided) = (0L, 0L, 0L);
        var failure =
            rules
                .CriticalPairs(report.Budget)
                .Visit(pair =>
                {
                    total++;
                    diverging += pair.Joining == Joining.Diverges ? 1 : 0;
                    undecided += pair.Joining == Joining.Undecided ? 1 : 0;
                    return list.Add(pair);
                })
                .OrNull() as Stopped
            ?? (Failure?)(
                diverging == 0
                    ? null
                    : new Unsolvable($"{diverging} of {Pairs(total)} {(diverging == 1 ? "does" : "do")} not join")
            );
        list.End(failure);
        if (failure is null && !report.Json && !report.Count && total != report.Limit)
            Output.WriteLine(Verdict(total, undecided));
    }

    private static string Pairs(long count) => count == 1 ? "1 critical pair" : $"{count} critical pairs";

    private static string Verdict(long total, long undecided) =>
        undecided > 0 ? $"undecided: {undecided} of {Pairs(total)}"
        : total == 0 ? "no rules overlap, so they are confluent if they terminate"
        : "every critical pair joins, so the rules are confluent if they terminate";

    private static void WriteJson(JsonWriter json, CriticalPair<Term> pair)
    {
        json.BeginObject();
        json.Key("rules").BeginArray().String(pair.Outer.Name).String(pair.Inner.Name).EndArray();
        json.Key("term").String(pair.Term.ToString(LongestTerm));
        json.Key("left").String(pair.Left.ToString(LongestTerm));
        json.Key("right").String(pair.Right.ToString(LongestTerm));
        if (pair.Joining == Joining.Undecided)
            json.Key("joins").Null();
        else
            json.Key("joins").Boolean(pair.Joining == Joining.Joins);
        json.EndObject();
    }

    private void WriteText(CriticalPair<Term> pair) =>
        Output.Write(
            $"{pair.Joining.ToString().ToLowerInvariant()}: {pair.Term.ToString(LongestTerm)}\n"
                + $"  {pair.Left.ToString(LongestTerm)}    by {pair.Outer.Name}\n"
                + $"  {pair.Right.ToString(LongestTerm)}    by {pair.Inner.Name}"
        );
}
