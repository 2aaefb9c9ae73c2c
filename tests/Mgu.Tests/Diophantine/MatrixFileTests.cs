using System.IO.Compression;
using System.Numerics;
using System.Text;

namespace Mgu.Tests.Diophantine;

public class MatrixFileTests
{
    private const string Coins = "1 3\n2 3 -5\n";
    private const string CoinsBasis = "3 3\n0 5 3\n1 1 1\n5 0 2\n";

    [Fact]
    public void A_lone_basis_is_printed_as_a_bare_matrix()
    {
        using var files = new MatrixFolder(Coins);
        Assert.Equal(new CommandRun(0, CoinsBasis, ""), files.Run());
    }

    [Fact]
    public void Several_matrices_have_headings_and_one_can_be_picked()
    {
        using var files = new MatrixFolder(
            "1 3\n1 1 2\n",
            ("rhs", "1 1\n1\n"),
            ("sign", "1 3\n0 f -1\n"),
            ("rel", "1 1\n=\n")
        );
        Assert.Equal("inhomogeneous:\n1 3\n0 1 0\nhomogeneous:\n1 3\n0 2 -1\nfree:\n1 3\n1 -1 0\n", files.Run().Output);
        Assert.Equal("1 3\n1 -1 0\n", files.Run("--part", "free").Output);
    }

    [Theory]
    [InlineData("<", "2 2\n0 1\n1 1\n")]
    [InlineData("-1", "2 2\n0 1\n1 1\n")]
    [InlineData("≥", "2 2\n1 0\n1 1\n")]
    [InlineData("1", "2 2\n1 0\n1 1\n")]
    [InlineData("0", "1 2\n1 1\n")]
    public void Relations_have_their_spellings(string relation, string basis)
    {
        using var files = new MatrixFolder("1 2\n1 -1\n", ("rel", $"1 1\n{relation}\n"));
        Assert.Equal(basis, files.Run().Output);
    }

    [Fact]
    public void Upper_bounds_leave_vectors_out()
    {
        using var files = new MatrixFolder(Coins, ("ub", "1 3\n* 4 *\n"));
        Assert.Equal("2 3\n1 1 1\n5 0 2\n", files.Run().Output);
    }

    [Fact]
    public void A_matrix_may_have_no_rows_or_no_columns()
    {
        using var noRows = new MatrixFolder("0 2\n");
        using var noColumns = new MatrixFolder("2 0\n");
        Assert.Equal(("2 2\n0 1\n1 0\n", "0 0\n"), (noRows.Run().Output, noColumns.Run().Output));
    }

    [Theory]
    [InlineData("utf-8", "\uFEFF1 3\r\n\r\n\t2\u00A0+3 −5")]
    [InlineData("utf-16", "\uFEFF1 3\r\n2 3 -5\r\n")]
    [InlineData("latin1", "1 3\r2\u00A03 -5\r")]
    public void Files_are_read_as_people_save_them(string encoding, string text)
    {
        using var files = new MatrixFolder("");
        File.WriteAllBytes(files.Matrix, Encoding.GetEncoding(encoding).GetBytes(text));
        Assert.Equal(CoinsBasis, files.Run().Output);
    }

    [Fact]
    public void A_zipped_matrix_keeps_its_siblings()
    {
        using var files = new MatrixFolder("", ("ub", "1 3\n1 1 1\n"));
        using (var zipped = new GZipStream(File.Create(files.PathOf("mat.gz")), CompressionMode.Compress))
            zipped.Write(Encoding.UTF8.GetBytes(Coins));
        Assert.Equal("1 3\n1 1 1\n", CommandRun.Of("hilbert", "-f", files.PathOf("mat.gz")).Output);
    }

