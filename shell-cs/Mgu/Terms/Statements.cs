using LanguageExt;
using Mgu.Core.Equational;

namespace Mgu;

/// <summary>Reads statements in the term notation.</summary>
internal static class Statements
{
    /// <summary>
    /// Each enumeration has a parser of its own, since a parser remembers the declarations that it has read.
    /// </summary>
    /// <param name="source">The text.</param>
    /// <param name="separate">Whether the statements never meet, so that each may number its <c>_</c> from 1.</param>
    /// <param name="read">Reads one statement; null for a declaration.</param>
    public static IEnumerable<Either<Failure, T>> Read<T>(
        Source source,
        bool separate,
        Func<ProblemParser<Term>, Core.Scanner, T?> read
    )
    {
        ArgumentNullException.ThrowIfNull(source);
        return Enumerate();

        IEnumerable<Either<Failure, T>> Enumerate()
        {
            var parser = separate ? Api.parser(TermShape.Instance) : Api.termParser(TermShape.Instance);
            foreach (var statement in source.Statements(Core.Comments.Percent, scanner => read(parser, scanner)))
                yield return statement;
        }
    }
}
