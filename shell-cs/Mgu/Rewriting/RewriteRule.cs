using LanguageExt;
using Mgu.Core.Rewriting;

namespace Mgu;

/// <summary>
/// A rule that rewrites the instances of its left side. It is immutable. Its functions and guards must be pure: they may
/// be run more or less often than the rule is applied.
/// </summary>
/// <typeparam name="T">The term type.</typeparam>
public sealed record RewriteRule<T>
{
    /// <summary>The rule that replaces an instance of the left side by that instance of the right.</summary>
    public RewriteRule(string name, T left, T right)
        : this(Api.rule(name, left, right)) { }

    /// <summary>
    /// The rule that replaces an instance of the left side by what a function makes of the match. That is rewritten too.
    /// </summary>
    public RewriteRule(string name, T left, Func<Substitution<T>, T> right)
        : this(Api.computedRule(name, left, OfMatch(Require.NotNull(right)))) { }

    internal RewriteRule(Core.RewriteRule<T> rule) => Rule = rule;

    /// <summary>What traces and messages call it.</summary>
    public string Name => Rule.Name;

    /// <summary>The pattern.</summary>
    public T Left => Rule.Left;

    /// <summary>The term that replaces an instance; <c>None</c> if a function computes that.</summary>
    public Option<T> Right => Rule.Right is { } right ? Option<T>.Some(right.Value) : Option<T>.None;

    internal Core.RewriteRule<T> Rule { get; }

    /// <summary>The rule, where the two terms also have one normal form.</summary>
    public RewriteRule<T> IfEqual(T left, T right) => new(Api.withCondition(true, left, right, Rule));

    /// <summary>The rule, where the two terms also have different normal forms.</summary>
    public RewriteRule<T> IfDifferent(T left, T right) => new(Api.withCondition(false, left, right, Rule));

    /// <summary>The rule, where a test also holds of a variable's value. It runs as soon as that is known.</summary>
    public RewriteRule<T> When(LogicalVar variable, Func<T, bool> holds)
    {
        ArgumentNullException.ThrowIfNull(holds);
        return When([variable], match => holds(match[variable]));
    }

    /// <summary>The same for two variables.</summary>
    public RewriteRule<T> When(LogicalVar first, LogicalVar second, Func<T, T, bool> holds)
    {
        ArgumentNullException.ThrowIfNull(holds);
        return When([first, second], match => holds(match[first], match[second]));
    }

    /// <summary>The same for a test of the whole match.</summary>
    public RewriteRule<T> When(Func<Substitution<T>, bool> holds) => When([], holds);

    /// <summary>The same for a test that reads only these variables of the match.</summary>
    public RewriteRule<T> When(ValueList<LogicalVar> variables, Func<Substitution<T>, bool> holds) =>
        new(Api.withGuard([.. variables.Select(variable => variable.ToCore())], OfMatch(Require.NotNull(holds)), Rule));

    /// <summary>
    /// The rule, where a variable in a sum or word stands for just one operand, of which a test holds. A test given to
    /// <c>When</c> would be asked about each of the 2ⁿ parts of a sum.
    /// </summary>
    public RewriteRule<T> WhenOperand(LogicalVar variable, Func<T, bool> holds) =>
        new(Api.withOperand(variable.ToCore(), Require.NotNull(holds), Rule));

    /// <summary>The same as <see cref="Name"/>.</summary>
    public override string ToString() => Name;

    private static Func<Core.Subst<T>, TResult> OfMatch<TResult>(Func<Substitution<T>, TResult> function) =>
        match => function(new(match));
}
