using System.Collections.Immutable;
using Mgu.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Mgu.Tests.OwnTypes;

/// <summary>Runs the generator in the compiler of the .NET 8 SDK, on C# 12.</summary>
internal static class Compiler
{
    private const string Imports =
        "global using System; global using System.Collections.Generic; global using System.Linq; global using Mgu;";

    private static readonly CSharpParseOptions Language = new(LanguageVersion.CSharp12);

    private static readonly MetadataReference[] Libraries =
    [
        .. from path in ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
        let name = Path.GetFileNameWithoutExtension(path)
        where
            name.StartsWith("System", StringComparison.Ordinal) || name is "netstandard" or "Mgu" or "LanguageExt.Core"
        select MetadataReference.CreateFromFile(path),
    ];

    public static SyntaxTree Parse(string text, string path) => CSharpSyntaxTree.ParseText(text, Language, path);

    public static CSharpCompilation Project(NullableContextOptions nullable, params string[] files) =>
        CSharpCompilation.Create(
            "User",
            files.Append(Imports).Select((text, place) => Parse(text, $"{place}.cs")),
            Libraries,
            new(OutputKind.DynamicallyLinkedLibrary, nullableContextOptions: nullable, warningLevel: 9999)
        );

    public static GeneratorDriver Driver() =>
        CSharpGeneratorDriver.Create(
            [new TermGenerator().AsSourceGenerator()],
            parseOptions: Language,
            driverOptions: new(IncrementalGeneratorOutputKind.None, trackIncrementalGeneratorSteps: true)
        );

    /// <summary>
    /// What the generator reports, and then what the compiler says of the project with the new files.
    /// </summary>
    public static (ImmutableArray<Diagnostic> Reported, ImmutableArray<Diagnostic> Compiled) Run(Compilation project)
    {
        Driver().RunGeneratorsAndUpdateCompilation(project, out var whole, out var reported);
        return (reported, [.. whole.GetDiagnostics().Where(found => found.Severity >= DiagnosticSeverity.Warning)]);
    }
}
