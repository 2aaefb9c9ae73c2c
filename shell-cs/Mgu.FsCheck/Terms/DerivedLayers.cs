using System.Collections;
using System.Collections.Concurrent;
using System.Globalization;
using System.Reflection;
using FsCheck;
using FsCheck.Fluent;
using Mgu.Core.Terms;

namespace Mgu.Testing;

/// <summary>
/// Builds one layer of a term with no generator from the user: it picks a constructor, and fills it with subterms and
/// with data. Data come from a few values of each type, so that two operators are often the same.
/// </summary>
internal sealed class DerivedLayers<T>(Shape<T> shape)
{
    private const int Attempts = 100;

    /// <summary>How deeply data may nest, where a type holds itself.</summary>
    private const int Deepest = 8;

    private static readonly Type[] CollectionClasses =
    [
        typeof(List<>),
        typeof(HashSet<>),
        typeof(Dictionary<,>),
        typeof(System.Collections.Immutable.ImmutableList<>),
        typeof(System.Collections.Immutable.ImmutableQueue<>),
        typeof(System.Collections.Immutable.ImmutableHashSet<>),
        typeof(System.Collections.Immutable.ImmutableDictionary<,>),
    ];

    private readonly ConcurrentDictionary<Type, Constructor[]> constructors = new();
    private readonly ConcurrentDictionary<Type, Func<object, object>?> collectors = new();

    /// <summary>One object of each class that is equal only to itself.</summary>
    private readonly ConcurrentDictionary<Type, object?> identities = new();

    /// <summary>The layers of a type under the root. Where it has only variables, they are its layers.</summary>
    public Gen<T> Layers(Func<Type, Gen<T>> subterms, Type type) =>
        Gen.Choose(0, int.MaxValue - 1)
            .Select(seed =>
            {
                var draw = new Draw(new Random(seed), subterms);
                return TryLayer(ConstructorsOf(type), draw, out var layer, out _) ? layer : draw.Subterm(type);
            });

    /// <summary>One term from each constructor that gives a variable.</summary>
    public IEnumerable<T> Variables()
    {
        var draw = new Draw(new(0), type => throw new InvalidOperationException($"no {type.Name} is at hand"));
        foreach (var constructor in ConstructorsOf(typeof(T)))
        {
            if (TryBuild([constructor], draw, out var made) is null && shape.IsVariable(made))
                yield return made;
        }
    }

    /// <summary>A case that is never built would pass every law.</summary>
    /// <exception cref="InvalidOperationException">Some case cannot be built.</exception>
    public void RequireEveryCase(Func<Type, Gen<T>> subterms)
    {
        foreach (var constructor in ConstructorsOf(typeof(T)))
        {
            if (!TryLayer([constructor], new(new Random(0), subterms), out _, out var refusal) && refusal is not null)
            {
                throw new InvalidOperationException(
                    $"The kit cannot build a {constructor.Name} ({refusal.Message}). Pass TermKit.For a generator of one layer.",
                    refusal
                );
            }
        }
    }

    private static object? Simple(Type type, int choice) =>
        type switch
        {
            _ when type == typeof(string) || type == typeof(object) => "abc"[choice..][..1],
            _ when type == typeof(char) => "abc"[choice],
            _ when type == typeof(Type) => new[] { typeof(int), typeof(string), typeof(bool) }[choice],
            _ when type == typeof(System.Numerics.BigInteger) => new System.Numerics.BigInteger(choice),
            _ when type == typeof(DateTime) => DateTime.UnixEpoch.AddDays(choice),
            _ when type == typeof(DateTimeOffset) => DateTimeOffset.UnixEpoch.AddDays(choice),
            _ when type == typeof(Uri) => new Uri($"{choice}", UriKind.Relative),
            _ when type.IsAssignableTo(typeof(IConvertible)) => Convert.ChangeType(
                choice,
                type,
                CultureInfo.InvariantCulture
            ),
            _ => null,
        };

    private static Type? ItemOf(Type type) =>
        type.GetInterfaces()
            .Prepend(type)
            .FirstOrDefault(face => face.HasSameMetadataDefinitionAs(typeof(IEnumerable<>)))
            ?.GenericTypeArguments[0];

