namespace Mgu.Tests;

/// <summary>Short ways to write terms and long texts.</summary>
internal static class Text
{
    public static Term T(string text) => Term.Parse(text).OrThrow();

    public static string Times(this string text, int count) => string.Concat(Enumerable.Repeat(text, count));

    /// <summary>The left side of a result that must have failed.</summary>
    public static Failure Why<TValue>(this LanguageExt.Either<Failure, TValue> result)
    {
        Assert.False(result.TryGet(out _, out var failure));
        return failure;
    }
}
