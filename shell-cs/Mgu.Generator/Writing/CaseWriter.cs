using Mgu.Generator.Reading;
using static Mgu.Generator.Writing.Names;

namespace Mgu.Generator.Writing;

/// <summary>
/// Writes the virtual methods by which a case describes its one layer. They are <c>internal</c>, and their
/// names start with two underscores, which C# keeps for its implementation. So they meet no member of the user's.
/// </summary>
internal sealed class CaseWriter(CodeWriter code, Case described, int number)
{
    private readonly string type = described.Type.Code();

    private readonly string root = described.Root.Code();

    /// <summary>The methods of a root that is abstract. Only a case from another project can reach them.</summary>
    public static void WriteDefaults(CodeWriter code, string root)
    {
        foreach (var (signature, _) in Methods(root))
            Method(code, "internal virtual", signature, () => code.Line($"throw {Layer}.UnknownCase(this);"));
    }

    public void Write()
    {
        var modifiers =
            !described.Type.Is(described.Root) ? "internal override"
            : described.Type.IsSealed ? "internal"
            : "internal virtual";
        foreach (var (signature, body) in Methods(root))
        {
            Method(code, modifiers, signature, () =>
            {
                if (!described.Type.IsSealed)
                    code.Line($"if (base.GetType() != typeof({type})) throw {Layer}.UnknownCase(this);");
                body(this);
            });
        }
    }

    private static (string Signature, Action<CaseWriter> Body)[] Methods(string root) =>
        [
            ($"bool __Zip({root} other, {Pairing(root)} pair)", writer => writer.Zip()),
            ($"{root} __Map({Mapping(root)} map)", writer => writer.Map()),
            ($"bool __ZipToVariables({root} other, {Pairing(root)} pair, ref int fuel)", writer =>
                writer.ZipToVariables()
            ),
            ($"{root} __MapVariables({Mapping(root)} map, ref int fuel)", writer => writer.MapVariables()),
            ("object __Head()", writer => writer.Head()),
            ($"global::Mgu.ValueList<{root}> __Children()", writer => writer.Children()),
            ($"{root} __WithChildren(global::Mgu.ValueList<{root}> children)", writer => writer.WithChildren()),
            ($"{Names.Type} __ChildSort(int index)", writer => writer.ChildSort()),
            ($"{root} __ChildAt(int index)", writer => writer.ChildAt()),
            ("int __CaseNumber()", writer => writer.CaseNumber()),
            ("bool __IsVariadic()", writer => writer.IsVariadic()),
        ];

    private static void Method(CodeWriter code, string modifiers, string signature, Action body)
    {
        code.Paragraph();
        code.Line(
            "[global::System.ComponentModel.EditorBrowsable(global::System.ComponentModel.EditorBrowsableState.Never)]"
        );
        code.Block($"{modifiers} {signature}", body);
    }

    private static string Own(Member member) => Select("this", member.Name);

    private FormWriter In(Member member) => new(code, $"{described.Type.Name}.{member.Name}");

    private void Zip() => Zip("false", (left, right) => $"pair({left}, {right})");

    private void ZipToVariables()
    {
        if (described.Variable is not null)
        {
            code.Line("return pair(this, other);");
            return;
        }
        Burn("false");
        Zip($"{root}.__IsVariable(other) && pair(this, other)", (left, right) =>
            $"(({root}){left}).__ZipToVariables({right}, pair, ref fuel)"
        );
    }

    /// <param name="ofAnotherCase">The result where the other term is of another case.</param>
    /// <param name="test">Takes expressions for two children to one for whether they agree.</param>
    private void Zip(string ofAnotherCase, Func<string, string, string> test)
    {
        var isDerived = described.Type.IsSealed ? "" : $" || ((object)other).GetType() != typeof({type})";
        code.Line($"if (other is not {type} that{isDerived}) return {ofAnotherCase};");
        foreach (var member in described.Layout.Compared)
            In(member).RequireSameKey(member.Form, Own(member), Select("that", member.Name));
        foreach (var member in described.WithTerms)
            In(member).Pair(member.Form, Own(member), Select("that", member.Name), test);
        code.Line("return true;");
    }

    private void Map() => Map(child => $"map({child})");

