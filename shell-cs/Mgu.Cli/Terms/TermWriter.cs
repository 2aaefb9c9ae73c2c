namespace Mgu.Cli;

/// <summary>Writes terms and substitutions as answers.</summary>
internal sealed class TermWriter(Output output)
{
    public const string NoBindings = "true";

    public void WriteText(Substitution<Term> substitution)
    {
        if (substitution.Count == 0)
            output.Write(NoBindings);
        else
            substitution.WriteTo(output);
    }

    public static void WriteJson(JsonWriter json, Substitution<Term> substitution)
    {
        json.BeginObject();
        foreach (var (variable, value) in substitution.Bindings)
            WriteJson(json.Key(variable.ToString()), value);
        json.EndObject();
    }

    public static void WriteJson(JsonWriter json, Term term)
    {
        term.WriteTo(json.BeginString());
        json.EndString();
    }
}
