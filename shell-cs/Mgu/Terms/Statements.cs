using LanguageExt;
using Mgu.Core.Equational;

namespace Mgu;

/// <summary>Reads statements in the term notation.</summary>
internal static class Statements
{
    /// <summary>
    /// Each enumeration has a parser of its own, since a parser remembers the declarations that it has read.
    /// </summary>
    public static IEnumerable<Either<Failure, T>> Read<T>(
        Source source,
        Func<ProblemParser<Term>, Func<Core.Scanner, T?>> choose
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        return Enumerate();

        IEnumerable<Either<Failure, T>> Enumerate()
        {
            foreach (var statement in source.Statements(Core.Comments.Percent, choose(new(TermShape.Instance))))
                yield return statement;
        }
    }
}