    /// <summary>A function from a <c>List</c> of the items to the collection, if there is a usual one.</summary>
    private static Func<object, object>? Collector(Type type)
    {
        if (ItemOf(type) is not { } item)
            return null;
        var list = typeof(List<>).MakeGenericType(item);
        if (type.IsAssignableFrom(list))
            return items => items;
        if (type.IsArray)
            return items => list.GetMethod("ToArray")!.Invoke(items, null)!;
        var arguments = type.GenericTypeArguments;
        if (type.IsInterface)
        {
            var classes = CollectionClasses.Where(kind => kind.GetGenericArguments().Length == arguments.Length);
            return
                classes.Select(kind => kind.MakeGenericType(arguments)).FirstOrDefault(type.IsAssignableFrom)
                    is { } usual
                ? Collector(usual)
                : null;
        }

        bool TakesList(MethodBase method) =>
            method.GetParameters() is [var only] && only.ParameterType.IsAssignableFrom(list);
        if (type.GetConstructors().FirstOrDefault(TakesList) is { } constructor)
            return items => constructor.Invoke([items]);
        // As ImmutableList<T> has ImmutableList.CreateRange.
        var factories =
            from method in type.Assembly.GetType($"{type.Namespace}.{type.Name.Split('`')[0]}")?.GetMethods() ?? []
            where method.IsStatic && method.IsGenericMethod && method.GetGenericArguments().Length == arguments.Length
            where method.Name is "CreateRange" or "createRange" or nameof(ValueList.ToValueList)
            select method.MakeGenericMethod(arguments);
        return factories.FirstOrDefault(TakesList) is { } factory ? items => factory.Invoke(null, [items])! : null;
    }

    private Constructor[] ConstructorsOf(Type type) =>
        constructors.GetOrAdd(type, asked =>
            asked != typeof(T) && asked.IsAssignableTo(typeof(T))
                ? [.. ConstructorsOf(typeof(T)).Where(found => found.Result.IsAssignableTo(asked))]
                : Constructors.Of(asked)
        );

    /// <summary>A constructor may refuse its arguments, or give a variable. Then it is tried with others.</summary>
    private bool TryLayer(Constructor[] choices, Draw draw, out T layer, out Exception? refusal)
    {
        (layer, refusal) = (default!, null);
        for (var attempt = 0; attempt < Attempts; attempt++)
        {
            if (TryBuild(choices, draw, out layer) is { } error)
                refusal = error;
            else if (!shape.IsVariable(layer))
                return true;
        }
        return false;
    }

    /// <summary>Null, or what was thrown.</summary>
    private Exception? TryBuild(Constructor[] choices, Draw draw, out T made)
    {
        try
        {
            made = (T)Build(choices, typeof(T), draw, 0)!;
            return null;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            made = default!;
            return error;
        }
    }

    private object? Build(Constructor[] choices, Type type, Draw draw, int depth)
    {
        if (choices.Length == 0 || depth > Deepest)
            return type.IsValueType
                ? Activator.CreateInstance(type)
                : throw new InvalidOperationException($"no {type.Name} can be made");
        var chosen = choices[draw.Random.Next(choices.Length)];
        return chosen.Build([.. chosen.Arguments.Select(argument => Value(argument, draw, depth + 1))]);
    }

    private object? Value(Argument argument, Draw draw, int depth)
    {
        var present = Nullable.GetUnderlyingType(argument.Type);
        var type = present ?? argument.Type;
        if (argument.Default is { } fixedValue)
            return fixedValue();
        if (
            (present is not null || argument.Nullability?.WriteState == NullabilityState.Nullable)
            && draw.Random.Next(3) == 0
        )
            return null;
        if (type.IsAssignableTo(typeof(T)))
            return draw.Subterm(type);
        if (type.IsEnum)
            return Enum.GetValues(type) is { Length: > 0 } values
                ? values.GetValue(draw.Random.Next(values.Length))
                : Activator.CreateInstance(type);
        if (Simple(type, draw.Random.Next(3)) is { } simple)
            return simple;
        if (type.IsAssignableTo(typeof(Delegate)))
            return null;
        if (type is { IsArray: true, IsSZArray: false })
            return Array.CreateInstance(
                type.GetElementType()!,
                [.. Enumerable.Repeat(draw.Random.Next(3), type.GetArrayRank())]
            );
        if (type.HasSameMetadataDefinitionAs(typeof(ReadOnlyMemory<>)))
            return Activator.CreateInstance(
                type,
                [Value(new(type.GenericTypeArguments[0].MakeArrayType()), draw, depth)]
            );
        if (collectors.GetOrAdd(type, Collector) is { } collect)
            return collect(Items(type, argument.Nullability, draw, depth));
        if (type.IsClass && type.GetMethod(nameof(Equals), [typeof(object)])?.DeclaringType == typeof(object))
            return identities.GetOrAdd(type, _ =>
                Build(ConstructorsOf(type), type, draw with { Random = new(0) }, depth)
            );
        return Build(ConstructorsOf(type), type, draw, depth);
    }

    private IList Items(Type collection, NullabilityInfo? nullability, Draw draw, int depth)
    {
        var type = ItemOf(collection)!;
        var item = new Argument(
            type,
            nullability?.ElementType ?? nullability?.GenericTypeArguments.FirstOrDefault(inner => inner.Type == type)
        );
        var items = (IList)Activator.CreateInstance(typeof(List<>).MakeGenericType(type))!;
        for (var count = draw.Random.Next(depth < 3 ? 4 : 2); count > 0; count--)
            items.Add(Value(item, draw, depth + 1));
        return items;
    }

    private sealed record Draw(Random Random, Func<Type, Gen<T>> Subterms)
    {
        public T Subterm(Type type) => Subterms(type).Sample(1, new Rnd((ulong)Random.Next()), 10)[0];
    }
}
