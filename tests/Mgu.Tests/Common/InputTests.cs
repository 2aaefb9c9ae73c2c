using System.IO.Compression;
using System.Text;

namespace Mgu.Tests;

/// <summary>Input as people save it, send it and name it.</summary>
public sealed class InputTests : IDisposable
{
    private const string Problem = "f(größe, 'œ €') = f(X, Y).\r\n\r\n";
    private const string Answer = "X = größe, Y = 'œ €'.\n";

    private readonly string path = Path.GetTempFileName() + ".txt";

    public static TheoryData<string, bool> Encodings =>
        new()
        {
            { "utf-8", false },
            { "utf-8", true },
            { "utf-16", false },
            { "utf-16", true },
            { "utf-16BE", false },
            { "utf-16BE", true },
            { "utf-32", true },
            { "utf-32BE", true },
            { "windows-1252", false },
        };

    public void Dispose()
    {
        File.Delete(path);
        File.Delete(path[..^4]);
    }

    [Theory]
    [MemberData(nameof(Encodings))]
    public void Every_encoding_gives_the_same_answer_even_a_byte_at_a_time(string name, bool marked)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        byte[] bytes = [.. marked ? encoding.GetPreamble() : [], .. encoding.GetBytes(Problem)];
        Assert.Equal(Answer, CommandRun.WithInput(bytes, "unify").Output);
        Assert.Equal(
            Mgu.Problem.Parse(Problem).OrThrow(),
            Mgu.Problem.Parse(Source.FromStream(new Trickle(bytes))).OrThrow()
        );
    }

    [Fact]
    public void A_problem_is_given_before_the_next_is_read()
    {
        var stream = new Trickle("X = a.\nY = b.\n"u8.ToArray());
        Assert.True(Mgu.Problem.ReadAll(Source.FromStream(stream)).First().IsRight);
        Assert.Equal("X = a.\n".Length, stream.Position);
    }

    [Fact]
    public void Positions_hold_far_into_a_long_input()
    {
        var run = CommandRun.WithInput(
            "a = a.\r\n".Times(50_000) + "a = a. ".Times(20_000) + "a = .",
            "unify",
            "--count"
        );
        Assert.Equal(70_000, run.Lines.Length);
        Assert.StartsWith("<stdin>:50001:140004: expected a term", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_file_may_be_gzipped()
    {
        using (var zip = new GZipStream(File.Create(path), CompressionMode.Compress))
            zip.Write(Encoding.UTF8.GetBytes(Problem));
        Assert.Equal(Answer, CommandRun.Of("unify", "-f", path).Output);
        Assert.Contains(
            "it is gzipped",
            CommandRun.WithInput(File.ReadAllBytes(path), "unify").Error,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_gzipped_file_that_is_cut_short_is_not_taken_for_whole()
    {
        using (var zip = new GZipStream(File.Create(path), CompressionLevel.NoCompression))
            zip.Write("X = 1. X = 1000000."u8);
        File.WriteAllBytes(path, File.ReadAllBytes(path)[..^14]);
        Assert.Equal(
            new CommandRun(
                2,
                "X = 1.\n",
                $"{path}: cannot be read: this gzip file is cut short, or is several joined\n"
            ),
            CommandRun.Of("unify", "-f", path)
        );
    }

    [Theory]
    [InlineData("X = a.", "unify", "-f(X) = -f(a)")]
    [InlineData("1", "hilbert", "-h + x = 0", "--count")]
    [InlineData("4", "sample", "--count", "-n + 3 >= 0")]
    [InlineData(
        "{\"term\": \"true\", \"substitutions\": [{}], \"status\": \"solved\"}",
        "generalize",
        "--json",
        "true"
    )]
    public void A_problem_is_not_taken_for_an_option(string answer, params string[] arguments) =>
        Assert.Equal(answer + "\n", CommandRun.Of(arguments).Output);

    [Fact]
    public void A_file_named_without_its_flag_is_pointed_out()
    {
        File.WriteAllText(path, Problem);
        Assert.Equal(
            new CommandRun(2, "", $"mgu: '{path}' is the name of a file; to read it, write -f {path}\n"),
            CommandRun.Of("unify", path)
        );
    }

    [Theory]
    [InlineData("absent.txt: cannot be read: there is no such file", "unify", "-f", "absent.txt")]
    [InlineData(".: cannot be read: it is a folder", "unify", "-f", ".")]
    [InlineData("mgu: give the problem as an argument or with -f, not both", "unify", "a = a", "-f", "b")]
    [InlineData("mgu: there is no option --jsno; --help lists them", "unify", "--jsno")]
    [InlineData("mgu: there is no option --jsno; --help lists them", "unify", "--jsno", "a = a")]
    [InlineData("<argument>:1:4: a full stop needs a space or a line end after it", "hilbert", "x=y.y=z")]
    [InlineData("mgu: --limit takes a whole number from 1 up, not '0'.", "unify", "--limit", "0", "a = a")]
    [InlineData(
        "mgu: --timeout takes a positive number of seconds, such as 2.5, not '2,5'.",
        "unify",
        "--timeout",
        "2,5",
        "a = a"
    )]
    public void A_wrong_call_is_bad_input(string message, params string[] arguments)
    {
        var run = CommandRun.Of(arguments);
        Assert.Equal((2, "", message), (run.Status, run.Output, run.Error.Split('\n')[0]));
    }

    [Fact]
    public void The_locale_changes_nothing()
    {
        var odd = (System.Globalization.CultureInfo)System.Globalization.CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign) = (",", "−");
        System.Globalization.CultureInfo.CurrentCulture = odd;
        Assert.Equal("X#-1 = f(-1.5, -2).\n", CommandRun.Of("unify", "--timeout", "9.5", "X#-1 = f(-1.5, -2)").Output);
    }

    /// <summary>Gives one byte a call, as a slow pipe may.</summary>
    private sealed class Trickle(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(byte[] buffer, int offset, int count) => base.Read(buffer, offset, Math.Min(count, 1));
    }
}
