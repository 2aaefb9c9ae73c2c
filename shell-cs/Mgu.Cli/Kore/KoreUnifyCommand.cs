using System.CommandLine;
using System.Globalization;
using Mgu.Kore;

namespace Mgu.Cli;

/// <summary><c>mgu kore unify</c>.</summary>
internal sealed class KoreUnifyCommand : KoreSolvingCommand
{
    private readonly Option<bool> explain = new("--explain")
    {
        Description = "Print the steps taken, and for a failure both patterns with the clash marked.",
    };

    public KoreUnifyCommand(Terminal terminal)
        : base(
            "unify",
            "Unify two Kore patterns.",
            "mgu kore unify -d definition.kore 'X:SortK{}' -f state.json",
            terminal
        )
    {
        TakePatterns("The left pattern and the right one");
        Options.Add(explain);
    }

    protected override void Run(Definition definition, ParseResult arguments, Report report)
    {
        if (ReadPatterns(definition, arguments, report, wanted: 2) is not [var left, var right])
            return;
        var (options, writer) = (OptionsOf(arguments), WriterOf(arguments, report));
        if (arguments.GetValue(explain))
        {
            if (!report.Accept(definition.Explain(left, right, options, report.Budget), out var explanation))
                return;
            if (report.Json)
                WriteJson(explanation, writer, report);
            else
                WriteText(explanation, writer);
            if (explanation.Clash is { } clash)
                writer.Clash(clash, "left", "right");
        }
        long number = 0;
        if (report.Accept(definition.Unify(left, right, options, report.Budget), out var unifiers))
        {
            report.List(
                unifiers,
                new Listing<KoreUnifier>("unifiers", writer.Json, unifier => writer.Text(unifier, ++number))
                {
                    Separator = "",
                    Terminator = "",
                    Refuse = unifier => KoreWriter.TooLarge(unifier.Patterns),
                }
            );
        }
    }

    private static string Word(KoreAction action) =>
        action switch
        {
            KoreAction.Discharge => "discharge",
            KoreAction.Fail => "fail",
            KoreAction.Bind => "bind",
            KoreAction.Decompose => "decompose",
            KoreAction.Constrain => "constrain",
            _ => "ac-equation",
        };

    private static void WriteJson(KoreExplanation explanation, KoreWriter writer, Report report)
    {
        report.Member("steps").Array(explanation.Steps, WriteStep);
        if (explanation.HasMoreSteps)
            report.Member("moreSteps").Boolean(true);

        void WriteStep(JsonWriter json, KoreStep step)
        {
            json.BeginObject();
            json.Key("action").String(Word(step.Action));
            json.Key("branch").Number(step.Branch);
            writer.SideMembers(json, step.Left, step.Right);
            json.EndObject();
        }
    }

    private void WriteText(KoreExplanation explanation, KoreWriter writer)
    {
        var branch = 0;
        foreach (var step in explanation.Steps)
        {
            if (step.Branch != branch)
                Output.WriteLine(string.Create(CultureInfo.InvariantCulture, $"branch {branch = step.Branch}"));
            Output.WriteLine($"  {Word(step.Action), -12}{writer.Brief(step.Left)} = {writer.Brief(step.Right)}");
        }
        if (explanation.HasMoreSteps)
            Output.WriteLine("  (further steps are not kept)");
    }
}
