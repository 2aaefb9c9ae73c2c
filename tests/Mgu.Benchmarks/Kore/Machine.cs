using System.Globalization;
using System.Text;

namespace Mgu.Benchmarks.Kore;

/// <summary>
/// A made-up stack machine whose definition is about as large as K's of WebAssembly: some 3.7 MB, with 1,400 symbols,
/// 4,500 axioms, and rules over a configuration of a dozen cells.
/// </summary>
internal static class Machine
{
    private const int Sorts = 250;
    private const int Instructions = 1400;
    private const int Rules = 200;
    private const int OtherCells = 10;

    private const string Prelude = """
        []
        module MACHINE
          sort K{} [] sort Item{} [] sort Cell{} [] sort Top{} []
          hooked-sort Int{} [hook{}("INT.Int")]
          hooked-sort Map{} [hook{}("MAP.Map"), unit{}(empty{}()), element{}(entry{}()), concat{}(union{}())]
          symbol inj{From, To}(From) : To [sortInjection{}()]
          symbol kseq{}(Item{}, K{}) : K{} [constructor{}()]
          symbol dotk{}() : K{} [constructor{}()]
          symbol code{}(K{}) : Cell{} [constructor{}(), cell{}()]
          symbol store{}(Map{}) : Cell{} [constructor{}(), cell{}()]
          symbol lookUp{}(Map{}, Int{}) : Top{} [constructor{}()]
          hooked-symbol empty{}() : Map{} [function{}(), hook{}("MAP.unit")]
          hooked-symbol entry{}(Int{}, Int{}) : Map{} [function{}(), hook{}("MAP.element")]
          hooked-symbol union{}(Map{}, Map{}) : Map{} [function{}(), hook{}("MAP.concat")]

        """;

    public static string Definition()
    {
        var text = new StringBuilder(Prelude);
        void Line(string sentence) => text.Append("  ").Append(sentence).Append('\n');
        Line($"symbol top{{}}({Listed(OtherCells + 2, _ => "Cell{}")}) : Top{{}} [constructor{{}}()]");
        for (var number = 0; number < Sorts; number++)
        {
            Line($"sort {Sort(number)} [{Origin(number)}]");
            Line(
                $"axiom{{R}} \\top{{R}}() [subsort{{{Sort(number)}, {(number < 8 ? "Item{}" : Sort(number / 8))}}}()]"
            );
        }
        for (var number = 0; number < Instructions; number++)
        {
            var (sort, call, other) = (Sort(number), Instruction(number, "X:Int{}"), Instruction(number, "Y:Int{}"));
            var sibling = Instruction(number % Sorts, "Y:Int{}");
            Line($"symbol {Name(number)}(Int{{}}) : {sort} [constructor{{}}(), total{{}}(), {Origin(number)}]");
            Line($"axiom{{R}} \\exists{{R}}(V:{sort}, \\equals{{{sort}, R}}(V:{sort}, {call})) [{Origin(number)}]");
            Line(
                $"axiom{{}} \\not{{{sort}}}(\\and{{{sort}}}({call}, {sibling})) [constructor{{}}(), {Origin(number)}]"
            );
            Line($"axiom{{}} \\implies{{{sort}}}(\\and{{{sort}}}({call}, {other}), {call}) [{Origin(number)}]");
        }
        for (var number = 0; number < Rules; number++)
        {
            var left = Configuration(number, "I:Int{}", "REST:K{}", "union{}(entry{}(I:Int{}, V:Int{}), M:Map{})");
            var guarded = $"\\and{{Top{{}}}}({left}, \\top{{Top{{}}}}())";
            Line($"axiom{{}} \\rewrites{{Top{{}}}}({guarded}, {left}) [{Origin(number)}]");
        }
        return text.Append("endmodule []\n").ToString();
    }

    /// <summary>A state to which one rule applies, and which uses some of that rule's names.</summary>
    public static string State() => Configuration(Rules / 2, Number(7), "dotk{}()", Store(20));

    public static string Store(int entries) =>
        $"\\left-assoc{{}}(union{{}}({Listed(entries, key => $"entry{{}}({Number(key)}, {Number(-key)})")}))";

    public static string Number(int value) => $"\\dv{{Int{{}}}}(\"{value.ToString(CultureInfo.InvariantCulture)}\")";

    private static string Listed(int count, Func<int, string> item) =>
        string.Join(", ", Enumerable.Range(0, count).Select(item));

    private static string Sort(int number) => $"SortInstructionGroup{number % Sorts}{{}}";

    private static string Name(int number) =>
        $"Lbl'Hash'op{number}'LParUndsRParUnds'MACHINE-SYNTAX'Unds'Instr'Unds'Int{{}}";

    private static string Instruction(int number, string operand) => $"{Name(number)}({operand})";

    private static string Origin(int line) =>
        "org'Stop'kframework'Stop'attributes'Stop'Source{}(\"Source(machine/semantics.md)\"), "
        + $"org'Stop'kframework'Stop'attributes'Stop'Location{{}}(\"Location({line},5,{line},70)\"), "
        + "terminals{}(\"1101\"), left{}(), right{}(), priorities{}(), format{}(\"%cop%r %c(%r %1 %c)%r\")";

    private static string Configuration(int instruction, string operand, string rest, string store) =>
        $"top{{}}(code{{}}(kseq{{}}(inj{{{Sort(instruction)}, Item{{}}}}({Instruction(instruction, operand)}), "
        + $"{rest})), store{{}}({store}), {Listed(OtherCells, cell => $"C{cell}:Cell{{}}")})";
}
