using Mgu.Kore;

namespace Mgu.Cli;

/// <summary>Writes what <c>mgu kore run</c> finds. A method gives a limit, and writes nothing, if a state is too large.</summary>
internal sealed class KoreRunAnswer(KoreWriter writer, Report report, Output output)
{
    private JsonWriter? trace;

    public void Trace(Successor step)
    {
        if (report.Json)
            (trace ??= report.Member("trace").BeginArray()).String(step.Rule!.Id);
        else
            output.WriteLine("{0,6}  {1}", step.Depth, KoreWriter.Title(step.Rule!));
        report.FlushIfDue();
    }

    public void EndTrace()
    {
        if (report.Json)
            (trace ?? report.Member("trace").BeginArray()).EndArray();
    }

    /// <summary>The last state of a run that met a limit, from which another can go on.</summary>
    public Stopped? WriteReached(Successor? last)
    {
        var refusal = last is null ? null : KoreWriter.TooLarge([last.State, .. last.Constraints]);
        if (last is not null && refusal is null)
            State("stopped", last.Depth, last.State, last.Constraints);
        return refusal;
    }

    public Stopped? Write(Execution run)
    {
        var next = run.Next.SelectMany(branch => branch.Constraints.Append(branch.State));
        if (KoreWriter.TooLarge([run.State, .. run.Constraints, .. next]) is { } refusal)
            return refusal;
        var stop = run.Stop switch
        {
            RunStop.Stuck => "stuck",
            RunStop.Depth => "depth",
            RunStop.Branching => "branching",
            _ => "vacuous",
        };
        if (report.Json)
            report.Member("stop").String(stop);
        State(run.Stop == RunStop.Depth ? "stopped" : stop, run.Depth, run.State, run.Constraints);
        if (report.Json)
            DetailsAsJson(run);
        else
            DetailsAsText(run);
        writer.Hooks(run.UnevaluatedHooks);
        return null;
    }

    private void State(string word, long depth, Pattern state, ValueList<Pattern> constraints)
    {
        if (report.Json)
        {
            StateMembers(report.Member("depth").Number(depth), state, constraints);
        }
        else
        {
            output.WriteLine("{0} at depth {1}", word, depth);
            StateLines(state, constraints);
        }
    }

    private void StateMembers(JsonWriter json, Pattern state, ValueList<Pattern> constraints)
    {
        writer.Json(json.Key("state"), state);
        json.Key("constraints").Array(constraints, writer.Json);
    }

    private void StateLines(Pattern state, ValueList<Pattern> constraints)
    {
        writer.Line("  ", state);
        foreach (var constraint in constraints)
            writer.Line("  constraint: ", constraint);
    }

    private void DetailsAsJson(Execution run)
    {
        if (run.Stop == RunStop.Branching)
            report.Member("next").Array(run.Next, Branch);
        if (run.Stop == RunStop.Stuck)
            report.Member("closest").Array(run.Closest, Miss);
        if (run.WhyVacuous is { } cause)
            report.Member("whyVacuous").String(cause);

        static JsonWriter Begin(JsonWriter json, Rule? rule) =>
            json.BeginObject().Key("rule").String(rule?.Id).Key("label").String(rule?.Label);

        void Branch(JsonWriter json, Successor next)
        {
            StateMembers(Begin(json, next.Rule), next.State, next.Constraints);
            json.EndObject();
        }

        static void Miss(JsonWriter json, NearMiss miss) =>
            Begin(json, miss.Rule).Key("reason").String(miss.Clash.Reason).EndObject();
    }

    private void DetailsAsText(Execution run)
    {
        foreach (var next in run.Next)
        {
            output.WriteLine(next.Rule is { } rule ? $"by rule {KoreWriter.Title(rule)}" : "where no rule applies");
            StateLines(next.State, next.Constraints);
        }
        foreach (var (rule, clash) in run.Closest)
            output.WriteLine($"not by rule {KoreWriter.Title(rule)}: {clash.Reason}");
        if (run.WhyVacuous is { } cause)
            output.WriteLine(KoreWriter.Printable(cause));
    }
}
