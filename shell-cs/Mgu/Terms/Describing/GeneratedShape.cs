using System.Runtime.CompilerServices;
using Mgu.CompilerServices;
using Microsoft.FSharp.Core;

namespace Mgu;

/// <summary>Shows a <c>[Term]</c> type to the core, with the traversals that were written for it.</summary>
internal sealed class GeneratedShape<T>(TermDescription<T> description)
    : DescribedShape<T>(description.IsSorted, isByHand: false)
    where T : ITerm<T>
{
    public override string? VariableName(T term, out int level) => description.VariableName(term, out level);

    public override bool Zip(T left, T right, Func<T, T, bool> pair) => description.Zip(left, right, pair);

    public override bool ZipBelow(T left, T right, Func<T, T, bool> pair, ref int fuel) =>
        description.VariableName(right, out _) is null && description.ZipToVariables(left, right, pair, ref fuel);

    public override T MapBelow(T term, Func<T, T> map, ref int fuel) => description.MapVariables(term, map, ref fuel);

    public override T Map(T term, Func<T, T> map) => description.Map(term, map);

    public override T MapAny(T term, Func<T, T> map) => description.Map(term, map);

    public override T ChildAt(T term, int index) => description.ChildAt(term, index);

    public override int CaseNumber(T term) => description.CaseNumber(term);

    public override object SortOf(T term) => description.SortOf(term);

    public override object ChildSort(T term, int index) => description.ChildSort(term, index);

    public override bool HasSortFor(T variable, T value) => description.Accepts(variable, value);

    public override FSharpValueOption<T> TryVariableOfSort(Core.LogicalVar variable, object? sort) =>
        Found(description.VariableOfSort(LogicalVar.From(variable), sort as Type ?? typeof(T)));

    public override T VariableLike(T example, Core.LogicalVar variable) =>
        description.VariableLike(example, LogicalVar.From(variable));

    public override bool IsVariadic(T term) => description.IsVariadic(term);

    public override object CaseOf(T term) => term.GetType();

    public override bool CanNest(object head) => description.CanNest(head as Type ?? (Type)((ITuple)head)[0]!);

    /// <summary>An operator is named by its type or by an example.</summary>
    public override FSharpResult<object, string> OperatorNamed(object name) =>
        name switch
        {
            Type type when description.WhyNotAnOperator(type) is { } cause => FSharpResult<object, string>.NewError(
                cause
            ),
            T example when ChildSorts(example) is [_, _, ..] sorts => FSharpResult<object, string>.NewError(
                $"the children of {example.GetType().Name} cannot change places, being of the sorts {string.Join(" and ", sorts)}"
            ),
            T example when Children(example).Length >= 2 => FSharpResult<object, string>.NewOk(Head(example)),
            Type or ITuple { Length: > 1 } => FSharpResult<object, string>.NewOk(name),
            _ => FSharpResult<object, string>.NewError(
                $"name a case of {typeof(T).Name} that has two children, by its type or by an example"
            ),
        };

    private List<string> ChildSorts(T term) =>
        [.. Children(term).Select((_, index) => (Type)ChildSort(term, index)).Distinct().Select(sort => sort.Name)];
}
