using FsCheck;
using FsCheck.Fluent;
using Mgu.Core.Terms;

namespace Mgu.Testing;

/// <summary>
/// Ways to build one layer of a term: given a generator of the subterms of each type, a generator of terms of a type.
/// </summary>
internal delegate Gen<T> Layers<T>(Func<Type, Gen<T>> subterms, Type type);

/// <summary>
/// What generated terms end in: variables of each sort that has them, and for a sorted type one small term of each
/// sort, since some have none. A name is used in one sort only: the first sort has <c>X</c>, the second <c>X2</c>, and
/// so on.
/// </summary>
internal sealed class SortedLeaves<T>
{
    private const int Attempts = 40;

    /// <summary>Two of them differ only in level.</summary>
    private static readonly LogicalVar[] Names = [new("X"), new("Y"), new("Z"), new("X", 1)];

    private readonly Shape<T> shape;
    private readonly Dictionary<string, T> variablesByName = [];
    private readonly List<LogicalVar> variables = [];
    private readonly List<T> examples = [];

    /// <param name="shape">The term type.</param>
    /// <param name="layers">Builds the examples.</param>
    /// <param name="types">The types that <paramref name="layers"/> can be asked for.</param>
    public SortedLeaves(Shape<T> shape, Layers<T> layers, IReadOnlyList<Type> types)
    {
        this.shape = shape;
        AddVariables(shape.ToTerm(Names[0].ToCore()));
        if (!shape.IsSorted)
            return;
        foreach (var variable in new DerivedLayers<T>(shape).Variables())
            AddVariables(variable);
        // An example of one sort may be what another needs, so go round until a round finds nothing.
        for (var (round, known) = (0, -1); known < examples.Count; round++)
        {
            known = examples.Count;
            foreach (var type in types)
                LookForExamples(layers, type, round);
        }
    }

    public IReadOnlyList<LogicalVar> Variables => variables;

    /// <summary>The variable in the sort of its name; in the usual sort if the name is not the kit's.</summary>
    public T ToTerm(LogicalVar variable) =>
        shape.IsSorted && variablesByName.TryGetValue(variable.Name, out var like)
            ? shape.VariableLike(like, variable.ToCore())
            : shape.ToTerm(variable.ToCore());

    public Gen<T> Of(Type type)
    {
        var ownVariables = variables.Select(ToTerm).Where(term => type.IsInstanceOfType(term)).ToArray();
        var ownExamples = examples.Where(term => type.IsInstanceOfType(term)).ToArray();
        return (ownVariables, ownExamples) switch
        {
            ([], []) => Gen.Fresh<T>(() => throw new InvalidOperationException($"no {type.Name} can be made")),
            (_, []) => Gen.Elements(ownVariables),
            ([], _) => Gen.Elements(ownExamples),
            _ => Gen.Frequency((3, Gen.Elements(ownVariables)), (1, Gen.Elements(ownExamples))),
        };
    }

    private void AddVariablesOf(object? sort)
    {
        if (shape.TryVariableAbove(Names[0].ToCore(), sort) is { IsValueSome: true } found)
            AddVariables(found.Value);
    }

    private void AddVariables(T like)
    {
        if (variablesByName.Values.Any(known => Equals(shape.SortOf(known), shape.SortOf(like))))
            return;
        var suffix = variables.Count == 0 ? "" : $"{variables.Count / Names.Length + 1}";
        foreach (var name in Names)
        {
            variables.Add(name with { Name = name.Name + suffix });
            variablesByName[name.Name + suffix] = like;
        }
    }

    /// <summary>
    /// A layer may wait for a subterm of a sort that has none yet, as <c>Where</c> does, so it gets only so many draws.
    /// </summary>
    private void LookForExamples(Layers<T> layers, Type type, int round)
    {
        var isRoot = type == typeof(T);
        for (var attempt = 0; attempt < (isRoot ? 10 : 1) * Attempts; attempt++)
        {
            if (!isRoot && examples.Exists(term => type.IsInstanceOfType(term)))
                return;
            var draws = 0;
            T Counted(T leaf) => ++draws < 25 * Attempts ? leaf : throw new InvalidOperationException("too many draws");
            T made;
            try
            {
                var seed = new Rnd((ulong)(round * 10 * Attempts + attempt));
                made = layers(asked => Of(asked).Select(Counted), type).Sample(1, seed, 10)[0];
            }
            catch (InvalidOperationException)
            {
                continue;
            }
            if (shape.IsVariable(made) || examples.Exists(known => Equals(shape.SortOf(known), shape.SortOf(made))))
                continue;
            examples.Add(made);
            AddVariablesOf(shape.SortOf(made));
        }
    }
}
