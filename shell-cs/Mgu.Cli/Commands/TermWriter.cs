namespace Mgu.Cli;

/// <summary>Writes terms and substitutions as answers.</summary>
internal sealed class TermWriter(Output output)
{
    /// <summary>Shared subterms can make an answer that is quick to find and impossible to write.</summary>
    public static Stopped? Refuse(long size) => size > Term.LargestWritable
        ? new Stopped(Limit.Capacity, FormattableString.Invariant($"the answer has more than {Term.LargestWritable:N0} subterms when written out, which is the limit"))
        : null;

    public void WriteText(Substitution<Term> substitution)
    {
        if (substitution.Count == 0)
            output.Write("true");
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
