using System.Diagnostics;

namespace Mgu.Tests.Manual;

/// <summary>Runs the manual's examples, and compares what they print with the output files beside them.</summary>
public class ExampleTests
{
    public static TheoryData<string> Scripts =>
        [
            .. Directory
                .GetFiles(Repository.PathOf("docs/examples"), "*.fsx")
                .Select(script => Path.GetFileNameWithoutExtension(script)),
        ];

    [Fact]
    public void The_type_checker() => Check("Inference/output.txt", Examples.Inference.TypeChecker.Run);

    [Fact]
    public void The_simplifier() => Check("Simplifier/output.txt", Examples.Simplifier.Run);

    [Theory]
    [MemberData(nameof(Scripts))]
    public void The_script(string name) =>
        Check($"{name}.output.txt", output => output.Write(RunScript($"docs/examples/{name}.fsx")));

    private static void Check(string expected, Action<TextWriter> run)
    {
        using var output = new StringWriter();
        run(output);
        Assert.Equal(
            File.ReadAllText(Repository.PathOf($"docs/examples/{expected}")),
            output.ToString().ReplaceLineEndings("\n")
        );
    }

    /// <summary>A script names the debug build; here it gets the build under test.</summary>
    private static string RunScript(string script)
    {
        var folder = Directory.CreateTempSubdirectory();
        try
        {
            var copy = Path.Combine(folder.FullName, Path.GetFileName(script));
            File.WriteAllText(
                copy,
                File.ReadAllText(Repository.PathOf(script))
                    .Replace(
                        "\"../../artifacts/bin/Mgu.Core/debug/Mgu.Core.dll\"",
                        $"@\"{typeof(Core.Term).Assembly.Location}\"",
                        StringComparison.Ordinal
                    )
            );
            using var fsi = Process.Start(
                new ProcessStartInfo("dotnet", ["fsi", "--warnaserror", copy])
                {
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                }
            )!;
            var errors = fsi.StandardError.ReadToEndAsync();
            return fsi.StandardOutput.ReadToEnd() + errors.GetAwaiter().GetResult();
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }
}
