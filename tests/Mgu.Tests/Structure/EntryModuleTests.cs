using System.Reflection;
using System.Reflection.Emit;
using Mgu.Tests.Structure.Specimens;
using Microsoft.FSharp.Core;

namespace Mgu.Tests.Structure;

/// <summary>
/// The shell can see the core's internals, and these tests hold it to a few. It may use the members of an area's
/// <c>Api</c> module and of the types in it; the public members of public types, but not the functions of public
/// modules; and the members of <c>Scanner</c>, <c>Shape</c> and <c>Notation</c>. Any other type it may only pass along.
/// </summary>
public class EntryModuleTests
{
    private const BindingFlags Declared =
        BindingFlags.Public
        | BindingFlags.NonPublic
        | BindingFlags.Static
        | BindingFlags.Instance
        | BindingFlags.DeclaredOnly;

    [Theory]
    [InlineData("Mgu")]
    [InlineData("Mgu.FsCheck")]
    public void The_shell_reaches_the_core_through_its_entry_modules(string library)
    {
        var used = CoreMember.UsedBy(File.OpenRead(Assembly.Load(library).Location), Assembly.Load("Mgu.Core"));
        Assert.NotEmpty(used);
        Breaches.AssertNone($"{library} uses these past the entry modules", used.Where(member => !IsAllowed(member)));
    }

    [Theory]
    [InlineData(typeof(Api), nameof(Api.Solve), true)]
    [InlineData(typeof(Api.Answer<int>), nameof(Api.Answer<>.Value), true)]
    [InlineData(typeof(Api.Answer<int>.Part), nameof(Api.Answer<>.Part.Size), true)]
    [InlineData(typeof(Scanner), nameof(Scanner.Advance), true)]
    [InlineData(typeof(Shape<string>), nameof(Shape<>.Arity), true)]
    [InlineData(typeof(PublicData<string>), nameof(PublicData<>.Shown), true)]
    [InlineData(typeof(PublicData<string>), nameof(PublicData<>.Hidden), false)]
    [InlineData(typeof(PublicModule), nameof(PublicModule.Solve), false)]
    [InlineData(typeof(PublicModule.Data), nameof(PublicModule.Data.Size), true)]
    [InlineData(typeof(Engine<int>), nameof(Engine<>.Run), false)]
    [InlineData(typeof(Engine<int>.State), nameof(Engine<>.State.Size), false)]
    [InlineData(typeof(Engine<int>.Api), nameof(Engine<>.Api.Size), false)]
    public void A_member_is_judged_by_where_it_is_declared(Type type, string name, bool allowed) =>
        Assert.Equal(allowed, IsAllowed(UseOf(type.GetMember(name, Declared).Single())));

    [Theory]
    [InlineData(typeof(int), true)]
    [InlineData(typeof(string), false)]
    public void Overloads_are_judged_apart(Type parameter, bool allowed) =>
        Assert.Equal(allowed, IsAllowed(UseOf(typeof(PublicData<int>).GetMethod("Find", Declared, [parameter])!)));

    [Fact]
    public void An_internal_type_may_be_passed_along_but_not_implemented()
    {
        Assert.Empty(UsesOf(client => client.DefineField("handle", typeof(Engine<int>), FieldAttributes.Public)));
        var use = Assert.Single(UsesOf(client => client.AddInterfaceImplementation(typeof(IHook))));
        Assert.False(IsAllowed(use));
    }

    [Fact]
    public void A_breach_is_named_in_full() =>
        Assert.Equal(
            "Mgu.Tests.Structure.Specimens.Engine`1: Run(T0[]) -> Int32",
            UseOf(typeof(Engine<int>).GetMethod(nameof(Engine<>.Run))!).ToString()
        );

    private static bool IsAllowed(CoreMember member)
    {
        var outermost = member.Owner;
        while (outermost.DeclaringType is { } outer)
            outermost = outer;
        return IsModule(outermost) && outermost.Name == "Api"
            || outermost.Name.Split('`')[0] is "Scanner" or "Shape" or "Notation"
            || !IsModule(member.Owner) && member.Owner.IsVisible && member.IsPublic;
    }

    private static bool IsModule(Type type) =>
        type.GetCustomAttributes<CompilationMappingAttribute>()
            .Any(mapping =>
                (mapping.SourceConstructFlags & SourceConstructFlags.KindMask) == SourceConstructFlags.Module
            );

    private static CoreMember UseOf(MemberInfo member) =>
        Assert.Single(
            UsesOf(client =>
            {
                var code = client.DefineMethod("Use", MethodAttributes.Static).GetILGenerator();
                if (member is FieldInfo field)
                    code.Emit(OpCodes.Ldtoken, field);
                else
                    code.Emit(OpCodes.Ldtoken, (MethodInfo)member);
                code.Emit(OpCodes.Pop);
                code.Emit(OpCodes.Ret);
            })
        );

    /// <summary>Compiles an assembly of one class, and reads what it uses of the specimens.</summary>
    private static List<CoreMember> UsesOf(Action<TypeBuilder> define)
    {
        var assembly = new PersistedAssemblyBuilder(new AssemblyName("Client"), typeof(object).Assembly);
        var client = assembly.DefineDynamicModule("Client").DefineType("Client");
        define(client);
        client.CreateType();
        using var image = new MemoryStream();
        assembly.Save(image);
        image.Position = 0;
        return CoreMember.UsedBy(image, typeof(Api).Assembly);
    }
}
