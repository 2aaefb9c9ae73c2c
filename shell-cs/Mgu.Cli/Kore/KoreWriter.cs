using Mgu.Kore;

namespace Mgu.Cli;

/// <summary>Writes what the Kore commands share: patterns, unifiers, the names of rules, and clashes.</summary>
internal sealed class KoreWriter(Terminal terminal, Report report, PatternFormat notation, bool injections)
{
    private const int BriefLength = 200;
    private const int IdLength = 12;

    private readonly Output output = terminal.Output;

    private PatternFormat ForPeople => injections ? PatternFormat.KWithInjections : PatternFormat.K;

    public static Stopped? TooLarge(IEnumerable<Pattern> patterns) => Pattern.TooLargeToWrite(patterns).OrNull();

    public static bool IsTop(Pattern pattern) => pattern is Pattern.Connective { Name: "\\top" };

    /// <summary>The start of a rule's id, then its label and its place in the K source.</summary>
    public static string Title(Rule rule) =>
        string.Concat(
            string.Join(
                    ' ',
                    new[] { rule.Id[..Math.Min(rule.Id.Length, IdLength)], rule.Label, rule.Location }.OfType<string>()
                )
                .Select(character => char.IsControl(character) ? '\uFFFD' : character)
        );

    /// <summary>A pattern with K's names, cut to a line.</summary>
    public string Brief(Pattern pattern) => pattern.ToString(ForPeople, BriefLength);

    /// <summary>A whole pattern; under <c>--json</c>, as a JSON value.</summary>
    public void Write(Pattern pattern)
    {
        var quoted = report.Json && notation != PatternFormat.Json;
        if (quoted)
            output.OpenString();
        pattern.WriteTo(output, notation == PatternFormat.K ? ForPeople : notation);
        if (quoted)
            output.CloseString();
    }

    public void Line(string prefix, Pattern pattern)
    {
        output.Write(prefix);
        Write(pattern);
        output.WriteLine();
    }

    /// <summary>For people: a numbered unifier.</summary>
    public void Text(KoreUnifier unifier, long number, string indent = "")
    {
        output.WriteLine("{0}unifier {1}{2}", indent, number, unifier.Patterns.Any() ? "" : ": nothing to bind");
        foreach (var (variable, value) in unifier.Bindings)
            Line(
                $"{indent}  {(notation == PatternFormat.K ? variable.ToString(PatternFormat.K) : variable.Name)} = ",
                value
            );
        Conditions(unifier, indent + "  ");
    }

    public void Conditions(KoreUnifier unifier, string indent)
    {
        foreach (var constraint in unifier.Constraints)
            Line(indent + "constraint: ", constraint);
        foreach (var condition in unifier.Defined)
            Line(indent + "defined if: ", condition);
    }

    public void Json(KoreUnifier unifier)
    {
        output.Write("{\"bindings\": {");
        output.WriteJoined(", ", unifier.Bindings, binding =>
        {
            output.WriteString(binding.Variable.Name);
            output.Write(": ");
            Write(binding.Value);
        });
        output.Write("}, ");
        JsonConditions(unifier);
        output.Write('}');
    }

    public void JsonConditions(KoreUnifier unifier)
    {
        output.Write("\"constraints\": ");
        output.WriteArray(unifier.Constraints, Write);
        output.Write(", \"defined\": ");
        output.WriteArray(unifier.Defined, Write);
    }

    /// <summary>Opens the JSON object of a rule, which the caller closes.</summary>
    public void OpenRule(Rule rule, Pattern requires)
    {
        output.Write("{\"id\": ");
        output.WriteString(rule.Id);
        foreach (var (key, value) in new[] { ("label", rule.Label), ("location", rule.Location) })
        {
            output.Write($", \"{key}\": ");
            if (value is null)
                output.Write("null");
            else
                output.WriteString(value);
        }
        output.Write(", \"priority\": ");
        output.Write(rule.Priority);
        output.Write(", \"requires\": ");
        Write(requires);
    }

    /// <summary>For people, both sides with the clash marked; under <c>--json</c>, the member <c>"clash"</c>.</summary>
    public void Clash(KoreClash clash, string leftName, string rightName)
    {
        if (report.Json)
        {
            report.Member("clash");
            output.Write("{\"path\": ");
            output.WriteArray(clash.Path, output.WriteString);
            JsonPair(clash.Left, clash.Right);
            output.Write('}');
            return;
        }
        var (left, right) = clash.Mark(injections);
        MarkedLine.Write(terminal, $"{leftName + ":", -7}", left);
        MarkedLine.Write(terminal, $"{rightName + ":", -7}", right);
    }

    /// <summary>The further members <c>"left"</c> and <c>"right"</c>, in brief.</summary>
    public void JsonPair(Pattern left, Pattern right)
    {
        output.Write(", \"left\": ");
        output.WriteString(Brief(left));
        output.Write(", \"right\": ");
        output.WriteString(Brief(right));
    }
}
