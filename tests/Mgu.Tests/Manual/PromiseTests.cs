using System.CommandLine;
using System.Reflection;
using Mgu.Cli;
using PublicApiGenerator;

namespace Mgu.Tests.Manual;

/// <summary>
/// What is released is promised, so the public API and the flags are held to the files in <c>tests/Baselines</c>.
/// To record an addition, run these tests with MGU_RECORD_BASELINES=1. No line may be changed or removed.
/// </summary>
public class PromiseTests
{
    public static TheoryData<string> Libraries => ["Mgu.Core", "Mgu", "Mgu.FsCheck"];

    [Theory]
    [MemberData(nameof(Libraries))]
    public void The_public_API_is_the_recorded_one(string library) =>
        Compare(
            library,
            library == "Mgu.Core" ? WithAbstractAxioms(WithReleasedConstraints(Api(library))) : Api(library)
        );

    [Fact]
    public void The_commands_and_flags_are_the_recorded_ones() =>
        Compare(
            "mgu-command",
            string.Concat(
                from command in Commands()
                let flags = command.Command.Options.SelectMany(option => option.Aliases.Append(option.Name))
                from line in flags
                    .Order(StringComparer.Ordinal)
                    .Concat(command.Command.Arguments.Select(argument => $"<{argument.Name}>"))
                select $"{string.Join(' ', command.Words)} {line}\n"
            )
        );

    /// <summary>The law kit's one mention of the core is the constraint that lets F# types in.</summary>
    [Theory]
    [InlineData("Mgu")]
    [InlineData("Mgu.FsCheck")]
    public void No_FSharp_type_shows_in_the_shell(string library) =>
        Assert.DoesNotMatch(@"Microsoft\.FSharp|Mgu\.Core\.(?!IUnifiable)", Api(library));

    [Fact]
    public void Every_command_has_help_with_an_example_and_there_is_a_version()
    {
        Assert.All(Commands(), command =>
            Assert.Contains(
                $"Example: mgu {string.Join(' ', command.Words)}",
                CommandRun.Of([.. command.Words, "--help"]).Output,
                StringComparison.Ordinal
            )
        );
        Assert.Matches(@"^\d+\.\d+\.\d+\n$", CommandRun.Of("--version").Output);
    }

    /// <summary>
    /// The functions in <c>Mgu.Core.unconstrained.txt</c> were promised for <c>IUnifiable</c> types, and are promised for
    /// unions too. Each must be there with no constraint, and is compared in the form in which it was first recorded.
    /// </summary>
    private static string WithReleasedConstraints(string api) =>
        File.ReadLines(Repository.PathOf("tests/Baselines/Mgu.Core.unconstrained.txt"))
            .Aggregate(api, (text, declaration) =>
            {
                Assert.Contains($"{declaration} {{ }}\n", text, StringComparison.Ordinal);
                return text.Replace(
                    $"{declaration} {{ }}\n",
                    $"{declaration}\n            where Term : Mgu.Core.IUnifiable<Term> {{ }}\n",
                    StringComparison.Ordinal
                );
            });

    /// <summary>
    /// F# compiles a union of four cases or more to a class that is not abstract. <c>Axioms</c> was recorded with three,
    /// and no program could ever derive from it or construct it.
    /// </summary>
    private static string WithAbstractAxioms(string api) =>
        api.Replace("public class Axioms<Term> :", "public abstract class Axioms<Term> :", StringComparison.Ordinal);

    private static IEnumerable<(string[] Words, Command Command)> Commands()
    {
        static IEnumerable<(string[], Command)> Under(string[] words, Command parent) =>
            parent.Subcommands.Count == 0
                ? [(words, parent)]
                : parent.Subcommands.SelectMany(child => Under([.. words, child.Name], child));
        return Under([], MguCommand.Create(new Terminal(Stream.Null, new Output(Stream.Null), TextWriter.Null)));
    }

    private static string Api(string library) =>
        Assembly
            .Load(library)
            .GeneratePublicApi(
                new ApiGeneratorOptions
                {
                    IncludeAssemblyAttributes = false,
                    TreatRecordsAsClasses = false,
                    DenyNamespacePrefixes = [],
                }
            )
            .ReplaceLineEndings("\n") + "\n";

    private static void Compare(string name, string actual)
    {
        var path = Repository.PathOf($"tests/Baselines/{name}.txt");
        if (Environment.GetEnvironmentVariable("MGU_RECORD_BASELINES") == "1")
            File.WriteAllText(path, actual);
        Assert.Equal(File.ReadAllText(path), actual);
    }
}
