using Microsoft.CodeAnalysis;
using static Mgu.Generator.Writing.Names;

namespace Mgu.Generator.Writing;

/// <summary>
/// Writes the statements that go through one member of a case, by recursion on its <see cref="Form"/>. Each method
/// takes the form and an expression for a value of it.
/// </summary>
/// <param name="code">Takes the statements.</param>
/// <param name="place">The case and the member, as messages name them.</param>
internal sealed class FormWriter(CodeWriter code, string place)
{
    /// <summary>An expression that is equal for two values exactly when all but their children is.</summary>
    public string Key(Form form, string value)
    {
        string Keys(string helper, string items, Form item)
        {
            var name = code.Fresh("item");
            return $"{Layer}.{helper}({items}, static {name} => {Key(item, name)})";
        }

        return form switch
        {
            ForeignTerm term => $"{Layer}.Key<{term.Root.Code()}>({value})",
            Optional { Value.IsOnlyChildren: true } optional => $"({IsPresent(optional, value)})",
            Optional optional =>
                $"({IsPresent(optional, value)} ? (object){Key(optional.Value, Unwrap(optional, value))} : null)",
            Sequence { Item.IsOnlyChildren: true } list => $"{View(list, value)}.{list.Access.Length}",
            Sequence list => Keys("Keys", View(list, value), list.Item),
            Unordered set => Keys("UnorderedKeys", value, set.Item),
            Product product => Tuple(
                from member in product.Compared
                where !member.Form.IsOnlyChildren
                select Key(member.Form, Part(product, value, member))
            ),
            _ => value,
        };
    }

    /// <summary>Returns false unless the two values have equal keys. Data and lists are compared in place.</summary>
    public void RequireSameKey(Form form, string left, string right)
    {
        void Unless(string condition) => code.Line($"if (!({condition})) return false;");

        switch (form)
        {
            case { IsOnlyChildren: true }:
                break;
            // A type that another generator writes is not known yet, and so cannot be spelled.
            case Datum { Type.TypeKind: TypeKind.Error or TypeKind.Dynamic }:
                Unless($"object.Equals((object){left}, (object){right})");
                break;
            case Datum:
                Unless(
                    $"global::System.Collections.Generic.EqualityComparer<{form.Type.Code()}>.Default.Equals({left}, {right})"
                );
                break;
            case ForeignTerm or Unordered:
                Unless($"{Key(form, left)}.Equals({Key(form, right)})");
                break;
            default:
                InBoth(form, left, right, Unless, part => !part.IsOnlyChildren, RequireSameKey);
                break;
        }
    }

    /// <summary>For two values with equal keys: returns false at the first pair of children that fails.</summary>
    public void Pair(Form form, string left, string right, Func<string, string, string> test)
    {
        if (form is Child)
            code.Line($"if (!{test(Required(form, left), Required(form, right))}) return false;");
        else if (form.HoldsTerms)
            InBoth(
                form,
                left,
                right,
                require: null,
                part => part.HoldsTerms,
                (part, one, other) => Pair(part, one, other, test)
            );
    }

    /// <summary>Adds the number of its children to the local <c>count</c>.</summary>
    public void Count(Form form, string value)
    {
        if (form.Width is { } width)
            code.Line($"count += {width};");
        else if (form is Sequence { Item.Width: { } each } list)
            code.Line($"count += {each} * {View(list, value)}.{list.Access.Length};");
        else
            InEach(form, value, Count);
    }

    /// <summary>Runs a statement on each child, from the left.</summary>
    public void ForEachChild(Form form, string value, Func<string, string> statement)
    {
        if (form is Child)
            code.Line(statement(Required(form, value)));
        else
            InEach(form, value, (part, inner) => ForEachChild(part, inner, statement));
    }

    /// <summary>Returns the sort of the child at <c>index</c>, or takes the number of its children from that.</summary>
    public void FindSort(Form form, string value)
    {
        var count = form switch
        {
            Child => "1",
            Sequence { Item: Child } list => $"{View(list, value)}.{list.Access.Length}",
            _ => null,
        };
        if (count is null)
            InEach(form, value, FindSort);
        else
            code.Line($"if ((index -= {count}) < 0) return typeof({form.ChildSorts.First().Code()});");
    }

    /// <summary>Replaces each child, from the left, and builds anew only what holds a child that has changed.</summary>
    /// <param name="form">A form that holds terms.</param>
    /// <param name="value">The value.</param>
    /// <param name="replace">Takes an expression for a child to one for its replacement, of the root's type.</param>
    public Replaced Replace(Form form, string value, Func<string, string> replace)
    {
        var old = code.Let("old", form is Child ? Required(form, value) : value);
        switch (form)
        {
            case Optional optional:
                var (result, changed) = (code.Let("result", old), code.Let("changed", "false"));
                code.Block($"if ({IsPresent(optional, old)})", () =>
                {
                    var inner = Replace(optional.Value, Unwrap(optional, old), replace);
                    code.Line(
                        $"if ({inner.Changed}) ({result}, {changed}) = ({Fill(optional.Wrap, inner.Value, form)}, true);"
                    );
                });
                return new(result, changed);
            case Sequence list:
                var items = code.Let("items", View(list, old));
                var copy = code.Let("copy", $"default({list.Item.Type.Code()}[])");
                code.For($"{items}.{list.Access.Length}", index =>
                {
                    var item = Replace(list.Item, $"{items}[{index}]", replace);
                    code.Line($"if ({item.Changed}) ({copy} ??= {Layer}.Copy({items}))[{index}] = {item.Value};");
                });
                return new($"({copy} is null ? {old} : {Build(list, copy)})", $"{copy} is not null");
            case Product product:
                var parts = product
                    .Compared.Where(member => member.Form.HoldsTerms)
                    .ToDictionary(
                        member => member.Name,
                        member => Replace(member.Form, Part(product, old, member), replace)
                    );
                var rebuilt = Rebuild(product, old, parts);
                return new($"({rebuilt.Changed} ? {rebuilt.Value} : {old})", rebuilt.Changed);
            default:
                var child = OfSort(form, replace(old));
                return new(child, $"(object){child} != (object){old}");
        }
    }

