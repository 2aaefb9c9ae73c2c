using System.Text;
using System.Text.Json;
using Mgu.Cli;

namespace Mgu.Tests;

/// <summary>What one run of the command line, in this process, gave.</summary>
internal sealed record CommandRun(int Status, string Output, string Error)
{
    public string[] Lines => Output.Split('\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>The objects that <c>--json</c> printed.</summary>
    public JsonElement[] Objects => [.. Lines.Select(line => JsonElement.Parse(line))];

    public static CommandRun Of(params string[] arguments) => WithInput([], arguments);

    public static CommandRun WithInput(string input, params string[] arguments) =>
        WithInput(Encoding.UTF8.GetBytes(input), arguments);

    public static CommandRun WithInput(byte[] input, params string[] arguments)
    {
        using var output = new MemoryStream();
        using var error = new StringWriter();
        var status = MguCommand.Run(arguments, new Terminal(new MemoryStream(input), new Output(output), error));
        return new CommandRun(status, Encoding.UTF8.GetString(output.ToArray()), error.ToString());
    }
}
