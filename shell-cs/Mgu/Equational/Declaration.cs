namespace Mgu;

/// <summary>Says which equations an operator obeys.</summary>
/// <typeparam name="T">The term type.</typeparam>
public abstract record Declaration<T>
{
    private protected Declaration(object head) => Head = head;

    /// <summary>The operator's <see cref="ITerm{TSelf}.Head"/>; for a <see cref="Term"/>, its symbol.</summary>
    public object Head { get; init; }
}

/// <summary><c>k(x, y) = k(y, x)</c>, for the operator with two children.</summary>
/// <param name="Head">The operator.</param>
/// <typeparam name="T">The term type.</typeparam>
public sealed record Commutative<T>(object Head) : Declaration<T>(Head);

/// <summary>
/// Commutative, and <c>p(x, p(y, z)) = p(p(x, y), z)</c>, for the operator with two or more children.
/// </summary>
/// <param name="Head">The operator.</param>
/// <typeparam name="T">The term type.</typeparam>
public sealed record AssociativeCommutative<T>(object Head) : Declaration<T>(Head);

/// <summary>Associative and commutative, and <c>u(x, unit) = x</c>.</summary>
/// <param name="Head">The operator.</param>
/// <param name="Unit">Its unit, a constant.</param>
/// <typeparam name="T">The term type.</typeparam>
public sealed record AssociativeCommutativeUnit<T>(object Head, T Unit) : Declaration<T>(Head);

/// <summary><c>s(x, s(y, z)) = s(s(x, y), z)</c>, for the operator with two or more children.</summary>
/// <param name="Head">The operator.</param>
/// <typeparam name="T">The term type.</typeparam>
public sealed record Associative<T>(object Head) : Declaration<T>(Head);

/// <summary>Associative, and <c>w(x, unit) = w(unit, x) = x</c>.</summary>
/// <param name="Head">The operator.</param>
/// <param name="Unit">Its unit, a constant.</param>
/// <typeparam name="T">The term type.</typeparam>
public sealed record AssociativeUnit<T>(object Head, T Unit) : Declaration<T>(Head);

/// <summary>Commutative, and <c>m(x, unit) = x</c>, for the operator with two children.</summary>
/// <param name="Head">The operator.</param>
/// <param name="Unit">Its unit, a constant.</param>
/// <typeparam name="T">The term type.</typeparam>
public sealed record CommutativeUnit<T>(object Head, T Unit) : Declaration<T>(Head);

/// <summary><c>n(x, unit) = n(unit, x) = x</c>, for the operator with two children.</summary>
/// <param name="Head">The operator.</param>
/// <param name="Unit">Its unit, a constant.</param>
/// <typeparam name="T">The term type.</typeparam>
public sealed record Unital<T>(object Head, T Unit) : Declaration<T>(Head);
