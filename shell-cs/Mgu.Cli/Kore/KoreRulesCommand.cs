using System.CommandLine;
using System.Globalization;
using Mgu.Kore;

namespace Mgu.Cli;

/// <summary><c>mgu kore rules</c>.</summary>
internal sealed class KoreRulesCommand : KoreSolvingCommand
{
    private const int NamesShown = 5;

    private readonly Option<string?> why = new("--why")
    {
        Description =
            "Try one rule, and mark the clash if it does not unify. "
            + "Name it by label, id, the start of its id, or file:line.",
        HelpName = "RULE",
    };

    private readonly Option<int> unifiers = new("--unifiers")
    {
        Description = "List at most N unifiers of each rule.",
        HelpName = "N",
        DefaultValueFactory = _ => KoreOptions.Default.UnifiersPerRule,
    };

    public KoreRulesCommand(Terminal terminal)
        : base(
            "rules",
            "List the rewrite rules that unify with a state, by priority.",
            "mgu kore rules -d definition.kore -f state.json",
            terminal
        )
    {
        TakePatterns("The state");
        Options.Add(why);
        Options.Add(unifiers);
        unifiers.CustomParser = result =>
        {
            if (
                !int.TryParse(result.Tokens[0].Value, NumberStyles.None, CultureInfo.InvariantCulture, out var most)
                || most == 0
            )
                result.AddError($"--unifiers takes a whole number from 1 up, not '{result.Tokens[0].Value}'.");
            return most;
        };
    }

    protected override void Run(Definition definition, ParseResult arguments, Report report)
    {
        if (ReadPatterns(definition, arguments, report, wanted: 1) is not [var state])
            return;
        var options = OptionsOf(arguments) with { UnifiersPerRule = arguments.GetValue(unifiers) };
        var writer = WriterOf(arguments, report);
        var listing = new Listing<RuleMatch>(
            "rules",
            (json, match) => WriteJson(json, match, writer),
            match => WriteText(match, writer)
        )
        {
            Separator = "",
            Terminator = "",
            Refuse = match =>
                KoreWriter.TooLarge(match.Unifiers.SelectMany(unifier => unifier.Patterns).Append(match.Rule.Requires)),
        };
        if (arguments.GetValue(why) is not { } name)
        {
            if (report.Accept(definition.MatchRules(state, options, report.Budget), out var matches))
                report.List(matches, listing);
        }
        else if (definition.FindRules(name) is var named && named is [var rule])
        {
            definition.MatchRule(rule, state, options, report.Budget).TryGet(out var match, out var failure);
            WriteOne(match, failure ?? listing.Refuse(match!), listing, writer, report);
        }
        else
        {
            var titles = string.Join("\n  ", named.Take(NamesShown).Select(KoreWriter.Title));
            var cause = named.Count == 0 ? $"there is no rule {name}" : $"{name} may mean several rules:\n  {titles}";
            report.End(Misuse(cause));
        }
    }

    private static void WriteOne(
        RuleMatch? match,
        Failure? failure,
        Listing<RuleMatch> listing,
        KoreWriter writer,
        Report report
    )
    {
        RuleMatch[] found = failure is null ? [match!] : [];
        if (report.Count)
        {
            report.Counted(found.Length, failure);
            return;
        }
        if (failure is KoreClash clash)
            writer.Clash(clash, "rule", "state");
        if (report.Json && failure is not BadInput)
            report.Member(listing.Key).Array(found, listing.WriteJson);
        else
            Array.ForEach(found, listing.WriteText);
        report.End(failure);
    }

    private static void WriteJson(JsonWriter json, RuleMatch match, KoreWriter writer)
    {
        json.BeginObject();
        writer.RuleMembers(json, match.Rule, match.Rule.Requires);
        json.Key("unifiers").Array(match.Unifiers, writer.Json);
        if (match.HasMoreUnifiers)
            json.Key("limited").Boolean(true);
        json.EndObject();
    }

    private void WriteText(RuleMatch match, KoreWriter writer)
    {
        Output.WriteLine("rule {0}, priority {1}", KoreWriter.Title(match.Rule), match.Rule.Priority);
        if (!KoreWriter.IsTop(match.Rule.Requires))
            writer.Line("  requires ", match.Rule.Requires);
        foreach (var (place, unifier) in match.Unifiers.Index())
            writer.Text(unifier, place + 1, "  ");
        if (match.HasMoreUnifiers)
            Output.WriteLine("  (there are more unifiers; --unifiers N lists N)");
    }
}
