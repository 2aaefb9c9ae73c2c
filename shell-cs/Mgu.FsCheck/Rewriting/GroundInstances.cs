using FsCheck;
using FsCheck.Fluent;

namespace Mgu.Testing;

/// <summary>
/// Random ground instances of patterns. The values come from a pool: the ground subterms of the rules and of generated
/// terms, and an instance over those of each generated term.
/// </summary>
internal sealed class GroundInstances<T>
{
    private const int Generated = 500;

    private readonly Theory<T> theory;
    private readonly TermGenerators<T> generators;
    private readonly Random random;

    /// <summary>The smallest come first.</summary>
    private readonly T[] pool;

    public GroundInstances(RuleSet<T> rules, TermGenerators<T> generators, ulong seed)
    {
        (theory, this.generators, random) = (rules.Theory, generators, new Random(seed.GetHashCode()));
        T[] terms =
        [
            .. rules.Rules.SelectMany(rule => rule.Right.AsEnumerable().Prepend(rule.Left)),
            .. generators.Terms.Sample(Generated, new Rnd(seed), 24),
        ];
        var ground = BySize(terms.SelectMany(Subterms).Where(term => !Holes(term).Any()));
        IEnumerable<T> Filled(T term) =>
            Draws(term, hole => [.. ground.Where(value => generators.Shape.Accepts(hole, value))])
                .Take(1)
                .Select(values => values.Apply(term));
        pool = BySize(ground.Concat(terms[^Generated..].SelectMany(Filled)));
    }

    /// <summary>
    /// Values for the pattern's variables. They have no end, unless some variable has no value of its sort.
    /// </summary>
    public IEnumerable<Substitution<T>> For(T pattern) =>
        Draws(pattern, hole => [.. pool.Where(value => Fits(hole, value))]);

    /// <summary>The values with one made smaller, so that a variable which is repeated shrinks in each place.</summary>
    public IEnumerable<Substitution<T>> Shrink(T pattern, Substitution<T> values) =>
        from hole in Holes(pattern)
        from smaller in generators.Shrink(values.Apply(hole))
        where Fits(hole, smaller)
        select generators.Substitute(values.Bindings.Prepend(new(NameOf(hole), smaller)));

    private IEnumerable<Substitution<T>> Draws(T pattern, Func<T, T[]> valuesOf)
    {
        var choices = Holes(pattern).Select(hole => (Name: NameOf(hole), Values: valuesOf(hole))).ToList();
        while (choices.TrueForAll(choice => choice.Values.Length > 0))
            yield return generators.Substitute(
                choices.ConvertAll(choice => new Binding<T>(choice.Name, Draw(choice.Values)))
            );
    }

    private bool Fits(T hole, T value) => theory.Match(hole, value).FirstOrFailure().IsRight;

    private LogicalVar NameOf(T hole) => LogicalVar.From(generators.Shape.VariableOf(hole));

    /// <summary>Half the draws are among the smallest, since guards and conditions mostly ask for constants.</summary>
    private T Draw(T[] values) =>
        values[random.Next(random.Next(2) == 0 ? values.Length : Math.Min(values.Length, 2 << random.Next(5)))];

    private T[] BySize(IEnumerable<T> terms) =>
        [.. terms.Distinct(generators.Comparer).OrderBy(term => Subterms(term).Count())];

    private IEnumerable<T> Holes(T term) => Subterms(term).Where(generators.Shape.IsVariable).DistinctBy(NameOf);

    private IEnumerable<T> Subterms(T root)
    {
        var pending = new Stack<T>([root]);
        while (pending.TryPop(out var term))
        {
            yield return term;
            foreach (var child in generators.Shape.Children(term))
                pending.Push(child);
        }
    }
}
