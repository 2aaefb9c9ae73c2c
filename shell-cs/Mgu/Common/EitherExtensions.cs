using System.Diagnostics.CodeAnalysis;
using LanguageExt;

namespace Mgu;

/// <summary>Ways out of an <c>Either</c>, for code that is not written as a query.</summary>
public static class EitherExtensions
{
    /// <summary>Whether there is a value, in the manner of <c>TryGetValue</c>.</summary>
    public static bool TryGet<T>(
        this Either<Failure, T> result,
        [MaybeNullWhen(false)] out T value,
        [NotNullWhen(false)] out Failure? failure
    )
    {
        value = result.IsRight ? (T)result : default;
        failure = result.IsRight ? null : (Failure)result;
        return result.IsRight;
    }

    /// <summary>The value, where a failure would be a bug: the text is a literal, say.</summary>
    /// <exception cref="InvalidOperationException">There is a failure; the message is its reason.</exception>
    public static T OrThrow<T>(this Either<Failure, T> result) =>
        result.TryGet(out var value, out var failure) ? value : throw new InvalidOperationException(failure.Reason);
}
