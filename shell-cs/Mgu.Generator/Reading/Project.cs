using Microsoft.CodeAnalysis;

namespace Mgu.Generator.Reading;

/// <summary>The types that one compilation declares, indexed by what they derive from.</summary>
internal sealed class Project
{
    private readonly ILookup<ISymbol?, INamedTypeSymbol> descendants;

    public Project(Compilation compilation, CancellationToken cancellation)
    {
        Compilation = compilation;
        descendants = TypesIn(compilation.Assembly.GlobalNamespace, cancellation)
            .SelectMany(type => type.Lineage().Concat(type.AllInterfaces), (type, ancestor) => (type, ancestor))
            .ToLookup(pair => pair.ancestor.OriginalDefinition, pair => pair.type, SymbolEqualityComparer.Default);
    }

    public Compilation Compilation { get; }

    /// <summary>The project's types that are this one, derive from it or implement it, in source order.</summary>
    public IEnumerable<INamedTypeSymbol> Descendants(INamedTypeSymbol type) =>
        descendants[type.OriginalDefinition]
            .OrderBy(found => found.Locations[0].SourceTree?.FilePath, StringComparer.Ordinal)
            .ThenBy(found => found.Locations[0].SourceSpan.Start);

    /// <summary>
    /// Whether a value of the type may hold a term of the hierarchy, at any depth, other than as carried.
    /// </summary>
    public bool Reaches(ITypeSymbol start, INamedTypeSymbol root)
    {
        var seen = new HashSet<ISymbol>(SymbolEqualityComparer.Default);
        var pending = new Stack<ITypeSymbol>([start]);
        while (pending.Count > 0)
        {
            var type = pending.Pop();
            if (type.Under(root) is not null)
                return true;
            if (type is IArrayTypeSymbol array)
                pending.Push(array.ElementType);
            if (type is not INamedTypeSymbol named)
                continue;
            var inside = seen.Add(named.OriginalDefinition) ? Contents(named.OriginalDefinition) : [];
            foreach (var part in named.AllTypeArguments().Concat(inside))
                pending.Push(part);
        }
        return false;
    }

    private static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol scope, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        IEnumerable<INamespaceOrTypeSymbol> inner = scope is INamespaceSymbol space
            ? space.GetMembers()
            : scope.GetTypeMembers();
        var nested = inner.SelectMany(member => TypesIn(member, cancellation));
        return scope is INamedTypeSymbol type ? nested.Prepend(type) : nested;
    }

    /// <summary>A type of another assembly can hold this project's terms only through type arguments.</summary>
    private IEnumerable<ITypeSymbol> Contents(INamedTypeSymbol type)
    {
        if (!type.ContainingAssembly.Is(Compilation.Assembly))
            return [];
        // What is not positional in another term type is carried.
        var stored = type.TermRoot() is null
            ? type.State()
            : RecordReader.Positional(type).Select(parameter => (Member: (ISymbol)parameter, parameter.Type));
        return stored
            .Where(held => !RecordReader.IsCarried(type, held.Member.Name))
            .Select(held => held.Type)
            .Concat(Descendants(type))
            .Concat(type.Lineage().SelectMany(ancestor => ancestor.TypeArguments));
    }
}
