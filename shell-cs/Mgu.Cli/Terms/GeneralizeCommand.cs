using System.CommandLine;

namespace Mgu.Cli;

/// <summary><c>mgu generalize</c>.</summary>
internal sealed class GeneralizeCommand : ProblemCommand
{
    private readonly InputOptions input;

    public GeneralizeCommand(Terminal terminal)
        : base(
            "generalize",
            "Find the most specific term of which the terms are all instances.",
            "mgu generalize 'f(a, a), f(b, b)'",
            terminal,
            lists: false
        ) => input = new InputOptions(this, "Lists of terms with commas between them, each list ended by a full stop.");

    protected override void Run(ParseResult arguments, Report report)
    {
        if (!report.Accept(input.Open(arguments, Terminal), out var source))
            return;
        report.ForEach(Term.ReadSeparateLists(source), terms =>
        {
            if (!report.Accept(terms.Generalize(report.Budget), out var found))
                return;
            var refusal = Term.TooLargeToWrite(
                    found
                        .Substitutions.SelectMany(back => back.Bindings)
                        .Select(binding => binding.Value)
                        .Append(found.Pattern)
                )
                .OrNull();
            if (refusal is null)
                Write(found, report);
            report.End(refusal);
        });
    }

    private void Write(Generalization<Term> found, Report report)
    {
        if (report.Json)
        {
            TermWriter.WriteJson(report.Member("term"), found.Pattern);
            report.Member("substitutions").Array(found.Substitutions, TermWriter.WriteJson);
            return;
        }
        var terms = new TermWriter(Output);
        found.Pattern.WriteTo(Output);
        foreach (var back in found.Substitutions)
        {
            Output.Write("\n  ");
            terms.WriteText(back);
        }
        Output.WriteLine();
    }
}
