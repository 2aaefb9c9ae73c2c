using System.Text;
using Mgu.Kore;

namespace Mgu.Tests.Kore;

public class ReadingTests
{
    private const string Item = """{"tag":"SortApp","name":"Item","args":[]}""";
    private const string A = """{"tag":"App","name":"a","sorts":[],"args":[]}""";
    private const string B = """{"args":[],"sorts":[],"name":"b","tag":"App"}""";

    [Theory]
    [InlineData(" /* c */ two { } ( a{}() , // d\r\n\u00A0X : Item { } ) .", "two{}(a{}(), X:Item{})")]
    [InlineData(@"\left-assoc{}(two{}(a{}(), b{}(), c{}()))", "two{}(two{}(a{}(), b{}()), c{}())")]
    [InlineData(@"\right-assoc{}(\or{S}(a{}(), b{}(), c{}()))", @"\or{S}(a{}(), \or{S}(b{}(), c{}()))")]
    [InlineData(@"\left-assoc{}(two{}(a{}()))", "a{}()")]
    [InlineData("\"\\t\\f\\r\\\"\\\\\\x41\\u03a9\\U0001F600é\"", "\"\\t\\x0c\\x0d\\\"\\\\A\\u03a9\\U0001f600\\xe9\"")]
    [InlineData($$"""{"term":{{B}},"version":1,"format":"KORE"}""", "b{}()")]
    [InlineData($$"""{"tag":"And","sort":{{Item}},"first":{{A}},"second":{{B}} }""", @"\and{Item{}}(a{}(), b{}())")]
    [InlineData($$"""{"tag":"Or","sort":{{Item}},"patterns":[]}""", @"\or{Item{}}()")]
    [InlineData(
        $$"""{"tag":"RightAssoc","symbol":"g","sorts":[],"argss":[{{A}},{{B}},{{A}}]}""",
        "g{}(a{}(), g{}(b{}(), a{}()))"
    )]
    [InlineData(
        $$"""{"tag":"MultiOr","assoc":"Left","sort":{{Item}},"argss":[{{A}},{{B}}]}""",
        @"\or{Item{}}(a{}(), b{}())"
    )]
    [InlineData("""{"tag":"String","value":"\ud83d\ude00\/\b"}""", "\"\\U0001f600/\\x08\"")]
    public void Patterns_are_read_in_every_form(string text, string written) =>
        Assert.Equal(written, Pattern.Parse(text).OrThrow().ToString());

    [Theory]
    [InlineData("", "1:1: expected a pattern, found the end of the input")]
    [InlineData("s(a)", "1:2: expected s:Sort{} for a variable or s{}(...) for a symbol, found '('")]
    [InlineData("s{}(a{}()", "1:10: expected ',' or ')', found the end of the input")]
    [InlineData("a{}() b{}()", "1:7: expected the end of the pattern, found 'b'")]
    [InlineData("s{}(\n  nope{}())", "2:3: the symbol nope is not declared")]
    [InlineData("s{}(two{}(a{}()))", "1:5: two takes 2 arguments, not 1")]
    [InlineData("map{}(M:Map{}, M:Map{}, M:Map{})", "1:1: map takes 2 arguments, not 3")]
    [InlineData("inj{Int{}}(I:Int{})", "1:1: inj takes 2 sorts, not 1")]
    [InlineData("s{}(I:Int{})", "1:5: s takes the sort Item{} here, not Int{}; a subsort needs an injection")]
    [InlineData("inj{Bool{}, Int{}}(B:Bool{})", "1:1: Bool{} is not a subsort of Int{}")]
    [InlineData("X:Nope{}", "1:1: the sort Nope is not declared")]
    [InlineData("X:Item", "1:1: the sort Item needs its braces: Item{}")]
    [InlineData("X:Box{}", "1:1: Box takes 1 sort, not 0")]
    [InlineData("if{}(X:Bool{}, X:Item{}, a{}())", "1:16: the variable X has two sorts, Bool{} and Item{}")]
    [InlineData("sort:Item{}", "1:1: expected a pattern, found the keyword 'sort'")]
    [InlineData(@"\nand{Item{}}()", @"1:1: there is no connective \nand")]
    [InlineData(@"\exists{Item{}}(a{}(), a{}())", @"1:1: \exists takes an element variable first")]
    [InlineData("\\dv{Int{}}(\"1.5\")", "1:12: an integer is written as digits, with a sign if need be")]
    [InlineData("\\dv{Bool{}}(\"yes\")", "1:13: a Boolean is true or false")]
    [InlineData("\\dv{Bytes{}}(\"Ω\")", "1:14: bytes are written as characters below 256")]
    [InlineData("\\dv{Item{}}(\"\\ud800\")", "1:14: this escape is not a Unicode character")]
    [InlineData("\\dv{Item{}}(\"\\q\")", "1:14: there is no such escape")]
    [InlineData("\\dv{Item{}}(\"a)", "1:13: this string is not closed on its line")]
    [InlineData("[] module M endmodule []", "1:1: this is a definition, where a pattern belongs")]
    [InlineData("""{"tag":"App","name":"a","sorts":[]}""", "1:1: this object needs the field \"args\"")]
    [InlineData("""{"tag":"String","value":"","x":""}""", "1:32: the field \"x\" does not belong here")]
    [InlineData("""{"tag":"App","name":"a b","sorts":[],"args":[]}""", "1:21: \"a b\" is not a KORE name")]
    [InlineData("""{"tag":"Nope"}""", "1:1: there is no tag \"Nope\"")]
    [InlineData(Item, "1:1: expected a pattern")]
    [InlineData(
        $$"""{"format":"KORE","version":2,"term":{{A}} }""",
        "1:1: expected the format \"KORE\" and the version 1"
    )]
    [InlineData(
        $$"""{"tag":"App","name":"minus","sorts":[],"args":[{{A}}]}""",
        "1:48: minus takes the sort Expr{} here, not Item{}"
    )]
    public void A_bad_pattern_gets_its_position_and_cause(string text, string fault) =>
        Assert.Equal(fault, Fault(Lab.Definition.ParsePattern(text).Left()));

