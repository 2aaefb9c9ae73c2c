namespace Mgu;

/// <summary>
/// One constraint on natural numbers, such as <c>x + y &lt;= 20</c>. Comparing <see cref="Quantity"/> values builds
/// one. Two are equal when their texts are.
/// </summary>
public sealed record Constraint
{
    private readonly string text;

    internal Constraint(string text) => this.text = text;

    /// <summary>The constraint in the notation that is read.</summary>
    public override string ToString() => text;

    /// <summary>Built constraints as text, one a line, so that a message's line says which is at fault.</summary>
    internal static Source ToSource(IEnumerable<Constraint> constraints)
    {
        ArgumentNullException.ThrowIfNull(constraints);
        var lines = constraints.Select(each => each?.text ?? throw new ArgumentNullException(nameof(constraints)));
        return Source.FromText(string.Join(",\n", lines), "<constraints>");
    }
}
