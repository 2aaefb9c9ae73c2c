#if !NET9_0_OR_GREATER
namespace Mgu.Testing;

/// <summary>What this library uses of later versions of .NET.</summary>
internal static class Net8
{
    public static IEnumerable<(int Index, T Item)> Index<T>(this IEnumerable<T> items) =>
        items.Select((item, index) => (index, item));
}
#endif
