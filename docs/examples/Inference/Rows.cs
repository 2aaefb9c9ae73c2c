namespace Mgu.Examples.Inference;

/// <summary>Makes rows equal whatever the order of their labels, as in Leijen's records with scoped labels.</summary>
public static class Rows
{
    /// <summary>Finds the left row's first label in the right row, and pairs what remains of the two.</summary>
    public static IEnumerable<Equation<Type>>? Reorder(Inference<Type> context, Type left, Type right)
    {
        if (left is not Field wanted || right is not Field)
            return null;
        var passed = new Stack<Field>();
        for (; right is Field field && field.Label != wanted.Label; right = context.Shallow(field.Rest))
            passed.Push(field);
        // Two rows that end in one unknown would add the label to it for ever.
        if (right is NoFields || right == End(context, left))
            return null;
        var rest = context.Fresh();
        var others = passed.Aggregate(rest, (inner, field) => field with { Rest = inner });
        return [(wanted with { Rest = rest }, right), (wanted.Rest, others)];
    }

    private static Type End(Inference<Type> context, Type row)
    {
        while (row is Field field)
            row = context.Shallow(field.Rest);
        return row;
    }
}
