using System.ComponentModel;
using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Serialization;
using Mgu.Core.Linear;
using Microsoft.FSharp.Core;
using Api = Mgu.Core.Json.Api;

namespace Mgu.Json;

/// <summary>
/// Lets System.Text.Json read and write terms, variables, value lists, substitutions, samples and bases. Those types name
/// it in an attribute, so there is nothing to register. It is public because generated contexts construct it.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class MguJsonConverter : JsonConverterFactory
{
    /// <inheritdoc/>
    public override bool CanConvert(Type typeToConvert) =>
        IsMadeFrom(typeof(ValueList<>), Require.NotNull(typeToConvert))
        || IsMadeFrom(typeof(Substitution<>), typeToConvert)
        || Plain(typeToConvert) is not null;

    /// <inheritdoc/>
    public override JsonConverter? CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        Find(Require.NotNull(typeToConvert), Require.NotNull(options));

    internal static JsonConverter ForList<T>(JsonSerializerOptions options) =>
        Api.map(
            Api.array<T>(options, item => Find(item, options)),
            items => new ValueList<T>(items),
            list => list.Items
        );

    private static JsonConverter? Find(Type type, JsonSerializerOptions options) =>
        IsMadeFrom(typeof(ValueList<>), type) ? EmptyList(type).CreateConverter(options)
        : IsMadeFrom(typeof(Substitution<>), type)
            ? Substitutions(type.GenericTypeArguments[0]).CreateConverter(options)
        : Plain(type);

    private static bool IsMadeFrom(Type definition, Type type) =>
        type.IsGenericType && type.GetGenericTypeDefinition() == definition;

    private static JsonConverter? Plain(Type type) =>
        type == typeof(Term) ? Api.term(TermShape.Instance)
        : type == typeof(Variable) ? Case<Variable>("a variable")
        : type == typeof(Compound) ? Case<Compound>("an atom or a compound")
        : type == typeof(IntegerLiteral) ? Case<IntegerLiteral>("an integer")
        : type == typeof(FloatLiteral) ? Case<FloatLiteral>("a float")
        : type == typeof(StringLiteral) ? Case<StringLiteral>("a string literal")
        : type == typeof(LogicalVar) ? Api.map(Api.variable(), LogicalVar.From, each => new(each.Level, each.Name))
        : type == typeof(Sample) ? Samples()
        : type == typeof(VectorList) ? Api.map(Api.vectors(), table => new VectorList(table), list => list.Table)
        : type == typeof(MinimalSolutions) ? Bases()
        : null;

    private static JsonConverter<TCase> Case<TCase>(string wanted)
        where TCase : Term =>
        Api.map(
            Api.term(TermShape.Instance),
            term => term as TCase ?? throw new JsonException($"Expected {wanted}, found the term {term.ToString(60)}."),
            term => term
        );

    private static JsonConverter<Sample> Samples() =>
        Api.map(
            Api.sample(),
            read => new Sample(read.Item1, read.Item2),
            sample => Tuple.Create(sample.Variables.Items, sample.Point)
        );

    private static JsonConverter<MinimalSolutions> Bases() =>
        Api.map(
            Api.basis(),
            read => new MinimalSolutions(
                new(read.Item1),
                read.Item2 is null ? null : new(read.Item2.Value),
                new(read.Item3),
                new(read.Item4)
            ),
            basis =>
                Tuple.Create(
                    basis.Variables.Items,
                    basis.Inhomogeneous is null ? null! : FSharpOption<VectorTable>.Some(basis.Inhomogeneous.Table),
                    Require.NotNull(basis.Homogeneous).Table,
                    Require.NotNull(basis.Free).Table
                )
        );

    // An attribute cannot name a generic converter. A list makes its own, so the native compiler sees the code for every
    // type of item, structs too.
    [UnconditionalSuppressMessage(
        "Trimming",
        "IL2067",
        Justification = "The default of a struct needs no constructor."
    )]
    private static IConverterSource EmptyList(Type list) =>
        (IConverterSource)RuntimeHelpers.GetUninitializedObject(list);

    // A substitution cannot do the same: it does not state that its terms are ITerms, and its converter must.
    [UnconditionalSuppressMessage("AOT", "IL3050", Justification = "All classes share the code compiled for Term.")]
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "The type parameter needs no members.")]
    private static IConverterSource Substitutions(Type term) =>
        term == typeof(Term)
            ? new SubstitutionsOf<Term>()
            : (IConverterSource)Activator.CreateInstance(typeof(SubstitutionsOf<>).MakeGenericType(term))!;

    private sealed class SubstitutionsOf<T> : IConverterSource
        where T : ITerm<T>
    {
        public JsonConverter CreateConverter(JsonSerializerOptions options) =>
            Api.map(
                Api.subst(DescribedShape<T>.Instance, options, Plain),
                function => new Substitution<T>(function),
                substitution => substitution.Function
            );
    }
}

/// <summary>Makes the converter of a generic type, whose type arguments it knows.</summary>
internal interface IConverterSource
{
    JsonConverter CreateConverter(JsonSerializerOptions options);
}
