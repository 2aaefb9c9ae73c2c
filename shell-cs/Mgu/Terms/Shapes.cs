using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using Mgu.CompilerServices;
using Mgu.Core.Terms;
using Microsoft.FSharp.Core;

namespace Mgu;

/// <summary>
/// Shows an <see cref="ITerm{TSelf}"/> type to the core, which then works on its values without copying them.
/// </summary>
internal class DescribedShape<T>(bool isSorted) : Shape<T>(isSorted)
    where T : ITerm<T>
{
    public static readonly Shape<T> Instance =
        TermShape.Instance as Shape<T>
        ?? (T.Description is { } generated ? new GeneratedShape<T>(generated) : new DescribedShape<T>(HasSorts()));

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

    // These two read a short list's own fields. Copying the list, as its indexer would, stalls the processor.
    public override bool Zip(T left, T right, Func<T, T, bool> pair)
    {
        if (!Equals(Head(left), Head(right)))
            return false;
        var lefts = left.Children();
        var rights = right.Children();
        if (lefts.Second is null || rights.Second is null || typeof(T).IsValueType)
            return (lefts.First is null && rights.First is null)
                || ZipAll(Checked(left, lefts.First, lefts.Second), Checked(right, rights.First, rights.Second), pair);
        var isSingle = lefts.Second == ValueList.NoItem;
        return isSingle == (rights.Second == ValueList.NoItem)
            && pair(AsTerm(lefts.First), AsTerm(rights.First))
            && (isSingle || pair(AsTerm(lefts.Second), AsTerm(rights.Second)));
    }

    public override T Map(T term, Func<T, T> map)
    {
        var children = term.Children();
        if (children.Second is null || typeof(T).IsValueType)
            return children.First is null ? term : MapAll(term, Checked(term, children.First, null), map);
        object first = map(AsTerm(children.First));
        var second = children.Second == ValueList.NoItem ? children.Second : map(AsTerm(children.Second));
        return first == children.First && second == children.Second ? term : term.WithChildren(new(first, second));
    }

    public override object? SortOf(T term) => term.Sort();

    public override FSharpValueOption<T> TryVariableOfSort(Core.LogicalVar variable, object? sort) =>
        sort is null
            ? Found(IsSorted ? default : ToTerm(variable), IsSorted)
            : Found(T.FromVariableOfSort(LogicalVar.From(variable), sort));

    private protected static FSharpValueOption<T> Found(T? term, bool isAbsent = false) =>
        isAbsent || term is null ? FSharpValueOption<T>.None : FSharpValueOption<T>.Some(term);

    private static T AsTerm(object? child) => Unsafe.As<object?, T>(ref child);

    private static T[] Checked(T term, object? first, object? second) =>
        second is null ? Api.checkChildren(term, Unsafe.As<T[]?>(first) ?? []) : new ValueList<T>(first!, second).Items;

    /// <summary>A type that has no variables refuses to make one, and has no use for sorts.</summary>
    private static bool HasSorts()
    {
        try
        {
            return T.FromVariable("X").Sort() is not null;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            return false;
        }
    }
}

/// <summary>The same for a <c>[Term]</c> type, which has its own traversals.</summary>
internal sealed class GeneratedShape<T>(TermDescription<T> description) : DescribedShape<T>(description.IsSorted)
    where T : ITerm<T>
{
    public override string? VariableName(T term, out int level) => description.VariableName(term, out level);

    public override bool Zip(T left, T right, Func<T, T, bool> pair) => description.Zip(left, right, pair);

    public override bool ZipWithAny(T left, T right, Func<T, T, bool> pair) => description.Zip(left, right, pair);

    public override T Map(T term, Func<T, T> map) => description.Map(term, map);

    public override object SortOf(T term) => description.SortOf(term);

    public override object ChildSort(T term, int index) => description.ChildSort(term, index);

    public override bool HasSortFor(T variable, T value) => description.Accepts(variable, value);

    public override FSharpValueOption<T> TryVariableOfSort(Core.LogicalVar variable, object? sort) =>
        Found(description.VariableOfSort(LogicalVar.From(variable), sort as Type ?? typeof(T)));

    public override T VariableLike(T example, Core.LogicalVar variable) =>
        description.VariableLike(example, LogicalVar.From(variable));

    public override bool IsVariadic(T term) => description.IsVariadic(term);

    /// <summary>An operator is named by its type or by an example.</summary>
    public override FSharpResult<object, string> OperatorNamed(object name) =>
        name switch
        {
            Type type when description.WhyNotAnOperator(type) is { } cause => FSharpResult<object, string>.NewError(
                cause
            ),
            T example when Children(example).Length >= 2 => FSharpResult<object, string>.NewOk(Head(example)),
            Type or ITuple { Length: > 1 } => FSharpResult<object, string>.NewOk(name),
            _ => FSharpResult<object, string>.NewError(
                $"name a case of {typeof(T).Name} that has two children, by its type or by an example"
            ),
        };
}

/// <summary>The same for <see cref="Term"/>, which the core can also read and write.</summary>
internal sealed class TermShape : Notation<Term>
{
    public static readonly TermShape Instance = new();

    private static readonly Term[] NoChildren = [];

    public override Term ToTerm(Core.LogicalVar variable) => new Variable(variable.Name, variable.Level);

    public override bool IsVariable(Term term) => term is Variable;

    public override Core.LogicalVar VariableOf(Term term) => new(((Variable)term).Level, ((Variable)term).Name);

    public override string? VariableName(Term term, out int level)
    {
        level = (term as Variable)?.Level ?? 0;
        return (term as Variable)?.Name;
    }

    public override object Head(Term term) => term is Compound compound ? compound.Symbol : term;

    public override bool SameHead(Term left, Term right) =>
        left is Compound first
            ? right is Compound second && Api.sameName(first.Symbol, second.Symbol)
            : left.Equals(right);

    public override bool IsKnownGround(Term term) => term is Compound { IsGround: true };

    public override Term[] Children(Term term) => term is Compound compound ? compound.ArgumentArray : NoChildren;

    public override Term Rebuild(Term term, Term[] children) =>
        term is Compound compound ? new Compound(compound.Symbol, new ValueList<Term>(children)) : term;

    public override string Show(Term term, int most) => Api.show(this, most, term);

    public override Term Compound(string symbol, Term[] arguments) =>
        new Compound(symbol, new ValueList<Term>(arguments));

    public override Term Integer(BigInteger value) => new IntegerLiteral(value);

    public override Term Float(double value) => new FloatLiteral(value);

    public override Term Text(string text) => new StringLiteral(text);

    public override (TermForm, string?) FormOf(Term term) =>
        term switch
        {
            Compound compound => (compound.TreeSize == 1 ? TermForm.Atom : TermForm.Compound, compound.Symbol),
            Variable { Level: 0 } variable => (TermForm.Variable, variable.Name),
            _ => (TermForm.Other, null),
        };

    public override string Spell(Term term) =>
        term switch
        {
            Variable variable => variable.Id.ToString(),
            IntegerLiteral integer => integer.Value.ToString(CultureInfo.InvariantCulture),
            FloatLiteral number => Api.spellFloat(number.Value),
            _ => Api.spellString(((StringLiteral)term).Value),
        };
}
