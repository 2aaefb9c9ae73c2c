using System.CommandLine;
using Mgu.Kore;

namespace Mgu.Cli;

/// <summary>A command under <c>mgu kore</c> that reads or prints patterns.</summary>
internal abstract class KoreSolvingCommand : KoreCommand
{
    private readonly Option<bool> deferFrames = new("--defer-frames")
    {
        Description = "Leave an equation between maps or sets as a constraint if it has more than one frame variable.",
    };

    private readonly Option<bool> evaluate = new("--evaluate")
    {
        Description =
            "Evaluate functions by the definition's equations, and decide constraints and what rules require.",
    };

    private readonly Option<bool> injections = new("--injections") { Description = "Show injections among K's names." };
    private readonly Option<string?> notation = new("--notation")
    {
        Description =
            "Write patterns with K's names (the default for people), "
            + "as KORE text (the default with --json) or as KORE JSON.",
    };

    private readonly Argument<string[]> texts = new("pattern") { Arity = ArgumentArity.ZeroOrMore };
    private readonly Option<string[]> files = new("--file", "-f")
    {
        Description = "Read a pattern from a file; - is standard input.",
        HelpName = "FILE",
    };

    protected KoreSolvingCommand(string name, string summary, string example, Terminal terminal, bool searches = true)
        : base(name, summary, example, terminal, lists: searches)
    {
        if (searches)
        {
            Options.Add(deferFrames);
            Options.Add(evaluate);
        }
        Options.Add(injections);
        Options.Add(notation.AcceptOnlyFromAmong("k", "kore", "json"));
    }

    protected void TakePatterns(string description)
    {
        texts.Description =
            $"{description}, in KORE text or KORE JSON. Standard input stands for a last one that is left out.";
        Arguments.Add(texts);
        Options.Add(files);
    }

    protected KoreOptions OptionsOf(ParseResult arguments) =>
        new() { DeferFrames = arguments.GetValue(deferFrames), Evaluate = arguments.GetValue(evaluate) };

    protected KoreWriter WriterOf(ParseResult arguments, Report report)
    {
        var format = (arguments.GetValue(notation) ?? (report.Json ? "kore" : "k")) switch
        {
            "kore" => PatternFormat.Kore,
            "json" => PatternFormat.Json,
            _ => PatternFormat.K,
        };
        return new KoreWriter(Terminal, report, format, arguments.GetValue(injections));
    }

    /// <summary>
    /// The patterns in the order given, whether as text or as files; null once a failure is reported.
    /// </summary>
    protected Pattern[]? ReadPatterns(Definition definition, ParseResult arguments, Report report, int wanted)
    {
        var paths = arguments.GetResult(files)?.Tokens ?? [];
        var inline = arguments.GetResult(texts)?.Tokens ?? [];
        var same = ReferenceEqualityComparer.Instance;
        List<(string Text, bool IsPath)> given =
        [
            .. arguments
                .Tokens.Where(token => paths.Concat(inline).Contains(token, same))
                .Select(token => (token.Value, token.Value == "-" || paths.Contains(token, same))),
        ];
        if (given.Count == wanted - 1)
            given.Add(("-", true));
        if (Fault(given, wanted) is { } fault)
        {
            report.End(Misuse(fault));
            return null;
        }
        var patterns = new List<Pattern>();
        foreach (var (text, isPath) in given)
        {
            if (
                !report.Accept(isPath ? OpenFile(text) : Inline(text), out var source)
                || !report.Accept(definition.ParsePattern(source, report.Budget), out var pattern)
            )
            {
                return null;
            }
            patterns.Add(pattern);
        }
        return [.. patterns];
    }

    /// <summary>No pattern is a bare word, so even a file's name with brackets in it is taken for one.</summary>
    private static LanguageExt.Either<Failure, Source> Inline(string text) =>
        File.Exists(text) ? Misuse(InputOptions.FileWithoutFlag(text)) : InputOptions.FromArgument(text);

    private string? Fault(List<(string Text, bool IsPath)> given, int wanted)
    {
        if (given.Find(item => !item.IsPath && item.Text.StartsWith('-')).Text is { } option)
            return InputOptions.NoSuchOption(option);
        if (given.Count != wanted)
            return $"kore {Name} takes {(wanted == 1 ? "one pattern" : "two patterns")}, each as text or as -f FILE";
        return given.Count(item => item.Text == "-") > 1 ? "only one pattern can come from standard input" : null;
    }
}
