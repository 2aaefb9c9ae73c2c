using static Mgu.Tests.Text;

namespace Mgu.Tests.Equational;

/// <summary>No keyword of a declaration is reserved.</summary>
public class KeywordTests
{
    private static readonly string[] Keywords = ["u", "au", "cu", "assoc", "sort", "subsort", "op", "var"];

    [Theory]
    [InlineData("")]
    [InlineData("(a)")]
    [InlineData(" + 'a'")]
    [InlineData(" -1")]
    [InlineData(" -1 : a")]
    [InlineData(" -1 : a -> b")]
    [InlineData(" : -1")]
    [InlineData(" -> a")]
    [InlineData(" + unit ")]
    [InlineData(" + unit -1")]
    [InlineData(" - unit * b")]
    [InlineData(" /* c */ ^ \"s\"")]
    public void A_statement_may_start_with_a_keyword(string rest) => Assert.All(Keywords, keyword =>
        {
            var text = keyword + rest;
            Assert.Equal(T(text), Problem.Parse($"{text} = X").OrThrow().Unify().Single()["X"]);
            Assert.Equal("1 2\n", CommandRun.Of("pairs", $"{text}. X.").Output);
            Assert.Equal(0, CommandRun.Of("generalize", $"{text}, b").Status);
        });

    [Theory]
    [InlineData("au + unit '='.", "au + unit '='.")]
    [InlineData("au + unit 0 /* x = y */.", "au + unit 0.")]
    [InlineData("cu * unit\n1.", "cu * unit 1.")]
    [InlineData("sort a. op + : a -> a % x = y", "sort a. op + : a -> a.")]
    [InlineData("sort a. op -1, '=' : -> a.", "sort a. op -1 : -> a. op '=' : -> a.")]
    [InlineData("sort a. var ?x, Y : a.", "sort a. var ?x : a. var Y : a.")]
    public void A_declaration_is_not_taken_for_an_equation(string text, string printed) =>
        Assert.Equal(printed, Theory.Parse(text).OrThrow().ToString());

    [Theory]
    [InlineData("u n unit e.")]
    [InlineData("au + unit 0.")]
    [InlineData("assoc *.")]
    [InlineData("sort a.")]
    public void Where_statements_are_terms_a_declaration_is_refused(string text) =>
        Assert.Contains("declarations apply to", CommandRun.Of("pairs", text).Error, StringComparison.Ordinal);
}
