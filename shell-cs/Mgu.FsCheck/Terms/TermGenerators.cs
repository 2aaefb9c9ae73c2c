using System.Collections.Concurrent;
using FsCheck;
using FsCheck.Fluent;
using Mgu.Core.Terms;

namespace Mgu.Testing;

/// <summary>Generates and shrinks terms, substitutions and unifiable pairs of one type.</summary>
internal sealed class TermGenerators<T>
{
    private const int Deepest = 4;

    private readonly Layers<T> layers;
    private readonly SortedLeaves<T> leaves;
    private readonly ConcurrentDictionary<(Type, int), Gen<T>> byDepth = new();

    /// <param name="shape">The term type.</param>
    /// <param name="layers">Builds one layer.</param>
    /// <param name="types">The types that <paramref name="layers"/> can be asked for.</param>
    /// <param name="comparer">Equality of terms.</param>
    public TermGenerators(Shape<T> shape, Layers<T> layers, IReadOnlyList<Type> types, IEqualityComparer<T> comparer)
    {
        (Shape, this.layers, Comparer) = (shape, layers, comparer);
        leaves = new(shape, layers, types);
        Variables = Gen.Elements(Pool.ToArray());
        Terms = Gen.Sized(size =>
            Gen.Choose(1, Math.Clamp(size / 8, 1, Deepest)).SelectMany(depth => Of(typeof(T), depth))
        );
        var bindings = Variables.Zip(Gen.OneOf(Of(typeof(T), 1), Of(typeof(T), 2)), (variable, value) =>
            new Binding<T>(variable, value)
        );
        Substitutions = Gen.Choose(0, 3)
            .SelectMany(count => (shape.IsSorted ? bindings.Where(IsWellSorted) : bindings).ArrayOf(count))
            .Select(Substitute);
        UnifiablePairs = Terms.Zip(Gen.Choose(0, int.MaxValue - 1), (term, seed) =>
            Generalized(term, new Random(seed))
        );
    }

    public IReadOnlyList<LogicalVar> Pool => leaves.Variables;

    public Gen<LogicalVar> Variables { get; }

    public Shape<T> Shape { get; }

    public IEqualityComparer<T> Comparer { get; }

    public Gen<T> Terms { get; }

    public Gen<Substitution<T>> Substitutions { get; }

    public Gen<UnifiablePair<T>> UnifiablePairs { get; }

    public T ToTerm(LogicalVar variable) => leaves.ToTerm(variable);

    public Substitution<T> Substitute(params IEnumerable<Binding<T>> bindings) => Substitution.Of(Shape, bindings);

    /// <summary>Terms of a type under the root, up to so many layers deep.</summary>
    public Gen<T> Of(Type type, int depth) =>
        byDepth.GetOrAdd((type, depth), _ =>
            depth == 0
                ? leaves.Of(type)
                : Gen.Frequency((1, Of(type, 0)), (4, layers(inner => Of(inner, depth - 1), type)))
        );

    /// <summary>One layer over subterms from the given generators. The seed alone chooses the layer.</summary>
    public T Layer(int seed, Func<Type, Gen<T>> subterms) =>
        layers(subterms, typeof(T)).Sample(1, new Rnd((ulong)seed), 10)[0];

    public bool IsWellSorted(Binding<T> binding) => Shape.Accepts(ToTerm(binding.Variable), binding.Value);

    /// <summary>
    /// Whether the term's child at the index may be replaced by another. Where the description does not give the sort
    /// of that place, the child that is there tells it.
    /// </summary>
    public bool Fits(T term, int index, T other)
    {
        if (!Shape.IsSorted)
            return true;
        var children = Shape.Children(term);
        if (Shape.ChildSort(term, index) is not null)
            return Shape.CanHold(term, With(children, index, other));
        return Shape.TryVariableAbove(Pool[0].ToCore(), Shape.SortOf(children[index])) is { IsValueSome: true } standIn
            ? Shape.Accepts(standIn.Value, other)
            : Equals(Shape.SortOf(children[index]), Shape.SortOf(other));
    }

    /// <summary>Each candidate is smaller, so shrinking ends even if the description is wrong.</summary>
    public IEnumerable<T> Shrink(T term)
    {
        var children = Shape.Children(term);
        var inside = children.SelectMany(
            (child, i) =>
                Shrink(child)
                    .Where(smaller => Fits(term, i, smaller))
                    .Select(smaller => Shape.Rebuild(term, With(children, i, smaller)))
        );
        return children.Concat(inside).Where(candidate => Size(candidate) < Size(term));
    }

    public IEnumerable<Substitution<T>> Shrink(Substitution<T> substitution) =>
        substitution.Bindings.SelectMany(binding =>
            Shrink(binding.Value)
                .Where(smaller => IsWellSorted(binding with { Value = smaller }))
                .Prepend(ToTerm(binding.Variable))
                .Select(smaller => Substitute(substitution.Bindings.Prepend(binding with { Value = smaller })))
        );

    /// <summary>
    /// The pairs of children, and the pair with one pair of children shrunk, all under the same unifier.
    /// </summary>
    public IEnumerable<UnifiablePair<T>> Shrink(UnifiablePair<T> pair)
    {
        var (lefts, rights) = (Shape.Children(pair.Left), Shape.Children(pair.Right));
        var parts = lefts.Zip(rights, (left, right) => pair with { Left = left, Right = right }).ToArray();
        var inside = parts.SelectMany(
            (part, i) =>
                Shrink(part)
                    .Where(smaller => Fits(pair.Left, i, smaller.Left) && Fits(pair.Right, i, smaller.Right))
                    .Select(smaller =>
                        pair with
                        {
                            Left = Shape.Rebuild(pair.Left, With(lefts, i, smaller.Left)),
                            Right = Shape.Rebuild(pair.Right, With(rights, i, smaller.Right)),
                        }
                    )
        );
        return parts.Concat(inside).Where(candidate => Size(candidate.Left) < Size(pair.Left));
    }

    private static T[] With(T[] terms, int index, T other) => [.. terms[..index], other, .. terms[(index + 1)..]];

    private int Size(T term) => 1 + Shape.Children(term).Sum(Size);

    /// <summary>Two generalizations of the term, in which equal subterms are replaced by the same variable.</summary>
    private UnifiablePair<T> Generalized(T common, Random random)
    {
        var bindings = new List<Binding<T>>();
        T Hide(T term, Func<T, bool> fits)
        {
            var place = bindings.FindIndex(binding => Comparer.Equals(binding.Value, term));
            var variable = place < 0 ? new($"U{bindings.Count + 1}") : bindings[place].Variable;
            if (
                Shape.TryVariableAbove(variable.ToCore(), Shape.SortOf(term)) is not { IsValueSome: true } hidden
                || !fits(hidden.Value)
            )
                return term;
            if (place < 0)
                bindings.Add(new(variable, term));
            return hidden.Value;
        }
        T Generalize(T term, int depth, Func<T, bool> fits) =>
            random.Next(depth == 0 ? 12 : 3) == 0 ? Hide(term, fits)
            : Shape.Children(term) is { Length: > 0 } children
                ? Shape.Rebuild(
                    term,
                    [.. children.Select((child, i) => Generalize(child, depth + 1, other => Fits(term, i, other)))]
                )
            : term;
        return new(Generalize(common, 0, _ => true), Generalize(common, 0, _ => true), Substitute(bindings));
    }
}