    [Theory]
    [InlineData("mat", "", ":1:1: expected the number of rows, found the end of the input")]
    [InlineData("mat", "1000000000 3\n1 2 3", ":1:1: the matrix has more than 1,000,000 rows, which is the limit")]
    [InlineData(
        "mat",
        "3 99999999999999999999",
        ":1:3: the matrix has more than 1,000,000 columns, which is the limit"
    )]
    [InlineData(
        "mat",
        "1000000 1000000\n1 2 3\n",
        ":2:6: the header gives 1000000 by 1000000 entries, but the file ends after 3"
    )]
    [InlineData("mat", "1 2\n1 2 3\n", ":2:5: the header gives 1 by 2 entries, but there are more")]
    [InlineData("mat", "-1 2\n", ":1:1: expected the number of rows, found '-1'")]
    [InlineData("mat", "1 2\n1.5 2\n", ":2:1: expected a whole number, found '1.5'")]
    [InlineData("mat", "1 2\n1,2\n", ":2:1: expected a whole number, found '1,2'")]
    [InlineData("mat", "1 2\n1 2\u001B\n", ":2:4: expected a whole number, found the character U+001B")]
    [InlineData("rhs", "1 2\n1 2\n", ":1:1: expected the header '1 1', for one entry for each row of the matrix")]
    [InlineData("rel", "1 1\n!\n", ":2:1: expected a relation: =, < or >, found '!'")]
    [InlineData("sign", "1 3\n1 2 1\n", ":2:3: sign 2, a Graver component, is not supported")]
    [InlineData("sign", "1 3\n1 1 x\n", ":2:5: expected a sign: 1, -1 or 0, found 'x'")]
    [InlineData(
        "ub",
        "1 3\n* -1 *\n",
        ":2:3: only a natural upper bound on a non-negative variable is supported; * is none"
    )]
    [InlineData("lb", "1 3\n0 0 0\n", ": lower bounds (.lb) are not supported; use .sign, or rows of the matrix")]
    [InlineData(
        "lat",
        "1 3\n1 1 1\n",
        ": lattice generators (.lat) are not supported; give equations in a .mat file alone"
    )]
    public void A_bad_file_is_named_with_the_place_and_the_cause(string extension, string text, string message)
    {
        using var files = new MatrixFolder(Coins, (extension, text));
        var run = files.Run();
        Assert.Equal((2, "", files.PathOf(extension) + message), (run.Status, run.Output, run.Error.Split('\n')[0]));
    }

    [Fact]
    public void A_missing_matrix_or_a_lone_sibling_is_bad_input()
    {
        using var files = new MatrixFolder(Coins, ("rel", "1 1\n=\n"));
        Assert.Contains("give the .mat file", CommandRun.Of("hilbert", "-f", files.PathOf("rel")).Error);
        File.Delete(files.Matrix);
        Assert.Equal(new CommandRun(2, "", $"{files.Matrix}: cannot be read: there is no such file\n"), files.Run());
        Assert.IsType<BadInput>((Failure)LinearSystem.ReadMatrixFile(""));
    }

    [Theory]
    [InlineData("mat", "2 3\n2 3 -5\n1 0 -1\n")]
    [InlineData("rel", "1 2\n< =\n")]
    [InlineData("rhs", "1 2\n-4 10\n")]
    [InlineData("sign", "1 3\nfree -1 +h\n")]
    [InlineData("ub", "1 3\n* 0 12\n")]
    public void Mutated_files_are_read_or_refused_with_a_place(string extension, string sample)
    {
        using var files = new MatrixFolder("2 3\n2 3 -5\n1 0 -1\n");
        Fuzzer.Run([sample], text =>
        {
            // Writing over a file makes some file systems wait for the disk.
            File.Delete(files.PathOf(extension));
            File.WriteAllBytes(files.PathOf(extension), Encoding.UTF8.GetBytes(text));
            if (LinearSystem.ReadMatrixFile(files.Matrix).TryGet(out var system, out var failure))
                AssertSound(system);
            else
                Assert.Equal(files.PathOf(extension), Assert.IsType<BadInput>(failure).Position.Source);
        });
    }

    /// <summary>Every vector of the answer has the signs and bounds of the system, and satisfies its rows.</summary>
    private static void AssertSound(LinearSystem system)
    {
        if (!system.Solve(new Budget { Steps = 100_000 }).TryGet(out var found, out _))
            return;
        var bases = found.Inhomogeneous?.Select(vector => (vector, scale: 1)) ?? [];
        foreach (
            var (vector, scale) in bases.Concat(found.Homogeneous.Concat(found.Free).Select(vector => (vector, 0)))
        )
        {
            foreach (var (variable, value) in system.Variables.Zip(vector))
            {
                Assert.False(
                    variable.Sign == (value < 0 ? VariableSign.NonNegative : VariableSign.NonPositive) && value != 0
                );
                Assert.False(BigInteger.Abs(value) > variable.Bound);
            }
            foreach (var row in system.Rows)
            {
                var excess = row.Terms.Aggregate(-scale * row.Constant, (sum, term) =>
                    sum + (term.Coefficient * vector[term.Variable])
                );
                Assert.True(
                    excess.IsZero || row.Relation == (excess < 0 ? LinearRelation.AtMost : LinearRelation.AtLeast)
                );
            }
        }
    }
}
