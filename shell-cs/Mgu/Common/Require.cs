using System.Runtime.CompilerServices;

namespace Mgu;

/// <summary>Checks of a caller's contract that fit inside an expression.</summary>
internal static class Require
{
    public static T NotNull<T>(T value, [CallerArgumentExpression(nameof(value))] string? name = null) =>
        value ?? throw new ArgumentNullException(name);

    /// <summary>A copy of the items, none of which is null.</summary>
    public static T[] NoNulls<T>(IEnumerable<T> items, [CallerArgumentExpression(nameof(items))] string? name = null) =>
        [.. NotNull(items, name).Select(item => NotNull(item, name))];
}