    [Theory]
    [InlineData("sort Item{} []", "35: the sort Item is declared twice")]
    [InlineData("symbol a{}() : Int{} []", "37: the symbol a is declared twice")]
    [InlineData("symbol g{}(Nope{}) : Int{} []", "37: the sort Nope is not declared")]
    [InlineData("symbol g{S, S}() : S []", "42: the sort variable S is declared twice")]
    [InlineData(@"symbol \and{}() : Int{} []", @"37: expected the name of a symbol, found '\and'")]
    [InlineData("alias p{}() : Item{} where p{}() := s{}(X:Item{}) []", "70: the variable X is free in the alias p")]
    [InlineData("import NOPE []", "37: there is no module NOPE")]
    [InlineData("import MAIN []", "37: the imports form a cycle through MAIN")]
    [InlineData("rule a{}() []", "30: expected a sentence or 'endmodule', found 'rule'")]
    [InlineData("axiom{} s{}() []", "38: s takes 1 argument, not 0")]
    [InlineData("axiom{} a{}() [subsort{Item{}, Item{}, Int{}}()]", "45: subsort takes 2 sorts, not 3")]
    [InlineData(
        "sort P{} [] sort Q{} [] axiom{} a{}() [subsort{P{}, Q{}}(), subsort{Q{}, P{}}()]",
        "90: the subsorts form a cycle through Q{}"
    )]
    [InlineData(
        "axiom{} a{}() [overload{}(a{}(), s{}())]",
        "45: an overload names a symbol, then one of the same arity and of a subsort"
    )]
    [InlineData(
        "alias p{}() : Item{} where p{}() := s{}(q{}()) [] alias q{}() : Item{} where q{}() := p{}() []",
        "116: the aliases form a cycle through p"
    )]
    [InlineData("alias p{}() : Int{} where p{}() := a{}() []", "65: p has the sort Int{}, but its body has Item{}")]
    [InlineData(
        "alias p{}(Item{}) : Item{} where p{}(a{}()) := a{}() []",
        "63: expected p with its sort parameters and distinct variables"
    )]
    [InlineData(
        "hooked-sort Bag{} [hook{}(\"SET.Set\"), unit{}(nope{}())]",
        "42: the unit of Bag, nope, is not declared"
    )]
    [InlineData("axiom{} \\rewrites{Item{}}(a{}(), b{}()) [priority{}(\"high\")]", "71: a priority is a whole number")]
    public void A_bad_definition_gets_its_position_and_cause(string sentences, string fault) =>
        Assert.Equal("1:" + fault, Fault(Definition.Parse(Lab.With(sentences)).Left()));

    [Fact]
    public void A_symbol_may_start_with_a_backslash()
    {
        var definition = Definition
            .Parse(
                Lab.With(
                    """
                    symbol \foo{}(Item{}, Item{}) : Item{} [constructor{}()]
                    alias \bar{}() : Item{} where \bar{}() := \left-assoc{}(\foo{}(a{}(), b{}())) []
                    """
                )
            )
            .OrThrow();
        var pattern = definition.ParsePattern(@"\bar{}()").OrThrow();
        Assert.Equal(new Pattern.Application(@"\foo", Lab.Item("a"), Lab.Item("b")), pattern);
        Assert.Equal(@"\foo(a, b)", pattern.ToString(PatternFormat.K));
        Assert.Equal(pattern, Pattern.Parse(pattern.ToString()).OrThrow());
        Assert.Equal(pattern, Pattern.Parse(pattern.ToString(PatternFormat.Json)).OrThrow());
        Assert.Throws<ArgumentException>(() => new Pattern.Application(@"\and"));
        Assert.Throws<ArgumentException>(() => new Pattern.Connective(@"\foo", [], []));
    }

