using System.Globalization;
using System.Numerics;

namespace Mgu.Cli;

/// <summary>A bar chart of each variable's values, gathered in constant memory.</summary>
internal sealed class SampleHistogram(ValueList<string> variables, Output output) : ISampleView
{
    private const int MostBars = 16;
    private const int BarLength = 40;

    private readonly Distribution[] distributions = [.. variables.Select(_ => new Distribution())];

    public void Add(Sample sample)
    {
        for (var index = 0; index < distributions.Length; index++)
            distributions[index].Add(sample.IsInfinite(index) ? null : sample[index]);
    }

    public void Finish()
    {
        var charts = variables.Zip(distributions, (name, values) => (Name: name, Bars: values.Bars().ToArray()));
        foreach (var (place, chart) in charts.Where(chart => chart.Bars.Length > 0).Index())
        {
            if (place > 0)
                output.WriteLine();
            var (tallest, width) = (chart.Bars.Max(bar => bar.Count), chart.Bars.Max(bar => bar.Label.Length));
            output.WriteLine(chart.Name);
            foreach (var (label, count) in chart.Bars)
            {
                var bar = new string('█', (int)(((count * BarLength) + tallest - 1) / tallest));
                output.WriteLine(FormattableString.Invariant($"  {label.PadLeft(width)} │{bar} {count}"));
            }
        }
    }

    /// <summary>Counts by value, and by ever fewer leading bits once there are too many different ones.</summary>
    private sealed class Distribution
    {
        private const int KeyBits = 12;

        private Dictionary<BigInteger, long> counts = [];
        private int droppedBits;
        private long infinite;
        private BigInteger? least;
        private BigInteger greatest;

        public void Add(BigInteger? value)
        {
            if (value is not { } finite)
            {
                infinite++;
                return;
            }
            (least, greatest) = (BigInteger.Min(least ?? finite, finite), BigInteger.Max(greatest, finite));
            counts[finite >> droppedBits] = counts.GetValueOrDefault(finite >> droppedBits) + 1;
            if (counts.Count > 2 << KeyBits)
            {
                var further = (int)(greatest - least.Value).GetBitLength() - KeyBits - droppedBits;
                counts = counts
                    .AggregateBy(entry => entry.Key >> further, 0L, (sum, entry) => sum + entry.Value)
                    .ToDictionary();
                droppedBits += further;
            }
        }

        public IEnumerable<(string Label, long Count)> Bars()
        {
            var finite =
                counts.Count <= MostBars
                    ? counts.OrderBy(entry => entry.Key).Select(entry => (Label(entry.Key, entry.Key), entry.Value))
                    : EqualRanges(counts.Keys.Min(), counts.Keys.Max());
            return infinite > 0 ? finite.Append(("inf", infinite)) : finite;
        }

        private IEnumerable<(string, long)> EqualRanges(BigInteger first, BigInteger last)
        {
            var width = ((last - first) / MostBars) + 1;
            for (var start = first; start <= last; start += width)
                yield return (
                    Label(start, start + width - 1),
                    counts.Where(entry => entry.Key >= start && entry.Key < start + width).Sum(entry => entry.Value)
                );
        }

        private string Label(BigInteger firstKey, BigInteger lastKey)
        {
            var low = BigInteger.Max(firstKey << droppedBits, least ?? 0);
            var high = BigInteger.Min(((lastKey + 1) << droppedBits) - 1, greatest);
            return low == high ? Short(low) : $"{Short(low)}..{Short(high)}";
        }

        private static string Short(BigInteger value) =>
            value.ToString(value < 1_000_000_000 ? "D" : "0.00e0", CultureInfo.InvariantCulture);
    }
}
