using Mgu.Core.Kore;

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
    private const int ShownLength = 200;
    private const int ShownSteps = 12;

    private readonly Core.Kore.Mismatch mismatch;

    internal KoreClash(Signature signature, Core.Kore.Mismatch mismatch)
    {
        this.mismatch = mismatch;
        (Left, Right) = (Pattern.From(signature, mismatch.Left), Pattern.From(signature, mismatch.Right));
        var cells = Array.FindAll(mismatch.Path, turn => turn.At.Symbol.IsCell);
        Path =
            cells.Length > 0
                ? cells.Select(turn => KNames.Symbol(turn.At.Name)).ToValueList()
                : mismatch
                    .Path.Select(turn => FormattableString.Invariant($"{KNames.Symbol(turn.At.Name)}.{turn.Child + 1}"))
                    .ToValueList();
    }

    /// <summary>What is wrong.</summary>
    public ClashKind Kind =>
        mismatch.Cause switch
        {
            Cause.Heads => ClashKind.Heads,
            Cause.Sorts => ClashKind.Sorts,
            Cause.Cycle => ClashKind.Cycle,
            Cause.Sizes => ClashKind.Sizes,
            Cause.LeftElement or Cause.RightElement => ClashKind.Element,
            Cause.RepeatedKey => ClashKind.RepeatedKey,
            Cause.Bottom => ClashKind.Bottom,
            Cause.Function => ClashKind.Function,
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
    public override string Reason
    {
        get
        {
            var (left, right) = (
                Left.ToString(PatternFormat.K, ShownLength),
                Right.ToString(PatternFormat.K, ShownLength)
            );
            var (leftSort, rightSort) = (KNames.Sort(mismatch.Left.Bare.Sort), KNames.Sort(mismatch.Right.Bare.Sort));
            var path = Path.Count > ShownSteps ? [Printer.Ellipsis, .. Path[^ShownSteps..]] : Path;
            return (path.Count > 0 ? $"at {string.Join('/', path)}: " : "")
                + mismatch.Cause switch
                {
                    Cause.Heads when left != right => $"{left} clashes with {right}",
                    Cause.Heads or Cause.Sorts => $"{left} of sort {leftSort} clashes with {right} of sort {rightSort}",
                    Cause.Cycle => $"{left} and {right} clash, as a variable would contain itself",
                    Cause.Sizes => $"{left} and {right} cannot have the same number of elements",
                    Cause.LeftElement => $"{left} unifies with no element of {right}",
                    Cause.RightElement => $"no element of {left} unifies with {right}",
                    Cause.RepeatedKey => $"a map or set would hold a key twice: {left} and {right}",
                    Cause.Alternatives => $"every way to unify {left} with {right} fails",
                    _ => $"{left} cannot equal {right}",
                };
        }
    }

    /// <summary>Both sides of the problem with K's names, each cut to a line around its part in the clash.</summary>
    public (MarkedText Left, MarkedText Right) Mark(bool injections = false)
    {
        var notation = new KNotation(injections);
        return (
            notation.Mark(mismatch.LeftSide, mismatch.LeftWay),
            notation.Mark(mismatch.RightSide, mismatch.RightWay)
        );
    }

    /// <inheritdoc/>
    public bool Equals(KoreClash? other) =>
        other is not null && (Kind, Path, Left, Right) == (other.Kind, other.Path, other.Left, other.Right);

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(Kind, Path, Left, Right);
}
