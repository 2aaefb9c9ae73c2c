using System.CommandLine;
using LanguageExt;

namespace Mgu.Cli;

/// <summary>Where problems come from: the argument, <c>-f FILE</c>, or else standard input.</summary>
internal sealed class InputOptions
{
    private readonly Argument<string?> text;
    private readonly System.CommandLine.Option<string?> file = new("--file", "-f")
    {
        Description = "Read from a file; - is standard input.",
        HelpName = "FILE",
    };

    public InputOptions(Command command, string description)
    {
        text = new("text")
        {
            Description = $"{description} Without it or -f, standard input is read.",
            Arity = ArgumentArity.ZeroOrOne,
        };
        command.Arguments.Add(text);
        command.Options.Add(file);
    }

    /// <summary>The path given with <c>-f</c>, if any.</summary>
    public string? File(ParseResult arguments) => arguments.GetValue(file);

    /// <summary>The length of the file given with <c>-f</c>, which is 0 for a pipe; null if no file is read.</summary>
    public long? FileLength(ParseResult arguments) =>
        File(arguments) is { } path && System.IO.File.Exists(path) ? new FileInfo(path).Length : null;

    public Either<Failure, Source> Open(ParseResult arguments, Terminal terminal) =>
        (arguments.GetValue(text), File(arguments)) switch
        {
            ({ } given, _) when LooksLikeOption(given) => Refuse(NoSuchOption(given)),
            (not null, not null) => Refuse("give the problem as an argument or with -f, not both"),
            (null or "-", null) or (null, "-") => Source.FromStream(terminal.Input, "<stdin>"),
            (null, { } path) => Source.FromFile(path),
            ({ } given, null) => FromArgument(given),
        };

    /// <summary>
    /// The text of an argument, unless it is the name of a file, which was surely meant to follow <c>-f</c>.
    /// </summary>
    public static Either<Failure, Source> FromArgument(string text) =>
        !text.AsSpan().ContainsAny("=<>(,") && System.IO.File.Exists(text)
            ? Refuse(FileWithoutFlag(text))
            : Source.FromText(text, "<argument>");

    public static string FileWithoutFlag(string text) => $"'{text}' is the name of a file; to read it, write -f {text}";

    public static string NoSuchOption(string text) => $"there is no option {text}; --help lists them";

    public static bool LooksLikeOption(string text) =>
        text is ['-', '-' or (>= 'a' and <= 'z'), ..] && text.All(c => c == '-' || char.IsAsciiLetter(c));

    private static Either<Failure, Source> Refuse(string cause) => new BadInput(new Position("mgu"), cause);
}
