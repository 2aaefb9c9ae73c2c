namespace Mgu.Tests.Structure;

internal static class Breaches
{
    /// <summary>Fails with a line for every breach. <c>Assert.Empty</c> would show only the first five.</summary>
    public static void AssertNone(string heading, IEnumerable<object> breaches)
    {
        string[] lines = [.. breaches.Select(breach => $"  {breach}").Order(StringComparer.Ordinal)];
        Assert.True(lines.Length == 0, $"{heading} ({lines.Length}):\n{string.Join('\n', lines)}");
    }
}
