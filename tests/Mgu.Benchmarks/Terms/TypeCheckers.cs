using BenchmarkDotNet.Attributes;

namespace Mgu.Benchmarks;

/// <summary>
/// The work of Hindley-Milner inference on <c>let f1 = fun x -> fst (swap (pair x (f0 x)))</c> and so on, by a
/// checker with mutable type nodes and no reasons, and on each of Mgu's engines.
/// </summary>
[MemoryDiagnoser]
public partial class TypeCheckers
{
    private interface IEngine<TType, TScheme>
    {
        TType Fresh();
        TType Apply(string constructor, TType first, TType second);
        void Unify(TType left, TType right);

        /// <summary>The scheme of a definition at the top level.</summary>
        TScheme Define(Func<TType> infer);
        TType Instantiate(TScheme scheme);
    }

    [Params(1_000)]
    public int Definitions { get; set; }

    [Benchmark(Baseline = true)]
    public object ByHand() => Check(new HandEngine());

    [Benchmark]
    public object Inference() => Check(new InferenceEngine());

    [Benchmark]
    public object Solver() => Check(new SolverEngine(Mgu.Solver.Empty<Ty>()));

    [Benchmark]
    public object SolverWithoutFastPath() => Check(new SolverEngine(new(Mgu.Solver.Empty<Ty>().State.AsGraph())));

    private TScheme Check<TType, TScheme>(IEngine<TType, TScheme> engine)
    {
        TType Arrow(TType from, TType to) => engine.Apply("->", from, to);
        TType Product(TType first, TType second) => engine.Apply("*", first, second);
        TScheme Declare(Func<TType, TType, TType> type) => engine.Define(() => type(engine.Fresh(), engine.Fresh()));
        TType Call(TType function, TType argument)
        {
            var result = engine.Fresh();
            engine.Unify(function, Arrow(argument, result));
            return result;
        }

        var pair = Declare((a, b) => Arrow(a, Arrow(b, Product(a, b))));
        var swap = Declare((a, b) => Arrow(Product(a, b), Product(b, a)));
        var first = Declare((a, b) => Arrow(Product(a, b), a));
        var latest = Declare((a, _) => Arrow(a, a));
        for (var i = 0; i < Definitions; i++)
        {
            latest = engine.Define(() =>
            {
                var x = engine.Fresh();
                var both = Call(Call(engine.Instantiate(pair), x), Call(engine.Instantiate(latest), x));
                return Arrow(x, Call(engine.Instantiate(first), Call(engine.Instantiate(swap), both)));
            });
        }
        return latest;
    }

    [Term]
    internal abstract partial record Ty;

    internal sealed partial record Variable(LogicalVar Id) : Ty;

    internal sealed partial record Applied(string Constructor, Ty First, Ty Second) : Ty;

    private sealed class InferenceEngine : IEngine<Ty, Scheme<Ty>>
    {
        private readonly Inference<Ty> context = new();

        public Ty Fresh() => context.Fresh();

        public Ty Apply(string constructor, Ty first, Ty second) => new Applied(constructor, first, second);

        public void Unify(Ty left, Ty right)
        {
            if (!context.TryUnify(left, right))
                throw new InvalidOperationException("The program has no type.");
        }

        public Scheme<Ty> Define(Func<Ty> infer)
        {
            context.EnterLevel();
            var type = infer();
            context.LeaveLevel();
            return context.Generalize(type);
        }

        public Ty Instantiate(Scheme<Ty> scheme) => context.Instantiate(scheme);
    }

    private sealed class SolverEngine(Solver<Ty> start) : IEngine<Ty, (ValueList<LogicalVar> Generic, Ty Body)>
    {
        private Solver<Ty> solver = start;

        public Ty Fresh()
        {
            (var variable, solver) = solver.Fresh();
            return variable;
        }

        public Ty Apply(string constructor, Ty first, Ty second) => new Applied(constructor, first, second);

        public void Unify(Ty left, Ty right) => solver = solver.Add(left, right).OrThrow();

        public (ValueList<LogicalVar>, Ty) Define(Func<Ty> infer)
        {
            var inferred = infer();
            var type = solver.Resolve(inferred);
            return (type.Variables(), type);
        }

        public Ty Instantiate((ValueList<LogicalVar> Generic, Ty Body) scheme) =>
            Substitution.Of(scheme.Generic.Select(variable => new Binding<Ty>(variable, Fresh()))).Apply(scheme.Body);
    }

    /// <summary>A variable has no constructor, and is bound by setting its first child.</summary>
    private sealed class Node(string? constructor, Node? first, Node? second, int level)
    {
        public string? Constructor { get; } = constructor;
        public Node? First { get; set; } = first;
        public Node? Second { get; } = second;
        public int Level { get; set; } = level;

        public Node Root => Constructor is null && First is not null ? First = First.Root : this;
    }

    private sealed class HandEngine : IEngine<Node, Node>
    {
        private int level;

        public Node Fresh() => new(null, null, null, level);

        public Node Apply(string constructor, Node first, Node second) => new(constructor, first, second, 0);

        public void Unify(Node left, Node right)
        {
            (left, right) = right.Root.Constructor is null ? (right.Root, left.Root) : (left.Root, right.Root);
            if (left == right)
                return;
            if (left.Constructor is null && Admits(left, right))
            {
                left.First = right;
                return;
            }
            if (left.Constructor != right.Constructor)
                throw new InvalidOperationException("The program has no type.");
            Unify(left.First!, right.First!);
            Unify(left.Second!, right.Second!);
        }

        public Node Define(Func<Node> infer)
        {
            level++;
            var type = infer();
            level--;
            return Copy(type, variable => variable.Level > level ? new(null, null, null, -1) : variable, []);
        }

        public Node Instantiate(Node scheme) => Copy(scheme, variable => variable.Level < 0 ? Fresh() : variable, []);

        private static bool Admits(Node variable, Node type)
        {
            type.Level = Math.Min(type.Level, variable.Level);
            return type.Constructor is null
                ? type != variable
                : Admits(variable, type.First!.Root) && Admits(variable, type.Second!.Root);
        }

        private static Node Copy(Node node, Func<Node, Node> replace, Dictionary<Node, Node> replaced) =>
            node.Root switch
            {
                { Constructor: null } variable => replaced.GetValueOrDefault(variable)
                    ?? (replaced[variable] = replace(variable)),
                var type => new(
                    type.Constructor,
                    Copy(type.First!, replace, replaced),
                    Copy(type.Second!, replace, replaced),
                    0
                ),
            };
    }
}
