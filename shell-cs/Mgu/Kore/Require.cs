using System.Runtime.CompilerServices;

namespace Mgu.Kore;

/// <summary>Checks on what patterns are built from, so that every pattern can be written and read back.</summary>
internal static class Require
{
    public static T Given<T>(T? value, [CallerArgumentExpression(nameof(value))] string parameter = "")
        where T : class =>
        value ?? throw new ArgumentNullException(parameter);

    public static string Name(
        string name, Func<string, bool> isValid, [CallerArgumentExpression(nameof(name))] string parameter = "") =>
        isValid(Given(name, parameter))
            ? name
            : throw new ArgumentException($"'{name}' is not a KORE name of this kind.", parameter);

    public static string Unicode(string text, [CallerArgumentExpression(nameof(text))] string parameter = "") =>
        Lexicon.IsUnicode(Given(text, parameter))
            ? text
            : throw new ArgumentException("The text holds half of a surrogate pair.", parameter);
}
