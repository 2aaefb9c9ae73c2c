using System.Runtime.CompilerServices;
using Mgu.Core.Terms;
using Microsoft.FSharp.Core;

namespace Mgu;

/// <summary>
/// Shows an <see cref="ITerm{TSelf}"/> type to the core, which then works on its values without copying them.
/// </summary>
internal class DescribedShape<T>(bool isSorted, bool isByHand)
    : Shape<T>(isSorted, !isByHand, isByHand && !typeof(T).IsValueType ? UsualVariable() : null)
    where T : ITerm<T>
{
    public static readonly Shape<T> Instance =
        TermShape.Instance as Shape<T>
        ?? (
            T.Description is { } generated
                ? new GeneratedShape<T>(generated)
                : new DescribedShape<T>(HasSorts(), isByHand: true)
        );

    public sealed override T ToTerm(Core.LogicalVar variable) => T.FromVariable(LogicalVar.From(variable));

    public sealed override bool IsVariable(T term) => VariableName(term, out _) is not null;

    public sealed override Core.LogicalVar VariableOf(T term) =>
        VariableName(term, out var level) is var name ? new(level, name) : default;

    public override string? VariableName(T term, out int level)
    {
        var variable = term.AsVariable();
        level = variable.GetValueOrDefault().Level;
        return variable is null ? null : variable.GetValueOrDefault().Name ?? Api.refuseNull<T, string>(term, "name");
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public sealed override object Head(T term) => term.Head() ?? Api.refuseNull<T, object>(term, "head");

    public sealed override T[] Children(T term) => Api.checkChildren(term, term.Children().Items);

    public sealed override T Rebuild(T term, T[] children) => term.WithChildren(new ValueList<T>(children));

    // These read a short list's own fields. Copying the list, as its indexer would, stalls the processor.
    public override bool Zip(T left, T right, Func<T, T, bool> pair)
    {
        if (!HaveOneHead(left, right))
            return false;
        var lefts = left.Children();
        var rights = right.Children();
        return (lefts.First is null && rights.First is null)
            || ZipChildren(left, lefts.First, lefts.Second, right, rights.First, rights.Second, pair);
    }

    /// <summary>It is called for each node, so its frame is kept small: it takes only terms of one or two children.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public sealed override Zipped TryZip(T left, T right, Func<T, T, bool> pair)
    {
        var lefts = left.Children();
        if (lefts.Second is null || right.Children() is not { Second: not null } rights)
            return TryZipOthers(left, lefts.First, lefts.Second, right, pair);
        return Tried(
            HaveOneHead(left, right) && ZipShort(lefts.First, lefts.Second, rights.First, rights.Second, pair)
        );
    }

    public override T Map(T term, Func<T, T> map)
    {
        var children = term.Children();
        if (children.Second is null)
            return children.First is null ? term : MapAll(term, Checked(term, children.First, null), map);
        object first = map(AsTerm(children.First));
        var second = children.Second == ValueList.NoItem ? children.Second : map(AsTerm(children.Second));
        return first == children.First && second == children.Second ? term : term.WithChildren(new(first, second));
    }

    public override T MapBelow(T term, Func<T, T> map, ref int fuel) =>
        MapShort(term, map, ref fuel, mayBeVariable: false);

    public override object? SortOf(T term) => IsSorted ? term.Sort() : null;

    public override FSharpValueOption<T> TryVariableOfSort(Core.LogicalVar variable, object? sort) =>
        sort is null && ToTerm(variable) is var usual
            ? Found(usual, isAbsent: SortOf(usual) is not null)
            : Found(T.FromVariableOfSort(LogicalVar.From(variable), sort!));

    private protected static FSharpValueOption<T> Found(T? term, bool isAbsent = false) =>
        isAbsent || term is null ? FSharpValueOption<T>.None : FSharpValueOption<T>.Some(term);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Zipped TryZipOthers(T left, object? first, object? second, T right, Func<T, T, bool> pair)
    {
        if (IsEmpty(first, second))
        {
            return left.AsVariable() is null && right.AsVariable() is null
                ? Tried(HaveOneHead(left, right) && right.Children().Count == 0)
                : Zipped.NotTried;
        }
        var rights = right.Children();
        return IsEmpty(rights.First, rights.Second) && right.AsVariable() is not null
            ? Zipped.NotTried
            : Tried(
                HaveOneHead(left, right) && ZipChildren(left, first, second, right, rights.First, rights.Second, pair)
            );
    }

    /// <summary>Goes down through terms of one or two children. The children of a wider one are left to the map.</summary>
    private T MapShort(T term, Func<T, T> map, ref int fuel, bool mayBeVariable)
    {
        var children = term.Children();
        if (IsEmpty(children.First, children.Second))
            return mayBeVariable && term.AsVariable() is not null ? map(term) : term;
        if (children.Second is null)
            return MapAll(term, Checked(term, children.First, null), map);
        object first = MapChild(AsTerm(children.First), map, ref fuel);
        var second =
            children.Second == ValueList.NoItem ? children.Second : MapChild(AsTerm(children.Second), map, ref fuel);
        return first == children.First && second == children.Second ? term : term.WithChildren(new(first, second));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T MapChild(T child, Func<T, T> map, ref int fuel) =>
        !AsksChildrenFirst(child) ? map(child)
        : --fuel < 0 ? child
        : MapShort(child, map, ref fuel, mayBeVariable: true);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ZipChildren(
        T left,
        object? left1,
        object? left2,
        T right,
        object? right1,
        object? right2,
        Func<T, T, bool> pair
    ) =>
        left2 is null || right2 is null
            ? ZipAll(Checked(left, left1, left2), Checked(right, right1, right2), pair)
            : ZipShort(left1, left2, right1, right2, pair);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool ZipShort(object? left1, object left2, object? right1, object right2, Func<T, T, bool> pair)
    {
        var isSingle = left2 == ValueList.NoItem;
        return isSingle == (right2 == ValueList.NoItem)
            && pair(AsTerm(left1), AsTerm(right1))
            && (isSingle || pair(AsTerm(left2), AsTerm(right2)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool HaveOneHead(T left, T right) => Equals(Head(left), Head(right));

    private static Zipped Tried(bool agree) => agree ? Zipped.Agree : Zipped.Differ;

    private static bool IsEmpty(object? first, object? second) =>
        second is null && (first is null || Unsafe.As<T[]>(first).Length == 0);

    private static T AsTerm(object? child) => Unsafe.As<object?, T>(ref child);

    private static T[] Checked(T term, object? first, object? second) =>
        second is null ? Api.checkChildren(term, Unsafe.As<T[]?>(first) ?? []) : new ValueList<T>(first!, second).Items;

    private static bool HasSorts() => IfAnyVariable(variable => variable.Sort() != OnlySort.Instance);

    private static object? UsualVariable() => IfAnyVariable<object>(variable => variable);

    /// <summary>A type that has no variables refuses to make one.</summary>
    private static TResult? IfAnyVariable<TResult>(Func<T, TResult> look)
    {
        try
        {
            return look(T.FromVariable("X"));
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return default;
        }
    }
}
