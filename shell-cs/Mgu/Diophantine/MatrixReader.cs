using System.Globalization;
using System.Numerics;
using Mgu.Core;
using Api = Mgu.Core.Linear.Api;

namespace Mgu;

/// <summary>
/// Reads one of 4ti2's files: the numbers of rows and columns, then the entries, with white space between.
/// </summary>
internal sealed class MatrixReader(Scanner scanner)
{
    private string size = "";

    /// <summary>A <c>.mat</c> file. Room is taken as entries come, so a header's claim costs nothing.</summary>
    public (int Columns, List<ValueList<LinearTerm>> Rows) Matrix()
    {
        var (count, columns) = Header();
        var rows = new List<ValueList<LinearTerm>>();
        var terms = new List<LinearTerm>();
        var stored = 0;
        while (rows.Count < count)
        {
            for (var column = 0; column < columns; column++)
            {
                StartEntry(((long)rows.Count * columns) + column);
                if (Integer() is not { IsZero: false } coefficient)
                    continue;
                scanner.Check(Api.matrixEntries(), ++stored, scanner.Offset);
                terms.Add(new LinearTerm(coefficient, column));
            }
            rows.Add(new ValueList<LinearTerm>(terms.ToArray()));
            terms.Clear();
        }
        End();
        return (columns, rows);
    }

    /// <summary>A file of one row, with an entry for each row or each column of the matrix.</summary>
    public T[] Row<T>(int length, string each, Func<int, T> entry)
    {
        scanner.SkipLayout();
        var start = scanner.Offset;
        if (Header() != (1, length))
            scanner.FailAt<int>(
                start,
                Invariant($"expected the header '1 {length}', for one entry for each {each} of the matrix")
            );
        var entries = new T[length];
        for (var index = 0; index < length; index++)
        {
            StartEntry(index);
            entries[index] = entry(index);
        }
        End();
        return entries;
    }

    public BigInteger Integer()
    {
        var start = scanner.Offset;
        var negative = Api.isMinus(scanner.Peek);
        if (negative || scanner.Peek == '+')
            scanner.Advance(1);
        var digits = scanner.Digits();
        if (digits.IsEmpty || !AtWordEnd())
            return Refuse<BigInteger>(start, "a whole number");
        BigInteger value = digits is [var digit]
            ? digit - '0'
            : BigInteger.Parse(digits, NumberStyles.None, CultureInfo.InvariantCulture);
        return negative ? -value : value;
    }

    public LinearRelation Relation()
    {
        var start = scanner.Offset;
        return Word() switch
        {
            "=" or "==" or "0" => LinearRelation.Equal,
            "<" or "<=" or "≤" or "-1" => LinearRelation.AtMost,
            ">" or ">=" or "≥" or "1" => LinearRelation.AtLeast,
            _ => Refuse<LinearRelation>(start, "a relation: =, < or >"),
        };
    }

    public VariableSign Sign()
    {
        var start = scanner.Offset;
        return Word() switch
        {
            "0" or "f" or "free" => VariableSign.Free,
            "1" or "+" or "h" or "+h" or "hilbert" => VariableSign.NonNegative,
            "-1" or "-" or "-h" or "-hilbert" => VariableSign.NonPositive,
            "2" or "g" or "graver" => scanner.FailAt<VariableSign>(
                start,
                "sign 2, a Graver component, is not supported"
            ),
            _ => Refuse<VariableSign>(start, "a sign: 1, -1 or 0"),
        };
    }

    /// <summary>
    /// An upper bound, where it means in 4ti2 what it means here: a natural one, on a natural variable.
    /// </summary>
    public BigInteger? Bound(VariableSign sign)
    {
        var start = scanner.Offset;
        if (Word() == "*")
            return null;
        scanner.Offset = start;
        var bound = Integer();
        return bound.Sign >= 0 && sign == VariableSign.NonNegative
            ? bound
            : scanner.FailAt<BigInteger>(
                start,
                "only a natural upper bound on a non-negative variable is supported; * is none"
            );
    }

    private static string Invariant(FormattableString text) => FormattableString.Invariant(text);

    private (int Rows, int Columns) Header()
    {
        var (rows, columns) = (Dimension("rows"), Dimension("columns"));
        size = Invariant($"the header gives {rows} by {columns} entries");
        return (rows, columns);
    }

    private int Dimension(string units)
    {
        scanner.SkipLayout();
        var start = scanner.Offset;
        var count = char.IsAsciiDigit(scanner.Peek) ? Integer() : Refuse<int>(start, $"the number of {units}");
        scanner.Check(Api.matrixDimension(units), long.CreateSaturating(count), start);
        return (int)count;
    }

    private void StartEntry(long read)
    {
        var previousEnd = scanner.Offset;
        scanner.SkipLayout();
        if (scanner.AtEnd)
            scanner.FailAt<int>(previousEnd, Invariant($"{size}, but the file ends after {read}"));
    }

    private void End()
    {
        scanner.SkipLayout();
        if (!scanner.AtEnd)
            scanner.Fail<int>($"{size}, but there are more");
    }

    private bool AtWordEnd() => scanner.AtEnd || Api.isLayout(scanner.Peek);

    private string Word()
    {
        var start = scanner.Offset;
        while (!AtWordEnd() && scanner.Offset - start < 30)
            scanner.Advance(1);
        return scanner.Since(start).ToString().Replace('−', '-').Replace('–', '-');
    }

    /// <summary>
    /// Fails on the word at <paramref name="start"/>, or on the first character in it that would not show.
    /// </summary>
    private T Refuse<T>(int start, string wanted)
    {
        scanner.Offset = start;
        var word = Word();
        var shown = word.TakeWhile(character => !Api.isInvisible(character) && !char.IsSurrogate(character)).Count();
        if (shown > 0 && shown == word.Length)
            return scanner.FailAt<T>(start, $"expected {wanted}, found '{word}'");
        scanner.Offset = start + shown;
        return scanner.Expected<T>(wanted);
    }
}
