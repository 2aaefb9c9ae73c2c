using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace Mgu.Cli;

/// <summary>The root of the command line.</summary>
internal static class MguCommand
{
    /// <summary>Not a RootCommand, which would take its name from the assembly.</summary>
    public static Command Create(Terminal terminal) => new("mgu", "Solves equations between terms and between natural numbers.")
    {
        new HelpOption(),
        new VersionOption(),
        EquationsCommand.Unify(terminal),
        EquationsCommand.Match(terminal),
        new GeneralizeCommand(terminal),
        new PairsCommand(terminal),
        new HilbertCommand(terminal),
        new SampleCommand(terminal),
        KoreCommand.Group(terminal),
    };

    public static int Run(string[] arguments, Terminal terminal)
    {
        // A problem may start with @, which must not name a response file.
        var parsed = Create(terminal).Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            foreach (var error in parsed.Errors)
                terminal.Error.WriteLine($"mgu: {error.Message}");
            terminal.Error.WriteLine("Try 'mgu --help'.");
            return (int)ExitStatus.BadInput;
        }
        try
        {
            var status = parsed.Invoke(new InvocationConfiguration
            {
                Output = terminal.Output,
                Error = terminal.Error,
                EnableDefaultExceptionHandler = false,
                ProcessTerminationTimeout = null,
            });
            terminal.Output.Flush();
            return status;
        }
        catch (OutputClosedException closed)
        {
            if (closed.ByReader)
                return (int)ExitStatus.Solved;
            terminal.Error.WriteLine($"mgu: cannot write the answer: {closed.Message}");
            return (int)ExitStatus.Limit;
        }
    }
}
