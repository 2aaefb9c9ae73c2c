namespace Mgu.Benchmarks;

/// <summary>The unifier that a user would write by hand: recursive, over a dictionary, with an occurs check.</summary>
internal static class PlainUnifier
{
    /// <summary>The bindings, which may mention bound variables; null if there is no unifier.</summary>
    public static Dictionary<string, Term>? Unify(Term left, Term right)
    {
        var bindings = new Dictionary<string, Term>();
        return Unify(left, right, bindings) ? bindings : null;
    }

    private static bool Unify(Term left, Term right, Dictionary<string, Term> bindings)
    {
        (left, right) = (Walk(left, bindings), Walk(right, bindings));
        if (left is Variable first)
            return (right is Variable same && same.Name == first.Name) || Bind(first, right, bindings);
        if (right is Variable second)
            return Bind(second, left, bindings);
        if (left is not Compound f || right is not Compound g)
            return left == right;
        if (f.Symbol != g.Symbol || f.Arguments.Count != g.Arguments.Count)
            return false;
        for (var i = 0; i < f.Arguments.Count; i++)
        {
            if (!Unify(f.Arguments[i], g.Arguments[i], bindings))
                return false;
        }
        return true;
    }

    private static bool Bind(Variable variable, Term value, Dictionary<string, Term> bindings) =>
        !Occurs(variable, value, bindings) && bindings.TryAdd(variable.Name, value);

    private static Term Walk(Term term, Dictionary<string, Term> bindings) =>
        term is Variable variable && bindings.TryGetValue(variable.Name, out var value) ? Walk(value, bindings) : term;

    private static bool Occurs(Variable variable, Term term, Dictionary<string, Term> bindings)
    {
        term = Walk(term, bindings);
        if (term is not Compound compound)
            return term is Variable other && other.Name == variable.Name;
        for (var i = 0; i < compound.Arguments.Count; i++)
        {
            if (Occurs(variable, compound.Arguments[i], bindings))
                return true;
        }
        return false;
    }
}
