using System.CommandLine;

namespace Mgu.Cli;

/// <summary>The root of the command line.</summary>
internal static partial class MguCommand
{
    public static Command Create(Terminal terminal)
    {
        var root = new RootCommand("Solves equations between terms and between natural numbers.");
        root.Add(EquationsCommand.Unify(terminal));
        root.Add(EquationsCommand.Match(terminal));
        root.Add(new GeneralizeCommand(terminal));
        root.Add(new PairsCommand(terminal));
        AddHilbert(root, terminal);
        AddSample(root, terminal);
        AddKore(root, terminal);
        return root;
    }

    static partial void AddHilbert(Command root, Terminal terminal);

    static partial void AddSample(Command root, Terminal terminal);

    static partial void AddKore(Command root, Terminal terminal);

    public static int Run(string[] arguments, Terminal terminal)
    {
        // A problem may start with @, which must not name a response file.
        var parsed = Create(terminal).Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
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
