using System.Collections.Immutable;
using Mgu.Generator.Reading;
using Mgu.Generator.Writing;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Mgu.Generator;

/// <summary>
/// Describes each record hierarchy whose root has <c>[Term]</c>. <c>Reading</c> turns the compiler's symbols into a
/// <see cref="Hierarchy"/> or into diagnostics, and <c>Writing</c> turns that into one file.
/// </summary>
[Generator(LanguageNames.CSharp)]
public sealed class TermGenerator : IIncrementalGenerator
{
    /// <inheritdoc/>
    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        // A case may be declared in any file, so each edit has the hierarchies read again. What comes out is plain
        // text, compared by value: the compiler parses a file again only if that hierarchy's description has changed.
        var descriptions = context
            .SyntaxProvider.ForAttributeWithMetadataName(
                Symbols.TermAttribute,
                static (node, _) => node is TypeDeclarationSyntax,
                static (found, _) => (Root: (INamedTypeSymbol)found.TargetSymbol, found.SemanticModel.Compilation)
            )
            .Collect()
            .SelectMany(Describe);

        context.RegisterSourceOutput(
            descriptions.Select(static (description, _) => description.File).Where(static file => file is not null),
            static (output, file) => output.AddSource(file!.Name, file.Text)
        );
        context.RegisterSourceOutput(
            descriptions.SelectMany(static (description, _) => description.Diagnostics),
            static (output, diagnostic) => output.ReportDiagnostic(diagnostic)
        );
    }

    private static IEnumerable<Description> Describe(
        ImmutableArray<(INamedTypeSymbol Root, Compilation Compilation)> marked,
        CancellationToken cancellation
    )
    {
        if (marked.IsEmpty)
            yield break;
        var project = new Project(marked[0].Compilation, cancellation);
        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (
            var root in marked.Select(item => item.Root).Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default)
        )
        {
            cancellation.ThrowIfCancellationRequested();
            var problems = new Problems();
            var file = new HierarchyReader(project, root, problems).Read() is { } hierarchy
                ? new SourceFile(FileName(root, names), HierarchyWriter.Write(hierarchy))
                : null;
            yield return new(file, problems.Found);
        }
    }

    /// <summary>The compiler wants few signs in these names, and no two that differ only in case.</summary>
    private static string FileName(INamedTypeSymbol root, HashSet<string> taken)
    {
        var name = string.Concat(root.ToDisplayString().Select(c => char.IsLetterOrDigit(c) || c == '.' ? c : '_'));
        while (!taken.Add(name))
            name += "_";
        return $"{name}.Term.g.cs";
    }

    private sealed record SourceFile(string Name, string Text);

    private sealed record Description(SourceFile? File, IReadOnlyList<Diagnostic> Diagnostics);
}
