using Mgu.Kore;

namespace Mgu.Cli;

/// <summary>Writes what the Kore commands share: patterns, unifiers, the names of rules, and clashes.</summary>
internal sealed class KoreWriter(Terminal terminal, Report report, PatternFormat notation, bool injections)
{
    private const int BriefLength = 200;
    private const int IdLength = 12;

    private readonly Output output = terminal.Output;

    private PatternFormat ForPeople => injections ? PatternFormat.KWithInjections : PatternFormat.K;

    private PatternFormat Format => notation == PatternFormat.K ? ForPeople : notation;

    public static Stopped? TooLarge(IEnumerable<Pattern> patterns) => Pattern.TooLargeToWrite(patterns).OrNull();

    public static bool IsTop(Pattern pattern) => pattern is Pattern.Connective { Name: "\\top" };

    /// <summary>The start of a rule's id, then its label and its place in the K source.</summary>
    public static string Title(Rule rule) =>
        Printable(
            string.Join(
                ' ',
                new[] { rule.Id[..Math.Min(rule.Id.Length, IdLength)], rule.Label, rule.Location }.OfType<string>()
            )
        );

    /// <summary>Text from a definition, which must not steer a terminal.</summary>
    public static string Printable(string text) =>
        string.Concat(text.Select(character => char.IsControl(character) ? '\uFFFD' : character));

    /// <summary>A pattern with K's names, cut to a line.</summary>
    public string Brief(Pattern pattern) => pattern.ToString(ForPeople, BriefLength);

    public void Line(string prefix, Pattern pattern)
    {
        output.Write(prefix);
        pattern.WriteTo(output, Format);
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

    /// <summary>Names the hooks that left a call unevaluated, if there are any.</summary>
    public void Hooks(ValueList<string> hooks)
    {
        if (hooks.Count == 0)
            return;
        if (report.Json)
            report.Member("unevaluatedHooks").Strings(hooks);
        else
            output.WriteLine($"not built in: {Printable(string.Join(", ", hooks))}");
    }

    /// <summary>A whole pattern: an object in KORE JSON, and a string in any other notation.</summary>
    public void Json(JsonWriter json, Pattern pattern)
    {
        if (notation == PatternFormat.Json)
        {
            pattern.WriteTo(json.Verbatim(), Format);
            return;
        }
        pattern.WriteTo(json.BeginString(), Format);
        json.EndString();
    }

    public void Json(JsonWriter json, KoreUnifier unifier)
    {
        json.BeginObject();
        json.Key("bindings").BeginObject();
        foreach (var (variable, value) in unifier.Bindings)
            Json(json.Key(variable.Name), value);
        json.EndObject();
        ConditionMembers(json, unifier);
        json.EndObject();
    }

    /// <summary>Adds a unifier's conditions to the open object.</summary>
    public void ConditionMembers(JsonWriter json, KoreUnifier unifier)
    {
        json.Key("constraints").Array(unifier.Constraints, Json);
        json.Key("defined").Array(unifier.Defined, Json);
    }

    /// <summary>Adds what tells of a rule to the open object.</summary>
    public void RuleMembers(JsonWriter json, Rule rule, Pattern requires)
    {
        json.Key("id").String(rule.Id);
        json.Key("label").String(rule.Label);
        json.Key("location").String(rule.Location);
        json.Key("priority").Number(rule.Priority);
        Json(json.Key("requires"), requires);
    }

    /// <summary>Adds the two sides of an equation, in brief, to the open object.</summary>
    public void SideMembers(JsonWriter json, Pattern left, Pattern right)
    {
        json.Key("left").String(Brief(left));
        json.Key("right").String(Brief(right));
    }

    /// <summary>For people, both sides with the clash marked; under <c>--json</c>, the member <c>"clash"</c>.</summary>
    public void Clash(KoreClash clash, string leftName, string rightName)
    {
        if (report.Json)
        {
            var json = report.Member("clash").BeginObject();
            json.Key("path").Strings(clash.Path);
            SideMembers(json, clash.Left, clash.Right);
            json.EndObject();
            return;
        }
        var (left, right) = clash.Mark(injections);
        MarkedLine.Write(terminal, $"{leftName + ":", -7}", left);
        MarkedLine.Write(terminal, $"{rightName + ":", -7}", right);
    }
}
