using System.Text;
using System.Text.Json;
using Mgu.Cli;
using Mgu.Kore;

namespace Mgu.Tests.CommandLine;

/// <summary>What <c>--json</c> prints is JSON, whatever the input holds and however the answer ends.</summary>
public class JsonAnswerTests
{
    private const string Sums = "ac +. X + Y = a + b + c.";
    private const string AwkwardText = "\"\\/\t\n\u007f\u0085é\u2028😀";
    private const string AwkwardInKore = """ "\"\\/\t\n\x7f\x85\xe9\u2028\U0001f600" """;

    private static readonly string Tally = Repository.PathOf("docs/examples/kore/tally.kore");

    public static TheoryData<string> AwkwardTerms =>
        ["""'"'""", """ "a\"b\\" """, @"'\\'('\n', '\t')", "'é\u2028😀\u007f'", """'", "status": "failed'"""];

    [Theory]
    [MemberData(nameof(AwkwardTerms))]
    public void A_term_is_read_back_from_every_place_that_holds_one(string text)
    {
        var term = Text.T(text);
        var unified = Answer("unify", "--explain", $"X = {text}");
        Assert.Equal(term, TermAt(unified.GetProperty("unifiers")[0], "X"));
        Assert.Equal(term, TermAt(unified.GetProperty("steps")[0], "right"));
        Assert.Equal(term, TermAt(Answer("generalize", $"{text}, {text}"), "term"));
        Assert.Equal(term, TermAt(Answer("generalize", $"{text}, z").GetProperty("substitutions")[0], "_1"));
        Assert.Equal(
            $"no solution: {Answer("match", $"z = {text}").GetProperty("reason").GetString()}\n",
            CommandRun.Of("match", $"z = {text}").Output
        );
    }

    [Fact]
    public void Kore_strings_are_read_back_in_each_notation()
    {
        var literal = @"\dv{SortId{}}(" + AwkwardInKore + ")";
        JsonElement Bound(string notation) =>
            Answer("kore", "unify", "-d", Tally, "--notation", notation, "X:SortId{}", literal)
                .GetProperty("unifiers")[0]
                .GetProperty("bindings")
                .GetProperty("X");
        var pattern = Pattern.Parse(literal).OrThrow();
        Assert.Equal(AwkwardText, Bound("json").GetProperty("term").GetProperty("value").GetString());
        Assert.Equal(pattern.ToString(), Bound("kore").GetString());
        Assert.Equal(pattern.ToString(PatternFormat.K), Bound("k").GetString());
    }

    [Fact]
    public void A_label_is_read_back()
    {
        var definition = File.ReadAllText(Tally).Replace("\"TALLY.divide\"", AwkwardInKore, StringComparison.Ordinal);
        var answer = Assert.Single(CommandRun.WithInput(definition, "kore", "overlaps", "-d", "-", "--json").Objects);
        var rule = answer.GetProperty("overlaps")[0].GetProperty("rules")[0];
        Assert.Equal(AwkwardText, rule.GetProperty("label").GetString());
        Assert.Equal(JsonValueKind.Null, rule.GetProperty("location").ValueKind);
    }

    [Theory]
    [InlineData("", "overlaps status", 1)]
    [InlineData("--limit 1", "overlaps limited status", 1)]
    [InlineData("--count", "count status", 1)]
    [InlineData("--count --limit 1", "limited count status", 1)]
    [InlineData("-m BASE", "overlaps status", 0)]
    [InlineData("-m BASE --count --limit 1", "count status", 0)]
    public void Overlaps_are_solved_whether_or_not_there_are_any(string options, string keys, int count)
    {
        var answer = Answer([
            "kore",
            "overlaps",
            "-d",
            Tally,
            .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ]);
        Assert.Equal(keys.Split(' '), answer.EnumerateObject().Select(member => member.Name));
        Assert.Equal("solved", answer.GetProperty("status").GetString());
        Assert.Equal(
            count,
            answer.TryGetProperty("count", out var counted)
                ? counted.GetInt32()
                : answer.GetProperty("overlaps").GetArrayLength()
        );
    }

    [Fact]
    public void A_list_cut_by_the_limit_is_closed_and_the_next_answer_starts_afresh()
    {
        var answers = CommandRun.Of("match", "--json", "--limit", "2", $"{Sums} a = b. X = a.").Objects;
        Assert.Equal([2, 0, 1], answers.Select(answer => answer.GetProperty("unifiers").GetArrayLength()));
        Assert.Equal([true, false, false], answers.Select(answer => answer.TryGetProperty("limited", out _)));
    }

    /// <summary>Each list is longer than the buffer, so Ctrl-C comes before its end.</summary>
    [Theory]
    [InlineData("unifiers", "match", "ac p. p(X, Y, Z) = p(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, q, r, s, t)")]
    [InlineData("samples", "sample", "--mode", "all", "x + y <= 1000000")]
    [InlineData("inhomogeneous", "hilbert", "a + b + c + d = 40")]
    public void A_list_cut_by_an_interrupt_is_closed(string key, params string[] arguments)
    {
        using var screen = new InterruptingStream();
        var terminal = new Terminal(Stream.Null, new Output(screen), TextWriter.Null) { Cancellation = screen.Token };
        Assert.Equal(3, MguCommand.Run([.. arguments, "--json"], terminal));
        var answer = JsonElement.Parse(Encoding.UTF8.GetString(screen.ToArray()));
        Assert.NotEqual(0, answer.GetProperty(key).GetArrayLength());
        Assert.Equal("limit", answer.GetProperty("status").GetString());
    }

    private static JsonElement Answer(params string[] arguments) =>
        Assert.Single(CommandRun.Of([.. arguments, "--json"]).Objects);

    private static Term TermAt(JsonElement owner, string key) => Text.T(owner.GetProperty(key).GetString()!);

    /// <summary>Standard output, whose reader presses Ctrl-C on seeing the first bytes.</summary>
    private sealed class InterruptingStream : MemoryStream
    {
        private readonly CancellationTokenSource interrupt = new();

        public CancellationToken Token => interrupt.Token;

        public override void Write(byte[] buffer, int offset, int count)
        {
            base.Write(buffer, offset, count);
            interrupt.Cancel();
        }

        protected override void Dispose(bool disposing)
        {
            interrupt.Dispose();
            base.Dispose(disposing);
        }
    }
}
