using System.Text.RegularExpressions;

namespace Mgu.Tests.Manual;

/// <summary>
/// Every snippet of the manual runs: commands here, and code in the test or example that it is quoted from.
/// </summary>
public partial class ManualTests
{
    public static TheoryData<string> Pages =>
        [
            "README.md",
            .. Directory.GetFiles(Repository.PathOf("docs"), "*.md").Select(page => $"docs/{Path.GetFileName(page)}"),
        ];

    [Theory]
    [MemberData(nameof(Pages))]
    public void Commands_print_what_the_page_shows(string page)
    {
        foreach (var call in Blocks(page, "console").SelectMany(block => Call().Matches(block)))
        {
            var words = Word().Matches(call.Groups["line"].Value).Select(word => word.Groups["text"].Value);
            var run = CommandRun.Of([
                .. words.Select(word =>
                    word.StartsWith("docs/", StringComparison.Ordinal) ? Repository.PathOf(word) : word
                ),
            ]);
            var printed = (run.Output + run.Error).Replace(
                Repository.Root + Path.DirectorySeparatorChar,
                "",
                StringComparison.Ordinal
            );
            Assert.Equal(call.Groups["output"].Value, printed);
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Code_is_quoted_from_what_runs(string page)
    {
        (string Language, string Running)[] kinds =
        [
            ("csharp", Read("tests", "*.cs") + Read("docs/examples", "*.cs")),
            ("fsharp", Read("props", "*.fs") + Read("docs/examples", "*.fsx")),
            ("sh", Read(".ci", "*")),
        ];
        foreach (var (language, running) in kinds)
        {
            foreach (var block in Blocks(page, language))
            {
                var pieces = language == "sh" ? block.Split('\n') : [block];
                Assert.All(pieces, piece =>
                    Assert.True(running.Contains(Bare(piece), StringComparison.Ordinal), $"Nothing runs:\n{piece}")
                );
            }
        }
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void Links_lead_somewhere(string page) =>
        Assert.All(Link().Matches(File.ReadAllText(Repository.PathOf(page))), link =>
        {
            var target =
                link.Groups["path"].Length == 0
                    ? page
                    : Path.Combine(Path.GetDirectoryName(page)!, link.Groups["path"].Value);
            Assert.True(Path.Exists(Repository.PathOf(target)), link.Value);
            if (link.Groups["heading"] is { Success: true, Value: var heading })
                Assert.Matches($"(?im)^#+ {heading.Replace('-', '.')}$", File.ReadAllText(Repository.PathOf(target)));
        });

    private static IEnumerable<string> Blocks(string page, string language) =>
        Regex
            .Matches(File.ReadAllText(Repository.PathOf(page)), $"(?ms)^```{language}\n(.*?)^```")
            .Select(block => block.Groups[1].Value);

    private static string Read(string folder, string pattern) =>
        string.Concat(
            Directory
                .GetFiles(Repository.PathOf(folder), pattern, SearchOption.AllDirectories)
                .Select(file => Bare(File.ReadAllText(file)))
        );

    /// <summary>The code without its layout, its trailing commas and its imports.</summary>
    private static string Bare(string code) => Layout().Replace(code, "");

    [GeneratedRegex(@"(?m)^(using (static )?[\w.]+;|open [\w.]+)$|,(?=\s*[\]}])|\s")]
    private static partial Regex Layout();

    [GeneratedRegex(@"(?m)^\$ mgu(?<line>([^'\n]|'[^']*')*)\n(?<output>((?!\$ ).*\n)*)")]
    private static partial Regex Call();

    [GeneratedRegex("""'(?<text>[^']*)'|"(?<text>[^"]*)"|(?<text>[^\s\\]\S*)""")]
    private static partial Regex Word();

    [GeneratedRegex(@"\]\((?!https?:)(?<path>[\w./-]*)(#(?<heading>[\w-]+))?\)")]
    private static partial Regex Link();
}
