using System.Text.Encodings.Web;
using Mgu.Core.Kore;
using CoreSort = Mgu.Core.Kore.Sort;

namespace Mgu.Kore;

/// <summary>Lays patterns out as KORE JSON, version 1.</summary>
internal static class KoreJson
{
    public static void Write(TextWriter writer, Syntax pattern)
    {
        writer.Write("{\"format\":\"KORE\",\"version\":1,\"term\":");
        Printer.Write(writer, pattern, LayoutOf);
        writer.Write('}');
    }

    private static Layout<Syntax> LayoutOf(Syntax pattern) =>
        pattern switch
        {
            { Form: Form.Variable } => new(
                $"{Named(pattern.Name[0] == '@' ? "SVar" : "EVar", pattern.Name)},\"sort\":{Sort(pattern.Sorts[0])}}}"
            ),
            { Form: Form.Text } => new($"{{\"tag\":\"String\",{Value(pattern)}}}"),
            { Name: Connective.DomainValue } => new(
                $"{{\"tag\":\"DV\",\"sort\":{Sort(pattern.Sorts[0])},{Value(pattern.Arguments[0])}}}"
            ),
            { IsConnective: true } => Logical(pattern),
            _ => new(
                $"{Named("App", pattern.Name)},\"sorts\":{Sorts(pattern.Sorts)},\"args\":[",
                pattern.Arguments,
                ",",
                "]}"
            ),
        };

    private static Layout<Syntax> Logical(Syntax pattern)
    {
        var shape = JsonShape.Of(pattern.Name);
        var open =
            $"{{\"tag\":\"{JsonShape.TagOf(pattern.Name)}\""
            + string.Concat(shape.Sorts.Zip(pattern.Sorts, (key, sort) => $",\"{key}\":{Sort(sort)}"));
        var operands = pattern.Arguments;
        if (Connective.binds(pattern.Name))
        {
            open += $",\"var\":\"{operands[0].Name}\",\"varSort\":{Sort(operands[0].Sorts[0])}";
            operands = operands[1..];
        }
        return pattern.Name is Connective.And or Connective.Or ? new(open + ",\"patterns\":[", operands, ",", "]}")
            : operands.Length == 0 ? new(open + "}")
            : new($"{open},\"{shape.Operands[0]}\":", operands, $",\"{shape.Operands[^1]}\":", "}");
    }

    private static string Named(string tag, string name) => $"{{\"tag\":\"{tag}\",\"name\":\"{name}\"";

    private static string Value(Syntax literal) =>
        $"\"value\":\"{JavaScriptEncoder.UnsafeRelaxedJsonEscaping.Encode(literal.Name)}\"";

    private static string Sorts(CoreSort[] sorts) => $"[{string.Join(',', sorts.Select(Sort))}]";

    private static string Sort(CoreSort sort) =>
        sort.IsVariable
            ? Named("SortVar", sort.Name) + "}"
            : $"{Named("SortApp", sort.Name)},\"args\":{Sorts(sort.Arguments)}}}";
}
