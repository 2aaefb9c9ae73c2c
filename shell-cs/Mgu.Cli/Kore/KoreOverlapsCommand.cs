using System.CommandLine;
using System.Globalization;
using Mgu.Kore;

namespace Mgu.Cli;

/// <summary><c>mgu kore overlaps</c>.</summary>
internal sealed class KoreOverlapsCommand(Terminal terminal)
    : KoreSolvingCommand(
        "overlaps",
        "List the pairs of rules of equal priority whose left sides unify.",
        "mgu kore overlaps -d definition.kore",
        terminal
    )
{
    private const string Key = "overlaps";

    protected override void Run(Definition definition, ParseResult arguments, Report report)
    {
        var writer = WriterOf(arguments, report);
        var listing = new Listing<Overlap>(
            Key,
            (json, overlap) => WriteJson(json, overlap, writer),
            overlap => WriteText(overlap, writer)
        )
        {
            Terminator = "",
            Refuse = overlap =>
                KoreWriter.TooLarge([
                    overlap.State,
                    overlap.FirstRequires,
                    overlap.SecondRequires,
                    .. overlap.Unifier.Patterns,
                ]),
        };
        ListWriter<Overlap>? list = null;
        var failure = definition
            .Overlaps(OptionsOf(arguments), report.Budget)
            .Visit(overlap => (list ??= report.BeginList(listing)).Add(overlap))
            .OrNull();
        if (list is not null)
            list.End(failure);
        else if (failure is NoSolution)
            WriteNone(failure.Reason, report);
        else
            report.End(failure);
    }

    /// <summary>A definition without overlaps is good news, so it does not count as a failure.</summary>
    private void WriteNone(string words, Report report)
    {
        if (report.Count)
        {
            report.Counted(0);
            return;
        }
        if (report.Json)
            report.Member(Key).BeginArray().EndArray();
        else
            Output.WriteLine(words);
        report.End();
    }

    private static void WriteJson(JsonWriter json, Overlap overlap, KoreWriter writer)
    {
        json.BeginObject();
        json.Key("rules")
            .Array([(overlap.First, overlap.FirstRequires), (overlap.Second, overlap.SecondRequires)], WriteRule);
        writer.Json(json.Key("state"), overlap.State);
        writer.ConditionMembers(json, overlap.Unifier);
        json.EndObject();

        void WriteRule(JsonWriter json, (Rule Rule, Pattern Requires) side)
        {
            json.BeginObject();
            writer.RuleMembers(json, side.Rule, side.Requires);
            json.EndObject();
        }
    }

    private void WriteText(Overlap overlap, KoreWriter writer)
    {
        writer.Line(
            string.Create(CultureInfo.InvariantCulture, $"at priority {overlap.First.Priority}: "),
            overlap.State
        );
        writer.Conditions(overlap.Unifier, "  ");
        WriteRule(overlap.First, overlap.FirstRequires);
        WriteRule(overlap.Second, overlap.SecondRequires);

        void WriteRule(Rule rule, Pattern requires)
        {
            Output.WriteLine($"  rule {KoreWriter.Title(rule)}");
            writer.Line("    requires ", requires);
        }
    }
}
