using Microsoft.CodeAnalysis;

namespace Mgu.Generator.Reading;

/// <summary>Finds the <see cref="Form"/> of each member of one case.</summary>
/// <param name="project">The types in scope.</param>
/// <param name="owner">The case.</param>
/// <param name="root">The root, as the case inherits it.</param>
/// <param name="problems">Takes what cannot be described.</param>
internal sealed class FormReader(Project project, INamedTypeSymbol owner, INamedTypeSymbol root, Problems problems)
{
    /// <summary>The helper records that are being read, to notice one that holds itself.</summary>
    private readonly HashSet<ISymbol> open = new(SymbolEqualityComparer.Default);

    /// <summary>The case's member that is being read, where problems are reported.</summary>
    private ISymbol at = owner;

    /// <param name="variable">The member that is the variable, if the case is one.</param>
    public Product ReadCase(string? variable)
    {
        List<Member> members = [];
        foreach (var parameter in RecordReader.Positional(owner))
        {
            at = parameter.Locations.Any(place => place.IsInSource) ? parameter : owner;
            members.Add(ReadMember(owner, parameter));
        }
        var changing = variable is null ? WithTerms(members) : [variable];
        var layout = RecordReader.Layout(project.Compilation, owner, owner, members, changing);
        if (layout.Rebuilding == Rebuilding.Constructor && owner.PrimaryConstructor() is null)
            problems.Report(Problems.CannotRebuild, owner, owner, string.Join("' or '", changing));
        return layout;
    }

    private static List<string> WithTerms(IEnumerable<Member> members) =>
        [.. members.Where(member => member.Form.HoldsTerms).Select(member => member.Name)];

    private static Optional OrNull(Form form) => new(form.Type, form, "{0} is not null", "{0}", "{0}");

    private Member ReadMember(INamedTypeSymbol record, IParameterSymbol parameter) =>
        RecordReader.IsCarried(record, parameter.Name)
            ? new(parameter.Name, new Datum(parameter.Type), IsCarried: true)
            : new(parameter.Name, Read(parameter.Type));

    /// <summary>
    /// Only a type written with <c>?</c> may lack its terms. Data may be null whatever its type says.
    /// </summary>
    private Form Read(ITypeSymbol type)
    {
        var form = ReadPresent(type);
        var mayBeNull = type.NullableAnnotation == NullableAnnotation.Annotated || !form.HoldsTerms;
        return form is not Datum && type.IsReferenceType && mayBeNull ? OrNull(form) : form;
    }

