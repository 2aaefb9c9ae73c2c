using System.CommandLine;
using Mgu.Kore;

namespace Mgu.Cli;

/// <summary><c>mgu kore eval</c>.</summary>
internal sealed class KoreEvalCommand : KoreSolvingCommand
{
    public KoreEvalCommand(Terminal terminal)
        : base(
            "eval",
            "Evaluate a pattern by the definition's equations and hooks.",
            "mgu kore eval -d definition.kore -f call.kore",
            terminal,
            searches: false
        ) => TakePatterns("The pattern");

    protected override void Run(Definition definition, ParseResult arguments, Report report)
    {
        if (
            ReadPatterns(definition, arguments, report, wanted: 1) is not [var pattern]
            || !report.Accept(definition.Evaluate(pattern, budget: report.Budget), out var value)
        )
        {
            return;
        }
        var refusal = KoreWriter.TooLarge([value.Term, .. value.Defined]);
        if (refusal is null)
            Write(value, WriterOf(arguments, report), report);
        report.End(refusal);
    }

    private void Write(Evaluation value, KoreWriter writer, Report report)
    {
        if (report.Json)
        {
            writer.Json(report.Member("term"), value.Term);
            report.Member("defined").Array(value.Defined, writer.Json);
            if (value.UndefinedAt is { } cause)
                report.Member("undefinedAt").String(writer.Brief(cause));
        }
        else
        {
            writer.Line("", value.Term);
            foreach (var condition in value.Defined)
                writer.Line("defined if: ", condition);
            if (value.UndefinedAt is { } cause)
                Output.WriteLine($"undefined: {writer.Brief(cause)}");
        }
        writer.Hooks(value.UnevaluatedHooks);
    }
}
