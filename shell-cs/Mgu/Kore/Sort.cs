using Mgu.Core.Kore;
using CoreSort = Mgu.Core.Kore.Sort;

namespace Mgu.Kore;

/// <summary>A sort, such as <c>SortInt{}</c> or <c>SortMInt{Sort8{}}</c>, or a sort variable.</summary>
public sealed record Sort
{
    /// <summary>The sort with a name and arguments.</summary>
    /// <exception cref="ArgumentException">
    /// The name is not a KORE name, or the sort has more than 256 names.
    /// </exception>
    public Sort(string name, params ValueList<Sort> arguments) =>
        Inner = Api.sort(Require.NotNull(name), Unwrap(arguments));

    internal Sort(CoreSort inner) => Inner = inner;

    /// <summary>Its name in KORE, without braces.</summary>
    public string Name => Inner.Name;

    /// <summary>The sorts between its braces.</summary>
    public ValueList<Sort> Arguments => Wrap(Inner.Arguments);

    /// <summary>Whether it is a sort variable.</summary>
    public bool IsVariable => Inner.IsVariable;

    internal CoreSort Inner { get; }

    /// <summary>A sort variable.</summary>
    /// <exception cref="ArgumentException">The name is not a KORE name.</exception>
    public static Sort Variable(string name) => new(Api.sortVariable(Require.NotNull(name)));

    /// <summary>The sort in KORE text.</summary>
    public override string ToString() => Inner.ToString();

    internal static ValueList<Sort> Wrap(IEnumerable<CoreSort> sorts) =>
        sorts.Select(sort => new Sort(sort)).ToValueList();

    internal static CoreSort[] Unwrap(ValueList<Sort> sorts) =>
        Array.ConvertAll(sorts.Items, sort => Require.NotNull(sort).Inner);
}
