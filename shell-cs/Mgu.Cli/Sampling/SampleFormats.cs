namespace Mgu.Cli;

/// <summary>
/// Samples for programs. A name has no comma, double quote or line end in it, so CSV never needs quotes.
/// </summary>
internal static class SampleFormats
{
    public static Listing<Sample> Listing(ValueList<string> variables, Output output)
    {
        var headed = false;

        void WriteJson(Sample sample)
        {
            output.Write('{');
            for (var index = 0; index < variables.Count; index++)
            {
                if (index > 0)
                    output.Write(", ");
                output.WriteString(variables[index]);
                output.Write(": ");
                WriteValue(sample, index, "\"inf\"", output);
            }
            output.Write('}');
        }

        void WriteCsv(Sample sample)
        {
            if (!headed)
                output.WriteLine(string.Join(',', variables));
            headed = true;
            for (var index = 0; index < variables.Count; index++)
            {
                if (index > 0)
                    output.Write(',');
                WriteValue(sample, index, "inf", output);
            }
        }

        return new Listing<Sample>("samples", WriteJson, WriteCsv);
    }

    private static void WriteValue(Sample sample, int index, string infinity, Output output)
    {
        if (sample.IsInfinite(index))
            output.Write(infinity);
        else
            output.WriteNumber(sample[index]);
    }
}
