using FsCheck;
using FsCheck.Fluent;
using Mgu.Core.Terms;

namespace Mgu.Testing;

/// <summary>Generates and shrinks terms, substitutions and unifiable pairs of one type.</summary>
internal sealed class TermGenerators<T>
{
    private const int Deepest = 4;

    private readonly Func<Gen<T>, Gen<T>> constructors;

    public TermGenerators(Shape<T> shape, Func<Gen<T>, Gen<T>> constructors, IEqualityComparer<T> comparer)
    {
        (Shape, this.constructors, Comparer) = (shape, constructors, comparer);
        var byDepth = new List<Gen<T>> { Variables.Select(ToTerm) };
        while (byDepth.Count <= Deepest)
            byDepth.Add(Gen.Frequency((1, byDepth[0]), (4, constructors(byDepth[^1]))));
        Terms = Gen.Sized(size => Gen.Choose(1, Math.Clamp(size / 8, 1, Deepest)).SelectMany(depth => byDepth[depth]));
        var bindings = Variables.Zip(Gen.OneOf(byDepth[1], byDepth[2]), (variable, value) =>
            new Binding<T>(variable, value)
        );
        Substitutions = Gen.Choose(0, 3).SelectMany(count => bindings.ArrayOf(count)).Select(Substitute);
        UnifiablePairs = Terms.Zip(Gen.Choose(0, int.MaxValue - 1), (term, seed) =>
            Generalized(term, new Random(seed))
        );
    }

    /// <summary>Two of them differ only in level.</summary>
    public static LogicalVar[] Pool { get; } = [new("X"), new("Y"), new("Z"), new("X", 1)];

    public static Gen<LogicalVar> Variables { get; } = Gen.Elements(Pool);

    public Shape<T> Shape { get; }

    public IEqualityComparer<T> Comparer { get; }

    public Gen<T> Terms { get; }

    public Gen<Substitution<T>> Substitutions { get; }

    public Gen<UnifiablePair<T>> UnifiablePairs { get; }

    public T ToTerm(LogicalVar variable) => Shape.ToTerm(variable.ToCore());

    public Substitution<T> Substitute(params IEnumerable<Binding<T>> bindings) => Substitution.Of(Shape, bindings);

    /// <summary>One layer with the given term for each of its subterms. The seed alone chooses the layer.</summary>
    public T Layer(int seed, T subterm) => constructors(Gen.Constant(subterm)).Sample(1, new Rnd((ulong)seed), 10)[0];

    /// <summary>Each candidate is smaller, so shrinking ends even if the description is wrong.</summary>
    public IEnumerable<T> Shrink(T term)
    {
        var children = Shape.Children(term);
        var inside = children.SelectMany(
            (child, i) =>
                Shrink(child)
                    .Select(smaller => Shape.Rebuild(term, [.. children[..i], smaller, .. children[(i + 1)..]]))
        );
        return children.Concat(inside).Where(candidate => Size(candidate) < Size(term));
    }

    public IEnumerable<Substitution<T>> Shrink(Substitution<T> substitution) =>
        substitution.Bindings.SelectMany(binding =>
            Shrink(binding.Value)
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
                    .Select(smaller =>
                        pair with
                        {
                            Left = Shape.Rebuild(pair.Left, [.. lefts[..i], smaller.Left, .. lefts[(i + 1)..]]),
                            Right = Shape.Rebuild(pair.Right, [.. rights[..i], smaller.Right, .. rights[(i + 1)..]]),
                        }
                    )
        );
        return parts.Concat(inside).Where(candidate => Size(candidate.Left) < Size(pair.Left));
    }

    private int Size(T term) => 1 + Shape.Children(term).Sum(Size);

    /// <summary>Two generalizations of the term, in which equal subterms are replaced by the same variable.</summary>
    private UnifiablePair<T> Generalized(T common, Random random)
    {
        var bindings = new List<Binding<T>>();
        T Hide(T term)
        {
            var place = bindings.FindIndex(binding => Comparer.Equals(binding.Value, term));
            if (place < 0)
                bindings.Add(new(new($"U{bindings.Count + 1}"), term));
            return ToTerm(bindings[place < 0 ? ^1 : place].Variable);
        }
        T Generalize(T term, int depth) =>
            random.Next(depth == 0 ? 12 : 3) == 0 ? Hide(term)
            : Shape.Children(term) is { Length: > 0 } children
                ? Shape.Rebuild(term, [.. children.Select(child => Generalize(child, depth + 1))])
            : term;
        return new(Generalize(common, 0), Generalize(common, 0), Substitute(bindings));
    }
}
