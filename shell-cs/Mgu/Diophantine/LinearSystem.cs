using System.Numerics;
using LanguageExt;
using Microsoft.FSharp.Core;
using Api = Mgu.Core.Linear.Api;
using Doubles = MathNet.Numerics.LinearAlgebra;

namespace Mgu;

/// <summary>
/// Linear equations and inequalities over the integers, whose variables are natural unless it says otherwise.
/// </summary>
public sealed record LinearSystem
{
    /// <summary>A system of the given variables and rows.</summary>
    /// <exception cref="ArgumentException">A variable or a row breaks a rule that its type states.</exception>
    public LinearSystem(ValueList<LinearVariable> variables, ValueList<LinearRow> rows)
    {
        foreach (var variable in variables)
        {
            ArgumentNullException.ThrowIfNull(variable?.Name, nameof(variables));
            if (!Enum.IsDefined(variable.Sign))
                throw new ArgumentException($"{variable.Name} has an unknown sign.", nameof(variables));
            if (variable is { Bound.Sign: < 0 } or { Sign: VariableSign.Free, Bound: not null })
                throw new ArgumentException($"{variable.Name} cannot have this bound.", nameof(variables));
        }
        foreach (var row in rows)
        {
            ArgumentNullException.ThrowIfNull(row, nameof(rows));
            if (!Enum.IsDefined(row.Relation))
                throw new ArgumentException("A row has an unknown relation.", nameof(rows));
            if (!AreInOrder(row.Terms, variables.Count))
                throw new ArgumentException("A row needs non-zero terms, by rising known variable.", nameof(rows));
        }
        Variables = variables;
        Rows = rows;
    }

    /// <summary>The variables. In text, their order is that of first appearance.</summary>
    public ValueList<LinearVariable> Variables { get; }

    /// <summary>
    /// The constraints. Text is brought to this form: variables on the left, whole numbers, no strict relation.
    /// </summary>
    public ValueList<LinearRow> Rows { get; }

    /// <summary>Reads one system, such as <c>2*x + 3*y = 5*z + 1, x &lt;= y</c>, with or without a full stop.</summary>
    public static Either<Failure, LinearSystem> Parse(Source source)
    {
        ArgumentNullException.ThrowIfNull(source);
        return source.Whole(Core.Comments.Slashes, scanner => From(Api.readWhole(scanner)));
    }

    /// <summary>
    /// Reads systems that full stops end, each as soon as it is whole. The first <c>Left</c> is the last item.
    /// </summary>
    public static IEnumerable<Either<Failure, LinearSystem>> ReadAll(Source source)
    {
        ArgumentNullException.ThrowIfNull(source);
        return source.Statements(Core.Comments.Slashes, scanner => From(Api.read(scanner)));
    }

    /// <summary>
    /// The system of constraints built with operators; bad input if there is none, or if one is not linear.
    /// </summary>
    public static Either<Failure, LinearSystem> FromConstraints(params IEnumerable<Constraint> constraints) =>
        Constraint.ToSource(constraints).Whole(Core.Comments.Slashes, scanner => From(Api.read(scanner)));

