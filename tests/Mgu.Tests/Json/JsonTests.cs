using System.Numerics;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using static Mgu.Tests.Json.Stored;
using static Mgu.Tests.Text;

namespace Mgu.Tests.Json;

public class JsonTests
{
    private static readonly Lemma Example = new("swap", T("f(X, Y)"), T("X").Unify(T("g(Y)")).OrThrow(), ["Y"]);

    private static readonly Substitution<Tree> OwnBinding = Substitution.Of<Tree>("X", new Call("f", [new Hole("Y")]));

    private static readonly JsonSerializerOptions Trickling = new()
    {
        DefaultBufferSize = 1,
        AllowTrailingCommas = true,
        ReadCommentHandling = JsonCommentHandling.Skip,
    };

    [Fact]
    public void A_record_of_the_callers_needs_no_set_up()
    {
        var lemma = new Lemma("swap", T("f(X, Y)"), T("X").Unify(T("g(Y)")).OrThrow(), ["Y"]);

        var json = JsonSerializer.Serialize(lemma);
        // {"Name":"swap","Claim":"f(X, Y)","Proof":{"X":"g(Y)"},"Free":["Y"]}
        var same = JsonSerializer.Deserialize<Lemma>(json) == lemma; // true

        Assert.Equal("""{"Name":"swap","Claim":"f(X, Y)","Proof":{"X":"g(Y)"},"Free":["Y"]}""", json);
        Assert.True(same);
    }

    [Fact]
    public void A_generated_context_writes_the_same() =>
        Assert.Equal(Survives(Example), Survives(Example, LemmaContext.Default.Options));

    [Fact]
    public void A_context_that_lacks_the_item_type_names_it() =>
        Assert.Contains(
            "System.Guid",
            Assert
                .Throws<NotSupportedException>(() =>
                    Survives<ValueList<Guid>>([Guid.Empty], ForgetfulContext.Default.Options)
                )
                .Message,
            StringComparison.Ordinal
        );

    [Fact]
    public void Each_case_is_stored_under_its_own_type_too()
    {
        Assert.Equal("\"X#2\"", Survives(new Variable("X", 2)));
        Assert.Equal("\"f(a)\"", Survives(new Compound("f", T("a"))));
        Assert.Equal("\"-7\"", Survives(new IntegerLiteral(-7)));
        Assert.Equal("\"7.0\"", Survives(new FloatLiteral(7)));
        Survives(new StringLiteral("a"));
        Assert.Equal("[\"f(a)\"]", JsonSerializer.Serialize(new object[] { T("f(a)") }));
        Assert.Equal("null", Survives<Term?>(null));
        Assert.Equal("null", Survives<LogicalVar?>(null));
    }

    [Fact]
    public void Any_name_survives_in_any_place()
    {
        string[] names =
        [
            "",
            "_",
            "_1",
            "X",
            "a b",
            "'",
            "\"",
            "\\",
            "%",
            "/*",
            ".",
            ",",
            "|",
            "=",
            "-",
            "->",
            "[]",
            "[|]",
            "−",
            "1",
            "NaN",
            "\0\n",
            "\uD800",
            "😀",
            "$id",
            "X#1",
        ];
        foreach (var name in names)
        {
            Term atom = new Compound(name),
                variable = new Variable(name, -1);
            Survives<ValueList<Term>>([
                atom,
                variable,
                new StringLiteral(name),
                new Compound(name, atom),
                new Compound(name, atom, variable),
            ]);
            Survives(Substitution.Of(name, atom));
            Survives(new LogicalVar(name, int.MinValue));
        }
    }

    [Theory]
    [InlineData(0x7FF0000000000001)]
    [InlineData(0x7FF8000000000000)]
    [InlineData(0x7FFFFFFFFFFFFFFF)]
    [InlineData(-1)]
    [InlineData(1)]
    [InlineData(long.MinValue)]
    public void A_float_keeps_every_bit(long bits)
    {
        var number = new FloatLiteral(BitConverter.Int64BitsToDouble(bits));
        Survives<Term>(new Compound("^", number, number));
    }

    [Fact]
    public void A_deep_term_is_one_string() =>
        Survives(Enumerable.Range(0, 200_000).Aggregate(T("z"), (term, _) => new Compound("s", term)));

