using System.Collections.Immutable;
using LanguageExt;

namespace Mgu.Examples.Inference;

/// <summary>A type with some variables that each use may choose anew.</summary>
public sealed record Scheme(ValueList<LogicalVar> Generic, Type Type);

/// <summary>
/// Hindley-Milner inference, with let-polymorphism. Each equation carries the span that gave rise to it.
/// </summary>
public sealed class TypeChecker
{
    private static readonly Type Int = new Named("int"),
        Bool = new Named("bool"),
        A = new Unknown("a"),
        B = new Unknown("b");

    private static readonly ImmutableDictionary<string, Scheme> Prelude = new Dictionary<string, Type>
    {
        ["true"] = Bool,
        ["add"] = new Arrow(Int, new Arrow(Int, Int)),
        ["pair"] = new Arrow(A, new Arrow(B, new Named("pair", A, B))),
    }.ToImmutableDictionary(entry => entry.Key, entry => new Scheme(entry.Value.Variables(), entry.Value));

    private Solver<Type> solver = Solver.Empty<Type>();

    public static void Run(TextWriter output)
    {
        string[] programs =
        [
            "fun f -> fun g -> fun x -> f (g x)",
            "let id = fun x -> x in pair (id 1) (id true)",
            "fun id -> pair (id 1) (id true)",
            "fun x -> x x",
        ];
        foreach (var program in programs)
            output.WriteLine($"{program}\n{Check(program)}");
    }

    /// <summary>The program's type, or a line to go under it that marks the error.</summary>
    public static string Check(string program)
    {
        var checker = new TypeChecker();
        return checker
            .Infer(new Reader(program).Read(), Prelude)
            .Match(
                type => $"  : {WithLetters(checker.solver.Resolve(type))}",
                failure =>
                    failure is Rejected<Span>(var (start, end), var cause)
                        ? $"{new string(' ', start)}{new string('^', end - start)} {Describe(cause)}"
                        : failure.Reason
            );
    }

    private static string Describe(NoSolution cause) =>
        cause is Clash<Type> clash
            ? $"expected {WithLetters(clash.Left)}, found {WithLetters(clash.Right)}"
            : "this needs an infinite type";

    private static Type WithLetters(Type type) =>
        Substitution
            .Of(type.Variables().Select((x, i) => new Binding<Type>(x, new Unknown($"{(char)('a' + i)}"))))
            .Apply(type);

    private Either<Failure, Type> Infer(Expression expression, ImmutableDictionary<string, Scheme> scope)
    {
        switch (expression)
        {
            case Name(_, var name):
                return scope.TryGetValue(name, out var scheme)
                    ? Substitution.Of(scheme.Generic.Select(x => new Binding<Type>(x, Fresh()))).Apply(scheme.Type)
                    : new Unsolvable($"{name} is not defined");
            case Lambda(_, var parameter, var body):
                var input = Fresh();
                return from output in Infer(body, scope.SetItem(parameter, new([], input)))
                    select (Type)new Arrow(input, output);
            case Call(_, var function, var argument):
                var result = Fresh();
                return from called in Infer(function, scope)
                    from given in Infer(argument, scope)
                    from next in solver.Add(called, new Arrow(given, result), tag: argument.Span)
                    select (solver = next).Resolve(result);
            case Let(_, var name, var value, var body):
                return from bound in Infer(value, scope)
                    from type in Infer(body, scope.SetItem(name, Generalize(solver.Resolve(bound), scope)))
                    select type;
            default:
                return Int;
        }
    }

    private Scheme Generalize(Type type, ImmutableDictionary<string, Scheme> scope)
    {
        var inScope = scope.Values.SelectMany(scheme => solver.Resolve(scheme.Type).Variables().Except(scheme.Generic));
        return new([.. type.Variables().Except(inScope)], type);
    }

    private Type Fresh()
    {
        (var variable, solver) = solver.Fresh();
        return variable;
    }
}
