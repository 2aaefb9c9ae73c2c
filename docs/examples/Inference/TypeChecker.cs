using LanguageExt;
using Scope = System.Collections.Immutable.ImmutableDictionary<string, Mgu.Scheme<Mgu.Examples.Inference.Type>>;

namespace Mgu.Examples.Inference;

/// <summary>
/// Hindley-Milner inference, with let-polymorphism and extensible records. Each equation is tagged with the span that
/// gave rise to it, so an error can point to its causes.
/// </summary>
public sealed class TypeChecker
{
    private static readonly Type Int = new Named("int"),
        Bool = new Named("bool"),
        A = new Unknown("A"),
        B = new Unknown("B");

    private static readonly Scope Prelude = Scope
        .Empty.Add("true", Scheme.Of(Bool))
        .Add("add", Scheme.Of(new Arrow(Int, new Arrow(Int, Int))))
        .Add("either", Scheme.Of(new Arrow(A, new Arrow(A, A))))
        .Add("pair", Scheme.Of(new Arrow(A, new Arrow(B, new Named("pair", A, B)))));

    private readonly Inference<Type> context = new(Rows.Reorder);

    public static void Run(TextWriter output)
    {
        string[] programs =
        [
            "fun f -> fun g -> fun x -> f (g x)",
            "let id = fun x -> x in pair (id 1) (id true)",
            "fun p -> add p.x p.y",
            "either {x = 1, y = true} {y = true, x = 2}",
            "let getx = fun p -> p.x in pair (getx {x = 1}) (getx {y = 1, x = true})",
            "fun id -> pair (id 1) (id true)",
            "fun p -> pair (add p.x 1) (either p {y = 2, x = true})",
            "(fun p -> p.z) {x = 1, y = 2}",
            "fun x -> x x",
        ];
        foreach (var program in programs)
            output.WriteLine($"{program}\n{Check(program)}");
    }

    /// <summary>The program's type, or lines to go under it that mark the error and its causes.</summary>
    public static string Check(string program) =>
        new TypeChecker().InferScheme(new Reader(program).Read(), Prelude).Match(scheme => $"  : {scheme}", Explain);

    private static string Explain(Failure failure) =>
        failure is Contradiction<Span>(var span, var cause, var earlier)
            ? Underline(span, '^', Describe(cause))
                + string.Concat(earlier.Distinct().Select(other => "\n" + Underline(other, '-', "because of this")))
            : failure.Reason;

    private static string Underline(Span span, char mark, string message) =>
        $"{new string(' ', span.Start)}{new string(mark, span.End - span.Start)} {message}";

    private static string Describe(NoSolution cause) =>
        cause switch
        {
            Clash<Type> { Left: Field field } => $"the field {field.Label} is missing",
            Clash<Type> { Right: Field field } => $"the field {field.Label} is not expected",
            Clash<Type> clash => $"expected {clash.Left}, found {clash.Right}",
            _ => "this needs an infinite type",
        };

    private Either<Failure, Scheme<Type>> InferScheme(Expression expression, Scope scope)
    {
        context.EnterLevel();
        var type = Infer(expression, scope);
        context.LeaveLevel();
        return type.Map(context.Generalize);
    }

    private Either<Failure, Type> Infer(Expression expression, Scope scope)
    {
        switch (expression)
        {
            case Name(_, var name):
                return scope.TryGetValue(name, out var known)
                    ? context.Instantiate(known)
                    : new Unsolvable($"{name} is not defined");
            case Lambda(_, var parameter, var body):
                var input = context.Fresh();
                return from output in Infer(body, scope.SetItem(parameter, context.Restrict(input)))
                    select (Type)new Arrow(input, output);
            case Call(_, var function, var argument):
                var result = context.Fresh();
                return from called in Infer(function, scope)
                    from given in Infer(argument, scope)
                    from _ in context.Unify(called, new Arrow(given, result), tag: argument.Span)
                    select result;
            case Let(_, var name, var value, var body):
                return from scheme in InferScheme(value, scope)
                    from type in Infer(body, scope.SetItem(name, scheme))
                    select type;
            case Fields(_, var fields):
                var row = fields
                    .Reverse()
                    .Aggregate(Either<Failure, Type>.Right(new NoFields()), (later, field) =>
                        from type in Infer(field.Value, scope)
                        from rest in later
                        select (Type)new Field(field.Label, type, rest)
                    );
                return row.Map(Type (all) => new Record(all));
            case Selection(var span, var record, var label):
                var selected = context.Fresh();
                return from given in Infer(record, scope)
                    from _ in context.Unify(new Record(new Field(label, selected, context.Fresh())), given, tag: span)
                    select selected;
            default:
                return Int;
        }
    }
}
