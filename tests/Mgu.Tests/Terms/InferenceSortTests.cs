namespace Mgu.Tests.Terms;

/// <summary>Both incremental solvers on a type with several sorts, one of them below another.</summary>
public partial class InferenceSortTests
{
    [Fact]
    public void An_inference_binds_a_variable_only_within_its_sort()
    {
        var context = new Inference<Kinded>();
        var (any, ground, effect) = (context.Fresh<Value>(), context.Fresh<Scalar>(), context.Fresh<Effect>());
        Assert.IsType<Clash<Kinded>>(context.Unify(any, effect).Why());
        Assert.False(context.TryUnify(new Pure(), any));

        // The larger class would survive, were it not for the sorts.
        Assert.True(context.TryUnify(context.Fresh<Value>(), any) && context.TryUnify(ground, any));
        Assert.Equal(ground, context.Resolve(any));
        Assert.False(context.TryUnify(any, new Thunk(new Unit(), effect)));
        Assert.True(context.TryUnify(any, new Unit()));
        Assert.Throws<ArgumentException>(context.Fresh<Thunk>);
    }

    [Fact]
    public void Instances_keep_their_sorts()
    {
        var scheme = Scheme.Of<Kinded>(new Thunk(new SomeScalar("A"), new SomeEffect("E")));
        Assert.True(
            new Inference<Kinded>().Instantiate(scheme)
                is Thunk(SomeScalar { Id.Name: "_T1" }, SomeEffect { Id.Name: "_T2" })
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1000)]
    public void A_solver_binds_a_variable_only_within_its_sort(int depthOfFirstEquation)
    {
        var deep = Enumerable
            .Range(0, depthOfFirstEquation)
            .Aggregate((Value)new Unit(), (inner, _) => new Thunk(inner, new Pure()));
        var (effect, solver) = Solver.Empty<Kinded>().Add(new SomeValue("D"), deep).OrThrow().Fresh(typeof(Effect));
        Value any = new SomeValue("A"),
            ground = new SomeScalar("S");
        Assert.IsType<Clash<Kinded>>(solver.Add(any, Assert.IsType<SomeEffect>(effect)).Why());
        Assert.IsType<Clash<Kinded>>(solver.Add(new Pure(), any).Why());

        solver = solver.Add(new SomeValue("B"), any).OrThrow().Add(ground, any).OrThrow();
        Assert.Equal(ground, solver.Resolve(any));
        Assert.True(solver.Add(any, new Thunk(deep, new Pure())).IsLeft && solver.Add(any, new Unit()).IsRight);
    }

    [Term]
    internal abstract partial record Kinded;

    internal abstract partial record Value : Kinded;

    internal abstract partial record Scalar : Value;

    internal abstract partial record Effect : Kinded;

    internal sealed partial record SomeValue(LogicalVar Id) : Value;

    internal sealed partial record SomeScalar(LogicalVar Id) : Scalar;

    internal sealed partial record SomeEffect(LogicalVar Id) : Effect;

    internal sealed partial record Unit : Scalar;

    internal sealed partial record Thunk(Value Result, Effect Does) : Value;

    internal sealed partial record Pure : Effect;
}