    [Theory]
    [InlineData("symbol g{}(Box{S{}}) : T{} []", "8: the sort S")]
    [InlineData("axiom{} X:S{} []", "9: the sort S")]
    [InlineData("claim{} a{}() []", "9: the symbol a")]
    [InlineData(@"axiom{R} \top{R}() [subsort{S{}, T{}}()]", "21: the sort S")]
    [InlineData(@"alias p{}() : T{} where p{}() := \exists{T{}}(X:S{}, \top{T{}}()) []", "47: the sort S")]
    public void A_module_sees_only_what_it_imports(string sentence, string fault)
    {
        string Text(string import) =>
            $"[] module B sort T{{}} [] sort Box{{E}} [] {import}\n{sentence} endmodule []\n"
            + "module A sort S{} [] symbol a{}() : S{} [] endmodule []\n"
            + "module VIA import A [] endmodule [] module MAIN import A [] import B [] endmodule []";
        Assert.Equal($"2:{fault} is declared in A, which B does not import", Fault(Definition.Parse(Text("")).Left()));
        Assert.True(Definition.Parse(Text("import VIA []")).IsRight);
    }

    [Fact]
    public void Imports_are_followed_through_many_modules()
    {
        string Chain(int used) =>
            "[] module M0 sort S0{} [] endmodule []"
            + string.Concat(
                Enumerable
                    .Range(1, 300)
                    .Select(n =>
                        $"module M{n} import M{n - 1} [] sort S{n}{{}} [] "
                        + $"axiom{{}} X:S{(n == 200 ? used : n / 2)}{{}} [] endmodule []"
                    )
            );
        Assert.True(Definition.Parse(Chain(63)).IsRight);
        Assert.EndsWith("in M201, which M200 does not import", Fault(Definition.Parse(Chain(201)).Left()));
    }

    [Fact]
    public void Only_what_the_main_module_reaches_counts()
    {
        var text = Lab.With("symbol g{}(Nope{}) : Int{} []");
        Assert.Equal(1, Definition.Parse(text, "LAB").OrThrow().Counts.Modules);
        Assert.EndsWith("there is no module Lab; the last is MAIN", Fault(Definition.Parse(text, "Lab").Left()));
        Assert.Equal("1:1: this is a pattern, where a definition belongs", Fault(Definition.Parse("a{}()").Left()));
    }

    [Fact]
    public void Aliases_take_sort_parameters_and_set_variables()
    {
        var definition = Definition.Parse(
            Lab.With("alias boxed{S}(S) : Box{S} where boxed{S}(@X:S) := box{S}(@X:S) []")
        );
        var pattern = definition.OrThrow().ParsePattern("boxed{Item{}}(double{}(a{}()))").OrThrow();
        Assert.Equal("box{Item{}}(two{}(a{}(), a{}()))", pattern.ToString());
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    public void A_definition_is_read_as_editors_save_it(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        using var stream = new MemoryStream([
            .. encoding.Preamble,
            .. encoding.GetBytes(Lab.Text.ReplaceLineEndings("\r\n")),
        ]);
        Assert.Equal(Lab.Definition.Counts, Definition.Parse(Source.FromStream(stream)).OrThrow().Counts);
    }

    [Fact]
    public void Patterns_that_were_built_are_checked_when_they_are_used()
    {
        var unknown = Lab.Definition.Unify(new Pattern.Application("nope"), Lab.Item("a")).Left();
        Assert.Equal("<pattern>: the symbol nope is not declared", unknown.Reason);
        var twoSorts = Lab.Definition.Unify(new Pattern.Variable("I", new("Item")), Lab.Item("I")).Left();
        Assert.Equal("<pattern>: the variable I has two sorts, Item{} and Int{}", twoSorts.Reason);
    }

    [Fact]
    public void Only_what_can_be_written_can_be_built()
    {
        Assert.Throws<ArgumentException>(() => new Pattern.Application("two words"));
        Assert.Throws<ArgumentException>(() => new Pattern.Variable("axiom", new("Item")));
        Assert.Throws<ArgumentException>(() => new Pattern.StringLiteral("\uD800"));
        Assert.Throws<ArgumentException>(() => new Pattern.Connective("\\not", [new("Item")], []));
        Assert.Throws<ArgumentNullException>(() => new Pattern.Application("s", [null!]));
        Assert.Throws<ArgumentNullException>(() => Lab.Definition.Unify(null!, Lab.Item("a")));
    }

    [Theory]
    [InlineData("Lbl'UndsPipe'-'-GT-Unds'{}(VarK:S, Var'Unds'Gen0:S)", "_|->_(K, _Gen0)")]
    [InlineData(
        "Lbl'-LT-'k'-GT-'{}(kseq{}(inj{SortId{}, SortKItem{}}(Variant:SortId{}), dotk{}()))",
        "<k>(Variant ~> .K)"
    )]
    [InlineData("Lbl'03bb'x'Stop'{}(VarX':S, Lbl'001b'{}())", "λx.(X', '001b')")]
    [InlineData("\\dv{SortInt{}}(\"\\x1b[31m\")", "\"\\x1b[31m\"")]
    public void People_see_the_names_of_K(string text, string shown) =>
        Assert.Equal(shown, Pattern.Parse(text).OrThrow().ToString(PatternFormat.K));

    private static string Fault(Failure failure)
    {
        var (position, cause, _) = Assert.IsType<BadInput>(failure);
        return $"{position.Line}:{position.Column}: {cause}";
    }
}
