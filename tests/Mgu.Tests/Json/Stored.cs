using System.Text.Json;
using System.Text.Json.Serialization;

namespace Mgu.Tests.Json;

internal static class Stored
{
    public static MinimalSolutions Solve(string system) => LinearSystem.Parse(system).OrThrow().Solve().OrThrow();

    public static TValue Read<TValue>(string json, JsonSerializerOptions? options = null) =>
        JsonSerializer.Deserialize<TValue>(json, options)!;

    /// <summary>Checks that the value comes back equal, and gives its JSON.</summary>
    public static string Survives<TValue>(TValue value, JsonSerializerOptions? options = null)
    {
        var json = JsonSerializer.Serialize(value, options);
        Assert.True(
            EqualityComparer<TValue>.Default.Equals(value, Read<TValue>(json, options)),
            json[..Math.Min(json.Length, 200)]
        );
        return json;
    }
}

internal sealed record Lemma(string Name, Term Claim, Substitution<Term> Proof, ValueList<LogicalVar> Free);

[JsonSerializable(typeof(Lemma))]
internal sealed partial class LemmaContext : JsonSerializerContext;

[Term]
[JsonDerivedType(typeof(Hole), "hole")]
[JsonDerivedType(typeof(Call), "call")]
internal abstract partial record Tree;

internal sealed partial record Hole(LogicalVar Id) : Tree;

internal sealed partial record Call(string Name, ValueList<Tree> Arguments) : Tree;

/// <summary>A hierarchy whose cases the serializer is not told of.</summary>
[Term]
internal abstract partial record Untold;

internal sealed partial record Gap(LogicalVar Id) : Untold;

[JsonSerializable(typeof(Substitution<Tree>))]
[JsonSerializable(typeof(Tree))]
internal sealed partial class TreeContext : JsonSerializerContext;

[JsonSerializable(typeof(ValueList<Guid>))]
internal sealed partial class ForgetfulContext : JsonSerializerContext;
