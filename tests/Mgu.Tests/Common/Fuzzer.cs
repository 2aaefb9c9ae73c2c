using System.Globalization;

namespace Mgu.Tests;

/// <summary>Seeded mutations of good inputs. MGU_FUZZ_ROUNDS sets how many each test tries.</summary>
internal static class Fuzzer
{
    private static readonly string[] Splinters =
    [
        "(",
        ")",
        "[",
        "]",
        "{",
        "}",
        ",",
        ".",
        ". ",
        "|",
        "'",
        "\"",
        "\\",
        "%",
        "/*",
        "*/",
        "//",
        "\n",
        "\r",
        "\t",
        " ",
        "=",
        "<",
        ">",
        "-",
        "+",
        "*",
        "/",
        "^",
        ":",
        "_",
        "#",
        "0",
        "1",
        "0.5",
        "1e999",
        "99999999999999999999",
        "\0",
        "\u00A0",
        "é",
        "Ω",
        "≤",
        "\uD835",
        "\uD835\uDC65",
    ];

    private static int Rounds =>
        int.Parse(Environment.GetEnvironmentVariable("MGU_FUZZ_ROUNDS") ?? "1000", CultureInfo.InvariantCulture);

    /// <summary>
    /// Runs <paramref name="check"/> on mutations of the samples, and names the input on which it throws.
    /// </summary>
    public static void Run(IReadOnlyList<string> samples, Action<string> check)
    {
        var random = new Random(2026);
        string Sample() => samples[random.Next(samples.Count)];
        for (var round = 0; round < Rounds; round++)
        {
            var text = Sample();
            for (var edits = random.Next(1, 4); edits > 0; edits--)
                text = Mutate(text, Sample(), random);
            try
            {
                check(text);
            }
            catch (Exception error)
            {
                Assert.Fail($"Round {round} failed on:\n{text}\n{error}");
            }
        }
    }

    private static string Mutate(string text, string other, Random random)
    {
        string Piece(string of)
        {
            var start = random.Next(of.Length + 1);
            return of.Substring(start, Math.Min(random.Next(1, 20), of.Length - start));
        }
        var at = random.Next(text.Length + 1);
        var after = text[Math.Min(text.Length, at + random.Next(1, 4))..];
        return text[..at]
            + random.Next(6) switch
            {
                0 => after,
                1 => Splinters[random.Next(Splinters.Length)] + text[at..],
                2 => Splinters[random.Next(Splinters.Length)] + after,
                3 => Piece(other) + text[at..],
                4 => Piece(text) + after,
                _ => "",
            };
    }
}
