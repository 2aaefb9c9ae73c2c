using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace Mgu.Generator.Reading;

/// <summary>Finds the cases under a root, and tells variables from operators.</summary>
internal sealed class HierarchyReader(Project project, INamedTypeSymbol root, Problems problems)
{
    /// <summary>Null if an error was reported.</summary>
    public Hierarchy? Read()
    {
        if (root is not { IsRecord: true, IsReferenceType: true })
            problems.Report(Problems.NotRecord, root, root, root.Name);
        else if (OtherDescription() is { } other)
            problems.Report(Problems.DescribedTwice, root, root, other);
        if (problems.HasErrors)
            return null;

        RequireExtensible(root);
        List<Case> cases = [.. project.Descendants(root).Where(type => !type.IsAbstract).Select(ReadCase)];
        if (!cases.Any(found => VariableMember(found.Type) is not null))
            problems.Report(Problems.NoVariable, root, root);
        return problems.HasErrors ? null : new(root, cases);
    }

    private static IParameterSymbol? VariableMember(INamedTypeSymbol type) =>
        RecordReader.Positional(type).Where(member => !RecordReader.IsCarried(type, member.Name)).ToList()
            is { Count: 1 } compared
        && compared[0].Type.FullName() == "Mgu.LogicalVar"
            ? compared[0]
            : null;

    /// <summary>Whether every type argument that the root allows is allowed by the case too.</summary>
    private static bool AsksNoMore(ITypeParameterSymbol own, ITypeParameterSymbol ofRoot) =>
        own.ConstraintTypes.Length <= ofRoot.ConstraintTypes.Length
        && (!own.HasReferenceTypeConstraint || ofRoot.IsReferenceType)
        && (!own.HasValueTypeConstraint || ofRoot.IsValueType)
        && (!own.HasUnmanagedTypeConstraint || ofRoot.HasUnmanagedTypeConstraint)
        && (!own.HasConstructorConstraint || ofRoot.HasConstructorConstraint || ofRoot.IsValueType);

    private string? OtherDescription()
    {
        if (root.BaseType?.TermRoot() is { } outer)
            return $"the [Term] on '{outer.Name}'";
        var byHand =
            from contract in root.AllInterfaces
            where contract.FullName() == "Mgu.ITerm"
            from member in contract.GetMembers()
            where member.IsAbstract && root.FindImplementationForInterfaceMember(member) is not null
            select member;
        return byHand.Any() ? "its own implementation of ITerm" : null;
    }

    private void RequireExtensible(INamedTypeSymbol type)
    {
        foreach (var level in type.Nesting())
        {
            if (level.IsFileLocal)
                problems.Report(Problems.FileLocal, level, level, root);
            else if (!level.Declarations<TypeDeclarationSyntax>().All(d => d.Modifiers.Any(SyntaxKind.PartialKeyword)))
                problems.Report(Problems.NotPartial, level, level, root);
        }
        for (ISymbol symbol = type; symbol is INamespaceOrTypeSymbol scope; symbol = scope.ContainingSymbol)
        {
            foreach (var hiding in scope.GetTypeMembers("var"))
                problems.Report(Problems.TypeNamedVar, hiding, root);
        }
    }

    private Case ReadCase(INamedTypeSymbol type)
    {
        RequireExtensible(type);
        var inherited = type.Under(root)!;
        var variable = VariableMember(type);
        var layout = new FormReader(project, type, inherited, problems).ReadCase(variable?.Name);
        if (layout.Members.Count == 0)
            WarnOfTermsInProperties(type);
        WarnOfVariableChildren(type, layout);
        return new(type, inherited, layout, variable is null ? null : ReadVariable(type, inherited, variable));
    }

    /// <summary>A case written with properties alone would silently be a constant.</summary>
    private void WarnOfTermsInProperties(INamedTypeSymbol type)
    {
        foreach (var (member, held) in type.State())
        {
            var isOwn = member.ContainingType.Is(type) && member is IPropertySymbol;
            if (isOwn && !member.Has(Symbols.CarriedAttribute) && project.Reaches(held, root))
                problems.Report(Problems.NotPositional, member, $"{type.Name}.{member.Name}", type);
        }
    }

    /// <summary>A substitution could not be applied to such a child.</summary>
    private void WarnOfVariableChildren(INamedTypeSymbol type, Product layout)
    {
        var found =
            from member in layout.Compared
            from sort in member.Form.ChildSorts.OfType<INamedTypeSymbol>()
            where VariableMember(sort) is not null
            join parameter in RecordReader.Positional(type) on member.Name equals parameter.Name
            select (parameter, sort);
        foreach (var (parameter, sort) in found)
            problems.Report(Problems.ChildIsVariableCase, parameter, $"{type.Name}.{parameter.Name}", sort);
    }

    private VariableCase? ReadVariable(INamedTypeSymbol type, INamedTypeSymbol inherited, IParameterSymbol member)
    {
        VariableCase? Refuse(string advice)
        {
            problems.Report(Problems.CannotMakeVariable, type, type, advice);
            return null;
        }

        if (type.PrimaryConstructor() is not { } constructor)
            return Refuse($"give it the parameter list '(LogicalVar {member.Name})'");
        if (!project.Compilation.IsSymbolAccessibleWithin(type, root))
            return Refuse($"'{root.Name}' cannot see it, so make it internal");
        if (TypeParametersInRoot(type, inherited) is not { } inRoot)
            return Refuse($"give it the type parameters and constraints of '{root.Name}', and no others");

        // A base that only gathers several kinds of variable is not a sort.
        var sort = type.Lineage().First(ancestor => ancestor.Is(inherited) || VariableMember(ancestor) is null);
        return new(member.Name, sort, constructor, inRoot);
    }

    /// <summary>For <c>Hole&lt;U&gt; : Tree&lt;U&gt;</c> under <c>Tree&lt;T&gt;</c>, U is T.</summary>
    private Dictionary<ISymbol, ITypeParameterSymbol>? TypeParametersInRoot(
        INamedTypeSymbol type,
        INamedTypeSymbol inherited
    )
    {
        var inRoot = new Dictionary<ISymbol, ITypeParameterSymbol>(SymbolEqualityComparer.Default);
        var parameters = root.AllTypeArguments().Cast<ITypeParameterSymbol>();
        foreach (var (argument, parameter) in inherited.AllTypeArguments().Zip(parameters, (a, p) => (a, p)))
        {
            if (argument is not ITypeParameterSymbol own || inRoot.ContainsKey(own) || !AsksNoMore(own, parameter))
                return null;
            inRoot[own] = parameter;
        }
        return type.AllTypeArguments().All(inRoot.ContainsKey) ? inRoot : null;
    }
}
