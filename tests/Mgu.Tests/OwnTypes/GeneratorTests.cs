using System.Globalization;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;

namespace Mgu.Tests.OwnTypes;

/// <summary>The generator as the compiler sees it: what it refuses, what it writes, and when it writes again.</summary>
public class GeneratorTests
{
    private const string Root = "[Term] abstract partial record E; sealed partial record V(LogicalVar X) : E; ";

    /// <summary>A project, its one diagnostic, the name that this points at, and a part of its advice.</summary>
    public static TheoryData<string, string, string, string> Refusals =>
        new()
        {
            { "[Term] abstract partial class E;", "MGU001", "E", "abstract partial record E" },
            { "[Term] partial interface E;", "MGU001", "E", "record class" },
            { "[Term] partial record struct E(int N);", "MGU001", "E", "record class" },
            { "[Term] abstract record E; partial record V(LogicalVar X) : E;", "MGU002", "E", "Add 'partial' to 'E'" },
            { Root + "record N(E A) : E;", "MGU002", "N", "Add 'partial' to 'N'" },
            { Root + "class C { partial record N(E A) : E; }", "MGU002", "C", "Add 'partial' to 'C'" },
            {
                "[Term] abstract partial record E; partial record N(E A) : E;",
                "MGU003",
                "E",
                "Hole(LogicalVar Id) : E"
            },
            {
                "[Term] abstract partial record E; partial record V(LogicalVar X, int At) : E;",
                "MGU003",
                "E",
                "[Carried]"
            },
            { Root + "partial record N(Dictionary<string, E> A) : E;", "MGU004", "A", "use a list" },
            { Root + "partial record N(HashSet<E> A) : E;", "MGU004", "A", "no fixed order" },
            { Root + "partial record N(Stack<E> A) : E;", "MGU004", "A", "rebuilt in order" },
            { Root + "partial record N(E[,] A) : E;", "MGU004", "A", "taken apart" },
            { Root + "partial record N(List<Lazy<E>> A) : E;", "MGU004", "A", "'Lazy<E>'" },
            { Root + "interface I; partial record N(I A) : E, I;", "MGU004", "A", "interface" },
            {
                Root + "abstract record P; record Q(E B) : P; partial record N(P A) : E;",
                "MGU004",
                "A",
                "one more sort"
            },
            { Root + "record P(E B, P? Next); partial record N(P A) : E;", "MGU004", "A", "holds itself" },
            {
                Root + "record P { public E? B { get; init; } } partial record N(P A) : E;",
                "MGU004",
                "A",
                "parameter list"
            },
            {
                "[Term] abstract partial record E<T>; partial record V<T>(LogicalVar X) : E<T>; partial record N<T>(E<int> A) : E<T>;",
                "MGU004",
                "A",
                "type arguments"
            },
            {
                Root
                    + "[Term] abstract partial record S; partial record W(LogicalVar X) : S; partial record D(E B) : S; partial record N(S A) : E;",
                "MGU005",
                "A",
                "derive both from one abstract record"
            },
            { Root + "[Term] abstract partial record S : E;", "MGU006", "S", "the [Term] on 'E'" },
            {
                "[Term] abstract partial record E : ITerm<E> { public object Head() => 1; }",
                "MGU006",
                "E",
                "its own implementation"
            },
            {
                Root
                    + "abstract record B(E A) : E { public E A { get; } = A; } partial record N : B { N(E a) : base(a) { } }",
                "MGU007",
                "N",
                "a parameter list of its own"
            },
            { Root + "partial record W<T>(LogicalVar X) : E;", "MGU008", "W", "type parameters" },
            {
                Root + "partial class C { private partial record W(LogicalVar X) : E; }",
                "MGU008",
                "W",
                "make it internal"
            },
            {
                Root + "abstract record B(LogicalVar X) : E; partial record W : B { W() : base(\"W\") { } }",
                "MGU008",
                "W",
                "(LogicalVar X)"
            },
            { Root + "file partial record N(E A) : E;", "MGU009", "N", "Replace 'file' with 'internal'" },
            { Root + "partial record N : E { public required E A { get; init; } }", "MGU010", "A", "parameter list" },
            {
                Root + "class C { public E? B { get; set; } } partial record N(C A) : E;",
                "MGU011",
                "A",
                "positional record"
            },
            { Root + "partial record @var(string A) : E;", "MGU012", "@var", "Rename" },
            {
                Root + "abstract record P; record Q([Carried] int At) : P; partial record N(P A) : E;",
                "MGU013",
                "A",
                "'Q.At'"
            },
            { Root + "partial record N(V[] A, E B) : E;", "MGU014", "A", "the variable's sort" },
        };

