namespace Mgu.Benchmarks.Diophantine;

/// <summary>Homogeneous systems of the kinds that users bring, each a matrix of equations over the naturals.</summary>
internal static class SystemFamilies
{
    public static IEnumerable<(string Name, long[][] Matrix)> All() =>
        [
            ("magic square 5x5", Square(5, diagonals: true, seed: 1)),
            ("semi-magic square 6x6", Square(6, diagonals: false, seed: 2)),
            (
                "partition identities to 10",
                [
                    [.. Enumerable.Range(1, 10).SelectMany(part => new long[] { part, -part })],
                ]
            ),
            ("equation of 7, entries to 900", Balance(1, 7, 900, seed: 1)),
            ("equation of 11, entries to 45", Balance(1, 11, 45, seed: 1)),
            ("table 2x4x4, equal margins", Table([2, 4, 4])),
            ("Petri net 36x62", Net(36, 62, seed: 3)),
            ("Petri net 230x250", Net(230, 250, seed: 1)),
            ("reaction 3x7", Balance(3, 7, 45, seed: 1)),
            ("reaction 4x9", Balance(4, 9, 14, seed: 18)),
            ("dense 2x8", Dense(2, 8, 15, seed: 4)),
            ("dense 4x10", Dense(4, 10, 4, seed: 5)),
        ];

    /// <summary>Squares whose lines have one sum, with their cells in a random order.</summary>
    public static long[][] Square(int size, bool diagonals, int seed)
    {
        var cells = Enumerable.Range(0, size * size).Select(cell => new[] { cell / size, cell % size }).ToArray();
        new Random(seed).Shuffle(cells);
        IEnumerable<Func<int[], bool>> lines = [.. Slices(0, size), .. Slices(1, size)];
        return EqualSums(
            cells,
            diagonals ? [.. lines, cell => cell[0] == cell[1], cell => cell[0] + cell[1] == size - 1] : lines
        );
    }

    /// <summary>Contingency tables in which the slices along each axis have one sum.</summary>
    public static long[][] Table(int[] sizes)
    {
        var cells = sizes.Aggregate<int, int[][]>(
            [
                [],
            ],
            (partial, size) =>
                [.. partial.SelectMany(cell => Enumerable.Range(0, size).Select(at => cell.Append(at).ToArray()))]
        );
        return [.. sizes.SelectMany((size, axis) => EqualSums(cells, Slices(axis, size)))];
    }

    /// <summary>
    /// The transition invariants of a state machine: a ring of places, and random transitions across it.
    /// </summary>
    public static long[][] Net(int places, int transitions, int seed)
    {
        var random = new Random(seed);
        var matrix = Matrix(places, transitions, _ => 0);
        for (var transition = 0; transition < transitions; transition++)
        {
            var from = transition < places ? transition : random.Next(places);
            matrix[from][transition] = -1;
            matrix[(from + (transition < places ? 1 : random.Next(1, places))) % places][transition] = 1;
        }
        return matrix;
    }

    /// <summary>
    /// A reaction: each row counts one element, in reactants on the left and in products on the right.
    /// </summary>
    public static long[][] Balance(int elements, int species, int most, int seed)
    {
        var random = new Random(seed);
        return Matrix(elements, species, column => (2 * column < species ? 1 : -1) * random.Next(1, most + 1));
    }

    public static long[][] Dense(int rows, int columns, int most, int seed)
    {
        var random = new Random(seed);
        return Matrix(rows, columns, _ => random.Next(-most, most + 1));
    }

    private static long[][] Matrix(int rows, int columns, Func<int, long> entry) =>
        [.. Enumerable.Range(0, rows).Select(_ => Enumerable.Range(0, columns).Select(entry).ToArray())];

    private static IEnumerable<Func<int[], bool>> Slices(int axis, int size) =>
        Enumerable.Range(0, size).Select<int, Func<int[], bool>>(at => cell => cell[axis] == at);

    private static long[][] EqualSums(int[][] cells, IEnumerable<Func<int[], bool>> lines) =>
        [
            .. lines
                .Skip(1)
                .Select(line => cells.Select(cell => (lines.First()(cell) ? 1L : 0) - (line(cell) ? 1 : 0)).ToArray()),
        ];
}
