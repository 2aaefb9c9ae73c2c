using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;

namespace Mgu.Cli;

/// <summary>The root of the command line.</summary>
internal static class MguCommand
{
    /// <summary>Not a RootCommand, which would take its name from the assembly.</summary>
    public static Command Create(Terminal terminal) =>
        new("mgu", "Solves equations between terms and between natural numbers.")
        {
            new HelpOption(),
            new VersionOption(),
            EquationsCommand.Unify(terminal),
            EquationsCommand.Match(terminal),
            new RewriteCommand(terminal),
            new OverlapsCommand(terminal),
            new GeneralizeCommand(terminal),
            new PairsCommand(terminal),
            new HilbertCommand(terminal),
            new SampleCommand(terminal),
            KoreCommand.Group(terminal),
        };

    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = Create(terminal);
        TakeNoValueAfterSwitches(root);
        // A problem may start with @, which must not name a response file.
        var parsed = root.Parse(
            WithProblemsLast(arguments),
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        if (parsed.Action is ParseErrorAction)
        {
            var unknown = parsed.Tokens.Where(token =>
                token.Type == TokenType.Argument && InputOptions.LooksLikeOption(token.Value)
            );
            var messages = unknown
                .Select(token => InputOptions.NoSuchOption(token.Value))
                .Concat(parsed.Errors.Select(error => error.Message));
            terminal.Error.WriteLine($"mgu: {messages.First()}");
            terminal.Error.WriteLine("Try 'mgu --help'.");
            return (int)ExitStatus.BadInput;
        }
        try
        {
            var status = parsed.Invoke(
                new InvocationConfiguration
                {
                    Output = terminal.Output,
                    Error = terminal.Error,
                    EnableDefaultExceptionHandler = false,
                    ProcessTerminationTimeout = null,
                }
            );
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

    /// <summary>Otherwise a switch would swallow a problem that is the atom <c>true</c>.</summary>
    private static void TakeNoValueAfterSwitches(Command command)
    {
        foreach (var option in command.Options.OfType<Option<bool>>())
            option.Arity = ArgumentArity.Zero;
        foreach (var inner in command.Subcommands)
            TakeNoValueAfterSwitches(inner);
    }

    /// <summary>
    /// Moves a problem such as <c>-f + g = 0</c> behind <c>--</c>, where it cannot be taken for an option.
    /// </summary>
    private static string[] WithProblemsLast(string[] arguments)
    {
        static bool IsProblem(string text) =>
            text is ['-', not '-', not ('=' or ':'), ..] && text.AsSpan().ContainsAny("=<>(,");
        return arguments.Contains("--") || !arguments.Any(IsProblem)
            ? arguments
            : [.. arguments.Where(text => !IsProblem(text)), "--", .. arguments.Where(IsProblem)];
    }
}