    /// <summary>The system <c>matrix * x = constants</c>, whose variables are x1, x2 and so on.</summary>
    /// <typeparam name="T">Any type of integer.</typeparam>
    /// <param name="matrix">The coefficients, row by row.</param>
    /// <param name="constants">One for each row; null for zeros.</param>
    /// <param name="relations">One for each row; null for equations.</param>
    /// <param name="signs">One for each column; null for natural variables.</param>
    /// <exception cref="ArgumentException">The lengths do not agree.</exception>
    public static LinearSystem FromMatrix<T>(
        IReadOnlyList<IReadOnlyList<T>> matrix,
        IReadOnlyList<T>? constants = null,
        IReadOnlyList<LinearRelation>? relations = null,
        IReadOnlyList<VariableSign>? signs = null
    )
        where T : IBinaryInteger<T>
    {
        ArgumentNullException.ThrowIfNull(matrix);
        if (matrix.Any(row => row is null))
            throw new ArgumentNullException(nameof(matrix));
        var width = signs?.Count ?? (matrix.Count == 0 ? 0 : matrix[0].Count);
        if (matrix.Any(row => row.Count != width))
            throw new ArgumentException("Every row needs one entry for each variable.", nameof(matrix));
        if ((constants?.Count ?? matrix.Count) != matrix.Count || (relations?.Count ?? matrix.Count) != matrix.Count)
            throw new ArgumentException(
                "Every row needs one constant and one relation, where those are given.",
                nameof(matrix)
            );
        static IEnumerable<LinearTerm> NonZero(IReadOnlyList<T> row) =>
            row.Select((entry, column) => new LinearTerm(BigInteger.CreateChecked(entry), column))
                .Where(term => !term.Coefficient.IsZero);
        return new LinearSystem(
            Unnamed(width, signs),
            [
                .. matrix.Select(
                    (row, index) =>
                        new LinearRow(
                            [.. NonZero(row)],
                            relations?[index] ?? default,
                            constants is null ? 0 : BigInteger.CreateChecked(constants[index])
                        )
                ),
            ]
        );
    }

    /// <summary>
    /// The system <c>matrix * x = constants</c> from a MathNet.Numerics matrix, dense or sparse. An entry that is not
    /// an integer, or is 2^53 or more in size, is bad input whose line and column are its row and column, from 1.
    /// </summary>
    /// <inheritdoc cref="FromMatrix" path="/param"/>
    /// <exception cref="ArgumentException">The lengths do not agree.</exception>
    public static Either<Failure, LinearSystem> FromMathNet(
        Doubles.Matrix<double> matrix,
        Doubles.Vector<double>? constants = null,
        IReadOnlyList<LinearRelation>? relations = null,
        IReadOnlyList<VariableSign>? signs = null
    )
    {
        ArgumentNullException.ThrowIfNull(matrix);
        if (relations is not null && relations.Count != matrix.RowCount)
            throw new ArgumentException("Every row needs one relation.", nameof(relations));
        if (signs is not null && signs.Count != matrix.ColumnCount)
            throw new ArgumentException("Every column needs one sign.", nameof(signs));
        var rows = Api.ofMatrix(matrix, constants);
        return rows.IsError
            ? BadInput.From(rows.ErrorValue)
            : new LinearSystem(
                Unnamed(matrix.ColumnCount, signs),
                [
                    .. rows.ResultValue.Select(
                        (row, at) => new LinearRow(Terms(row.Item1, row.Item2), relations?[at] ?? default, row.Item3)
                    ),
                ]
            );
    }

    /// <summary>
    /// Reads 4ti2's file <c>NAME.mat</c>, with <c>NAME.rel</c>, <c>.rhs</c>, <c>.sign</c> and <c>.ub</c> where they lie
    /// beside it. The variables are x1, x2 and so on, and natural if there is no <c>.sign</c>.
    /// </summary>
    public static Either<Failure, LinearSystem> ReadMatrixFile(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        return MatrixProject.Read(path);
    }

    /// <summary>The same system, with another sign for a variable.</summary>
    /// <exception cref="ArgumentException">There is no such variable, or it has a bound and would be free.</exception>
    public LinearSystem WithSign(string variable, VariableSign sign) =>
        Changing(variable, old => old with { Sign = sign });

    /// <summary>The same system, with another <see cref="LinearVariable.Bound"/> for a variable.</summary>
    /// <exception cref="ArgumentException">There is no such variable, it is free, or the bound is negative.</exception>
    public LinearSystem WithBound(string variable, BigInteger? bound) =>
        Changing(variable, old => old with { Bound = bound });

    /// <summary>The minimal solutions, found on every core; <see cref="Unsolvable"/> if there is none.</summary>
    public Either<Failure, MinimalSolutions> Solve(Budget? budget = null) => Solve(new HilbertOptions(), budget);

