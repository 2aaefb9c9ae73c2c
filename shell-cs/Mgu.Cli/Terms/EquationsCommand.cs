using System.CommandLine;

namespace Mgu.Cli;

/// <summary><c>mgu unify</c> and <c>mgu match</c>, which differ only in what they ask of a problem.</summary>
internal sealed class EquationsCommand : ProblemCommand
{
    private const long LargeFile = 100_000;

    private readonly bool matching;
    private readonly InputOptions input;
    private readonly Option<bool> explain = new("--explain")
    {
        Description = "Show the steps up to the first answer, or to the clash.",
    };
    private readonly Option<bool> noMinimize = new("--no-minimize")
    {
        Description = "Stream a complete set, which may hold instances of its other members.",
    };

    private EquationsCommand(string name, string summary, string example, Terminal terminal, bool matching)
        : base(name, summary, example, terminal)
    {
        this.matching = matching;
        input = new InputOptions(this, "Declarations and problems, each ended by a full stop.");
        Options.Add(explain);
        Options.Add(noMinimize);
    }

    public static Command Unify(Terminal terminal) =>
        new EquationsCommand(
            "unify",
            "Find the most general unifiers of equations, modulo declared axioms and sorts.",
            "mgu unify 'ac +. X + a = b + Y'",
            terminal,
            matching: false
        );

    public static Command Match(Terminal terminal) =>
        new EquationsCommand(
            "match",
            "Find the substitutions that take patterns to subjects, whose variables are constants.",
            "mgu match 'ac +. X + Y = a + b'",
            terminal,
            matching: true
        );

    protected override void Run(ParseResult arguments, Report report)
    {
        if (!report.Accept(input.Open(arguments, Terminal), out var source))
            return;
        var (explains, minimize) = (arguments.GetValue(explain), !arguments.GetValue(noMinimize));
        var terms = new TermWriter(Output);
        var listing = new Listing<Substitution<Term>>("unifiers", TermWriter.WriteJson, terms.WriteText)
        {
            Separator = " ;\n",
            Terminator = ".\n",
            Refuse = found => found.TooLargeToWrite().OrNull(),
        };
        var lines = new Listing<string>(
            listing.Key,
            (json, text) => json.String(text),
            text => Output.Write(text.Length == 0 ? TermWriter.NoBindings : text)
        )
        {
            Separator = listing.Separator,
            Terminator = listing.Terminator,
        };
        var fileLength = input.FileLength(arguments);
        void Answer(Problem<Term> problem)
        {
            // A search may be long, and a named pipe may wait, so what is finished goes out before either.
            report.Batching = problem.Theory.IsEmpty && fileLength != 0;
            if (!report.Batching)
                Output.Flush();
            if (explains && !Explain(problem, report))
                return;
            if (report.Json || problem.Theory.IsEmpty)
                report.List(matching ? problem.Match(report.Budget) : problem.Unify(report.Budget, minimize), listing);
            else
                report.List(
                    matching ? problem.MatchAsText(report.Budget) : problem.UnifyAsText(report.Budget, minimize),
                    lines
                );
        }
        if (fileLength > LargeFile)
            report.ForEachReadingAhead(Problem.ReadAll(source), Answer);
        else
            report.ForEach(Problem.ReadAll(source), Answer);
    }

    private bool Explain(Problem<Term> problem, Report report)
    {
        if (
            !report.Accept(
                matching ? problem.ExplainMatch(report.Budget) : problem.ExplainUnify(report.Budget),
                out var explanation
            )
        )
            return false;
        new ExplanationWriter(Terminal, report).Write(explanation);
        return true;
    }
}
