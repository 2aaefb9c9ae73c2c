using System.Numerics;
using FsCheck;
using FsCheck.Fluent;
using LanguageExt;

namespace Mgu.Testing;

/// <summary>A parameter or a property that may take a variable's value.</summary>
internal sealed record Slot(string Name, Type Type);

/// <summary>
/// Ties the variables of some constraints to slots by name, and generates and shrinks the slots' values.
/// </summary>
internal sealed class Binding
{
    private readonly Sampler sampler;
    private readonly (int Slot, int Variable, IntegerType Type)[] bound;
    private readonly bool[] hidden;
    private readonly int slotCount;

    public Binding(ConstraintSet constraints, SamplerOptions? options, IReadOnlyList<Slot> slots)
    {
        var variables = constraints.Variables;
        slotCount = slots.Count;
        bound =
        [
            .. from slot in slots.Index()
            let variable = Find(variables, slot.Item.Name)
            where variable >= 0
            select (
                slot.Index,
                variable,
                IntegerType.Of(slot.Item.Type)
                    ?? throw new ArgumentException(
                        $"'{slot.Item.Name}' is named after a variable, but is not of an integer type."
                    )
            ),
        ];
        hidden = [.. variables.Select((_, variable) => bound.All(each => each.Variable != variable))];
        Unbound = [.. Enumerable.Range(0, slots.Count).Except(bound.Select(each => each.Slot))];
        RefuseMisspelling(variables, slots);
        foreach (var (_, variable, type) in bound)
            constraints = constraints.Restrict(variable, type.Most, type.IsNullable, $"to fit {type.Name}");
        sampler = Accept(Sampler.Compile(constraints, options));
    }

    /// <summary>The slots that no variable is named after.</summary>
    public int[] Unbound { get; }

    /// <summary>A value for each slot, and null in the unbound ones.</summary>
    public Gen<object?[]> Generator => Draws(sampler).Select(sample => Fill(new object?[slotCount], sample.Point));

    public static T Accept<T>(Either<Failure, T> result) =>
        result.TryGet(out var value, out var failure) ? value : throw new ArgumentException(failure.Reason);

    /// <summary>All of a draw's randomness is two of FsCheck's numbers, so its replay seed repeats the draw.</summary>
    public static Gen<Sample> Draws(Sampler sampler)
    {
        var seeds = FsCheck
            .FSharp.Gen.Choose(0, int.MaxValue)
            .Zip(FsCheck.FSharp.Gen.Choose(0, int.MaxValue), (high, low) => ((ulong)high << 32) | (uint)low);
        return Gen.Sized(size => seeds.Select(seed => sampler.Draw(seed, Math.Max(size, 0))));
    }

    /// <summary>Smaller values for the bound slots, with the others as they are.</summary>
    public IEnumerable<object?[]> Shrink(object?[] values)
    {
        var point = new BigInteger[hidden.Length];
        foreach (var (slot, variable, type) in bound)
        {
            var value = values[slot] is { } boxed ? type.Unbox(boxed) : (BigInteger?)null;
            if (value < 0)
                return [];
            point[variable] = value ?? Core.Sampling.Api.infinity();
        }
        return sampler.Shrink(point, hidden).Select(smaller => Fill([.. values], smaller));
    }

    /// <summary>
    /// The variable of just this name, or else the one that differs only in case; -1 if there is none.
    /// </summary>
    private static int Find(ValueList<string> variables, string name)
    {
        int[] Matches(StringComparison comparison) =>
            [
                .. Enumerable
                    .Range(0, variables.Count)
                    .Where(index => variables[index].Replace('\'', '_').Equals(name.Replace('\'', '_'), comparison)),
            ];
        return (Matches(StringComparison.Ordinal), Matches(StringComparison.OrdinalIgnoreCase)) switch
        {
            ([var exact], _) => exact,
            (_, [var only]) => only,
            (_, []) => -1,
            (_, var several) => throw new ArgumentException(
                $"'{name}' could be any of {string.Join(", ", several.Select(index => variables[index]))}."
            ),
        };
    }

    /// <summary>A spare variable is fine, and so is a spare integer slot; both at once look like a slip.</summary>
    private void RefuseMisspelling(ValueList<string> variables, IReadOnlyList<Slot> slots)
    {
        var spare = Array.IndexOf(hidden, true);
        if (
            spare >= 0
            && Unbound.Select(index => slots[index]).FirstOrDefault(slot => IntegerType.Of(slot.Type) is not null)
                is { } stray
        )
            throw new ArgumentException(
                $"No variable is named '{stray.Name}', and nothing is named after the variable '{variables[spare]}'."
            );
        if (spare >= 0 && bound.Length == 0)
            throw new ArgumentException($"Nothing is named after any of the variables {string.Join(", ", variables)}.");
        if (bound.GroupBy(each => each.Variable).FirstOrDefault(group => group.Count() > 1) is { } shared)
            throw new ArgumentException($"More than one member is named after the variable '{variables[shared.Key]}'.");
    }

    private object?[] Fill(object?[] values, BigInteger[] point)
    {
        foreach (var (slot, variable, type) in bound)
            values[slot] = Core.Sampling.Api.isInfinite(point[variable]) ? null : type.Box(point[variable]);
        return values;
    }
}
