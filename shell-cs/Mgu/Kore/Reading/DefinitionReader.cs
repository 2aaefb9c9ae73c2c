using Mgu.Core;
using Mgu.Core.Kore;
using CoreSort = Mgu.Core.Kore.Sort;

namespace Mgu.Kore;

/// <summary>Reads the modules of a <c>definition.kore</c>.</summary>
internal sealed class DefinitionReader(Scanner scanner, Meter meter) : PatternReader(scanner, meter)
{
    public KoreModule[] Modules()
    {
        Scanner.SkipLayout();
        var afterWord = Scanner.PeekAt(Lexicon.WordLength(Scanner.Rest));
        if (afterWord is '{' or ':')
            Scanner.Fail<int>("this is a pattern, where a definition belongs");
        if (Scanner.Peek == '[')
            Attributes();
        var modules = new List<KoreModule>();
        do
        {
            modules.Add(Module());
            Scanner.SkipLayout();
        } while (!Scanner.AtEnd);
        return [.. modules];
    }

    private KoreModule Module()
    {
        Keyword("module");
        var name = Identifier("the name of a module", out var offset);
        var (imports, sorts) = (new List<Heading>(), new List<Heading>());
        var (symbols, axioms) = (new List<SymbolSentence>(), new List<AxiomSentence>());
        const string Wanted = "a sentence or 'endmodule'";
        while (Word(Wanted, out var start) is var keyword and not "endmodule")
        {
            switch (keyword)
            {
                case "import":
                    imports.Add(new Heading(Identifier("the name of a module", out start), start, [], Attributes()));
                    break;
                case "sort" or "hooked-sort":
                    sorts.Add(
                        new Heading(Identifier("the name of a sort", out start), start, Parameters(), Attributes())
                    );
                    break;
                case "symbol" or "hooked-symbol" or "alias":
                    symbols.Add(Symbol(isAlias: keyword == "alias"));
                    break;
                case "axiom" or "claim":
                    var (parameters, pattern) = (Parameters(), Pattern());
                    var heading = new Heading("", start, parameters, Attributes());
                    axioms.Add(new AxiomSentence(heading, pattern, keyword == "claim"));
                    break;
                default:
                    return Unexpected<KoreModule>(Wanted, keyword, start);
            }
        }
        return new KoreModule(
            new Heading(name, offset, [], Attributes()),
            [.. imports],
            [.. sorts],
            [.. symbols],
            [.. axioms]
        );
    }

    private SymbolSentence Symbol(bool isAlias)
    {
        var name = Identifier("the name of a symbol", out var offset);
        var parameters = Parameters();
        var arguments = Listed('(', ')', Sort);
        Scanner.SkipAndExpect(':');
        var result = Sort();
        var rule = isAlias ? Where() : null;
        return new SymbolSentence(
            new Heading(name, offset, parameters, Attributes()),
            arguments,
            result,
            rule is null ? null : new(rule)
        );
    }

    private AliasRule Where()
    {
        Keyword("where");
        var head = Pattern();
        Scanner.SkipLayout();
        return Scanner.Accept(":=") ? new AliasRule(head, Pattern()) : Scanner.Expected<AliasRule>("':='");
    }

    private void Keyword(string keyword)
    {
        var word = Word($"'{keyword}'", out var offset);
        if (word != keyword)
            Unexpected<int>($"'{keyword}'", word, offset);
    }

    private CoreSort[] Parameters()
    {
        var seen = new HashSet<string>();
        return Listed('{', '}', () =>
        {
            var name = Identifier("a sort variable", out var offset);
            return seen.Add(name)
                ? new CoreSort(name, [], true)
                : Scanner.FailAt<CoreSort>(offset, $"the sort variable {name} is declared twice");
        });
    }

    private Syntax[] Attributes() => Listed('[', ']', Pattern);
}