    /// <summary>The minimal solutions; <see cref="Unsolvable"/> if there is none.</summary>
    public Either<Failure, MinimalSolutions> Solve(HilbertOptions options, Budget? budget = null)
    {
        ArgumentNullException.ThrowIfNull(options);
        return Budget.Run<MinimalSolutions>(budget, meter =>
        {
            var outcome = Api.solve(meter, options.Threads, options.Reporter(), ToCore());
            if (outcome is Core.Outcome<Core.Linear.Generators, string>.Failed failed)
                return new Unsolvable(failed.reason);
            var (bases, sums, free) = Api.tables(((Core.Outcome<Core.Linear.Generators, string>.Solved)outcome).answer);
            return new MinimalSolutions(
                new ValueList<string>(Names()),
                bases is null ? null : new VectorList(bases.Value),
                new VectorList(sums),
                new VectorList(free)
            );
        });
    }

    /// <summary>Takes the system apart, for patterns.</summary>
    public void Deconstruct(out ValueList<LinearVariable> variables, out ValueList<LinearRow> rows) =>
        (variables, rows) = (Variables, Rows);

    /// <summary>The rows in the notation that is read; signs and bounds follow in a comment.</summary>
    public override string ToString() => Api.describe(Names(), ToCore());

    private static bool AreInOrder(ValueList<LinearTerm> terms, int variables)
    {
        var previous = -1;
        foreach (var (coefficient, variable) in terms.AsSpan())
        {
            if (coefficient.IsZero || variable <= previous)
                return false;
            previous = variable;
        }
        return previous < variables;
    }

    private static ValueList<LinearVariable> Unnamed(int count, IReadOnlyList<VariableSign>? signs) =>
        [.. Enumerable.Range(0, count).Select(at => new LinearVariable(Api.defaultName(at), signs?[at] ?? default))];

    private static ValueList<LinearTerm> Terms(int[] columns, BigInteger[] coefficients) =>
        [.. columns.Select((column, at) => new LinearTerm(coefficients[at], column))];

    private static LinearRow From(Core.Linear.LinearRow row)
    {
        var (columns, coefficients, relation, constant) = Api.parts(row);
        var own =
            relation.IsAtMost ? LinearRelation.AtMost
            : relation.IsAtLeast ? LinearRelation.AtLeast
            : LinearRelation.Equal;
        return new(Terms(columns, coefficients), own, constant);
    }

    private static LinearSystem From(Tuple<string[], Core.Linear.LinearRow[]> read) =>
        new([.. read.Item1.Select(name => new LinearVariable(name))], [.. read.Item2.Select(From)]);

    private string[] Names() => Array.ConvertAll(Variables.Items, variable => variable.Name);

    private Core.Linear.LinearProblem ToCore() => Api.problem(Array.ConvertAll(Rows.Items, row => Api.row(
                    Array.ConvertAll(row.Terms.Items, term => term.Variable),
                    Array.ConvertAll(row.Terms.Items, term => term.Coefficient),
                    row.Relation switch
                    {
                        LinearRelation.AtMost => Core.Relation.AtMost,
                        LinearRelation.AtLeast => Core.Relation.AtLeast,
                        _ => Core.Relation.Equal,
                    },
                    row.Constant
                )), Array.ConvertAll(Variables.Items, variable => variable.Sign switch
                {
                    VariableSign.NonNegative => Core.Sign.NonNegative,
                    VariableSign.NonPositive => Core.Sign.NonPositive,
                    _ => Core.Sign.Free,
                }), Array.ConvertAll(Variables.Items, variable => variable.Bound is { } bound ? new FSharpOption<BigInteger>(bound) : null));

    private LinearSystem Changing(string variable, Func<LinearVariable, LinearVariable> change)
    {
        ArgumentNullException.ThrowIfNull(variable);
        return Variables.Any(each => each.Name == variable)
            ? new LinearSystem([.. Variables.Select(each => each.Name == variable ? change(each) : each)], Rows)
            : throw new ArgumentException($"The system has no variable {variable}.", nameof(variable));
    }
}
