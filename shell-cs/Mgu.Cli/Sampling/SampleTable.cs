using System.Globalization;

namespace Mgu.Cli;

/// <summary>Samples for people.</summary>
internal interface ISampleView
{
    void Add(Sample sample);

    void Finish();
}

/// <summary>
/// A column for each variable. The first rows are held back to settle the widths; later ones are written at once,
/// and widen a column if they must.
/// </summary>
internal sealed class SampleTable(ValueList<string> variables, Output output) : ISampleView
{
    private const int MostHeldCharacters = 100_000;
    private const int WidestPadded = 80;

    private readonly List<string[]> held =
    [
        [.. variables],
    ];
    private readonly int[] widths = [.. variables.Select(name => name.Length)];
    private long characters;

    public void Add(Sample sample)
    {
        var cells = new string[widths.Length];
        for (var index = 0; index < cells.Length; index++)
        {
            cells[index] = sample.IsInfinite(index) ? "inf" : sample[index].ToString(CultureInfo.InvariantCulture);
            widths[index] = Math.Max(widths[index], Math.Min(cells[index].Length, WidestPadded));
            characters += cells[index].Length;
        }
        held.Add(cells);
        if (++characters > MostHeldCharacters)
            Finish();
    }

    public void Finish()
    {
        if (characters > 0 && widths.Length > 0)
            held.ForEach(WriteRow);
        else if (characters > 0)
            output.WriteLine("the constraints hold, and have no variable");
        held.Clear();
    }

    private void WriteRow(string[] cells)
    {
        for (var index = 0; index < cells.Length; index++)
        {
            for (
                var padding = Math.Max(0, widths[index] - cells[index].Length) + (index > 0 ? 2 : 0);
                padding > 0;
                padding--
            )
                output.Write(' ');
            output.Write(cells[index]);
        }
        output.WriteLine();
    }
}
