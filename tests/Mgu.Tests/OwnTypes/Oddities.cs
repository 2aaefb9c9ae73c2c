// Unusual hierarchies. The tests run them, and also compile this file alone as C# 12, with nullable on and off.
#pragma warning disable IDE0161, CA1050, CS8981
using System.Collections.Immutable;
using System.Collections.ObjectModel;
using Mgu;

[Term]
internal abstract partial record InNoNamespace
{
    internal sealed partial record Hole(LogicalVar Id) : InNoNamespace;

    internal sealed partial record Pair(InNoNamespace Left, InNoNamespace Right) : InNoNamespace;

    private sealed partial record Secret(InNoNamespace Inner) : InNoNamespace;

    public InNoNamespace Hidden() => new Secret(this);
}

namespace Mgu.Tests.OwnTypes.@namespace
{
    /// <summary>Keywords, and the names that the description itself has a use for.</summary>
    [Term]
    public abstract partial record @class
    {
        public static string Description => "the user's";

        public string Sort() => GetType().Name;
    }

    public sealed partial record @ref(LogicalVar @out) : @class;

    public sealed partial record @if(@class @this, @class? @else, int @int) : @class;

    public sealed partial record Cons(@class Head, ValueList<@class> Children, string pair, @class map) : @class;

    public sealed partial record System(int Mgu) : @class;
}

namespace Mgu.Tests.OwnTypes.Oddities
{
    [Term]
    public abstract partial record Tree<T>
        where T : notnull;

    public sealed partial record Gap<TItem>(LogicalVar Id) : Tree<TItem>
        where TItem : notnull;

    public sealed partial record Leaf<TItem>(TItem Value) : Tree<TItem>
        where TItem : notnull;

    public sealed partial record Fork<TItem>(Tree<TItem> Left, Tree<TItem> Right) : Tree<TItem>
        where TItem : notnull;

    public sealed partial record Total(Tree<int>[] Parts) : Tree<int>;

    internal static partial class Outer<T>
    {
        internal partial struct Middle
        {
            [Term]
            internal abstract partial record Inner;

            internal sealed partial record Hole(LogicalVar Id) : Inner;

            internal sealed partial record Tagged(T Tag, Inner Body) : Inner;
        }
    }

    /// <summary>The root is a case itself.</summary>
    [Term]
    public partial record Rose(string Label, ValueList<Rose> Branches);

    public sealed partial record Bud(LogicalVar Id) : Rose("", []);

    [Term]
    public abstract partial record Kind([Carried] int Line);

    public sealed partial record Flexible(LogicalVar Id, int Line) : Kind(Line);

    public sealed partial record Hinted(LogicalVar Id, [property: Carried] string Hint, [Carried] int Rank = 7)
        : Kind(0)
    {
        public required int Scope { get; init; }
    }

    public sealed partial record Star(int Line) : Kind(Line);

    [Term]
    public abstract partial record Odd
    {
        public int At { get; init; }
    }

    public abstract partial record Unknown(LogicalVar Id) : Odd;

    public sealed partial record Meta(LogicalVar Id) : Unknown(Id);

    public sealed partial record Wild(LogicalVar Id) : Unknown(Id);

    public sealed partial record Atom(string Name) : Odd;

    public sealed partial record Boxed<T>(T Value) : Odd;

    public abstract record Binary(Odd Left, Odd Right) : Odd;

    public partial record Plus(Odd Left, Odd Right) : Binary(Left, Right);

    public sealed partial record CheckedPlus(Odd Left, Odd Right) : Plus(Left, Right);

    public sealed partial record Times : Binary
    {
        public Times(Odd first, Odd second)
            : base(first, second) { }
    }

    public sealed partial record Twice(Odd Operand) : Binary(Operand, Operand);

    public sealed partial record Measured(Odd Body) : Odd
    {
        public bool IsAtom { get; } = Body is Atom;

        public string? Note { get; init; }
    }

    public sealed partial record ReadOnly(Odd Body) : Odd
    {
        public Odd Body { get; } = Body;
    }

    /// <summary>A sort that has no variables.</summary>
    public abstract record Pattern : Odd;

    public sealed partial record Anything : Pattern;

    public sealed partial record Guarded(Pattern Inner, Odd Guard) : Pattern;

    public sealed partial record Matches(Odd Subject, Pattern Pattern, Atom Label) : Odd;

    public sealed partial record Lists(
        IList<Odd> List,
        ICollection<Odd> Collection,
        IEnumerable<Odd> Sequence,
        IReadOnlyCollection<Odd> Counted,
        IImmutableList<Odd> Immutable
    ) : Odd;

    public sealed partial record MoreLists(
        ReadOnlyCollection<Odd> Wrapped,
        Collection<Odd> Collection,
        Queue<Odd> Queue,
        ImmutableQueue<Odd> Immutable,
        LanguageExt.Seq<Odd> Seq
    ) : Odd;

    public sealed partial record Grid(Odd?[][] Rows) : Odd;

    public sealed partial record Maybe(ValueList<Odd>? Items, LanguageExt.Option<Odd> Option, (Odd, int)? Pair) : Odd;

    public sealed partial record Pairs(KeyValuePair<string, Odd> Entry, Tuple<Odd, int> Old, Located<Odd> Located)
        : Odd;

    public readonly record struct Located<T>(T Value, [Carried] int Line);

    public sealed partial record Data(
        List<int[]> Rows,
        HashSet<string> Flags,
        ImmutableDictionary<string, int[]> Table,
        Located<string> Name,
        double? Weight
    ) : Odd;

    public sealed partial record Raster(int[,] Cells, ReadOnlyMemory<byte> Bytes, ReadOnlyMemory<Odd> Parts) : Odd;

    public sealed partial record Annotated(Odd Body, Kind Kind, [Carried] Odd? Origin = null) : Odd;

    [Obsolete("It is described all the same.")]
    public sealed partial record Old(Odd Body) : Odd;
}
