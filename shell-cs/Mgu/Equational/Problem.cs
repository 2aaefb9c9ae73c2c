using LanguageExt;
using Mgu.Core.Equational;

namespace Mgu;

/// <summary>Equations to be solved together modulo a theory.</summary>
/// <param name="Theory">The operators that obey equations.</param>
/// <param name="Equations">The equations.</param>
/// <typeparam name="T">The term type.</typeparam>
public sealed record Problem<T>(Theory<T> Theory, ValueList<Equation<T>> Equations)
{
    /// <summary>
    /// Variables that answers say nothing of, as for <c>_</c> in the notation. Unifiers that differ only in these count
    /// as one.
    /// </summary>
    public ValueList<LogicalVar> Hidden { get; init; }

    /// <summary>
    /// The most general unifiers: a complete and minimal set, in a fixed order. Each is idempotent, binds only the
    /// problem's variables, and names its fresh variables <c>_1</c>, <c>_2</c> and so on.
    /// </summary>
    /// <param name="budget">What the search may spend.</param>
    /// <param name="minimize">
    /// False allows unifiers that are instances of others. The set is then always lazy; the minimal one is lazy for
    /// sums of variables and ground terms, and for equations with a ground side.
    /// </param>
    public Answers<Substitution<T>> Unify(Budget? budget = null, bool minimize = true) =>
        Solve(Pose(isMatching: false), budget, minimize);

    /// <summary>
    /// The substitutions that take each left side to its right side, whose variables are constants. Each comes once.
    /// </summary>
    public Answers<Substitution<T>> Match(Budget? budget = null) =>
        Solve(Pose(isMatching: true), budget, minimize: true);

    /// <summary>
    /// The steps of <see cref="Unify"/> up to its first answer, or to its failure. A <c>Left</c> means a limit.
    /// </summary>
    public Either<Failure, Explanation<T>> ExplainUnify(Budget? budget = null) =>
        Explain(Pose(isMatching: false), budget);

    /// <summary>
    /// The steps of <see cref="Match"/> up to its first answer, or to its failure. A <c>Left</c> means a limit.
    /// </summary>
    public Either<Failure, Explanation<T>> ExplainMatch(Budget? budget = null) =>
        Explain(Pose(isMatching: true), budget);

    /// <summary>The declarations and the equations, as they are written.</summary>
    public override string ToString() => $"{Theory} {string.Join(", ", Equations)}.".TrimStart();

    private static Either<Failure, Explanation<T>> Explain(Question<T> question, Budget? budget) =>
        Budget.Run<Explanation<T>>(budget, meter =>
        {
            var (explanation, reason) = Api.explain(question, meter);
            return Explanation<T>.From(explanation, reason?.Value.ToFailure());
        });

    private Answers<Substitution<T>> Solve(Question<T> question, Budget? budget, bool minimize)
    {
        if (Theory.IsEmpty)
            return SolveSyntactically(question, budget);
        return Searched(question, budget, minimize, meter =>
            Api.answers(question, meter, minimize).Select(found => new Substitution<T>(found))
        );
    }

    internal static Answers<TAnswer> Searched<TAnswer>(
        Question<T> question,
        Budget? budget,
        bool minimize,
        Func<Core.Meter, IEnumerable<TAnswer>> search
    ) =>
        new(
            budget,
            search,
            meter => Api.whyNone(question, meter).ToFailure(),
            meter => Api.count(question, meter, minimize)
        );

    /// <summary>Here the search that fails also has the reason, so it is kept and not looked for again.</summary>
    private static Answers<Substitution<T>> SolveSyntactically(Question<T> question, Budget? budget)
    {
        Core.Mismatch<T>? mismatch = null;
        Substitution<T>[] Search(Core.Meter meter)
        {
            var result = Api.syntactically(question, meter, null);
            mismatch = result.IsOk ? null : result.ErrorValue;
            return result.IsOk ? [new(result.ResultValue)] : [];
        }
        return new(budget, Search, _ => mismatch!.ToFailure(ofList: true));
    }

    internal Question<T> Pose(bool isMatching)
    {
        var (lefts, rights) = (new T[Equations.Count], new T[Equations.Count]);
        for (var i = 0; i < lefts.Length; i++)
            (lefts[i], rights[i]) = (Require.NotNull(Equations[i].Left), Require.NotNull(Equations[i].Right));
        Core.LogicalVar[] hidden =
            Hidden.Count == 0 ? [] : Array.ConvertAll(Hidden.Items, variable => variable.ToCore());
        return Api.question(Theory.Axioms, isMatching, hidden, lefts, rights);
    }
}

/// <summary>Reads problems, and writes their answers.</summary>
public static class Problem
{
    /// <summary>Reads declarations and then one problem, such as <c>ac p. p(X, a) = p(b, Y), Z = X.</c></summary>
    public static Either<Failure, Problem<Term>> Parse(Source source) =>
        ReadAll(source).Take(2).ToList() switch
        {
            [var only] => only,
            [_, { IsLeft: true } second] => second,
            var read => new BadInput(
                new Position(source.Name),
                read.Count == 0 ? "there is no problem" : "there is more than one problem"
            ),
        };

    /// <summary>
    /// Reads problems, each ended by a full stop, as they arrive. Declarations hold for the rest of the source.
    /// The first <c>Left</c> is the last item. Each problem stands alone, and names its <c>_</c> from <c>_1</c> up.
    /// </summary>
    public static IEnumerable<Either<Failure, Problem<Term>>> ReadAll(Source source) =>
        Statements.Read<Problem<Term>>(source, separate: true, (parser, scanner) =>
            Api.readProblem(parser, scanner) is { IsValueSome: true } read ? From(read.Value) : null
        );

    /// <summary>
    /// The unifiers as <see cref="Substitution.WriteTo"/> writes them. Where there are many, this is several times
    /// quicker, since their terms are never built.
    /// </summary>
    public static Answers<string> UnifyAsText(
        this Problem<Term> problem,
        Budget? budget = null,
        bool minimize = true
    ) => AsText(Require.NotNull(problem).Pose(isMatching: false), budget, minimize);

    /// <summary>The same for matchers.</summary>
    public static Answers<string> MatchAsText(this Problem<Term> problem, Budget? budget = null) =>
        AsText(Require.NotNull(problem).Pose(isMatching: true), budget, minimize: true);

    private static Answers<string> AsText(Question<Term> question, Budget? budget, bool minimize) =>
        Problem<Term>.Searched(question, budget, minimize, meter =>
            Api.texts(TermShape.Instance, question, meter, minimize)
        );

    private static Problem<Term> From(
        (Core.Theory<Term> Theory, Term[] Lefts, Term[] Rights, Core.LogicalVar[] Hidden) question
    )
    {
        var equations = new Equation<Term>[question.Lefts.Length];
        for (var i = 0; i < equations.Length; i++)
            equations[i] = new(question.Lefts[i], question.Rights[i]);
        return new(new Theory<Term>(question.Theory), new(equations))
        {
            Hidden = question.Hidden.Length == 0 ? default : new(Array.ConvertAll(question.Hidden, LogicalVar.From)),
        };
    }
}
