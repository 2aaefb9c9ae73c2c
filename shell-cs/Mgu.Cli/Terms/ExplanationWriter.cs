namespace Mgu.Cli;

/// <summary>Writes what <c>--explain</c> adds to the answer of <c>unify</c> or <c>match</c>.</summary>
internal sealed class ExplanationWriter(Terminal terminal, Report report)
{
    private const int LongestTerm = 200;

    private readonly Output output = terminal.Output;

    public void Write(Explanation<Term> explanation)
    {
        if (report.Json)
        {
            report.Member("steps").Array(explanation.Steps, WriteJson);
            if (explanation.HasMoreSteps)
                report.Member("moreSteps").Boolean(true);
            return;
        }
        foreach (var step in explanation.Steps)
            output.WriteLine(
                $"{Action(step), -10} {step.Left.ToString(LongestTerm)} = {step.Right.ToString(LongestTerm)}"
            );
        if (explanation.HasMoreSteps)
            output.WriteLine("and more steps");
        if (explanation.Sides is [var left, var right])
        {
            MarkedLine.Write(terminal, "left:  ", left);
            MarkedLine.Write(terminal, "right: ", right);
        }
    }

    private static string Action(Step<Term> step) => step.Kind.ToString().ToLowerInvariant();

    private static void WriteJson(JsonWriter json, Step<Term> step)
    {
        json.BeginObject();
        json.Key("action").String(Action(step));
        json.Key("left").String(step.Left.ToString(LongestTerm));
        json.Key("right").String(step.Right.ToString(LongestTerm));
        json.EndObject();
    }
}
