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

[JsonDerivedType(typeof(Hole), "hole")]
[JsonDerivedType(typeof(Call), "call")]
internal abstract record Tree : ITerm<Tree>
{
    public static Tree FromVariable(LogicalVar variable) => new Hole(variable);

    public LogicalVar? AsVariable() => (this as Hole)?.Id;

    public object Head() => ((Call)this).Name;

    public ValueList<Tree> Children() => this is Call call ? call.Arguments : [];

    public Tree WithChildren(ValueList<Tree> children) => (Call)this with { Arguments = children };
}

internal sealed record Hole(LogicalVar Id) : Tree;

internal sealed record Call(string Name, ValueList<Tree> Arguments) : Tree;

[JsonSerializable(typeof(Substitution<Tree>))]
[JsonSerializable(typeof(Tree))]
internal sealed partial class TreeContext : JsonSerializerContext;

[JsonSerializable(typeof(ValueList<Guid>))]
internal sealed partial class ForgetfulContext : JsonSerializerContext;
