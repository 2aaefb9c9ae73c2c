using MathNet.Numerics.LinearAlgebra;

namespace Mgu.Tests.Diophantine;

public class MathNetTests
{
    [Fact]
    public void A_matrix_gives_the_system_of_its_integers()
    {
        var matrix = CreateMatrix.DenseOfArray(
            new double[,]
            {
                { 2, 3, -5 },
            }
        );
        var coins = LinearSystem.FromMathNet(matrix, CreateVector.Dense([1.0])).OrThrow();

        Assert.Equal(
            LinearSystem.FromMatrix<int>(
                [
                    [2, 3, -5],
                ],
                [1]
            ),
            coins
        );
    }

    [Fact]
    public void A_sparse_matrix_takes_relations_and_signs_and_costs_only_its_entries()
    {
        var matrix = CreateMatrix.Sparse<double>(100_000, 100_000);
        matrix[99_999, 7] = -3;
        var relations = Enumerable.Repeat(LinearRelation.AtMost, 100_000).ToArray();
        var signs = Enumerable.Repeat(VariableSign.Free, 100_000).ToArray();
        var system = LinearSystem.FromMathNet(matrix, null, relations, signs).OrThrow();
        Assert.Equal(new LinearRow([new(-3, 7)], LinearRelation.AtMost), system.Rows[99_999]);
        Assert.Equal(new LinearVariable("x8", VariableSign.Free), system.Variables[7]);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    [InlineData(9007199254740992.0)]
    public void An_entry_that_is_no_exact_integer_is_refused_with_its_place(double entry)
    {
        var matrix = CreateMatrix.Dense(3, 3, (row, column) => (row, column) == (1, 2) ? entry : 1);
        var refusal = Assert.IsType<BadInput>((Failure)LinearSystem.FromMathNet(matrix));
        Assert.Equal(new Position("<matrix>", 2, 3), refusal.Position);
        Assert.StartsWith("the entry in row 2, column 3 is ", refusal.Cause, StringComparison.Ordinal);
    }

    [Fact]
    public void Lengths_that_disagree_break_the_contract()
    {
        var matrix = CreateMatrix.Dense<double>(1, 2);
        Assert.Throws<ArgumentException>(() => LinearSystem.FromMathNet(matrix, CreateVector.Dense<double>(2)));
        Assert.Throws<ArgumentException>(() => LinearSystem.FromMathNet(matrix, relations: []));
        Assert.Throws<ArgumentException>(() => LinearSystem.FromMathNet(matrix, signs: []));
    }
}