    [Theory]
    [MemberData(nameof(Refusals))]
    public void What_cannot_be_described_is_reported_with_what_to_change(
        string source,
        string id,
        string at,
        string advice
    )
    {
        var (reported, compiled) = Compiler.Run(Compiler.Project(NullableContextOptions.Enable, source));
        var first = reported[0];
        Assert.Equal(id == "MGU005" ? [id, id] : [id], reported.Select(found => found.Id));
        Assert.Equal(at, source[first.Location.SourceSpan.Start..first.Location.SourceSpan.End]);
        Assert.Contains(advice, first.GetMessage(CultureInfo.InvariantCulture), StringComparison.Ordinal);
        if (first.Severity == DiagnosticSeverity.Warning)
            Assert.Empty(compiled);
    }

    [Fact]
    public void The_manual_lists_each_diagnostic() =>
        Assert.Equal(
            Refusals.Select(row => (string)row[1]).Distinct(),
            Regex
                .Matches(File.ReadAllText(Repository.PathOf("docs/own-types.md")), @"(?m)(?<=^\| )MGU\d+")
                .Select(id => id.Value)
        );

    [Theory]
    [InlineData(Root + "partial record N([Carried] Dictionary<string, E> A) : E;")]
    [InlineData(Root + "partial record N : E { [Carried] public E? A { get; init; } }")]
    [InlineData(Root + "partial record N(E A) : E { public E? Origin { get; init; } }")]
    [InlineData(Root + "record P(int N, P? Next); partial record N(P A, object B, dynamic C, Func<int> D) : E;")]
    [InlineData(Root + "partial record N<T>(T A, List<T> B) : E where T : E;")]
    [InlineData(Root + "partial record E : ITerm<E>;")]
    [InlineData(Root + "partial record N(E A) : E { public required string B { get; init; } public bool C = A is V; }")]
    [InlineData(Root + "partial record N((E, int, int, int, int, int, int, int, E) A) : E;")]
    [InlineData(Root + "partial interface I<T> { partial record N(E A) : E; }")]
    [InlineData(Root + "partial record W(LogicalVar X) : E { public string Shown { get; } = X.Name; }")]
    [InlineData(
        Root
            + "[Term] abstract partial record S { public E? Origin { get; init; } } partial record W(LogicalVar X) : S;"
            + "partial record D(S[] B, [Carried] E C) : S; partial record N(S A) : E;"
    )]
    [InlineData(
        Root
            + "abstract record Element; partial record E : Element; record Token : Element;"
            + "partial record N(Token A) : E;"
    )]
    [InlineData(Root + "class L(IEnumerable<E> items) : List<E>(items); partial record N(L A) : E;")]
    [InlineData("[Term] sealed partial record E(LogicalVar X);")]
    [InlineData("[Term] partial record Ab(LogicalVar X); [Term] partial record AB(LogicalVar X);")]
    public void These_are_described_without_complaint(string source)
    {
        var (reported, compiled) = Compiler.Run(Compiler.Project(NullableContextOptions.Enable, source));
        Assert.Empty(reported.Concat(compiled));
    }

    [Theory]
    [InlineData(NullableContextOptions.Enable)]
    [InlineData(NullableContextOptions.Disable)]
    public void Generated_code_is_CSharp_12_without_warnings(NullableContextOptions nullable)
    {
        static string Read(string name) => File.ReadAllText(Repository.PathOf($"tests/Mgu.Tests/OwnTypes/{name}.cs"));
        var (reported, compiled) = Compiler.Run(Compiler.Project(nullable, Read("Syntax"), Read("Oddities")));

        // With nullable off, the compiler remarks on each `?` of the user's own.
        Assert.DoesNotContain(reported.Concat(compiled), found =>
            found is not { Id: "CS8632", Location.SourceTree.FilePath: "0.cs" or "1.cs" }
        );
    }

    [Theory]
    [InlineData("class Unrelated;", 0)]
    [InlineData("partial record V { public int Depth => 1; }", 0)]
    [InlineData("partial record N(E A) : E;", 1)]
    [InlineData("partial record N(E A) : E; partial record M(S A) : S;", 2)]
    public void An_edit_rewrites_only_the_descriptions_that_it_changes(string added, int rewritten)
    {
        var project = Compiler.Project(
            NullableContextOptions.Enable,
            Root,
            "[Term] abstract partial record S; partial record W(LogicalVar X) : S;"
        );
        var edited = project.AddSyntaxTrees(Compiler.Parse(added, "added.cs"));

        var outputs = Compiler.Driver().RunGenerators(project).RunGenerators(edited).GetRunResult().Results[0];
        var reasons = outputs.TrackedOutputSteps.SelectMany(steps => steps.Value).SelectMany(step => step.Outputs);
        Assert.Equal(2, outputs.GeneratedSources.Length);
        Assert.Equal(2, reasons.Count());
        Assert.Equal(rewritten, reasons.Count(output => output.Reason != IncrementalStepRunReason.Cached));
    }
}
