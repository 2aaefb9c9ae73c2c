namespace Mgu.Cli;

/// <summary>What the command knows of the names of 4ti2's files. The library reads them.</summary>
internal static class MatrixFiles
{
    /// <summary>Whether a path names the matrix, which is the file to give.</summary>
    public static bool IsMatrix(string path) => Extension(path) == ".mat";

    /// <summary>The refusal of a file that is read only beside its matrix; null for any other file.</summary>
    public static BadInput? RefuseSibling(string path) =>
        Extension(path) is (".rel" or ".rhs" or ".sign" or ".ub" or ".lb" or ".lat") and var extension
            ? new BadInput(new Position(path), $"a {extension} file is not read alone; give the .mat file")
            : null;

    private static string Extension(string path) =>
        Path.GetExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path)
            .ToLowerInvariant();
}