    private Form ReadPresent(ITypeSymbol type)
    {
        if (type.Under(root.OriginalDefinition) is { } inherited)
        {
            return inherited.Is(root)
                ? new Child(type)
                : Hidden(type, $"whose type arguments are not those of '{root.Name}' here: use the same ones");
        }
        if (type.TermRoot() is { } foreign)
            return ReadForeign(type, foreign);
        if (type.SpecialType == SpecialType.System_String || type.TypeKind == TypeKind.Error)
            return new Datum(type);

        var form = (type as INamedTypeSymbol, type.FullName()) switch
        {
            ({ OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable, _) => new Optional(
                type,
                Read(nullable.TypeArguments[0]),
                "{0}.HasValue",
                "{0}.Value",
                "({1})({0})"
            ),
            ({ } option, "LanguageExt.Option") => new Optional(
                type,
                ReadPresent(option.TypeArguments[0]),
                "{0}.IsSome",
                "global::LanguageExt.UnsafeValueAccess.UnsafeValueAccessExtensions.ValueUnsafe({0})",
                "{1}.Some({0})"
            ),
            ({ IsTupleType: true, TupleElements.Length: > 1 } tuple, _) => Tuple(
                type,
                tuple.TupleElements.Select(element => element.Type),
                Rebuilding.TupleLiteral
            ),
            ({ Arity: < 8 } tuple, "System.Tuple") => Tuple(type, tuple.TypeArguments, Rebuilding.Constructor),
            ({ } pair, "System.Collections.Generic.KeyValuePair") => new Product(
                type,
                [new("Key", Read(pair.TypeArguments[0])), new("Value", Read(pair.TypeArguments[1]))],
                Rebuilding.Constructor,
                []
            ),
            ({ IsRecord: true } record, _) => ReadRecord(record),
            _ when type is IArrayTypeSymbol { IsSZArray: false } && !Reaches(type) => new Sequence(
                type,
                new Datum(project.Compilation.ObjectType),
                Collections.Cells
            ),
            _ when Collections.ItemOf(type) is { } item => ReadCollection(type, item),
            _ => Opaque(type),
        };
        return form switch
        {
            Optional { Value: Datum } => new Datum(type),
            Product product when product.Members.All(member => member is { Form: Datum, IsCarried: false }) =>
                new Datum(type),
            Sequence { Item: Datum } when type.FullName() == "Mgu.ValueList" => new Datum(type),
            _ => form,
        };
    }

    private Product Tuple(ITypeSymbol type, IEnumerable<ITypeSymbol> items, Rebuilding rebuilding) =>
        new(type, [.. items.Select((item, place) => new Member($"Item{place + 1}", Read(item)))], rebuilding, []);

    private ForeignTerm ReadForeign(ITypeSymbol type, INamedTypeSymbol foreign)
    {
        if (Reaches(type))
            problems.Report(Problems.MutualRoots, at, Place, type, root);
        return new ForeignTerm(type, foreign);
    }

    private Form ReadRecord(INamedTypeSymbol record)
    {
        var hasKinds =
            record.IsAbstract || project.Descendants(record).Any(kind => !kind.Is(record.OriginalDefinition));
        if (hasKinds || open.Contains(record.OriginalDefinition))
        {
            var fault = hasKinds ? "has cases of its own" : "holds itself";
            return Reaches(record)
                ? Hidden(record, $"which {fault}: derive it from '{root.Name}', as one more sort")
                : ComparedWhole(record);
        }
        if (record.PrimaryConstructor() is not { } constructor)
            return Reaches(record)
                ? Hidden(record, "which is not positional: give it a parameter list")
                : new Datum(record);

        open.Add(record.OriginalDefinition);
        List<Member> members = [.. constructor.Parameters.Select(parameter => ReadMember(record, parameter))];
        open.Remove(record.OriginalDefinition);

        // A record of plain data that says how it is compared is believed.
        return HasOwnEquals(record) && WithTerms(members).Count == 0
            ? new Datum(record)
            : RecordReader.Layout(project.Compilation, record, owner, members, WithTerms(members));
    }

    private static bool HasOwnEquals(INamedTypeSymbol record) =>
        record
            .GetMembers("Equals")
            .Any(method => method.Declarations<SyntaxNode>().Any() && !method.IsImplicitlyDeclared);

    /// <summary>A record that is left to its <c>Equals</c>. The one that the compiler writes compares every member.</summary>
    private Datum ComparedWhole(INamedTypeSymbol record)
    {
        var carried =
            from kind in project.Descendants(record).Prepend(record)
            where !HasOwnEquals(kind)
            from parameter in RecordReader.Positional(kind)
            where RecordReader.IsCarried(kind, parameter.Name)
            select $"{kind.Name}.{parameter.Name}";
        if (carried.FirstOrDefault() is { } member)
            problems.Report(Problems.CarriedIsCompared, at, Place, record, member);
        return new(record);
    }

    private Form ReadCollection(ITypeSymbol type, ITypeSymbol itemType)
    {
        var isStandard = Collections.IsStandard(type);
        if (!isStandard && !(Reaches(itemType) && open.Add(type)))
            return Opaque(type);
        var item = Read(itemType);
        open.Remove(type);
        if (!item.HoldsTerms && !isStandard)
            return Opaque(type);
        if (Collections.IsUnordered(type))
        {
            return item.HoldsTerms
                ? Hidden(type, "whose items have no fixed order: use a list (of pairs, for a dictionary)")
                : new Unordered(type, item);
        }
        return (Collections.AccessTo(type, itemType) ?? (item.HoldsTerms ? null : Collections.ReadOnly)) is { } access
            ? new Sequence(type, item, access)
            : Hidden(type, "which cannot be rebuilt in order: use ValueList, an array or a list");
    }

    private Datum Opaque(ITypeSymbol type)
    {
        if (!Reaches(type))
            return new(type);
        if (type is INamedTypeSymbol { TypeKind: TypeKind.Class } named && !named.AllTypeArguments().Any(Reaches))
        {
            problems.Report(Problems.OpaqueClass, at, Place, type);
            return new(type);
        }
        return type.TypeKind == TypeKind.Interface
            ? Hidden(type, $"which is an interface: use '{root.Name}' or a record under it")
            : Hidden(type, "which cannot be taken apart: use a list, a tuple or a positional record");
    }

    private string Place => $"{owner.Name}.{at.Name}";

    private bool Reaches(ITypeSymbol type) => project.Reaches(type, root.OriginalDefinition);

    private Datum Hidden(ITypeSymbol type, string advice)
    {
        problems.Report(Problems.HiddenTerms, at, Place, type, advice);
        return new(type);
    }
}
