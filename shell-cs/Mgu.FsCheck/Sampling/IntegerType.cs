using System.Numerics;

namespace Mgu.Testing;

/// <summary>A type that a variable can be bound to.</summary>
/// <param name="Name">Its name, for a conflict that its range is part of.</param>
/// <param name="Most">Its greatest value, if it has one.</param>
/// <param name="Box">Converts a natural that is in range.</param>
/// <param name="Unbox">Converts back.</param>
internal sealed record IntegerType(
    string Name,
    BigInteger? Most,
    Func<BigInteger, object> Box,
    Func<object, BigInteger> Unbox
)
{
    private static readonly Dictionary<Type, IntegerType> Known = new([
        Bounded<sbyte>(),
        Bounded<byte>(),
        Bounded<short>(),
        Bounded<ushort>(),
        Bounded<int>(),
        Bounded<uint>(),
        Bounded<long>(),
        Bounded<ulong>(),
        Bounded<Int128>(),
        Bounded<UInt128>(),
        Entry<BigInteger>(null),
    ]);

    /// <summary>Whether null stands for infinity.</summary>
    public bool IsNullable { get; private init; }

    public static IntegerType? Of(Type type) =>
        Nullable.GetUnderlyingType(type) is { } underlying
            ? Known.TryGetValue(underlying, out var known)
                ? known with
                {
                    IsNullable = true,
                }
                : null
            : Known.GetValueOrDefault(type);

    private static KeyValuePair<Type, IntegerType> Bounded<T>()
        where T : IBinaryInteger<T>, IMinMaxValue<T> => Entry<T>(BigInteger.CreateChecked(T.MaxValue));

    private static KeyValuePair<Type, IntegerType> Entry<T>(BigInteger? most)
        where T : IBinaryInteger<T> =>
        new(
            typeof(T),
            new IntegerType(
                typeof(T).Name,
                most,
                value => T.CreateChecked(value),
                boxed => BigInteger.CreateChecked((T)boxed)
            )
        );
}
