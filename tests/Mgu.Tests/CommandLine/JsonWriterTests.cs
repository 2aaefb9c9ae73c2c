using System.Numerics;
using System.Text;
using System.Text.Json;
using Mgu.Cli;

namespace Mgu.Tests.CommandLine;

public class JsonWriterTests
{
    [Fact]
    public void Separators_stand_between_values_at_every_depth() =>
        Assert.Equal(
            """
            {"a": [], "b": {}, "c": [[1, -2], {"d": null}, "e", true, {"f":0}], "g": false}
            [18446744073709551616, -9223372036854775808]
            """,
            Written(json =>
            {
                json.BeginObject();
                json.Key("a").Strings([]);
                json.Key("b").BeginObject().EndObject();
                json.Key("c").BeginArray().BeginArray().Number(1).Number(-2).EndArray();
                json.BeginObject().Key("d").String(null).EndObject().String("e").Boolean(true);
                json.Verbatim().Write("""{"f":0}""");
                json.EndArray().Key("g").Boolean(false).EndObject().EndLine();
                json.BeginArray().Number(BigInteger.One << 64).Number(long.MinValue).EndArray();
            })
        );

    [Theory]
    [InlineData("\"\\/", """ "\"\\/" """)]
    [InlineData("\0\t\n\r\u001f", """ "\u0000\u0009\u000a\u000d\u001f" """)]
    [InlineData("\u007f\u0085\u2028\u2029", """ "\u007f\u0085\u2028\u2029" """)]
    [InlineData("<é+'λ'&😀>", """ "<é+'λ'&😀>" """)]
    public void Escapes_are_spelled_as_released(string text, string expected) =>
        Assert.Equal(expected.Trim(), Written(json => json.String(text)));

    [Fact]
    public void Every_character_is_read_back_from_a_key_and_from_a_value()
    {
        var all = string.Concat(Enumerable.Range(0, 0x110000).Where(Rune.IsValid).Select(char.ConvertFromUtf32));
        var line = Written(json => json.BeginObject().Key(all).String(all).EndObject());
        var member = Assert.Single(JsonElement.Parse(line).EnumerateObject());
        Assert.Equal(all, member.Name);
        Assert.Equal(all, member.Value.GetString());
        Assert.Equal(line, line.ReplaceLineEndings(""));
    }

    /// <summary>Five characters are written each time round, so the buffer ends at every place among them.</summary>
    [Fact]
    public void A_string_may_come_in_pieces_that_split_a_surrogate_pair() =>
        Assert.Equal(
            "😀\"7".Times(40_000),
            JsonElement
                .Parse(
                    Written(json =>
                    {
                        var text = json.BeginString();
                        for (var round = 0; round < 40_000; round++)
                        {
                            text.Write('\ud83d');
                            text.Write(['x', '\ude00', '"', 'x'], 1, 2);
                            text.Write(7);
                        }
                        json.EndString();
                    })
                )
                .GetString()
        );

    [Fact]
    public void A_long_value_goes_out_before_it_ends()
    {
        using var stream = new MemoryStream();
        new JsonWriter(new Output(stream)).BeginArray().BeginString().Write("x".Times(1_000_000));
        Assert.InRange(stream.Length, 900_000, 1_000_002);
    }

    private static string Written(Action<JsonWriter> write)
    {
        using var stream = new MemoryStream();
        using var output = new Output(stream);
        write(new JsonWriter(output));
        output.Flush();
        return Encoding.UTF8.GetString(stream.ToArray());
    }
}
