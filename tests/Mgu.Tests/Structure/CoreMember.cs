using System.Reflection;
using System.Reflection.Metadata;
using System.Reflection.Metadata.Ecma335;
using System.Reflection.PortableExecutable;

namespace Mgu.Tests.Structure;

/// <summary>A method or field of the core that another assembly uses, or an interface that it implements.</summary>
/// <param name="Owner">The type that declares it; if that is generic, without its arguments.</param>
/// <param name="Name">Its name and its signature.</param>
/// <param name="IsPublic">Whether the member itself is public, whatever its type is.</param>
internal sealed record CoreMember(Type Owner, string Name, bool IsPublic)
{
    /// <summary>
    /// What a compiled assembly uses of <paramref name="core"/>. Constants and the values of enums are not among it:
    /// the compiler copies them, and leaves no reference.
    /// </summary>
    public static List<CoreMember> UsedBy(Stream client, Assembly core)
    {
        using var clientFile = new PEReader(client);
        using var coreFile = new PEReader(File.OpenRead(core.Location));
        var (uses, declarations) = (clientFile.GetMetadataReader(), coreFile.GetMetadataReader());
        var members =
            from reference in uses.MemberReferences.Select(uses.GetMemberReference)
            let owner = Resolve(uses, reference.Parent, core)
            where owner is not null
            let name = NameOf(uses, reference)
            select new CoreMember(owner, name, Declared(declarations, owner).First(own => own.Name == name).IsPublic);
        var interfaces =
            from type in uses.TypeDefinitions.Select(uses.GetTypeDefinition)
            from implementation in type.GetInterfaceImplementations().Select(uses.GetInterfaceImplementation)
            let owner = Resolve(uses, implementation.Interface, core)
            where owner is not null
            select new CoreMember(owner, $"implemented by {uses.GetString(type.Name)}", IsPublic: true);
        return [.. members.Concat(interfaces).Distinct()];
    }

    public override string ToString() => $"{Owner.FullName}: {Name}";

    /// <summary>The type of the core that a handle stands for; null if it stands for anything else.</summary>
    private static Type? Resolve(MetadataReader reader, EntityHandle handle, Assembly core)
    {
        if (handle.Kind == HandleKind.TypeSpecification)
        {
            // An instance of a generic type is written as a mark, "class" or "struct", the type, and its arguments.
            var signature = reader.GetBlobReader(
                reader.GetTypeSpecification((TypeSpecificationHandle)handle).Signature
            );
            if (signature.ReadSignatureTypeCode() != SignatureTypeCode.GenericTypeInstance)
                return null;
            signature.ReadSignatureTypeCode();
            return Resolve(reader, signature.ReadTypeHandle(), core);
        }
        if (handle.Kind != HandleKind.TypeReference)
            return null;
        var type = reader.GetTypeReference((TypeReferenceHandle)handle);
        var name = reader.GetString(type.Name);
        if (type.ResolutionScope.Kind != HandleKind.AssemblyReference)
            return Resolve(reader, type.ResolutionScope, core) is { } outer
                ? core.GetType($"{outer.FullName}+{name}", throwOnError: true)
                : null;
        var home = reader.GetAssemblyReference((AssemblyReferenceHandle)type.ResolutionScope);
        return reader.GetString(home.Name) == core.GetName().Name
            ? core.GetType($"{reader.GetString(type.Namespace)}.{name}", throwOnError: true)
            : null;
    }

    private static IEnumerable<CoreMember> Declared(MetadataReader reader, Type owner)
    {
        var type = reader.GetTypeDefinition((TypeDefinitionHandle)MetadataTokens.EntityHandle(owner.MetadataToken));
        foreach (var method in type.GetMethods().Select(reader.GetMethodDefinition))
            yield return new(
                owner,
                SignatureText.Method(reader.GetString(method.Name), method.DecodeSignature(new SignatureText(), null)),
                (method.Attributes & MethodAttributes.MemberAccessMask) == MethodAttributes.Public
            );
        foreach (var field in type.GetFields().Select(reader.GetFieldDefinition))
            yield return new(
                owner,
                reader.GetString(field.Name),
                (field.Attributes & FieldAttributes.FieldAccessMask) == FieldAttributes.Public
            );
    }

    private static string NameOf(MetadataReader reader, MemberReference member) =>
        member.GetKind() == MemberReferenceKind.Field
            ? reader.GetString(member.Name)
            : SignatureText.Method(
                reader.GetString(member.Name),
                member.DecodeMethodSignature(new SignatureText(), null)
            );
}
