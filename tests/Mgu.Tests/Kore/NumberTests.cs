using System.Globalization;
using Mgu.Kore;

namespace Mgu.Tests.Kore;

public class NumberTests
{
    private static readonly Definition Numbers = Definition
        .Parse(
            """
            [] module NUMBERS
              hooked-sort Float{} [hook{}("FLOAT.Float")]
              hooked-sort MInt{} [hook{}("MINT.MInt")]
            endmodule []
            """
        )
        .OrThrow();

    [Theory]
    [InlineData("1.0", "1 1. +1e0 10E-1 .1e+1 1.0d 1.0p53x11 1P053X11 1.00000000000000000001")]
    [InlineData("0.1", "0.1 1.00000000000000006e-01")]
    [InlineData("0.1f", "0.1F 0.100000001p24x8")]
    [InlineData("16777216.0f", "16777217f")]
    [InlineData("16777220.0f", "16777219f")]
    [InlineData("0.0", "0 0e99 2e-324 1e-99999999999999999999")]
    [InlineData("-0.0", "-0 -1e-400")]
    [InlineData("5.0e-324", "3e-324 4.9406564584124654e-324")]
    [InlineData("1.7976931348623157e308", "1.7976931348623158e308")]
    [InlineData("Infinity", "+Infinity Infinityd 1.7976931348623159e308 1e99999999999999999999")]
    [InlineData("-Infinityf", "-Infinityp24x8 -1e39f")]
    [InlineData("NaN", "NaNd NaNp53x11")]
    [InlineData("3.0p2x2", "2.6p2x2 3.4p2x2")]
    [InlineData("Infinityp2x2", "3.5p2x2")]
    [InlineData("1.0e400p53x64", "10e399p53x64")]
    public void A_float_is_its_value_in_its_format(string canonical, string spellings) =>
        Assert.All([canonical, .. spellings.Split(' ')], text => Assert.Equal(canonical, Read("Float", text)));

    [Theory]
    [InlineData("1.0", "1e0", true)]
    [InlineData("NaN", "NaN", true)]
    [InlineData("0.0", "-0.0", false)]
    [InlineData("1.0", "1.0f", false)]
    [InlineData("1.0", "1.0p53x12", false)]
    public void Floats_unify_as_terms(string left, string right, bool unify) =>
        Assert.Equal(unify, Numbers.Unify(Value("Float", left), Value("Float", right)).OrThrow().Any());

    [Fact]
    public void Floats_round_as_the_machine_does()
    {
        var random = new Random(1);
        var culture = CultureInfo.InvariantCulture;
        for (var count = 0; count < 2000; count++)
        {
            var wide = string.Create(culture, $"{random.NextInt64()}e{random.Next(-345, 295)}");
            var value = double.Parse(wide, culture);
            Assert.Equal(value, double.Parse(Read("Float", wide), culture));
            Assert.Equal(Read("Float", value.ToString(culture)), Read("Float", wide));
            var narrow = string.Create(culture, $"{random.Next()}e{random.Next(-56, 32)}");
            Assert.Equal(
                Read("Float", float.Parse(narrow, culture).ToString(culture) + "f"),
                Read("Float", narrow + "f")
            );
        }
    }

    [Theory]
    [InlineData("-1p8", "255p8")]
    [InlineData("+0256P08", "0p8")]
    [InlineData("1001p2", "1p2")]
    [InlineData("-1p64", "18446744073709551615p64")]
    public void A_machine_integer_wraps_round(string text, string canonical) =>
        Assert.Equal(canonical, Read("MInt", text));

    [Theory]
    [InlineData("Float", "", "a float is written as")]
    [InlineData("Float", "1.2.3", "a float is written as")]
    [InlineData("Float", "1e", "a float is written as")]
    [InlineData("Float", "1p53", "a float is written as")]
    [InlineData("Float", "1p0x0", "at least 2 bits")]
    [InlineData("Float", "1p99999999999999999999x8", "65,536 bits")]
    [InlineData("Float", "1e999999999p53x64", "100,000 digits")]
    [InlineData("MInt", "1", "with its width")]
    [InlineData("MInt", "1p99999", "65,536 bits")]
    public void What_spells_no_number_is_refused(string sort, string text, string cause) =>
        Assert.Contains(cause, Numbers.ParsePattern(Value(sort, text).ToString()).Left().Reason);

    private static Pattern.DomainValue Value(string sort, string text) => new(new(sort), text);

    private static string Read(string sort, string text) =>
        Assert.IsType<Pattern.DomainValue>(Numbers.ParsePattern(Value(sort, text).ToString()).OrThrow()).Value;
}
