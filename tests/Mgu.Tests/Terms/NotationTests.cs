using static Mgu.Tests.Text;

namespace Mgu.Tests.Terms;

public class NotationTests
{
    [Theory]
    [InlineData("f(X,'hello world',\"s\",[a,b|T],[ ])", "f(X, 'hello world', \"s\", [a, b | T], [])")]
    [InlineData("a+b*c-d/e^f^g", "a + b * c - d / e^f^g")]
    [InlineData("(a+b)*(c-(d-e))", "(a + b) * (c - (d - e))")]
    [InlineData("(a->b)->c->x:t", "(a -> b) -> c -> x : t")]
    [InlineData("+(a,b,c)", "'+'(a, b, c)")]
    [InlineData("f(+, -, *)", "f('+', '-', '*')")]
    [InlineData("- 1 + -1 - -X", "-(1) + (-1) - -X")]
    [InlineData("(-a)^b + -a^b", "(-(a))^b + -(a^b)")]
    [InlineData("a−b×c·d", "a - b * c * d")]
    [InlineData("[007, 0x1F, 0b11, 0o17, 1.50, 1e3, 2.5E-7]", "[7, 31, 3, 15, 1.5, 1000.0, 2.5e-07]")]
    [InlineData("123456789012345678901234567890", "123456789012345678901234567890")]
    [InlineData("'it''s\\n\\x1B\\\\u00e9'", "'it\\'s\\n\\x1B\\é'")]
    [InlineData("'a\u0007b'", "'a\\x7\\b'")]
    [InlineData("größe(Ωmega, 名前, Имя)", "größe(Ωmega, 名前, Имя)")]
    [InlineData("f(X#2, ?x, ?'a b'#-1)", "f(X#2, ?x, ?'a b'#-1)")]
    [InlineData("f( /* one */ a,\u00A0% two\r\n\tb ).", "f(a, b)")]
    public void A_term_prints_in_the_notation_that_is_read(string written, string printed)
    {
        Assert.Equal(printed, T(written).ToString());
        Assert.Equal(T(written), T(printed));
    }

    [Theory]
    [InlineData("f(a", 1, 4, "expected ',' or ')', found the end of the input")]
    [InlineData("f(a,\n  )", 2, 3, "expected a term, found ')'")]
    [InlineData("f(a,\r  )", 2, 3, "expected a term, found ')'")]
    [InlineData("[a|b,c]", 1, 5, "expected ']', found ','")]
    [InlineData("a + * b", 1, 5, "expected a term, found '*'")]
    [InlineData("F(a)", 1, 1, "F is a variable, which takes no arguments; as a symbol, write 'F'")]
    [InlineData("f('a)", 1, 3, "this quote is not closed on its line")]
    [InlineData("'\\q'", 1, 2, "there is no such escape; write \\\\ for a backslash")]
    [InlineData("a /* b", 1, 3, "this comment is never closed by */")]
    [InlineData("1e999", 1, 1, "this number is too large for a 64-bit float")]
    [InlineData("𝑥 \u0001", 1, 3, "expected an operator or the end of the term, found the character U+0001")]
    public void Bad_text_gets_its_position_and_cause(string text, int line, int column, string cause)
    {
        var bad = Assert.IsType<BadInput>(Term.Parse(text).Why());
        Assert.Equal((new Position("<text>", line, column), cause), (bad.Position, bad.Cause));
    }

    [Fact]
    public void Anonymous_variables_are_apart_within_a_text_and_between_texts()
    {
        Assert.Equal(2, T("f(_, _)").Variables().Count);
        Assert.True(T("f(_, a)").Unify(T("f(b, _)")).IsRight);
        Assert.Equal(T("f(_)"), T("f(_)"));
    }

    [Fact]
    public void A_number_past_the_limit_is_refused() =>
        Assert.Contains(
            "more than 315,652 digits",
            Term.Parse("9".Times(400_000)).Why().Reason,
            StringComparison.Ordinal
        );

    [Fact]
    public void Mutated_terms_are_refused_or_read_back_as_they_print() =>
        Fuzzer.Run(
            [
                "f(X, [a, b | T], 'q\\x41\\r', \"s\")",
                "-(1) + 2.5e3 * - X ^ 0x1F -> a : ?b#2",
                "g(_, [], +(a), % c\n /* d */ (e))",
            ],
            text =>
            {
                if (Term.Parse(text).TryGet(out var term, out var failure))
                    Assert.Equal(term, T(term.ToString()));
                else
                    Assert.True(Assert.IsType<BadInput>(failure).Position.Line >= 1);
            }
        );
}
