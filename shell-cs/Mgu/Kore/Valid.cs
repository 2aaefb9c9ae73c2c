using System.Runtime.CompilerServices;

namespace Mgu.Kore;

/// <summary>Checks on what patterns are built from, so that every pattern can be written and read back.</summary>
internal static class Valid
{
    public static string Name(
        string name,
        Func<string, bool> isValid,
        [CallerArgumentExpression(nameof(name))] string parameter = ""
    ) =>
        isValid(Require.NotNull(name, parameter))
            ? name
            : throw new ArgumentException($"'{name}' is not a KORE name of this kind.", parameter);

    public static string Unicode(string text, [CallerArgumentExpression(nameof(text))] string parameter = "") =>
        Lexicon.IsUnicode(Require.NotNull(text, parameter))
            ? text
            : throw new ArgumentException("The text holds half of a surrogate pair.", parameter);
}
