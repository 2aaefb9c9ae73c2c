using System.Text.Encodings.Web;
using Mgu.Core.Kore;
using Microsoft.FSharp.Collections;
using CorePattern = Mgu.Core.Kore.Pattern;
using CoreSort = Mgu.Core.Kore.Sort;
using Layout = System.Tuple<string, System.Collections.Generic.IEnumerable<Mgu.Core.Kore.Pattern>, string, string>;

namespace Mgu.Kore;

/// <summary>
/// Writes patterns as KORE JSON, version 1. A layout is an opening, children, a separator and a closing.
/// </summary>
internal sealed class JsonPatternWriter
{
    /// <summary>A pattern names few sorts, each many times.</summary>
    private readonly Dictionary<CoreSort, string> writtenSorts = [];

    public static void Write(TextWriter writer, CorePattern pattern)
    {
        writer.Write("{\"format\":\"KORE\",\"version\":1,\"term\":");
        Api.writeAs(new JsonPatternWriter().LayoutOf, pattern, writer);
        writer.Write('}');
    }

    private Layout LayoutOf(CorePattern pattern) =>
        pattern.Kind switch
        {
            { IsVariable: true } => Leaf(
                $"{Named(pattern.Name[0] == '@' ? "SVar" : "EVar", pattern.Name)},\"sort\":{Sort(pattern.Sorts.Head)}}}"
            ),
            { IsStringLiteral: true } => Leaf($"{{\"tag\":\"String\",{Value(pattern)}}}"),
            { IsDomainValue: true } => Leaf(
                $"{{\"tag\":\"DV\",\"sort\":{Sort(pattern.Sorts.Head)},{Value(pattern.Arguments.Head)}}}"
            ),
            { IsConnective: true } => Logical(pattern),
            _ => new(
                $"{Named("App", pattern.Name)},\"sorts\":{Sorts(pattern.Sorts)},\"args\":[",
                pattern.Arguments,
                ",",
                "]}"
            ),
        };

    private static Layout Leaf(string text) => new(text, [], "", "");

    private Layout Logical(CorePattern pattern)
    {
        var tag = JsonShape.TagOf(pattern.Name);
        var shape = JsonShape.Of(tag)!;
        var open =
            $"{{\"tag\":\"{tag}\""
            + string.Concat(shape.Sorts.Zip(pattern.Sorts, (key, sort) => $",\"{key}\":{Sort(sort)}"));
        var operands = pattern.Arguments;
        if (shape.Binds)
        {
            open += $",\"var\":\"{operands.Head.Name}\",\"varSort\":{Sort(operands.Head.Sorts.Head)}";
            operands = operands.Tail;
        }
        return JsonShape.IsVariadic(tag) ? new(open + ",\"patterns\":[", operands, ",", "]}")
            : operands.IsEmpty ? Leaf(open + "}")
            : new($"{open},\"{shape.Operands[0]}\":", operands, $",\"{shape.Operands[^1]}\":", "}");
    }

    /// <summary>The backslash that may start a symbol is all that a name can need escaped.</summary>
    private static string Named(string tag, string name) =>
        $"{{\"tag\":\"{tag}\",\"name\":\"{(name[0] == '\\' ? "\\" : "")}{name}\"";

    private static string Value(CorePattern literal) =>
        $"\"value\":\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(literal.Name)}\"";

    private string Sorts(FSharpList<CoreSort> sorts) =>
        sorts.IsEmpty ? "[]" : $"[{string.Join(',', sorts.Select(Sort))}]";

    private string Sort(CoreSort sort) =>
        writtenSorts.TryGetValue(sort, out var known) ? known : writtenSorts[sort] = NewSort(sort);

    private string NewSort(CoreSort sort) =>
        sort.IsVariable
            ? Named("SortVar", sort.Name) + "}"
            : $"{Named("SortApp", sort.Name)},\"args\":{Sorts(sort.Arguments)}}}";
}
