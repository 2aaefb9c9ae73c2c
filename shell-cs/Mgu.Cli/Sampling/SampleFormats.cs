namespace Mgu.Cli;

/// <summary>
/// Samples for programs. A name has no comma, double quote or line end in it, so CSV never needs quotes.
/// </summary>
internal static class SampleFormats
{
    private const string Infinity = "inf";

    public static Listing<Sample> Listing(ValueList<string> variables, Output output)
    {
        var headed = false;

        void WriteJson(JsonWriter json, Sample sample)
        {
            json.BeginObject();
            for (var index = 0; index < variables.Count; index++)
            {
                json.Key(variables[index]);
                if (sample.IsInfinite(index))
                    json.String(Infinity);
                else
                    json.Number(sample[index]);
            }
            json.EndObject();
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
                if (sample.IsInfinite(index))
                    output.Write(Infinity);
                else
                    output.WriteNumber(sample[index]);
            }
        }

        return new Listing<Sample>("samples", WriteJson, WriteCsv);
    }
}
