using FsCheck;
using FsCheck.Fluent;
using Mgu.Testing;

namespace Mgu.Examples;

/// <summary>Finds the bug in <see cref="Padding.Pad"/>, and shrinks it to the least sizes that show it.</summary>
public static class PaddingSizes
{
    /// <summary>
    /// Blocks are whole words and fields whole half words; the field is small, yet can hold the length in bits.
    /// </summary>
    private const string Signature = """
        {length, block, field}
        (block % 8 == 0, block <= 64, field % 4 == 0, field >= 4, 4 * field <= block, 8 * field >= width (8 * length)) =>
        """;

    public static void Run(TextWriter output)
    {
        Check("Pad", Padding.Pad, output);
        Check("PadCorrectly", Padding.PadCorrectly, output);
    }

    private static void Check(string name, Func<byte[], int, int, byte[]> pad, TextWriter output)
    {
        var keepsTheMarker = Prop.ForAll(Constrained.Arbitrary<Sizes>(Signature, Dialect.Cryptol), sizes =>
        {
            var padded = pad(new byte[sizes.Length], sizes.Block, sizes.Field);
            return padded.Length % sizes.Block == 0 && padded[sizes.Length] == 0x80;
        });
        try
        {
            keepsTheMarker.Check(
                Config.QuickThrowOnFailure.WithMaxTest(1000).WithReplay(2026, 1221).WithQuietOnSuccess(true)
            );
            output.WriteLine($"{name} passes");
        }
        catch (Exception falsified)
        {
            // FsCheck's report ends with the shrunk arguments.
            output.WriteLine(
                $"{name} fails at {falsified.Message.Split('\n').Last(line => line.StartsWith(nameof(Sizes), StringComparison.Ordinal)).Trim()}"
            );
        }
    }

    public sealed record Sizes(int Length, int Block, int Field);
}
