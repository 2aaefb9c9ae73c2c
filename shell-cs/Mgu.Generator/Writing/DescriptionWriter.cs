using Mgu.Generator.Reading;
using Microsoft.CodeAnalysis;
using static Mgu.Generator.Writing.Names;

namespace Mgu.Generator.Writing;

/// <summary>
/// Writes the <c>TermDescription</c> that is nested in the root. It knows the variable cases itself, since a test of a
/// sealed type is quicker than a virtual call, and leaves the rest to each case.
/// </summary>
internal sealed class DescriptionWriter(CodeWriter code, Hierarchy hierarchy)
{
    public const string Name = "__Description";

    private readonly string root = hierarchy.Root.Code();

    /// <summary>The local <c>variable</c> as a term of the first variable case.</summary>
    public static string UsualVariable(Hierarchy hierarchy) =>
        Fresh(hierarchy.Cases.First(described => described.Variable is not null));

    public void Write()
    {
        code.Paragraph();
        code.Block($"private sealed class {Name} : global::Mgu.CompilerServices.TermDescription<{root}>", () =>
        {
            var isSorted = hierarchy.Cases.Any(described =>
                described
                    .Layout.ChildSorts.Append(described.Variable?.Sort ?? described.Root)
                    .Any(sort => !sort.Is(described.Root))
            );
            string[] forwards =
            [
                $"bool IsSorted => {(isSorted ? "true" : "false")}",
                $"bool Zip({root} left, {root} right, {Pairing(root)} pair) => left.__Zip(right, pair)",
                $"{root} Map({root} term, {Mapping(root)} map) => term.__Map(map)",
                $"{root} MapVariables({root} term, {Mapping(root)} map, ref int fuel) => term.__MapVariables(map, ref fuel)",
                $"bool ZipToVariables({root} left, {root} right, {Pairing(root)} pair, ref int fuel)"
                    + " => left.__ZipToVariables(right, pair, ref fuel)",
                $"{Names.Type} ChildSort({root} term, int index) => term.__ChildSort(index)",
                $"{root} ChildAt({root} term, int index) => term.__ChildAt(index)",
                $"int CaseNumber({root} term) => term.__CaseNumber()",
                $"bool IsVariadic({root} term) => term.__IsVariadic()",
            ];
            code.Line($"public static readonly {Name} Instance = new {Name}();");
            foreach (var forward in forwards)
                code.Line($"public override {forward};");
            Variables();
            Operators();
            Nesting();
        });
    }

    private static string Fresh(Case described)
    {
        var variable = described.Variable!;
        string Argument(IParameterSymbol parameter) =>
            parameter.Name == variable.Member ? "variable" : Empty(parameter.Type);

        var arguments =
            from parameter in variable.Constructor.Parameters
            where parameter.Name == variable.Member || !(parameter.IsOptional || parameter.IsParams)
            select $"{Identifier(parameter.Name)}: {Argument(parameter)}";
        var required = described
            .Type.State()
            .Where(stored => RecordReader.IsRequired(stored.Member))
            .Select(stored =>
                $"{Identifier(stored.Member.Name)} = {(stored.Member.Name == variable.Member ? "variable" : Empty(stored.Type))}"
            );
        var initializer = string.Join(", ", required.Distinct());
        return $"new {described.Type.Code(variable.InRoot)}({string.Join(", ", arguments)}){(initializer.Length == 0 ? "" : $" {{ {initializer} }}")}";
    }

    /// <summary>What a fresh variable carries in a member that has no default of its own.</summary>
    private static string Empty(ITypeSymbol type) =>
        type is { SpecialType: SpecialType.System_String, NullableAnnotation: not NullableAnnotation.Annotated }
            ? "\"\""
            : "default";

    /// <summary>Null if a theory may name the case by its type.</summary>
    private static string? WhyNotAnOperator(Case described)
    {
        var (name, width) = (described.Type.Name, described.FixedWidth);
        var canHaveTwo =
            width == 2
            || described.Elastic?.Form switch
            {
                Sequence { Item.Width: { } each } => width < 2 && (2 - width) % each == 0,
                Optional optional => width + optional.Value.Width == 2,
                _ => false,
            };
        var sorts = described.Layout.ChildSorts.Select(sort => sort.Name).Distinct().ToList();
        return described.Variable is not null ? $"{name} is a variable"
            : described.Layout.Width is { } exactly and not 2
                ? $"{name} has {exactly switch { 0 => "no children", 1 => "one child", _ => $"{exactly} children" }}"
            : described.InHead.FirstOrDefault() is { } member
                ? $"{name} is one operator for each {member.Name}, so name the one that is meant by an example"
            : !canHaveTwo ? $"{name} never has two children"
            : sorts.Count > 1
                ? $"the children of {name} cannot change places, being of the sorts {string.Join(" and ", sorts)}"
            : null;
    }

