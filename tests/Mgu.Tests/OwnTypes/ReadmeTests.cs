namespace Mgu.Tests.OwnTypes.Readme;

[Term]
public abstract partial record Ty;

public sealed partial record Unknown(LogicalVar Id) : Ty;

public sealed partial record Named(string Name) : Ty;

public sealed partial record Arrow(Ty From, Ty To) : Ty;

public class ReadmeTests
{
    [Fact]
    public void Two_function_types_unify()
    {
        Ty a = new Unknown("A"),
            b = new Unknown("B");

        var unifier = new Arrow(a, a).Unify(new Arrow(new Named("int"), b)); // Either<Failure, Substitution<Ty>>
        var text = unifier.Match(found => $"{found.Apply(b)}", failure => failure.Reason); // Named { Name = int }

        Assert.Equal("Named { Name = int }", text);
    }
}
