using Mgu.Cli;

namespace Mgu.Tests.Diophantine;

public class HilbertCommandTests
{
    private const string Coins = "2*x + 3*y = 5*z + 1";

    [Theory]
    [InlineData(
        Coins,
        "",
        0,
        "variables: x y z\ninhomogeneous:\n  0 2 1\n  3 0 1\nhomogeneous:\n  0 5 3\n  1 1 1\n  5 0 2\n"
    )]
    [InlineData("x + y = 0", "", 0, "variables: x y\nhomogeneous: none\n")]
    [InlineData("-x = 1", "", 1, "no solution: no natural numbers satisfy the system\n")]
    [InlineData(
        Coins,
        "--limit 1 --threads 1",
        0,
        "variables: x y z\ninhomogeneous:\n  0 2 1\nhomogeneous:\n  0 5 3\n"
    )]
    [InlineData(Coins, "--part free", 0, "variables: x y z\nfree: none\n")]
    [InlineData(Coins, "--count", 0, "2\n")]
    [InlineData(Coins, "--count --part homogeneous", 0, "3\n")]
    [InlineData("2*x + 3*y = 5*z", "--count", 0, "3\n")]
    [InlineData("2*x = 1", "--count", 1, "0\n")]
    public void Text_answers_are_fixed(string problem, string options, int status, string output) =>
        Assert.Equal(new CommandRun(status, output, ""), Run(problem, options));

    [Theory]
    [InlineData(
        "x = y + 1",
        "",
        """{"variables": ["x", "y"], "inhomogeneous": [[1, 0]], "homogeneous": [[1, 1]],"""
            + """ "free": [], "status": "solved"}"""
    )]
    [InlineData(
        "é = 2*y'",
        "",
        """{"variables": ["é", "y'"], "inhomogeneous": null, "homogeneous": [[2, 1]],"""
            + """ "free": [], "status": "solved"}"""
    )]
    [InlineData(
        Coins,
        "--limit 1 --part homogeneous",
        """{"variables": ["x", "y", "z"], "homogeneous": [[0, 5, 3]], "limited": true, "status": "solved"}"""
    )]
    [InlineData(Coins, "--count", """{"count": 2, "status": "solved"}""")]
    [InlineData("2*x = 1", "", """{"status": "failed", "reason": "no integers satisfy the equations"}""")]
    public void Json_keys_are_fixed(string problem, string options, string output) =>
        Assert.Equal(output + "\n", Run(problem, $"--json {options}").Output);

    [Fact]
    public void Long_vectors_and_long_numbers_are_written_whole()
    {
        var huge = "1" + new string('0', 3000);
        var links = Enumerable.Range(1, 400).Select(at => $"v{at} = 1234*v0");
        var run = CommandRun.Of("hilbert", string.Join(", ", ["v0 = v0", .. links, $"w = {huge}*v0", "u = v0"]));
        Assert.Equal($"  1 {string.Join(' ', Enumerable.Repeat(1234, 400))} {huge} 1", run.Lines[^1]);
    }

    [Fact]
    public void Answers_before_bad_input_are_kept()
    {
        var run = CommandRun.WithInput("x = y.\n2*x = 1.\nx * y = 2.\nx = 1.", "hilbert", "--count");
        Assert.Equal((2, "1\n0\n"), (run.Status, run.Output));
        Assert.StartsWith("<stdin>:3:3: ", run.Error);
    }

    [Fact]
    public void A_timeout_ends_one_problem_and_not_the_next()
    {
        var run = Run(
            "1009a + 6007b + 7001c + 4001g + 811h = 3511d + 6521k + 2999f + 5003i + 9001j. 1 = 0",
            "--json --timeout 0.5"
        );
        Assert.Equal(3, run.Status);
        Assert.Equal(["limit", "failed"], run.Objects.Select(answer => answer.GetProperty("status").GetString()));
    }

    [Theory]
    [InlineData("--threads 0", "--threads takes a whole number from 1 up, not '0'")]
    [InlineData("--part all", "'all'")]
    public void A_bad_option_is_named(string options, string message)
    {
        var run = Run("x = y", options);
        Assert.Equal((2, ""), (run.Status, run.Output));
        Assert.Contains(message, run.Error);
    }

    [Fact]
    public void Help_has_an_example() =>
        Assert.Contains($"mgu hilbert '{Coins}'", CommandRun.Of("hilbert", "--help").Output);

    [Fact]
    public void Progress_shows_after_half_a_second_and_is_erased()
    {
        using var terminal = new StringWriter();
        var clock = new Clock();
        var line = HilbertCommand.ProgressOn(terminal, clock);
        foreach (var milliseconds in (int[])[100, 700, 750])
        {
            clock.Milliseconds = milliseconds;
            line.Report(new HilbertProgress(2, 9, 10 * milliseconds));
        }
        line.Erase();
        const string Shown = "mgu: stage 2 of 9, 7,000 vectors, 0.7 s";
        Assert.Equal($"\r{Shown}\r{new string(' ', Shown.Length)}\r", terminal.ToString());
    }

    private static CommandRun Run(string problem, string options) =>
        CommandRun.Of(["hilbert", problem, .. options.Split(' ', StringSplitOptions.RemoveEmptyEntries)]);

    private sealed class Clock : TimeProvider
    {
        public long Milliseconds { get; set; }

        public override long TimestampFrequency => 1000;

        public override long GetTimestamp() => Milliseconds;
    }
}
