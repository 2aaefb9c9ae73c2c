using System.Numerics;

namespace Mgu;

/// <summary>The values that a variable of a <see cref="LinearSystem"/> ranges over.</summary>
public enum VariableSign
{
    /// <summary>0, 1, 2 and so on.</summary>
    NonNegative,

    /// <summary>0, -1, -2 and so on.</summary>
    NonPositive,

    /// <summary>Every integer.</summary>
    Free,
}

/// <summary>How the left side of a <see cref="LinearRow"/> compares with its constant.</summary>
public enum LinearRelation
{
    /// <summary><c>=</c></summary>
    Equal,

    /// <summary><c>&lt;=</c></summary>
    AtMost,

    /// <summary><c>&gt;=</c></summary>
    AtLeast,
}

/// <summary>A variable of a <see cref="LinearSystem"/>.</summary>
/// <param name="Name">What answers call it.</param>
/// <param name="Sign">The values that it ranges over.</param>
/// <param name="Bound">
/// The greatest magnitude that it has in the vectors of an answer; null for none, as a free variable must have.
/// Unlike a constraint, a bound does not change which vectors are minimal: it leaves some out, and saves their search.
/// </param>
public sealed record LinearVariable(
    string Name,
    VariableSign Sign = VariableSign.NonNegative,
    BigInteger? Bound = null
);

/// <summary>A multiple of a variable.</summary>
/// <param name="Coefficient">The factor.</param>
/// <param name="Variable">The variable's place in <see cref="LinearSystem.Variables"/>, from 0.</param>
public readonly record struct LinearTerm(BigInteger Coefficient, int Variable);

/// <summary>One equation or inequality: a sum of terms, compared with a constant.</summary>
/// <param name="Terms">The left side, by rising variable, and with no coefficient of 0.</param>
/// <param name="Relation">How the sides compare.</param>
/// <param name="Constant">The right side.</param>
public sealed record LinearRow(
    ValueList<LinearTerm> Terms,
    LinearRelation Relation = LinearRelation.Equal,
    BigInteger Constant = default
);
