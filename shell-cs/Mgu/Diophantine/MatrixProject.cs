using LanguageExt;
using Mgu.Core;

namespace Mgu;

/// <summary>
/// A matrix file of 4ti2 and the files beside it. None of those that would change the problem is ignored.
/// </summary>
internal static class MatrixProject
{
    public static Either<Failure, LinearSystem> Read(string path)
    {
        var stem = path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path;

        // Names in capitals, as some systems write them, have siblings in capitals.
        string? Sibling(string extension) =>
            new[] { extension, extension.ToUpperInvariant() }
                .Select(spelling => Path.ChangeExtension(stem, spelling))
                .SelectMany(file => new[] { file, file + ".gz" })
                .FirstOrDefault(File.Exists);

        bool TryRow<T>(
            string extension,
            int length,
            string each,
            Func<MatrixReader, int, T> entry,
            out T[] row,
            out Failure? fault
        )
        {
            fault = null;
            row = new T[length];
            return Sibling(extension) is not { } file
                || Whole(file, reader => reader.Row(length, each, index => entry(reader, index)))
                    .TryGet(out row!, out fault);
        }

        if (Sibling("lat") is { } lattice)
            return new BadInput(
                new Position(lattice),
                "lattice generators (.lat) are not supported; give equations in a .mat file alone"
            );
        if (Sibling("lb") is { } lower)
            return new BadInput(
                new Position(lower),
                "lower bounds (.lb) are not supported; use .sign, or rows of the matrix"
            );
        if (!Whole(path, reader => reader.Matrix()).TryGet(out var matrix, out var failure))
            return failure;
        var (columns, rows) = matrix;
        if (
            !TryRow("rel", rows.Count, "row", (reader, _) => reader.Relation(), out var relations, out failure)
            || !TryRow("rhs", rows.Count, "row", (reader, _) => reader.Integer(), out var constants, out failure)
            || !TryRow("sign", columns, "column", (reader, _) => reader.Sign(), out var signs, out failure)
            || !TryRow("ub", columns, "column", (reader, at) => reader.Bound(signs[at]), out var bounds, out failure)
        )
            return failure!;
        return new LinearSystem(
            [
                .. signs.Select(
                    (sign, column) => new LinearVariable(Core.Linear.Api.defaultName(column), sign, bounds[column])
                ),
            ],
            [.. rows.Select((terms, row) => new LinearRow(terms, relations[row], constants[row]))]
        );
    }

    private static Either<Failure, T> Whole<T>(string path, Func<MatrixReader, T> read) =>
        Source.FromFile(path).Whole(Comments.Slashes, scanner => read(new MatrixReader(scanner)));
}
