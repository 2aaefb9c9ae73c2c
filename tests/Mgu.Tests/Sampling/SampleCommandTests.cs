using System.Text;

namespace Mgu.Tests.Sampling;

public class SampleCommandTests
{
    [Theory]
    [InlineData("x + y = 10, x < 2", "--mode all", 0, "x   y\n0  10\n1   9\n")]
    [InlineData("x + y = 10, x < 2", "--mode all --csv", 0, "x,y\n0,10\n1,9\n")]
    [InlineData("x <= 9", "--mode all --limit 2", 0, "x\n0\n1\n")]
    [InlineData("x <= 9", "--mode all --count", 0, "10\n")]
    [InlineData("x <= 9", "--count", 0, "10\n")]
    [InlineData("x <= 9", "--mode boundary --count", 0, "2\n")]
    [InlineData("x >= 1", "--mode all --max 1 --inf --csv", 0, "x\n1\ninf\n")]
    [InlineData("n == n + 1", "--dialect cryptol --no-inf", 1, "no solution: this cannot hold: n == n + 1\n")]
    [InlineData("x = 1, x = 2", "--count", 1, "0\n")]
    [InlineData("x = 1. y = 2.", "-n 1 --seed 1", 0, "x\n1\n\ny\n2\n")]
    [InlineData(
        "x + y <= 1",
        "--mode all --histogram",
        0,
        "x\n  0 │████████████████████████████████████████ 2\n  1 │████████████████████ 1\n\ny\n  0 │████████████████████████████████████████ 2\n  1 │████████████████████ 1\n"
    )]
    [InlineData(
        "n' == n' + 1",
        "--dialect cryptol -n 1 --seed 5 --json",
        0,
        """{"seed": 5, "samples": [{"n'": "inf"}], "status": "solved"}""" + "\n"
    )]
    [InlineData("x >= 1", "--count --json", 0, """{"caps": {"x": 1025}, "count": 1025, "status": "solved"}""" + "\n")]
    [InlineData(
        "x < 0",
        "--json",
        1,
        """{"conflict": ["x < 0"], "samples": [], "status": "failed", "reason": "this cannot hold: x < 0"}""" + "\n"
    )]
    [InlineData(
        "x = 1",
        "--mode all --explain --json",
        0,
        """{"explanation": "matrix:\u000a  x\u000a  1  |  1\u000areduced:\u000a  x\u000a  1  |  1\u000asolved form:\u000a  x = 1", "samples": [{"x": 1}], "status": "solved"}"""
            + "\n"
    )]
    public void The_flags_give_these_answers(string problem, string flags, int status, string output)
    {
        var run = CommandRun.Of(["sample", problem, .. flags.Split(' ')]);
        Assert.Equal((status, output), (run.Status, run.Output));
    }

    [Theory]
    [InlineData(
        "x * y = 1",
        "-n 1",
        2,
        "<argument>:1:3: a product of variables is not linear; the Cryptol dialect (--dialect cryptol)"
    )]
    [InlineData("x = 1", "-n 0", 2, "-n takes a whole number from 1")]
    [InlineData("x = 1", "--max -1", 2, "--max takes a whole number from 0 up")]
    [InlineData("x = 1", "--mode any", 2, "'any'")]
    [InlineData("x = 1", "--inf --no-inf", 2, "not both")]
    [InlineData("x = 1, x = 2", "--csv", 1, "mgu: no solution: ")]
    [InlineData("x = 1", "--csv --json", 2, "--csv and --histogram go neither")]
    [InlineData("n == 9 ^^ 9 ^^ 9 ^^ 9", "--dialect cryptol", 3, "mgu: stopped: a power has more than 1,048,576 bits")]
    [InlineData("x + y <= 10^18, prime(x)", "--count --timeout 0.05", 3, "the time limit")]
    [InlineData("{a, n} (Eq a, n < 2) =>", "--dialect cryptol --count", 0, "mgu: skipped the class constraint Eq a")]
    [InlineData("x >= 0", "--count", 0, "mgu: unbounded, so capped: x <= 1024")]
    [InlineData("x <= 1", "--mode all -n 1", 0, "-n is for draws")]
    public void And_these_messages(string problem, string flags, int status, string message)
    {
        var run = CommandRun.Of(["sample", problem, .. flags.Split(' ')]);
        Assert.Equal(status, run.Status);
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_chosen_seed_is_reported_and_repeats_the_run()
    {
        var first = CommandRun.Of("sample", "x <= 10^9");
        Assert.Equal(11, first.Lines.Length);
        Assert.Equal(
            first.Output,
            CommandRun.Of("sample", "x <= 10^9", "--seed", first.Error.Trim().Split(' ')[^1]).Output
        );
    }

    [Fact]
    public void A_histogram_of_many_values_has_even_ranges_and_loses_none()
    {
        var bars = CommandRun.Of("sample", "x < 2^16", "--mode", "all", "--histogram").Lines[1..];
        Assert.Equal(16, bars.Length);
        Assert.All(bars, bar => Assert.EndsWith("█ 4096", bar, StringComparison.Ordinal));
        Assert.StartsWith("  61440..65535 │", bars[^1], StringComparison.Ordinal);
    }

    [Fact]
    public void Input_may_be_UTF_16_with_names_in_any_script()
    {
        var run = CommandRun.WithInput(
            [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes("длина ≤ 0\r\n𝑥 = 1")],
            "sample",
            "--mode",
            "all",
            "--json"
        );
        Assert.Equal(
            ["длина", "𝑥"],
            run.Objects[0].GetProperty("samples")[0].EnumerateObject().Select(member => member.Name)
        );
    }
}
