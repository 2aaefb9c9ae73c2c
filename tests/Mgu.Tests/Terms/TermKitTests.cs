using FsCheck;
using FsCheck.Fluent;
using Mgu.Testing;
using Mgu.Tests.OwnTypes.WrittenByHand;
using Type = Mgu.Tests.OwnTypes.WrittenByHand.Type;

namespace Mgu.Tests.Terms;

public class TermKitTests
{
    public enum Fault
    {
        None,
        DropsChild,
        IgnoresHead,
        SwapsChildren,
        KeepsOldChildren,
        ForgetsLevel,
        NewHeadEachTime,
    }

    [Fact]
    public void A_right_description_keeps_every_law()
    {
        TermKit
            .For<Type>(type =>
                Gen.OneOf(
                    Gen.Elements<Type>(new Named("int"), new Named("bool")),
                    type.Select(Type (item) => new Named("list", item)),
                    type.Zip(type, Type (from, to) => new Arrow(from, to))
                )
            )
            .CheckLaws();

        Assert.True(Kit(Fault.None).FindBrokenLaw().IsNone);
    }

    [Theory]
    [InlineData(Fault.DropsChild, "every subterm that a constructor takes is among the subterms")]
    [InlineData(Fault.IgnoresHead, "terms of one kind with equal subterms are equal")]
    [InlineData(Fault.SwapsChildren, "rebuild t (subterms t) = t")]
    [InlineData(Fault.KeepsOldChildren, "subterms (rebuild t ts) = ts")]
    [InlineData(Fault.ForgetsLevel, "getVar (toTerm x) = Some x")]
    [InlineData(Fault.NewHeadEachTime, "subterms (rebuild t ts) = ts")]
    public void A_wrong_description_is_caught_with_a_small_counterexample(Fault fault, string law)
    {
        var broken = Assert.Throws<BrokenLawException>(() => Kit(fault).CheckLaws()).Broken;
        Assert.Equal(law, broken.Law);
        Assert.InRange(broken.Counterexample.Count(character => character == '('), 0, 2);
    }

    private static TermKit<Tree> Kit(Fault fault)
    {
        Tree.Planted.Value = fault;
        return TermKit.For<Tree>(tree =>
            Gen.OneOf(
                Gen.Elements(new Tree("a", null, []), new Tree("b", null, [])),
                Gen.Elements("f", "g").Zip(tree.ArrayOf(2), (name, parts) => new Tree(name, null, [.. parts]))
            )
        );
    }

    /// <summary>A term type whose description is wrong in the way that the test plants.</summary>
    private sealed record Tree(string Name, int? Level, ValueList<Tree> Parts) : ITerm<Tree>
    {
        public static AsyncLocal<Fault> Planted { get; } = new();

        public static Tree FromVariable(LogicalVar variable) =>
            new(variable.Name, Planted.Value == Fault.ForgetsLevel ? 0 : variable.Level, []);

        public LogicalVar? AsVariable() => Level is { } level ? new LogicalVar(Name, level) : default(LogicalVar?);

        public object Head() =>
            Planted.Value switch
            {
                Fault.IgnoresHead => "any",
                Fault.NewHeadEachTime => new object(),
                _ => Name,
            };

        public ValueList<Tree> Children() => Planted.Value == Fault.DropsChild ? [.. Parts.Take(1)] : Parts;

        public Tree WithChildren(ValueList<Tree> children) =>
            Planted.Value switch
            {
                Fault.DropsChild => this with { Parts = [children[0], Parts[1]] },
                Fault.SwapsChildren => this with { Parts = [children[1], children[0]] },
                Fault.KeepsOldChildren => this,
                _ => this with { Parts = children },
            };

        public override string ToString() => Parts.Count == 0 ? Name : $"{Name}({string.Join(", ", Parts)})";
    }
}
