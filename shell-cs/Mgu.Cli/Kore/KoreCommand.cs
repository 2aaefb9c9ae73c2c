using System.CommandLine;
using Mgu.Kore;

namespace Mgu.Cli;

/// <summary>A command under <c>mgu kore</c>. Each loads a definition first.</summary>
internal abstract class KoreCommand : ProblemCommand
{
    private readonly Option<string> definitionFile = new("--definition", "-d")
    {
        Description = "The definition.kore that kompile wrote. A file may be gzipped; - is standard input.",
        HelpName = "FILE",
        Required = true,
    };

    private readonly Option<string?> module = new("--module", "-m")
    {
        Description = "The main module; by default the last.",
        HelpName = "NAME",
    };

    protected KoreCommand(string name, string summary, string example, Terminal terminal, bool lists = true)
        : base(name, summary, example, terminal, lists)
    {
        Options.Add(definitionFile);
        Options.Add(module);
    }

    /// <summary><c>mgu kore</c> and its commands.</summary>
    public static Command Group(Terminal terminal) =>
        new(
            "kore",
            "Unify, evaluate and run K's Kore patterns, and ask which rules of a definition apply.\n"
                + "Example: mgu kore check -d definition.kore"
        )
        {
            new KoreCheckCommand(terminal),
            new KoreUnifyCommand(terminal),
            new KoreRulesCommand(terminal),
            new KoreOverlapsCommand(terminal),
            new KoreEvalCommand(terminal),
            new KoreRunCommand(terminal),
        };

    protected static BadInput Misuse(string cause) => new(new Position("mgu"), cause);

    protected abstract void Run(Definition definition, ParseResult arguments, Report report);

    protected Source OpenFile(string path) =>
        path == "-" ? Source.FromStream(Terminal.Input, "<stdin>") : Source.FromFile(path);

    protected sealed override void Run(ParseResult arguments, Report report)
    {
        var source = OpenFile(arguments.GetRequiredValue(definitionFile));
        if (report.Accept(Definition.Parse(source, arguments.GetValue(module), report.Budget), out var definition))
            Run(definition, arguments, report);
    }
}
