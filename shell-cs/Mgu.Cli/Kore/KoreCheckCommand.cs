using System.CommandLine;
using Mgu.Kore;

namespace Mgu.Cli;

/// <summary><c>mgu kore check</c>.</summary>
internal sealed class KoreCheckCommand(Terminal terminal)
    : KoreCommand(
        "check",
        "Check a definition, and count what it declares.",
        "mgu kore check -d definition.kore",
        terminal,
        lists: false
    )
{
    protected override void Run(Definition definition, ParseResult arguments, Report report)
    {
        var counts = definition.Counts;
        (string Key, int Count)[] rows =
        [
            ("modules", counts.Modules),
            ("sorts", counts.Sorts),
            ("collections", counts.Collections),
            ("subsorts", counts.Subsorts),
            ("symbols", counts.Symbols),
            ("aliases", counts.Aliases),
            ("overloads", counts.Overloads),
            ("axioms", counts.Axioms),
            ("claims", counts.Claims),
            ("rules", counts.Rules),
        ];
        if (report.Json)
        {
            report.Member("module").String(definition.MainModule);
            foreach (var (key, count) in rows)
                report.Member(key).Number(count);
        }
        else
        {
            Output.WriteLine($"{definition.MainModule} is well formed");
            foreach (var (key, count) in rows)
                Output.WriteLine(FormattableString.Invariant($"  {key, -13}{count}"));
        }
        report.End();
    }
}
