using System.CommandLine;

namespace Mgu.Cli;

/// <summary><c>mgu pairs</c>.</summary>
internal sealed class PairsCommand : ProblemCommand
{
    private readonly InputOptions input;

    public PairsCommand(Terminal terminal)
        : base(
            "pairs",
            "Find the pairs of terms that unify, each term having its own variables.",
            "mgu pairs 'f(X, a). g(X). f(b, X).'",
            terminal
        ) => input = new InputOptions(this, "Terms, each ended by a full stop. They are numbered from 1.");

    protected override void Run(ParseResult arguments, Report report)
    {
        if (!report.Accept(input.Open(arguments, Terminal), out var source))
            return;
        var terms = new List<Term>();
        report.ForEach(Term.ReadAll(source), terms.Add);
        if (report.Ended)
            return;
        report.List(terms.UnifiablePairs(report.Budget), new Listing<(int, int)>("pairs", WriteJson, WriteText));
    }

    private static void WriteJson(JsonWriter json, (int First, int Second) pair) =>
        json.BeginArray().Number(pair.First + 1).Number(pair.Second + 1).EndArray();

    private void WriteText((int First, int Second) pair)
    {
        Output.Write(pair.First + 1);
        Output.Write(' ');
        Output.Write(pair.Second + 1);
    }
}
