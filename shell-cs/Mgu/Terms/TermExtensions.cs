using LanguageExt;
using Mgu.Core.Terms;

namespace Mgu;

/// <summary>The most specific term of which some terms are all instances.</summary>
/// <param name="Pattern">
/// The term. Where the inputs differ it has a fresh variable, the same one wherever they differ in the same way.
/// </param>
/// <param name="Substitutions">For each input, the substitution that takes the pattern to it.</param>
/// <typeparam name="T">The term type.</typeparam>
public sealed record Generalization<T>(T Pattern, ValueList<Substitution<T>> Substitutions);

/// <summary>
/// What every <see cref="ITerm{TSelf}"/> type gets, where no symbol obeys a law. All of it takes near-linear time.
/// </summary>
public static class TermExtensions
{
    /// <summary>
    /// The most general unifier, which is idempotent, or the <see cref="Clash{T}"/> or <see cref="Cycle{T}"/> that
    /// rules one out.
    /// </summary>
    public static Either<Failure, Substitution<T>> Unify<T>(this ITerm<T> left, T right)
        where T : ITerm<T> =>
        Api.unify(DescribedShape<T>.Instance, Require.NotNull((T)left, nameof(left)), Require.NotNull(right))
            .ToEither();

    /// <summary>The most general unifier of all the equations, or why there is none.</summary>
    public static Either<Failure, Substitution<T>> Unify<T>(this IEnumerable<Equation<T>> equations)
        where T : ITerm<T> => new Problem<T>(Theory.Empty<T>(), equations.ToValueList()).Unify().FirstOrFailure();

    /// <summary>
    /// The substitution that takes the pattern to the subject, whose variables are constants, or the
    /// <see cref="Clash{T}"/>.
    /// </summary>
    public static Either<Failure, Substitution<T>> Match<T>(this ITerm<T> pattern, T subject)
        where T : ITerm<T> =>
        Api.matchTerm(
                DescribedShape<T>.Instance,
                Require.NotNull((T)pattern, nameof(pattern)),
                Require.NotNull(subject)
            )
            .ToEither();

    /// <summary>Whether some substitution takes <paramref name="general"/> to this term.</summary>
    public static bool IsInstanceOf<T>(this ITerm<T> term, T general)
        where T : ITerm<T> => Match(general, (T)term).IsRight;

    /// <summary>Whether the terms differ only in the names of their variables.</summary>
    public static bool IsVariantOf<T>(this ITerm<T> term, T other)
        where T : ITerm<T> => term.IsInstanceOf(other) && other.IsInstanceOf((T)term);

    /// <summary>The variables of the term, each once, from left to right.</summary>
    public static ValueList<LogicalVar> Variables<T>(this ITerm<T> term)
        where T : ITerm<T> =>
        new(
            Array.ConvertAll(
                Api.variables(DescribedShape<T>.Instance, Require.NotNull((T)term, nameof(term))),
                LogicalVar.From
            )
        );

    /// <summary>
    /// Moves every variable to the level. Variables that differ only in level become one; <see cref="RenameApart"/>
    /// keeps them apart.
    /// </summary>
    public static T RenameVariables<T>(this ITerm<T> term, int level)
        where T : ITerm<T> => Api.renameVars(DescribedShape<T>.Instance, level, Require.NotNull((T)term, nameof(term)));

    /// <summary>
    /// A variant of the term with every variable at the level. Where names would collide, later ones get a suffix.
    /// </summary>
    public static T RenameApart<T>(this ITerm<T> term, int level)
        where T : ITerm<T> =>
        Api.renameApart(DescribedShape<T>.Instance, level, Require.NotNull((T)term, nameof(term)));

    /// <summary>
    /// The least general generalization of one or more terms. It fails only by reaching a limit, or where the terms have
    /// different sorts and no variable can stand for them all.
    /// </summary>
    /// <exception cref="ArgumentException">There is no term.</exception>
    public static Either<Failure, Generalization<T>> Generalize<T>(this IEnumerable<T> terms, Budget? budget = null)
        where T : ITerm<T>
    {
        var all = Require.NoNulls(terms);
        return Budget.Run<Generalization<T>>(budget, meter =>
        {
            if (Api.generalize(DescribedShape<T>.Instance, meter, all)?.Value is not { } found)
                return new Unsolvable("no variable has a sort that holds all the terms");
            return new Generalization<T>(
                found.Pattern,
                [.. found.Substitutions.Select(back => new Substitution<T>(back))]
            );
        });
    }

    /// <summary>
    /// The places of the pairs that unify when each term has its own variables, found through an index. Places count
    /// from 0, the smaller comes first, and the pairs are in lexicographic order.
    /// </summary>
    public static Answers<(int First, int Second)> UnifiablePairs<T>(this IEnumerable<T> terms, Budget? budget = null)
        where T : ITerm<T>
    {
        var all = Require.NoNulls(terms);
        return new(
            budget,
            meter => Api.unifiablePairs(DescribedShape<T>.Instance, meter, all),
            _ => new Unsolvable("no two of the terms unify"),
            meter => Api.countUnifiablePairs(DescribedShape<T>.Instance, meter, all)
        );
    }
}
