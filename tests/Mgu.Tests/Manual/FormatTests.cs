using System.Text.Json.Nodes;

namespace Mgu.Tests.Manual;

/// <summary>Problem files in each released format keep their answers. Only the words of a reason may change.</summary>
public class FormatTests
{
    [Theory]
    [InlineData("1", "unify")]
    [InlineData("1", "hilbert")]
    [InlineData("1", "sample", "--mode", "all")]
    public void A_stored_file_keeps_its_answers(string version, params string[] command)
    {
        var stem = Repository.PathOf($"tests/Formats/{version}/{command[0]}");
        var stored = File.ReadAllLines($"{stem}.jsonl");
        var given = CommandRun.Of([.. command, "--json", "-f", $"{stem}.txt"]).Lines;
        Assert.Equal(stored.Length, given.Length);
        foreach (var (before, now) in stored.Zip(given))
        {
            Assert.All(JsonNode.Parse(before)!.AsObject().Where(member => member.Key != "reason"), member =>
                Assert.Equal(member.Value?.ToJsonString(), JsonNode.Parse(now)![member.Key]?.ToJsonString())
            );
        }
    }
}
