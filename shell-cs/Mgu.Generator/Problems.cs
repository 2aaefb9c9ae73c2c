using Microsoft.CodeAnalysis;

namespace Mgu.Generator;

/// <summary>The diagnostics of one hierarchy. Each says what to change.</summary>
internal sealed class Problems
{
    public static readonly DiagnosticDescriptor NotRecord = Error(
        "MGU001",
        "The root of a term type must be a record class",
        "'{0}' has [Term], so it must be a record class: declare it as 'abstract partial record {1}' and its "
            + "cases as records, or implement ITerm by hand"
    );

    public static readonly DiagnosticDescriptor NotPartial = Error(
        "MGU002",
        "A term type must be partial",
        "Add 'partial' to '{0}', so that [Term] can describe '{1}'"
    );

    public static readonly DiagnosticDescriptor NoVariable = Error(
        "MGU003",
        "A term type needs a variable case",
        "'{0}' has no case for variables: add one such as 'sealed partial record Hole(LogicalVar Id) : {0};',"
            + " and mark any other positional member of it [Carried]"
    );

    public static readonly DiagnosticDescriptor HiddenTerms = Error(
        "MGU004",
        "A member holds terms out of reach",
        "'{0}' holds terms inside '{1}', {2}, or mark the member [Carried]"
    );

    public static readonly DiagnosticDescriptor MutualRoots = Error(
        "MGU005",
        "Types that hold each other need one root",
        "'{0}' holds a '{1}', which is another term type and refers back to '{2}': derive both from one "
            + "abstract record and put [Term] on that alone, or mark the member [Carried]"
    );

    public static readonly DiagnosticDescriptor DescribedTwice = Error(
        "MGU006",
        "A term type is described twice",
        "'{0}' is already described, by {1}: remove that or this [Term]"
    );

    public static readonly DiagnosticDescriptor CannotRebuild = Error(
        "MGU007",
        "A case cannot be rebuilt",
        "'{0}' cannot be rebuilt with another '{1}', which is read-only or which other members are computed "
            + "from: give '{0}' a parameter list of its own, and pass that on to its base"
    );

    public static readonly DiagnosticDescriptor CannotMakeVariable = Error(
        "MGU008",
        "A variable case cannot be made",
        "Fresh variables of the case '{0}' cannot be made: {1}"
    );

    public static readonly DiagnosticDescriptor FileLocal = Error(
        "MGU009",
        "A term type cannot be file-local",
        "Replace 'file' with 'internal' on '{0}', since the description of '{1}' is written to another file"
    );

    public static readonly DiagnosticDescriptor NotPositional = Warning(
        "MGU010",
        "A term that is not positional is not a child",
        "'{0}' is not positional, so '{1}' has no children: move it to the record's parameter list, or mark "
            + "it [Carried] if it is never to be compared"
    );

    public static readonly DiagnosticDescriptor OpaqueClass = Warning(
        "MGU011",
        "Terms inside a class are not children",
        "'{0}' is compared by the Equals of the class '{1}', and the terms inside it are not children: make "
            + "that a positional record, mark the member [Carried], or suppress this if the object stands for "
            + "itself"
    );

    public static readonly DiagnosticDescriptor TypeNamedVar = Error(
        "MGU012",
        "A type cannot be called var",
        "Rename the type 'var', as in 'Var': it hides the keyword, which the description of '{0}' uses"
    );

    public static readonly DiagnosticDescriptor CarriedIsCompared = Warning(
        "MGU013",
        "A carried member is compared",
        "'{0}' is compared by the Equals of '{1}', which takes no notice of [Carried] on '{2}': move that "
            + "member to the case, or write an Equals that leaves it out"
    );

    public static readonly DiagnosticDescriptor ChildIsVariableCase = Warning(
        "MGU014",
        "A child can only be a variable",
        "'{0}' has the type '{1}', so it cannot hold what that variable stands for: give it the variable's "
            + "sort, or, for a bound name, make it a string"
    );

    private readonly List<Diagnostic> found = [];

    public IReadOnlyList<Diagnostic> Found => found;

    public bool HasErrors => found.Any(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);

    /// <summary>Reports at the symbol's name, once however many cases lead there.</summary>
    public void Report(DiagnosticDescriptor problem, ISymbol at, params object[] arguments)
    {
        var location = at.Locations.FirstOrDefault(place => place.IsInSource);
        if (found.Any(earlier => earlier.Id == problem.Id && earlier.Location == location))
            return;
        var shown = arguments.Select(argument =>
            argument is ISymbol symbol ? symbol.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat) : argument
        );
        found.Add(Diagnostic.Create(problem, location, shown.ToArray()));
    }

    private static DiagnosticDescriptor Error(string id, string title, string message) =>
        new(id, title, message, "Mgu", DiagnosticSeverity.Error, isEnabledByDefault: true);

    private static DiagnosticDescriptor Warning(string id, string title, string message) =>
        new(id, title, message, "Mgu", DiagnosticSeverity.Warning, isEnabledByDefault: true);
}
