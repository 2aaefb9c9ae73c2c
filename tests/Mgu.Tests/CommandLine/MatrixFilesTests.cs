using Mgu.Tests.Diophantine;

namespace Mgu.Tests.CommandLine;

/// <summary>The library, which reads 4ti2's files, agrees with the command, which names and writes them.</summary>
public class MatrixFilesTests
{
    private const string Matrix = "1 3\n2 3 -5\n";

    public static TheoryData<string> ExtensionsOf4ti2 =>
        ["rel", "rhs", "sign", "ub", "lb", "lat", "hil", "gra", "zhom", "zinhom", "zfree", "cost", "feas", "zsol"];

    [Theory]
    [MemberData(nameof(ExtensionsOf4ti2))]
    public void A_file_is_refused_alone_exactly_if_the_library_heeds_it_beside_a_matrix(string extension)
    {
        using var folder = new MatrixFolder(Matrix, (extension, "x = y"));
        var heeded = LinearSystem.ReadMatrixFile(folder.Matrix).IsLeft;
        var alone = CommandRun.Of("hilbert", "-f", folder.PathOf(extension));
        Assert.Equal(heeded, alone.Error.Contains("is not read alone", StringComparison.Ordinal));
    }

    [Fact]
    public void The_library_reads_the_matrix_that_the_command_writes()
    {
        using var problem = new MatrixFolder(Matrix);
        using var answer = new MatrixFolder(problem.Run("--part", "homogeneous").Output);
        var basis = LinearSystem.ReadMatrixFile(problem.Matrix).OrThrow().Solve().OrThrow().Homogeneous;
        var equations = basis.Select(vector =>
            string.Join(" + ", vector.Select((entry, at) => $"{entry}*x{at + 1}")) + " = 0"
        );
        Assert.Equal(
            LinearSystem.Parse(string.Join(", ", equations)).OrThrow().ToString(),
            LinearSystem.ReadMatrixFile(answer.Matrix).OrThrow().ToString()
        );
    }
}
