using FsCheck.Fluent;
using Mgu.Core.Terms;

namespace Mgu.Testing;

/// <summary>
/// The laws of a term type, judged by the type's own equality. Those of the description come first: when one of them
/// fails, others do too, and it is the one that says what to mend.
/// </summary>
internal sealed class TermLaws<T>(TermGenerators<T> generators)
{
    private readonly Shape<T> shape = generators.Shape;

    public Law<T>[] All => [.. OfDescription, .. OfSubstitutions, .. OfUnification];

    private Law<T>[] OfDescription =>
        [
            new("getVar (toTerm x) = Some x", c => VariableOf(Var(c.X)) == c.X, c => $"x = {c.X}"),
            new("subterms (toTerm x) = []", c => shape.Children(Var(c.X)).Length == 0, c => $"x = {c.X}"),
            new(
                "getVar t = Some x only if t = toTerm x",
                c => VariableOf(c.T1) is not { } x || Equal(c.T1, Var(x)),
                OneTerm
            ),
            new(
                "rebuild t (subterms t) = t",
                c => IsLeaf(c.T1) || Equal(shape.Rebuild(c.T1, [.. shape.Children(c.T1)]), c.T1),
                OneTerm
            ),
            new(
                "subterms (rebuild t ts) = ts",
                c => IsLeaf(c.T1) || TakesChildren(c.T1, c.T2),
                c => $"t = {c.T1}, each of ts = {c.T2}"
            ),
            new("every subterm that a constructor takes is among the subterms", ReachesSubterms, c =>
                $"t = {Layer(c, Var(c.X))}"
            ),
            new(
                "terms of one kind with equal subterms are equal",
                c => !AlikeAtRoot(c.T1, c.T2) || DifferOnlyBelow(c.T1, c.T2),
                TwoTerms
            ),
            new(
                "equal terms are of one kind",
                c => AlikeAtRoot(Layer(c, c.T1), Layer(c, c.T1)),
                c => $"t = {Layer(c, c.T1)}"
            ),
            new(
                "zip t1 t2 pairs the subterms if the terms are of one kind",
                c => ZipsChildren(c.T1, c.T2) && ZipsChildren(c.T1, Copy(c.T1)),
                TwoTerms
            ),
            new("map f t = rebuild t (map f (subterms t))", c => MapsChildren(c.T1), OneTerm),
        ];

    private Law<T>[] OfSubstitutions =>
        [
            new(
                "nullSubst x = toTerm x",
                c => Equal(generators.Substitute()[c.X], shape.ToTerm(c.X.ToCore())),
                c => $"x = {c.X}"
            ),
            new(
                "app nullSubst t = t",
                c => Equal(Copy(c.T1), c.T1) && Equal(generators.Substitute().Apply(c.T1), c.T1),
                OneTerm
            ),
            new(
                "app (x ->- t) (toTerm y) = if y = x then t else toTerm y",
                c =>
                    !shape.Accepts(Var(c.X), c.T1)
                    || Equal(Single(c.X, c.T1).Apply(Var(c.Y)), c.Y == c.X ? c.T1 : Var(c.Y)),
                c => $"x = {c.X}, y = {c.Y}, t = {c.T1}"
            ),
            new(
                "app (s1 @@ s2) t = app s1 (app s2 t)",
                c => Equal(c.S1.Compose(c.S2).Apply(c.T1), c.S1.Apply(c.S2.Apply(c.T1))),
                c => $"s1 = {c.S1}, s2 = {c.S2}, t = {c.T1}"
            ),
            new("s @@ nullSubst = s", c => Agree(c.S1.Compose(generators.Substitute()), c.S1), c => $"s = {c.S1}"),
            new("nullSubst @@ s = s", c => Agree(generators.Substitute().Compose(c.S1), c.S1), c => $"s = {c.S1}"),
            new(
                "(s1 @@ s2) @@ s3 = s1 @@ (s2 @@ s3)",
                c => Agree(c.S1.Compose(c.S2).Compose(c.S3), c.S1.Compose(c.S2.Compose(c.S3))),
                c => $"s1 = {c.S1}, s2 = {c.S2}, s3 = {c.S3}"
            ),
            new(
                "renameVars n t = app (fun x -> toTerm (n, name x)) t",
                c => Equal(Api.renameVars(shape, 7, c.T1), AtLevel(7).Apply(c.T1)),
                OneTerm
            ),
            new(
                "renameApart n t is a variant of t with every variable at level n",
                c => IsRenamedApart(c.T1, Api.renameApart(shape, 7, c.T1)),
                OneTerm
            ),
        ];

    private Law<T>[] OfUnification =>
        [
            new(
                "mgu t1 t2 makes t1 and t2 equal",
                c => Mgu(c.T1, c.T2) is not { } u || Equal(u.Apply(c.T1), u.Apply(c.T2)),
                TwoTerms
            ),
            new(
                "mgu t1 t2 exists if mgu t2 t1 does",
                c => (Mgu(c.T1, c.T2) is null) == (Mgu(c.T2, c.T1) is null),
                TwoTerms
            ),
            new("mgu t t = nullSubst", c => Mgu(c.T1, Copy(c.T1)) is { Count: 0 }, OneTerm),
            new(
                "mgu (toTerm x) t exists unless x is inside t",
                c => (Mgu(Var(c.X), c.T1) is null) == (IsInside(c.X, c.T1) || !HaveCommonSort(Var(c.X), c.T1)),
                c => $"x = {c.X}, t = {c.T1}"
            ),
            OfPair("terms with a unifier have an mgu, which unifies them", (pair, u) =>
                Equal(u.Apply(pair.Left), u.Apply(pair.Right))
            ),
            OfPair("an mgu u is idempotent: u @@ u = u", (_, u) => Agree(u.Compose(u), u)),
            OfPair("an mgu u is most general: s @@ u = s for every unifier s", (pair, u) =>
                Agree(pair.Unifier.Compose(u), pair.Unifier)
            ),
            OfPair("listUnify of the subterms is the mgu", (pair, u) =>
                IsLeaf(pair.Left) || IsLeaf(pair.Right) || ListUnify(pair) is { } v && Agree(u, v)
            ),
        ];

