using Tags = Mgu.Core.Kore.ClashKind.Tags;

namespace Mgu.Kore;

/// <summary>Why two patterns do not unify.</summary>
public enum ClashKind
{
    /// <summary>Their constructors or values differ.</summary>
    Heads,

    /// <summary>No value has both their sorts.</summary>
    Sorts,

    /// <summary>A variable would have to contain itself beneath constructors.</summary>
    Cycle,

    /// <summary>One collection has more elements than the other can hold.</summary>
    Sizes,

    /// <summary>One is an element, and no element of the other, a map or set, unifies with it.</summary>
    Element,

    /// <summary>They are two elements of one map or set, with the same key.</summary>
    RepeatedKey,

    /// <summary>One is <c>\bottom</c>, or a predicate that is false.</summary>
    Bottom,

    /// <summary>One applies a function that cannot have the other as its value.</summary>
    Function,

    /// <summary>There are several ways to unify them, and each fails.</summary>
    Alternatives,
}

/// <summary>
/// Two patterns have no unifier, because of these parts of them. The parts are never a function's arguments.
/// </summary>
public sealed record KoreClash : NoSolution
{
    private readonly Core.Kore.KoreClash inner;

    internal KoreClash(Core.Kore.KoreClash inner) =>
        (this.inner, Path, Left, Right) = (
            inner,
            inner.Path.ToValueList(),
            Pattern.Wrap(inner.Left),
            Pattern.Wrap(inner.Right)
        );

    /// <summary>What is wrong.</summary>
    public ClashKind Kind =>
        inner.Kind.Tag switch
        {
            Tags.Heads => ClashKind.Heads,
            Tags.Sorts => ClashKind.Sorts,
            Tags.Cycle => ClashKind.Cycle,
            Tags.Sizes => ClashKind.Sizes,
            Tags.LeftElement or Tags.RightElement => ClashKind.Element,
            Tags.RepeatedKey => ClashKind.RepeatedKey,
            Tags.Bottom => ClashKind.Bottom,
            Tags.Function => ClashKind.Function,
            _ => ClashKind.Alternatives,
        };

    /// <summary>
    /// The cells around the clash, outermost first, such as <c>&lt;k&gt;</c>. Where there are none, each symbol on the
    /// way with the number of its argument, such as <c>pair.2</c>.
    /// </summary>
    public ValueList<string> Path { get; }

    /// <summary>The first of the parts that clash, with the bindings of the time applied.</summary>
    public Pattern Left { get; }

    /// <summary>The second of them.</summary>
    public Pattern Right { get; }

    /// <inheritdoc/>
    public override string Reason => inner.Reason;

    /// <summary>Both sides of the problem with K's names, each cut to a line around its part in the clash.</summary>
    public (MarkedText Left, MarkedText Right) Mark(bool injections = false)
    {
        var (left, right) = inner.Mark(injections);
        return (new(left.Before, left.Marked, left.After), new(right.Before, right.Marked, right.After));
    }

    /// <inheritdoc/>
    public bool Equals(KoreClash? other) =>
        other is not null && (Kind, Path, Left, Right) == (other.Kind, other.Path, other.Left, other.Right);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Kind, Path, Left, Right);
}
