using System.Numerics;

namespace Mgu;

/// <summary>
/// An expression over natural-number variables, built with operators: <c>2 * x + 7</c>. It means what its text,
/// <see cref="ToString"/>, means in the dialect that it is used in, and two are equal when their texts are.
/// </summary>
/// <remarks>An operation whose text would pass 50,000,000 characters throws <see cref="OverflowException"/>.</remarks>
public sealed record Quantity
{
    private readonly Core.Quantity core;

    private Quantity(Core.Quantity core) => this.core = core;

    /// <summary>The value above every number.</summary>
    public static Quantity Infinity { get; } = new(Core.Quantity.Infinity);

    /// <summary>The variable of this name.</summary>
    /// <exception cref="ArgumentException">
    /// The notation of constraints would not read the name as a variable.
    /// </exception>
    public static Quantity Variable(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        return new(Core.Quantity.Variable(name));
    }

    /// <summary>A constant.</summary>
    public static Quantity Constant(BigInteger value) => new(Core.Quantity.Constant(value));

    /// <summary>The same as <see cref="Constant"/>.</summary>
    public static implicit operator Quantity(BigInteger value) => Constant(value);

    /// <summary>The same as <see cref="Constant"/>.</summary>
    public static implicit operator Quantity(long value) => Constant(value);

    /// <summary>The sum.</summary>
    public Quantity Add(Quantity other) => new(core.Add(Given(other).core));

    /// <summary>The difference. In the Cryptol dialect a negative one makes its constraint false.</summary>
    public Quantity Subtract(Quantity other) => new(core.Subtract(Given(other).core));

    /// <summary>The negative, in the linear dialect.</summary>
    public Quantity Negate() => new(core.Negate());

    /// <summary>The product. In the linear dialect one factor must be constant.</summary>
    public Quantity Multiply(Quantity other) => new(core.Multiply(Given(other).core));

    /// <summary>The quotient: exact and by a constant in the linear dialect, rounded down in Cryptol's.</summary>
    public Quantity Divide(Quantity other) => new(core.Divide(Given(other).core));

    /// <summary>The remainder. In the linear dialect the modulus must be constant.</summary>
    public Quantity Mod(Quantity other) => new(core.Mod(Given(other).core));

    /// <summary>Cryptol's <c>/^</c>: the quotient rounded up.</summary>
    public Quantity DivideUp(Quantity other) => new(core.DivideUp(Given(other).core));

    /// <summary>Cryptol's <c>%^</c>: what must be added to reach a multiple of <paramref name="other"/>.</summary>
    public Quantity PaddingTo(Quantity other) => new(core.PaddingTo(Given(other).core));

    /// <summary>Cryptol's <c>^^</c>.</summary>
    public Quantity Power(Quantity exponent) => new(core.Power(Given(exponent).core));

    /// <summary>Cryptol's <c>width</c>: the number of bits.</summary>
    public Quantity Width() => new(core.Width());

    /// <summary>Cryptol's <c>lg2</c>: the logarithm to base 2, rounded up.</summary>
    public Quantity Log2() => new(core.Log2());

    /// <summary>Cryptol's <c>min</c>.</summary>
    public static Quantity Min(Quantity left, Quantity right) =>
        new(Core.Quantity.Min(Given(left).core, Given(right).core));

    /// <summary>Cryptol's <c>max</c>.</summary>
    public static Quantity Max(Quantity left, Quantity right) =>
        new(Core.Quantity.Max(Given(left).core, Given(right).core));

    /// <summary>
    /// The constraint that the two are equal. The operator <c>==</c> compares the expressions instead.
    /// </summary>
    public Constraint EqualTo(Quantity other) => new(core.EqualTo(Given(other).core).Text);

    /// <summary>The constraint that the two differ.</summary>
    public Constraint NotEqualTo(Quantity other) => new(core.NotEqualTo(Given(other).core).Text);

    /// <summary>The constraint <c>&lt;=</c>.</summary>
    public Constraint AtMost(Quantity other) => new(core.AtMost(Given(other).core).Text);

    /// <summary>The constraint <c>&gt;=</c>.</summary>
    public Constraint AtLeast(Quantity other) => new(core.AtLeast(Given(other).core).Text);

    /// <summary>The constraint <c>&lt;</c>.</summary>
    public Constraint LessThan(Quantity other) => new(core.LessThan(Given(other).core).Text);

    /// <summary>The constraint <c>&gt;</c>.</summary>
    public Constraint GreaterThan(Quantity other) => new(core.GreaterThan(Given(other).core).Text);

    /// <summary>The constraint <c>fin</c>.</summary>
    public Constraint IsFinite() => new(core.IsFinite().Text);

    /// <summary>The constraint <c>prime</c>.</summary>
    public Constraint IsPrime() => new(core.IsPrime().Text);

    /// <inheritdoc cref="Add"/>
    public static Quantity operator +(Quantity left, Quantity right) => Given(left).Add(right);

    /// <inheritdoc cref="Subtract"/>
    public static Quantity operator -(Quantity left, Quantity right) => Given(left).Subtract(right);

    /// <inheritdoc cref="Negate"/>
    public static Quantity operator -(Quantity operand) => Given(operand).Negate();

    /// <inheritdoc cref="Multiply"/>
    public static Quantity operator *(Quantity left, Quantity right) => Given(left).Multiply(right);

    /// <inheritdoc cref="Divide"/>
    public static Quantity operator /(Quantity left, Quantity right) => Given(left).Divide(right);

    /// <inheritdoc cref="Mod"/>
    public static Quantity operator %(Quantity left, Quantity right) => Given(left).Mod(right);

    /// <inheritdoc cref="AtMost"/>
    public static Constraint operator <=(Quantity left, Quantity right) => Given(left).AtMost(right);

    /// <inheritdoc cref="AtLeast"/>
    public static Constraint operator >=(Quantity left, Quantity right) => Given(left).AtLeast(right);

    /// <inheritdoc cref="LessThan"/>
    public static Constraint operator <(Quantity left, Quantity right) => Given(left).LessThan(right);

    /// <inheritdoc cref="GreaterThan"/>
    public static Constraint operator >(Quantity left, Quantity right) => Given(left).GreaterThan(right);

    /// <inheritdoc/>
    public bool Equals(Quantity? other) => core.Equals(other?.core);

    /// <inheritdoc/>
    public override int GetHashCode() => core.GetHashCode();

    /// <summary>The expression in the notation of constraints.</summary>
    public override string ToString() => core.Text;

    private static Quantity Given(Quantity operand) => operand ?? throw new ArgumentNullException(nameof(operand));
}