    /// <summary>A list of children of any length, taken from <c>children</c> at <c>next</c>.</summary>
    public Replaced Refill(Sequence list, string length)
    {
        var items = code.Let("items", $"{Layer}.NewArray<{list.Item.Type.Code()}>({length})");
        code.For($"{items}.Length", index => code.Line($"{items}[{index}] = {OfSort(list.Item, "children[next++]")};"));
        return new(Build(list, items), "true");
    }

    /// <summary>A new record or tuple, in which some members are replaced.</summary>
    public static Replaced Rebuild(Product product, string old, IReadOnlyDictionary<string, Replaced> parts)
    {
        string Value(string name) => parts.TryGetValue(name, out var part) ? part.Value : Select(old, name);
        string Set(IEnumerable<string> names) =>
            $"{{ {string.Join(", ", names.Select(name => $"{Identifier(name)} = {Value(name)}"))} }}";

        var replaced = product.Members.Select(member => member.Name).Where(parts.ContainsKey).ToList();
        var arguments = string.Join(", ", product.Members.Select(member => Value(member.Name)));
        var value = product.Rebuilding switch
        {
            Rebuilding.With => $"({old} with {Set(replaced)})",
            Rebuilding.TupleLiteral => $"({product.Type.Code()})({arguments})",
            _ => $"new {product.Type.Code()}({arguments}){(product.Copied.Count > 0 ? " " + Set(product.Copied) : "")}",
        };
        return new(value, string.Join(" || ", replaced.Select(name => parts[name].Changed)));
    }

    public static string Tuple(IEnumerable<string> items) =>
        items.ToList() is var all && all.Count == 1
            ? $"global::System.ValueTuple.Create({all[0]})"
            : $"({string.Join(", ", all)})";

    private static string IsPresent(Optional optional, string value) => Fill(optional.IsPresent, value, optional);

    private static string Unwrap(Optional optional, string value) => Fill(optional.Unwrap, value, optional);

    private static string Build(Sequence list, string array) =>
        $"({list.Type.Code()})({Fill(list.Access.Build, array, list)})";

    private string View(Sequence list, string value) => Fill(list.Access.View, Required(list, value), list);

    private string Part(Product product, string value, Member member) => Select(Required(product, value), member.Name);

    public string Required(Form form, string value) =>
        form.Type.IsReferenceType ? $"({value} ?? throw {Layer}.Null({Literal(place)}))" : value;

    /// <summary>The name of a local that holds the term, as the sort of the child's place.</summary>
    private string OfSort(Form child, string term)
    {
        var (given, sort) = (code.Let("given", term), child.Type.Code());
        return code.Let(
            "child",
            $"{given} as {sort} ?? throw {Layer}.WrongSort({Literal(place)}, typeof({sort}), {given})"
        );
    }

    /// <summary>Goes one level into a value, to each of its parts that holds terms.</summary>
    private void InEach(Form form, string value, Action<Form, string> visit)
    {
        switch (form)
        {
            case Optional optional:
                code.Block($"if ({IsPresent(optional, value)})", () => visit(optional.Value, Unwrap(optional, value)));
                break;
            case Sequence list:
                var items = code.Let("items", View(list, value));
                code.For($"{items}.{list.Access.Length}", index => visit(list.Item, $"{items}[{index}]"));
                break;
            case Product product:
                foreach (var member in product.Compared.Where(member => member.Form.HoldsTerms))
                    visit(member.Form, Part(product, value, member));
                break;
        }
    }

    /// <summary>
    /// Goes one level into two values, in step. With <c>require</c>, it first checks that they are in step.
    /// </summary>
    private void InBoth(
        Form form,
        string left,
        string right,
        Action<string>? require,
        Func<Form, bool> matters,
        Action<Form, string, string> visit
    )
    {
        switch (form)
        {
            case Optional optional:
                require?.Invoke($"({IsPresent(optional, left)}) == ({IsPresent(optional, right)})");
                if (matters(optional.Value))
                {
                    code.Block($"if ({IsPresent(optional, left)})", () =>
                        visit(optional.Value, Unwrap(optional, left), Unwrap(optional, right))
                    );
                }
                break;
            case Sequence list:
                var (lefts, rights) = (code.Let("lefts", View(list, left)), code.Let("rights", View(list, right)));
                require?.Invoke($"{lefts}.{list.Access.Length} == {rights}.{list.Access.Length}");
                if (matters(list.Item))
                    code.For($"{lefts}.{list.Access.Length}", i => visit(list.Item, $"{lefts}[{i}]", $"{rights}[{i}]"));
                break;
            case Product product:
                foreach (var member in product.Compared.Where(member => matters(member.Form)))
                    visit(member.Form, Part(product, left, member), Part(product, right, member));
                break;
        }
    }
}

/// <summary>Expressions for a value after its children are replaced, and for whether any of them changed.</summary>
internal sealed record Replaced(string Value, string Changed);