    [Fact]
    public void What_could_not_be_read_back_is_not_written()
    {
        var shared = Enumerable
            .Range(0, 60)
            .Aggregate(T("z"), (term, _) => new Compound(new string('f', 1000), term, term));
        Assert.Contains(
            "50,000,000 characters",
            Refusal(() => JsonSerializer.Serialize(shared)),
            StringComparison.Ordinal
        );
        var huge = BigInteger.One << 1_048_600;
        Assert.Contains(
            "315,652 digits",
            Refusal(() => JsonSerializer.Serialize(new IntegerLiteral(huge))),
            StringComparison.Ordinal
        );
        Assert.Contains(
            "315,652 digits",
            Refusal(() => JsonSerializer.Serialize(Sample.Of(("n", huge)))),
            StringComparison.Ordinal
        );
        Assert.Equal("A variable must have a name.", Refusal(() => JsonSerializer.Serialize(default(LogicalVar))));
        Assert.Equal(
            "A vector in \"homogeneous\" has length 2, not 1.",
            Refusal(() => JsonSerializer.Serialize(Solve("x = y") with { Variables = ["x"] }))
        );
    }

    [Fact]
    public void Variables_and_terms_are_keys_that_no_policy_renames()
    {
        var options = new JsonSerializerOptions(JsonSerializerDefaults.Web)
        {
            DictionaryKeyPolicy = JsonNamingPolicy.CamelCase,
        };
        var byVariable = new Dictionary<LogicalVar, int> { ["X"] = 1, [new("x", 2)] = 2 };
        var byTerm = new Dictionary<Term, int> { [T("f(X)")] = 1 };
        Assert.Equal("""{"X":1,"?x#2":2}""", JsonSerializer.Serialize(byVariable, options));
        Assert.Equal(byVariable, Read<Dictionary<LogicalVar, int>>("""{"X":1,"?x#2":2}""", options));
        Assert.Equal(byTerm, Read<Dictionary<Term, int>>(JsonSerializer.Serialize(byTerm, options), options));
        Assert.Equal("""{"N":1}""", Survives(Sample.Of(("N", 1)), options));
    }

    [Fact]
    public void The_callers_encoder_decides_what_is_escaped()
    {
        var readable = new JsonSerializerOptions { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };
        Assert.Equal("\"X + 1\"", Survives(T("X + 1"), readable));
        Assert.Equal("\"X \\u002B 1\"", Survives(T("X + 1")));
    }

    [Fact]
    public void Integers_are_exact()
    {
        var sample = Sample.Of(("n", BigInteger.One << 64), ("m", null), ("k", 0));
        Assert.Equal("""{"n":18446744073709551616,"m":"inf","k":0}""", Survives(sample));
        Assert.Equal(
            """{"n":"18446744073709551616","m":"inf","k":"0"}""",
            Survives(sample, new JsonSerializerOptions { NumberHandling = JsonNumberHandling.WriteAsString })
        );
        Assert.Equal(
            "[\n  -9223372036854775809,\n  9223372036854775808\n]",
            Survives<ValueList<BigInteger>>(
                [-(BigInteger.One << 63) - 1, BigInteger.One << 63],
                new JsonSerializerOptions { WriteIndented = true, NewLine = "\n" }
            )
        );
    }

    [Theory]
    [InlineData("x = 32767*y")]
    [InlineData("x = 32768*y + 1")]
    [InlineData("x = 2147483648*y")]
    [InlineData("x = 9223372036854775808*y")]
    [InlineData("x + y = 3")]
    public void A_basis_survives_whatever_its_entries(string system)
    {
        var basis = Solve(system);
        Survives(basis);
        Survives(basis.Homogeneous);
        Survives(basis.Free);
        Survives(
            LinearSystem
                .Parse(system)
                .OrThrow()
                .WithSign("x", VariableSign.Free)
                .WithSign("y", VariableSign.Free)
                .Solve()
                .OrThrow()
        );
    }

    [Fact]
    public void Records_made_of_these_survive()
    {
        Survives(new[] { T("f(a)"), T("f(b)") }.Generalize().OrThrow());
        Survives(new Binding<Term>("X", T("a")));
        Survives(new Equation<Term>(T("X"), T("a")));
        Survives<ValueList<ValueList<string?>>>([
            ["a", null],
            default,
        ]);
    }

    [Fact]
    public void A_substitution_over_the_callers_type_uses_that_types_JSON()
    {
        const string Json = """{"X":{"$type":"call","Name":"f","Arguments":[{"$type":"hole","Id":"Y"}]}}""";
        Assert.Equal(Json, Survives(OwnBinding));
        Assert.Equal(Json, Survives(OwnBinding, TreeContext.Default.Options));
        Assert.Equal(new Hole("Z"), Read<Substitution<Tree>>("{}")["Z"]);
    }

    [Fact]
    public void A_type_that_would_lose_its_cases_is_refused()
    {
        var binding = Substitution.Of<Untold>("X", new Gap("Y"));
        Assert.Contains(
            "give Untold a [JsonDerivedType]",
            Assert.Throws<NotSupportedException>(() => JsonSerializer.Serialize(binding)).Message,
            StringComparison.Ordinal
        );
    }

