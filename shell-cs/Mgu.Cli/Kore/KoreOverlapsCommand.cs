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
        var overlaps = definition.Overlaps(OptionsOf(arguments), report.Budget);
        if (overlaps.FirstOrFailure().TryGet(out _, out var failure))
        {
            report.List(
                overlaps,
                new Listing<Overlap>(Key, overlap => WriteJson(overlap, writer), overlap => WriteText(overlap, writer))
                {
                    Terminator = "",
                    Refuse = overlap =>
                        KoreWriter.TooLarge([
                            overlap.State,
                            overlap.FirstRequires,
                            overlap.SecondRequires,
                            .. overlap.Unifier.Patterns,
                        ]),
                }
            );
        }
        else if (failure is NoSolution)
        {
            WriteNone(failure.Reason, report);
        }
        else
        {
            report.End(failure);
        }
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
            report.Member(Key);
        Output.Write(report.Json ? "[]" : words + "\n");
        report.End();
    }

    private void WriteJson(Overlap overlap, KoreWriter writer)
    {
        Output.Write("{\"rules\": [");
        writer.OpenRule(overlap.First, overlap.FirstRequires);
        Output.Write("}, ");
        writer.OpenRule(overlap.Second, overlap.SecondRequires);
        Output.Write("}], \"state\": ");
        writer.Write(overlap.State);
        Output.Write(", ");
        writer.JsonConditions(overlap.Unifier);
        Output.Write('}');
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
