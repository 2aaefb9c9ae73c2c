using LanguageExt;
using Mgu.Core.Terms;

namespace Mgu;

/// <summary>A variable and the term that replaces it.</summary>
/// <param name="Variable">The variable.</param>
/// <param name="Value">The term.</param>
/// <typeparam name="T">The term type.</typeparam>
public readonly record struct Binding<T>(LogicalVar Variable, T Value)
{
    /// <summary><c>variable = value</c>.</summary>
    public override string ToString() => $"{Variable} = {Value}";
}

/// <summary>
/// A function from variables to terms that changes finitely many. Two are equal if they are the same function.
/// With <see cref="Compose"/> and <see cref="Substitution.Identity{T}"/> they form a monoid.
/// </summary>
/// <typeparam name="T">The term type.</typeparam>
[JsonConverter(typeof(Json.MguJsonConverter))]
public sealed record Substitution<T>
{
    internal Substitution(Core.Subst<T> function) => Function = function;

    /// <summary>How many variables it changes.</summary>
    public int Count => Api.bindingCount(Function);

    /// <summary>The variables that it changes, with their terms.</summary>
    public ValueList<Binding<T>> Bindings
    {
        get
        {
            var bindings = new Binding<T>[Count];
            for (var i = 0; i < bindings.Length; i++)
                bindings[i] = new(LogicalVar.From(Api.variableAt(Function, i)), Api.valueAt(Function, i));
            return new(bindings);
        }
    }

    internal Core.Subst<T> Function { get; }

    /// <summary>The variable's term, which is the variable itself if it is not changed.</summary>
    public T this[LogicalVar variable] =>
        Api.tryFind(Function, variable.ToCore()) is { IsValueSome: true } found
            ? found.Value
            : Api.shapeOf(Function).ToTerm(variable.ToCore());

    /// <summary>The variable's term, if it is changed.</summary>
    public Option<T> Find(LogicalVar variable) =>
        Api.tryFind(Function, variable.ToCore()) is { IsValueSome: true } found
            ? Option<T>.Some(found.Value)
            : Option<T>.None;

    /// <summary>
    /// Replaces every variable of the term, all at once. Subterms that do not change are kept, and sharing is too.
    /// </summary>
    public T Apply(T term) => Function.Apply(Require.NotNull(term));

    /// <summary>
    /// <paramref name="inner"/> first, then this: <c>s.Compose(t).Apply(x) == s.Apply(t.Apply(x))</c>.
    /// </summary>
    public Substitution<T> Compose(Substitution<T> inner) =>
        new(Api.compose(Function, Require.NotNull(inner).Function));

    /// <summary>
    /// The most general instance of this substitution that also unifies the terms, or why there is none.
    /// </summary>
    public Either<Failure, Substitution<T>> Unify(T left, T right) =>
        Api.unify(Api.shapeOf(Function), Apply(left), Apply(right)).ToEither().Map(further => further.Compose(this));

    /// <summary>The bindings, as in <c>{X = a, Y = f(Z)}</c>.</summary>
    public override string ToString() => Function.Text;
}

/// <summary>Makes and writes substitutions.</summary>
public static class Substitution
{
    /// <summary>The substitution that changes nothing.</summary>
    public static Substitution<T> Identity<T>()
        where T : ITerm<T> => Of<T>([]);

    /// <summary>The substitution that maps one variable to a term.</summary>
    public static Substitution<T> Of<T>(LogicalVar variable, ITerm<T> value)
        where T : ITerm<T> => Of([new Binding<T>(variable, (T)value)]);

    /// <summary>
    /// The substitution that makes all these replacements at once. Of two for one variable, the first counts.
    /// </summary>
    public static Substitution<T> Of<T>(IEnumerable<Binding<T>> bindings)
        where T : ITerm<T> => Of(DescribedShape<T>.Instance, bindings);

    /// <summary>
    /// Writes the bindings in full, as in <c>X = a, Y = f(Z)</c>, which reads back as a problem with this unifier.
    /// </summary>
    public static void WriteTo(this Substitution<Term> substitution, TextWriter writer) =>
        Api.writeBindings(TermShape.Instance, Require.NotNull(writer), Require.NotNull(substitution).Function);

    /// <summary>The same as <see cref="Term.TooLargeToWrite"/> of its terms.</summary>
    public static Option<Stopped> TooLargeToWrite(this Substitution<Term> substitution)
    {
        ArgumentNullException.ThrowIfNull(substitution);
        long size = 0;
        for (var i = 0; i < substitution.Count; i++)
            size += Api.valueAt(substitution.Function, i).Size;
        return Stopped.IfTooLargeToWrite(size);
    }

    internal static Substitution<T> Of<T>(Shape<T> shape, IEnumerable<Binding<T>> bindings) =>
        new(
            Api.subst(
                shape,
                Require
                    .NotNull(bindings)
                    .Select(binding => Tuple.Create(binding.Variable.ToCore(), Require.NotNull(binding.Value)))
            )
        );
}