    [Fact]
    public void A_deep_term_of_the_callers_type_is_refused_at_the_serializers_depth()
    {
        var deep = Enumerable.Range(0, 100_000).Aggregate<int, Tree>(new Hole("X"), (tree, _) => new Call("s", [tree]));
        Assert.Contains("depth", Refusal(() => JsonSerializer.Serialize(deep)), StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_stream_may_come_in_small_pieces()
    {
        var json =
            """[{"note": {"a": [1]}, /* why */ "Free": [], "homogeneous": [[1, 1],], "inhomogeneous": null, "variables": ["x", "y"]}]""";
        using var stream = new MemoryStream(Encoding.UTF8.GetBytes(json));
        Assert.Equal([Solve("x = y")], (await JsonSerializer.DeserializeAsync<MinimalSolutions[]>(stream, Trickling))!);
    }

    [Theory]
    [InlineData(
        typeof(Term),
        "\"f(a\"",
        "\"f(a\" is not a term: at column 4, expected ',' or ')', found the end of the input."
    )]
    [InlineData(typeof(Term), """{"Size":4}""", "Expected a term, as a string such as \"f(X, 1)\", found an object.")]
    [InlineData(typeof(Compound), "\"X\"", "Expected an atom or a compound, found the term X.")]
    [InlineData(typeof(LogicalVar), "\"x\"", "\"x\" is not a variable; the one of that name is written ?x.")]
    [InlineData(typeof(LogicalVar), "\"_\"", "\"_\" is not a variable; the one of that name is written ?'_'.")]
    [InlineData(typeof(LogicalVar), "null", "Expected a variable, as a string such as \"X\", found null.")]
    [InlineData(typeof(LogicalVar), "{}", "A variable must have a name.")]
    [InlineData(typeof(ValueList<Term>), "null", "Expected a list, as an array, found null.")]
    [InlineData(
        typeof(ValueList<BigInteger>),
        "[1, 1e21]",
        "In item 1: Expected an integer, with no point or exponent, found the number 1e21."
    )]
    [InlineData(typeof(Substitution<Term>), """{"X":"a","X#0":"b"}""", "The substitution binds X twice.")]
    [InlineData(typeof(Substitution<Term>), """{"X":null}""", "Expected a term for X, found null.")]
    [InlineData(
        typeof(Substitution<Term>),
        """{"X":1}""",
        "In the value of X: Expected a term, as a string such as \"f(X, 1)\", found the number 1."
    )]
    [InlineData(typeof(Sample), """{"n":-1}""", "Expected a natural number or \"inf\" for \"n\", found the number -1.")]
    [InlineData(typeof(Sample), """{"n":null}""", "Expected a natural number or \"inf\" for \"n\", found null.")]
    [InlineData(typeof(Sample), """{"n":1,"n":1}""", "The sample gives \"n\" twice.")]
    [InlineData(typeof(VectorList), """{"width":2,"vectors":[[1]]}""", "A vector in \"vectors\" has length 1, not 2.")]
    [InlineData(
        typeof(VectorList),
        """{"width":-1}""",
        "Expected the length of the vectors in \"width\", found the number -1."
    )]
    [InlineData(typeof(MinimalSolutions), """{"status":"failed"}""", "A basis needs the member \"variables\".")]
    [InlineData(typeof(MinimalSolutions), """{"free":[],"free":[]}""", "A basis has \"free\" twice.")]
    [InlineData(typeof(MinimalSolutions), """{"free":[1]}""", "Expected a vector in \"free\", found the number 1.")]
    public void Bad_input_is_refused_with_its_cause(Type type, string json, string cause) =>
        Assert.Equal(cause, Refusal(() => JsonSerializer.Deserialize(json, type)));

    [Fact]
    public void Another_encoding_is_named_as_the_cause() =>
        Assert.Equal(
            "A string is not valid UTF-8, or has half of a surrogate pair.",
            Refusal(() => JsonSerializer.Deserialize<Term>(Encoding.Latin1.GetBytes("\"größe\"")))
        );

    [Fact]
    public void A_refusal_has_the_path_of_its_member()
    {
        var error = Assert.Throws<JsonException>(() => Read<Lemma[]>("[{\n\"Free\": [\"X\", 1]}]"));
        Assert.Equal(("$[0].Free", 1L), (error.Path, error.LineNumber));
        Assert.StartsWith("In item 1: ", error.Message, StringComparison.Ordinal);
    }

    private static string Refusal(Func<object?> attempt) => Assert.ThrowsAny<JsonException>(attempt).Message;
}
