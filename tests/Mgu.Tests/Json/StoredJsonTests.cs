using System.Numerics;
using System.Text.Json;
using System.Text.Json.Nodes;
using static Mgu.Tests.Json.Stored;
using static Mgu.Tests.Text;

namespace Mgu.Tests.Json;

/// <summary>The files of <c>tests/Formats/1/json</c> are never edited, and every release must read these values.</summary>
public class StoredJsonTests
{
    [Fact]
    public void Terms_are_read_and_written_as_they_were()
    {
        Term x = new Variable("X"),
            a = new Compound("a");
        Same<ValueList<Term>>(
            "terms",
            [
                x,
                new Variable("X", 2),
                new Variable("_V1", int.MinValue),
                new Variable("x"),
                new Variable("_"),
                new Compound("f", x, a),
                new Compound(
                    "any text",
                    new Compound("X"),
                    new Compound(""),
                    new Compound("it's"),
                    new Compound("größe")
                ),
                new Compound("[|]", a, new Compound("[|]", new Compound("b"), new Variable("T"))),
                new Compound("->", new Compound("+", x, new IntegerLiteral(1)), new Variable("Y")),
                new IntegerLiteral(-(new BigInteger(123456789012345) * BigInteger.Pow(10, 15) + 678901234567890)),
                new FloatLiteral(1),
                new FloatLiteral(-0.0),
                new FloatLiteral(2.5e-7),
                new FloatLiteral(double.PositiveInfinity),
                new FloatLiteral(double.NegativeInfinity),
                new FloatLiteral(double.NaN),
                new StringLiteral("line\n\uD800"),
            ]
        );
    }

    [Fact]
    public void Variables_are_read_in_both_forms() =>
        Assert.Equal<LogicalVar>(
            [new("X"), new("X", -2), new("x"), new("Y", 3)],
            Read<LogicalVar[]>(File("variables"))
        );

    [Fact]
    public void A_substitution_is_read_and_written_as_it_was() =>
        Same("substitution", Substitution.Of<Term>([new("X", T("a")), new(new("Y", 1), T("g(Z)"))]));

    [Fact]
    public void A_sample_is_read_as_it_was() =>
        Assert.Equal(
            Sample.Of(("n", 4), ("m", null), ("big", BigInteger.One << 64), ("quoted", (1L << 53) + 1)),
            Read<Sample>(File("sample"))
        );

    [Fact]
    public void A_basis_is_read_and_written_as_it_was()
    {
        var basis = Solve("2*x + 3*y = 5*z + 1");
        Same("basis", basis);
        Same("vectors", basis.Homogeneous);
    }

    [Fact]
    public void What_the_command_prints_can_be_read()
    {
        static string Line(params string[] words) => CommandRun.Of([.. words, "--json"]).Lines.Single();
        Assert.Equal(Solve("x + y = 2*z"), Read<MinimalSolutions>(Line("hilbert", "x + y = 2*z")));
        Assert.Equal(
            [T("f(X, b)").Unify(T("f(a, Y)")).OrThrow()],
            JsonNode.Parse(Line("unify", "f(X, b) = f(a, Y)"))!["unifiers"].Deserialize<Substitution<Term>[]>()!
        );
        Assert.Equal(
            [Sample.Of(("n", 4)), Sample.Of(("n", null))],
            JsonNode
                .Parse(Line("sample", "--mode", "all", "--inf", "--max", "4", "n >= 4"))!["samples"]
                .Deserialize<Sample[]>()!
        );
    }

    private static string File(string name) =>
        System.IO.File.ReadAllText(Repository.PathOf($"tests/Formats/1/json/{name}.json"));

    private static void Same<TValue>(string name, TValue value)
    {
        Assert.Equal(value, Read<TValue>(File(name)));
        Assert.Equal(JsonNode.Parse(File(name))!.ToJsonString(), JsonSerializer.Serialize(value));
    }
}
