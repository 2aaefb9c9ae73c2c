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

    public void WriteJson(Substitution<Term> substitution)
    {
        output.Write('{');
        output.WriteJoined(", ", substitution.Bindings, binding =>
        {
            output.WriteString(binding.Variable.ToString());
            output.Write(": ");
            WriteJson(binding.Value);
        });
        output.Write('}');
    }

    public void WriteJson(Term term)
    {
        output.OpenString();
        term.WriteTo(output);
        output.CloseString();
    }
}