    private static string OneTerm(Case<T> c) => $"t = {c.T1}";

    private static string TwoTerms(Case<T> c) => $"t1 = {c.T1}, t2 = {c.T2}";

    private static Substitution<T>? Unifier(
        Microsoft.FSharp.Core.FSharpResult<Core.Subst<T>, Core.Mismatch<T>> result
    ) => result.IsOk ? new(result.ResultValue) : null;

    private Law<T> OfPair(string name, Func<UnifiablePair<T>, Substitution<T>, bool> holds) =>
        new(
            name,
            c => Mgu(c.Pair.Left, c.Pair.Right) is { } unifier && holds(c.Pair, unifier),
            c => $"t1 = {c.Pair.Left}, t2 = {c.Pair.Right}, s = {c.Pair.Unifier}"
        );

    private T Var(LogicalVar variable) => generators.ToTerm(variable);

    /// <summary>
    /// One layer over the subterm. No one term fits every place of a sorted type, which gets leaves instead.
    /// </summary>
    private T Layer(Case<T> c, T subterm) =>
        generators.Layer(c.Seed, type => shape.IsSorted ? generators.Of(type, 0) : Gen.Constant(subterm));

    private LogicalVar? VariableOf(T term) =>
        shape.IsVariable(term) ? LogicalVar.From(shape.VariableOf(term)) : (LogicalVar?)null;

    private bool IsLeaf(T term) => shape.Children(term).Length == 0;

    private bool Equal(T left, T right) => generators.Comparer.Equals(left, right);

    private bool Agree(Substitution<T> left, Substitution<T> right) =>
        left.Bindings.Concat(right.Bindings).All(binding => Equal(left[binding.Variable], right[binding.Variable]));

    private T Copy(T term) =>
        VariableOf(term) is { } variable ? Var(variable)
        : IsLeaf(term) ? term
        : shape.Rebuild(term, [.. shape.Children(term).Select(Copy)]);

    private Substitution<T> Single(LogicalVar variable, T value) =>
        generators.Substitute(new Binding<T>(variable, value));

    private Substitution<T> AtLevel(int level) =>
        generators.Substitute(
            generators.Pool.Select(variable => new Binding<T>(variable, Var(variable with { Level = level })))
        );

    private Substitution<T>? Mgu(T left, T right) => Unifier(Api.unify(shape, left, right));

    private Substitution<T>? ListUnify(UnifiablePair<T> pair) =>
        Unifier(Api.unifyAll(shape, shape.Children(pair.Left), shape.Children(pair.Right)));

    private bool AlikeAtRoot(T left, T right) => Api.sameSymbol(shape, left, right);

    private bool DifferOnlyBelow(T left, T right) =>
        Equal(IsLeaf(left) ? left : shape.Rebuild(left, [.. shape.Children(right)]), right);

    private bool TakesChildren(T term, T child)
    {
        T[] given = [.. shape.Children(term).Select((old, i) => generators.Fits(term, i, child) ? child : old)];
        var rebuilt = shape.Rebuild(term, [.. given]);
        return AlikeAtRoot(rebuilt, term) && shape.Children(rebuilt).SequenceEqual(given, generators.Comparer);
    }

    private bool ZipsChildren(T left, T right)
    {
        if (shape.IsVariable(left) || shape.IsVariable(right))
            return true;
        List<T> met = [];
        var isAlike = shape.Zip(left, right, (one, other) =>
        {
            met.AddRange([one, other]);
            return true;
        });
        var pairs = shape.Children(left).Zip(shape.Children(right), (one, other) => new[] { one, other });
        return isAlike == AlikeAtRoot(left, right)
            && met.SequenceEqual(isAlike ? pairs.SelectMany(pair => pair) : [], generators.Comparer);
    }

    private bool MapsChildren(T term) =>
        IsLeaf(term)
        || Equal(
            shape.Map(term, AtLevel(7).Apply),
            shape.Rebuild(term, [.. shape.Children(term).Select(AtLevel(7).Apply)])
        );

    private bool HaveCommonSort(T variable, T term) =>
        shape.Accepts(variable, term) || (shape.IsVariable(term) && shape.Accepts(term, variable));

    /// <summary>
    /// Builds one layer twice, over a variable and over a term, and substitutes the one for the other. For a sorted
    /// type, it is built over leaves and over the same leaves renamed.
    /// </summary>
    private bool ReachesSubterms(Case<T> c) =>
        shape.IsSorted
            ? Equal(
                AtLevel(7).Apply(Layer(c, c.T1)),
                generators.Layer(c.Seed, type => generators.Of(type, 0).Select(AtLevel(7).Apply))
            )
            : Equal(Single(c.X, c.T1).Apply(Layer(c, Var(c.X))), Layer(c, c.T1));

    private bool IsInside(LogicalVar variable, T term) =>
        shape.Children(term).Any(child => VariableOf(child) == variable || IsInside(variable, child));

    private bool IsRenamedApart(T term, T renamed) =>
        Api.variables(shape, renamed).All(variable => variable.Level == 7)
        && Api.matchTerm(shape, term, renamed).IsOk
        && Api.matchTerm(shape, renamed, term).IsOk;
}