    private void MapVariables()
    {
        if (described.Variable is not null)
        {
            code.Line("return map(this);");
            return;
        }
        Burn("this");
        Map(child => $"(({root}){child}).__MapVariables(map, ref fuel)");
    }

    private void Map(Func<string, string> replace) =>
        Return(member => In(member).Replace(member.Form, Own(member), replace));

    private void Burn(string onceSpent)
    {
        if (described.Layout.HoldsTerms)
            code.Line($"if (--fuel < 0) return {onceSpent};");
    }

    private void Head()
    {
        List<string> keys = [.. described.InHead.Select(member => In(member).Key(member.Form, Own(member)))];
        code.Line($"return {(keys.Count == 0 ? $"typeof({type})" : FormWriter.Tuple([$"typeof({type})", .. keys]))};");
    }

    private void Children()
    {
        if (!described.Layout.HoldsTerms)
        {
            code.Line("return default;");
        }
        else if (
            described is { IsVariadic: true, Elastic: { } all }
            && all.Form.Type.Code() == $"global::Mgu.ValueList<{root}>"
        )
        {
            In(all).ForEachChild(all.Form, Own(all), child => $"_ = {child};");
            code.Line($"return {Own(all)};");
        }
        else if (described.WithTerms.All(member => member.Form is Child))
        {
            var children = described.WithTerms.Select(member => In(member).Required(member.Form, Own(member)));
            code.Line($"return [{string.Join(", ", children)}];");
        }
        else
        {
            Count();
            code.Line($"var (children, next) = (new {root}[count], 0);");
            foreach (var member in described.WithTerms)
                In(member).ForEachChild(member.Form, Own(member), child => $"children[next++] = {child};");
            code.Line($"return {Layer}.Own(children);");
        }
    }

    /// <summary>A case with one list of children takes any number for it. Any other keeps its lengths.</summary>
    private void WithChildren()
    {
        var list = described.Elastic?.Form is Sequence { Item: Child } elastic ? elastic : null;
        if (list is null)
            Count();
        else
            code.Line($"var count = global::System.Math.Max(children.Count, {described.FixedWidth});");
        code.Line($"if (children.Count != count) throw {Layer}.WrongCount(this, count, children.Count);");
        if (described.Layout.HoldsTerms)
            code.Line("var next = 0;");
        Return(member =>
            list is not null && member.Name == described.Elastic!.Name
                ? In(member).Refill(list, $"count - {described.FixedWidth}")
                : In(member).Replace(member.Form, Own(member), _ => "children[next++]")
        );
    }

    private void ChildSort()
    {
        var sorts = described.Layout.ChildSorts.Select(sort => sort.Code()).Distinct().ToList();
        if (sorts.Count == 1)
        {
            code.Line($"return typeof({sorts[0]});");
            return;
        }
        foreach (var member in described.WithTerms)
            In(member).FindSort(member.Form, Own(member));
        code.Line("throw new global::System.ArgumentOutOfRangeException(\"index\");");
    }

    private void ChildAt()
    {
        foreach (var member in described.WithTerms)
            In(member).ForEachChild(member.Form, Own(member), child => $"if (index-- == 0) return {child};");
        code.Line("throw new global::System.ArgumentOutOfRangeException(\"index\");");
    }

    private void CaseNumber()
    {
        var isPlain = described.Variable is null && !described.InHead.Any() && described.Layout.Width is not null;
        var flags =
            (isPlain && !described.Type.AllTypeArguments().Any() ? 0 : 1) + (described.Layout.HoldsTerms ? 0 : 2);
        code.Line($"return {(4 * number) + flags};");
    }

    private void IsVariadic() => code.Line(described.IsVariadic ? "return true;" : "return false;");

    private void Count()
    {
        code.Line($"var count = {described.FixedWidth};");
        foreach (var member in described.WithTerms.Where(member => member.Form.Width is null))
            In(member).Count(member.Form, Own(member));
    }

    private void Return(Func<Member, Replaced> replace)
    {
        var parts = described.WithTerms.ToDictionary(member => member.Name, replace);
        var rebuilt = FormWriter.Rebuild(described.Layout, "this", parts);
        code.Line(parts.Count == 0 ? "return this;" : $"return {rebuilt.Changed} ? {rebuilt.Value} : this;");
    }
}
