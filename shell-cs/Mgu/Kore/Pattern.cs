using LanguageExt;
using Mgu.Core.Kore;
using Microsoft.FSharp.Collections;
using CoreFormat = Mgu.Core.Kore.PatternFormat;
using CorePattern = Mgu.Core.Kore.Pattern;

namespace Mgu.Kore;

/// <summary>The ways to write a pattern.</summary>
public enum PatternFormat
{
    /// <summary>KORE text, which reads back as the same pattern.</summary>
    Kore,

    /// <summary>KORE JSON in its envelope, on one line, which reads back as the same pattern.</summary>
    Json,

    /// <summary>For people: K's own names, without sorts or injections.</summary>
    K,

    /// <summary>As <see cref="K"/>, with injections.</summary>
    KWithInjections,
}

/// <summary>
/// A Kore pattern: a <see cref="Variable"/>, <see cref="Application"/>, <see cref="DomainValue"/>,
/// <see cref="StringLiteral"/> or <see cref="Connective"/>. Two are equal when they are written alike.
/// </summary>
/// <remarks>
/// A pattern that came from a <see cref="Definition"/> goes back to it at no cost, alone or as part of a new pattern,
/// and is spelled out only if it is looked into.
/// </remarks>
public abstract partial record Pattern
{
    private Pattern(CorePattern inner) => Inner = inner;

    internal CorePattern Inner { get; }

    /// <summary>Reads one pattern in KORE text or KORE JSON, as it is written. No definition checks it.</summary>
    public static Either<Failure, Pattern> Parse(Source source, Budget? budget = null) =>
        Read(source, budget, (meter, scanner) => Wrap(ReadEitherNotation(meter, scanner)));

    /// <summary>
    /// The limit that writing all of these patterns would pass, if any: shared parts are written each time.
    /// </summary>
    public static Option<Stopped> TooLargeToWrite(params IEnumerable<Pattern> patterns) =>
        Stopped.IfTooLargeToWrite(Api.size(patterns.Select(pattern => pattern.Inner)));

    /// <summary>Writes all of the pattern, however long: see <see cref="TooLargeToWrite"/>.</summary>
    public void WriteTo(TextWriter writer, PatternFormat format = PatternFormat.Kore)
    {
        ArgumentNullException.ThrowIfNull(writer);
        if (format == PatternFormat.Json)
        {
            JsonPatternWriter.Write(writer, Inner);
            return;
        }
        var notation = format switch
        {
            PatternFormat.Kore => CoreFormat.Kore,
            PatternFormat.KWithInjections => CoreFormat.KWithInjections,
            _ => CoreFormat.K,
        };
        Api.write(Inner, notation, writer);
    }

    /// <summary>
    /// The pattern in a format. Past <paramref name="maxLength"/> characters it is cut, and ends in "...".
    /// </summary>
    public string ToString(PatternFormat format, int maxLength = Core.Limits.LongestString)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxLength);
        return Api.cut(maxLength, writer => WriteTo(writer, format));
    }

    /// <summary>The pattern in KORE text, cut after 50,000,000 characters.</summary>
    public sealed override string ToString() => ToString(PatternFormat.Kore);

    /// <inheritdoc/>
    public virtual bool Equals(Pattern? other) => other is not null && Inner.Equals(other.Inner);

    /// <inheritdoc/>
    public override int GetHashCode() => Inner.GetHashCode();

    /// <summary>Parses a whole source under a budget.</summary>
    internal static Either<Failure, T> Read<T>(Source source, Budget? budget, Func<Core.Meter, Core.Scanner, T> parse)
    {
        ArgumentNullException.ThrowIfNull(source);
        return Budget.Run(budget, meter => source.Whole(Core.Comments.Slashes, scanner => parse(meter, scanner)));
    }

    internal static CorePattern ReadEitherNotation(Core.Meter meter, Core.Scanner scanner) =>
        Api.readPattern(meter, scanner, () => new JsonPatternReader(scanner, meter).Read());

    internal static Pattern Wrap(CorePattern inner) =>
        inner.Kind.Tag switch
        {
            PatternKind.Tags.Variable => new Variable(inner),
            PatternKind.Tags.DomainValue => new DomainValue(inner),
            PatternKind.Tags.StringLiteral => new StringLiteral(inner),
            PatternKind.Tags.Connective => new Connective(inner),
            _ => new Application(inner),
        };

    internal static ValueList<Pattern> Wrap(FSharpList<CorePattern> patterns) =>
        patterns.IsEmpty ? [] : new(Array.ConvertAll(ListModule.ToArray(patterns), Wrap));

    private static CorePattern[] Unwrap(ValueList<Pattern> patterns) =>
        Array.ConvertAll(patterns.Items, argument => Require.NotNull(argument).Inner);
}
