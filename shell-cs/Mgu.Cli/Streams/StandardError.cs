using System.Globalization;
using System.Text;

namespace Mgu.Cli;

/// <summary>
/// Standard error, unbuffered. A message that cannot be written is dropped: the answers and the exit status stand.
/// </summary>
internal sealed class StandardError() : TextWriter(CultureInfo.InvariantCulture)
{
    public override Encoding Encoding => Encoding.UTF8;

    public override void Write(char value) => Write(value.ToString());

    public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

    public override void Write(string? value)
    {
        try
        {
            using var stream = Console.OpenStandardError();
            stream.Write(Encoding.GetBytes(value ?? ""));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException) { }
    }
}