    private void Variables()
    {
        ByVariableCase(
            $"string VariableName({root} term, out int level)",
            "term",
            (described, held) =>
            {
                var (member, place) = (
                    described.Variable!.Member,
                    $"{described.Type.Name}.{described.Variable.Member}"
                );
                return $"{{ level = {Select(held, member)}.Level; return {Select(held, member)}.Name ?? throw {Layer}.Null({Literal(place + ".Name")}); }}";
            },
            "level = 0; return null;"
        );
        ByVariableCase(
            $"{Names.Type} SortOf({root} term)",
            "term",
            (described, _) => $"return typeof({Sort(described)});",
            "return ((object)term).GetType();"
        );
        ByVariableCase(
            $"bool Accepts({root} variable, {root} value)",
            "variable",
            (described, _) => $"return value is {Sort(described)};",
            "return false;"
        );
        ByVariableCase(
            $"{root} VariableLike({root} example, {Variable} variable)",
            "example",
            (described, held) => $"return {Renamed(described, held)};",
            $"return {UsualVariable(hierarchy)};"
        );
        Method($"{root} VariableOfSort({Variable} variable, {Names.Type} sort)", () =>
        {
            foreach (var ofSort in hierarchy.Cases.Where(found => found.Variable is not null).GroupBy(Sort))
                code.Line($"if (sort == typeof({ofSort.Key})) return {Fresh(ofSort.First())};");
            code.Line("return null;");
        });
    }

    private static string Sort(Case described) => described.Variable!.Sort.Code(described.Variable.InRoot);

    private static string Renamed(Case described, string held)
    {
        var variable = described.Variable!;
        var parts = new Dictionary<string, Replaced> { [variable.Member] = new("variable", "true") };
        var rebuilt = FormWriter.Rebuild(described.Layout, held, parts).Value;
        return rebuilt.Replace(described.Type.Code(), described.Type.Code(variable.InRoot));
    }

    /// <summary>
    /// Cases are told by their names here, since the root cannot spell one that is private or generic.
    /// </summary>
    private void Operators() => Method($"string WhyNotAnOperator({Names.Type} name)", () =>
        {
            code.Block($"switch ({Layer}.CaseName<{root}>(name))", () =>
            {
                foreach (var described in hierarchy.Cases)
                {
                    var cause = WhyNotAnOperator(described) is { } text ? Literal(text) : "null";
                    code.Line($"case {Literal(Reflected(described.Type))}: return {cause};");
                }
            });
            code.Line($"return name.Name + {Literal($" is not a case of {hierarchy.Root.Name}")};");
        });

    private void Nesting() => Method($"bool CanNest({Names.Type} name)", () =>
        {
            code.Block($"switch ({Layer}.CaseName<{root}>(name))", () =>
            {
                foreach (var described in hierarchy.Cases)
                    if (!described.Layout.ChildSorts.All(sort => described.Type.Lineage().Any(sort.Is)))
                        code.Line($"case {Literal(Reflected(described.Type))}: return false;");
                code.Line("default: return true;");
            });
        });

    private void ByVariableCase(
        string signature,
        string term,
        Func<Case, string, string> statement,
        string otherwise
    ) => Method(signature, () =>
        {
            foreach (var described in hierarchy.Cases.Where(found => found.Variable is not null))
            {
                var (type, held) = (described.Type.Code(described.Variable!.InRoot), code.Fresh("held"));
                var isExactly = described.Type.IsSealed ? "" : $"((object){term}).GetType() == typeof({type}) && ";
                code.Line($"if ({isExactly}{term} is {type} {held}) {statement(described, held)}");
            }
            code.Line(otherwise);
        });

    private void Method(string signature, Action body)
    {
        code.Paragraph();
        code.Block($"public override {signature}", body);
    }
}
