namespace Mgu.Tests.Sorts;

/// <summary>A hand-written type whose usual variable has no sort, beside variables that have one.</summary>
public class TopSortTests
{
    private static readonly Token Any = new("X", null),
        AnyVerb = new("V", "verb"),
        Run = new("run", "verb"),
        Dog = new("dog", "noun");

    [Fact]
    public void Sorts_hold_though_the_usual_variable_has_none()
    {
        Assert.True(AnyVerb.Unify(Dog).IsLeft);
        Assert.Equal(Run, AnyVerb.Unify(Run).OrThrow()["V"]);
        Assert.Equal(Dog, Any.Unify(Dog).OrThrow()["X"]);
        Assert.Equal(AnyVerb, AnyVerb.Unify(Any).OrThrow()["X"]);
        Assert.Null(Any.RenameApart(1).Kind);
    }

    private sealed record Token(string Text, string? Kind) : ITerm<Token>
    {
        public static Token FromVariable(LogicalVar variable) => new(variable.Name, null);

        public static Token FromVariableOfSort(LogicalVar variable, object sort) => new(variable.Name, (string)sort);

        public LogicalVar? AsVariable() => char.IsUpper(Text[0]) ? new LogicalVar(Text) : (LogicalVar?)null;

        public object? Sort() => Kind;

        public object Head() => Text;

        public ValueList<Token> Children() => [];

        public Token WithChildren(ValueList<Token> children) => this;
    }
}
