using System.Globalization;
using System.Numerics;
using System.Text;

namespace Mgu;

/// <summary>
/// An expression over natural-number variables, built with operators: <c>2 * x + 7</c>. It means what its text,
/// <see cref="ToString"/>, means in the dialect that it is used in, and two are equal when their texts are.
/// </summary>
/// <remarks>An operation whose text would pass 50,000,000 characters throws <see cref="OverflowException"/>.</remarks>
public sealed record Quantity
{
    private readonly Binding binding;
    private readonly long length;

    /// <summary>Strings and quantities, which spell this one when they are joined.</summary>
    private readonly object[] parts;

    private Quantity(Binding binding, params object[] parts)
    {
        this.binding = binding;
        this.parts = parts;
        length = parts.Sum(part => part is Quantity inner ? inner.length : ((string)part).Length);
        if (length > Core.CapacityModule.StringCharacters)
            throw new OverflowException(
                Core.CapacityModule.describe("the expression", Core.CapacityModule.StringCharacters, "characters")
            );
    }

    /// <summary>How tightly the outermost operator binds.</summary>
    private enum Binding
    {
        Sum,
        Product,
        Power,
        Application,
        Atom,
    }

    /// <summary>The value above every number.</summary>
    public static Quantity Infinity { get; } = new(Binding.Atom, "inf");

    /// <summary>The variable of this name.</summary>
    /// <exception cref="ArgumentException">
    /// The notation of constraints would not read the name as a variable.
    /// </exception>
    public static Quantity Variable(string name)
    {
        ArgumentNullException.ThrowIfNull(name);
        var scanner = new Core.Scanner(name.ToCharArray(), 0, name.Length, Core.Comments.Slashes);
        return scanner.AtName && name != "inf" && Core.Constraints.Tokens.name(scanner) == name
            ? new Quantity(Binding.Atom, name)
            : throw new ArgumentException($"'{name}' is not the name of a variable.", nameof(name));
    }

    /// <summary>A constant.</summary>
    public static Quantity Constant(BigInteger value) =>
        new(value.Sign < 0 ? Binding.Product : Binding.Atom, value.ToString(CultureInfo.InvariantCulture));

    /// <summary>The same as <see cref="Constant"/>.</summary>
    public static implicit operator Quantity(BigInteger value) => Constant(value);

    /// <summary>The same as <see cref="Constant"/>.</summary>
    public static implicit operator Quantity(long value) => Constant(value);

    /// <summary>The sum.</summary>
    public Quantity Add(Quantity other) => Infix(Binding.Sum, " + ", other);

    /// <summary>The difference. In the Cryptol dialect a negative one makes its constraint false.</summary>
    public Quantity Subtract(Quantity other) => Infix(Binding.Sum, " - ", other);

    /// <summary>The negative, in the linear dialect.</summary>
    public Quantity Negate() => new(Binding.Product, "-", Within(this, Binding.Power));

    /// <summary>The product. In the linear dialect one factor must be constant.</summary>
    public Quantity Multiply(Quantity other) => Infix(Binding.Product, " * ", other);

    /// <summary>The quotient: exact and by a constant in the linear dialect, rounded down in Cryptol's.</summary>
    public Quantity Divide(Quantity other) => Infix(Binding.Product, " / ", other);

    /// <summary>The remainder. In the linear dialect the modulus must be constant.</summary>
    public Quantity Mod(Quantity other) => Infix(Binding.Product, " % ", other);

    /// <summary>Cryptol's <c>/^</c>: the quotient rounded up.</summary>
    public Quantity DivideUp(Quantity other) => Infix(Binding.Product, " /^ ", other);

    /// <summary>Cryptol's <c>%^</c>: what must be added to reach a multiple of <paramref name="other"/>.</summary>
    public Quantity PaddingTo(Quantity other) => Infix(Binding.Product, " %^ ", other);

    /// <summary>Cryptol's <c>^^</c>.</summary>
    public Quantity Power(Quantity exponent) =>
        new(Binding.Power, Within(this, Binding.Application), " ^^ ", Within(exponent, Binding.Power));

    /// <summary>Cryptol's <c>width</c>: the number of bits.</summary>
    public Quantity Width() => new(Binding.Application, "width ", Within(this, Binding.Atom));

    /// <summary>Cryptol's <c>lg2</c>: the logarithm to base 2, rounded up.</summary>
    public Quantity Log2() => new(Binding.Application, "lg2 ", Within(this, Binding.Atom));

    /// <summary>Cryptol's <c>min</c>.</summary>
    public static Quantity Min(Quantity left, Quantity right) => Pair("min ", left, right);

    /// <summary>Cryptol's <c>max</c>.</summary>
    public static Quantity Max(Quantity left, Quantity right) => Pair("max ", left, right);

    /// <summary>
    /// The constraint that the two are equal. The operator <c>==</c> compares the expressions instead.
    /// </summary>
    public Constraint EqualTo(Quantity other) => Compare(" == ", other);

    /// <summary>The constraint that the two differ.</summary>
    public Constraint NotEqualTo(Quantity other) => Compare(" != ", other);

    /// <summary>The constraint <c>&lt;=</c>.</summary>
    public Constraint AtMost(Quantity other) => Compare(" <= ", other);

    /// <summary>The constraint <c>&gt;=</c>.</summary>
    public Constraint AtLeast(Quantity other) => Compare(" >= ", other);

    /// <summary>The constraint <c>&lt;</c>.</summary>
    public Constraint LessThan(Quantity other) => Compare(" < ", other);

    /// <summary>The constraint <c>&gt;</c>.</summary>
    public Constraint GreaterThan(Quantity other) => Compare(" > ", other);

    /// <summary>The constraint <c>fin</c>.</summary>
    public Constraint IsFinite() => new($"fin({this})");

    /// <summary>The constraint <c>prime</c>.</summary>
    public Constraint IsPrime() => new($"prime({this})");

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
    public bool Equals(Quantity? other) =>
        other is not null && length == other.length && ToString() == other.ToString();

    /// <inheritdoc/>
    public override int GetHashCode() => ToString().GetHashCode(StringComparison.Ordinal);

    /// <summary>The expression in the notation of constraints.</summary>
    public override string ToString()
    {
        var text = new StringBuilder((int)length);
        var pending = new Stack<object>([this]);
        while (pending.TryPop(out var part))
        {
            if (part is not Quantity inner)
                text.Append((string)part);
            else
                for (var index = inner.parts.Length - 1; index >= 0; index--)
                    pending.Push(inner.parts[index]);
        }
        return text.ToString();
    }

    private static Quantity Given(Quantity operand) => operand ?? throw new ArgumentNullException(nameof(operand));

    private static Quantity Within(Quantity operand, Binding least) =>
        Given(operand).binding >= least ? operand : new Quantity(Binding.Atom, "(", operand, ")");

    private static Quantity Pair(string function, Quantity left, Quantity right) =>
        new(Binding.Application, function, Within(left, Binding.Atom), " ", Within(right, Binding.Atom));

    private Quantity Infix(Binding level, string sign, Quantity other) =>
        new(level, Within(this, level), sign, Within(other, level + 1));

    private Constraint Compare(string sign, Quantity other) => new($"{this}{sign}{Given(other)}");
}
