using System.Runtime.CompilerServices;
using Mgu.Core.Terms;
using Microsoft.FSharp.Core;

namespace Mgu;

/// <summary>
/// Shows an <see cref="ITerm{TSelf}"/> type to the core, which then works on its values without copying them.
/// </summary>
internal class DescribedShape<T>(bool isSorted, bool isByHand)
    : Shape<T>(isSorted, !isByHand, isByHand && !typeof(T).IsValueType)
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

    public sealed override object Head(T term) => term.Head() ?? Api.refuseNull<T, object>(term, "head");

    public sealed override T[] Children(T term) => Api.checkChildren(term, term.Children().Items);

    public sealed override T Rebuild(T term, T[] children) => term.WithChildren(new ValueList<T>(children));

    // These read a short list's own fields. Copying the list, as its indexer would, stalls the processor.
    public override bool Zip(T left, T right, Func<T, T, bool> pair)
    {
        if (!Equals(Head(left), Head(right)))
            return false;
        var lefts = left.Children();
        var rights = right.Children();
        return (lefts.First is null && rights.First is null)
            || ZipChildren(left, lefts.First, lefts.Second, right, rights.First, rights.Second, pair);
    }

    public sealed override FSharpValueOption<bool> TryZipBranches(T left, T right, Func<T, T, bool> pair)
    {
        var lefts = left.Children();
        if (IsEmpty(lefts.First, lefts.Second))
            return default;
        var rights = right.Children();
        if (IsEmpty(rights.First, rights.Second))
            return default;
        return FSharpValueOption<bool>.NewValueSome(
            Equals(Head(left), Head(right))
                && ZipChildren(left, lefts.First, lefts.Second, right, rights.First, rights.Second, pair)
        );
    }

    public override T Map(T term, Func<T, T> map) =>
        typeof(T).IsValueType ? base.Map(term, map) : TryMapBranch(term, map) ?? term;

    public sealed override T TryMapBranch(T term, Func<T, T> map)
    {
        var children = term.Children();
        if (children.Second is null)
            return IsEmpty(children.First, null) ? default! : MapAll(term, Checked(term, children.First, null), map);
        object first = map(AsTerm(children.First));
        var second = children.Second == ValueList.NoItem ? children.Second : map(AsTerm(children.Second));
        return first == children.First && second == children.Second ? term : term.WithChildren(new(first, second));
    }

    public override object? SortOf(T term) => IsSorted ? term.Sort() : null;

    public override FSharpValueOption<T> TryVariableOfSort(Core.LogicalVar variable, object? sort) =>
        sort is null && ToTerm(variable) is var usual
            ? Found(usual, isAbsent: SortOf(usual) is not null)
            : Found(T.FromVariableOfSort(LogicalVar.From(variable), sort!));

    private protected static FSharpValueOption<T> Found(T? term, bool isAbsent = false) =>
        isAbsent || term is null ? FSharpValueOption<T>.None : FSharpValueOption<T>.Some(term);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ZipChildren(
        T left,
        object? left1,
        object? left2,
        T right,
        object? right1,
        object? right2,
        Func<T, T, bool> pair
    )
    {
        if (left2 is null || right2 is null)
            return ZipAll(Checked(left, left1, left2), Checked(right, right1, right2), pair);
        var isSingle = left2 == ValueList.NoItem;
        return isSingle == (right2 == ValueList.NoItem)
            && pair(AsTerm(left1), AsTerm(right1))
            && (isSingle || pair(AsTerm(left2), AsTerm(right2)));
    }

    private static bool IsEmpty(object? first, object? second) =>
        second is null && (first is null || Unsafe.As<T[]>(first).Length == 0);

    private static T AsTerm(object? child) => Unsafe.As<object?, T>(ref child);

    private static T[] Checked(T term, object? first, object? second) =>
        second is null ? Api.checkChildren(term, Unsafe.As<T[]?>(first) ?? []) : new ValueList<T>(first!, second).Items;

    /// <summary>A type that has no variables refuses to make one, and has no use for sorts.</summary>
    private static bool HasSorts()
    {
        try
        {
            return T.FromVariable("X").Sort() != OnlySort.Instance;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return false;
        }
    }
}
