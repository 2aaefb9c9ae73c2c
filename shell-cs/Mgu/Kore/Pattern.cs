using LanguageExt;
using Mgu.Core;
using Mgu.Core.Kore;
using CoreTerm = Mgu.Core.Kore.Term;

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
    private readonly Meaning? origin;
    private Syntax? syntax;
    private Meaning? lastChecked;

    private Pattern(Syntax? syntax, Meaning? origin) => (this.syntax, this.origin) = (syntax, origin);

    internal Syntax Syntax => syntax ??= Spelling.ofTerm(origin!);

    private long Size => origin?.Term.Size ?? Syntax.Size;

    /// <summary>Reads one pattern in KORE text or KORE JSON, as it is written. No definition checks it.</summary>
    public static Either<Failure, Pattern> Parse(Source source, Budget? budget = null) =>
        Read(source, budget, (scanner, meter) => From(SyntaxReader.ReadPattern(scanner, meter)));

    /// <summary>
    /// The limit that writing all of these patterns would pass, if any: shared parts are written each time.
    /// </summary>
    public static Option<Stopped> TooLargeToWrite(params IEnumerable<Pattern> patterns) =>
        Stopped.IfTooLargeToWrite(patterns.Aggregate(0L, (sum, pattern) => Tree.addSizes(sum, pattern.Size)));

    /// <summary>Writes all of the pattern, however long: see <see cref="TooLargeToWrite"/>.</summary>
    public void WriteTo(TextWriter writer, PatternFormat format = PatternFormat.Kore)
    {
        ArgumentNullException.ThrowIfNull(writer);
        var notation = new KNotation(injections: format == PatternFormat.KWithInjections);
        if (format == PatternFormat.Kore)
            Printer.Write(writer, Syntax, KoreText.LayoutOf);
        else if (format == PatternFormat.Json)
            KoreJson.Write(writer, Syntax);
        else if ((origin ?? Syntax.Meaning?.Value) is { } meaning)
            Printer.Write(writer, meaning.Term, notation.LayoutOf);
        else
            Printer.Write(writer, Syntax, notation.LayoutOf);
    }

    /// <summary>
    /// The pattern in a format. Past <paramref name="maxLength"/> characters it is cut, and ends in "...".
    /// </summary>
    public string ToString(PatternFormat format, int maxLength = CapacityModule.StringCharacters)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(maxLength);
        return Printer.Cut(maxLength, writer => WriteTo(writer, format));
    }

    /// <summary>The pattern in KORE text, cut after 50,000,000 characters.</summary>
    public sealed override string ToString() => ToString(PatternFormat.Kore);

    /// <inheritdoc/>
    public virtual bool Equals(Pattern? other) => other is not null && Syntax.Equals(other.Syntax);

    /// <inheritdoc/>
    public override int GetHashCode() => Syntax.GetHashCode();

    /// <summary>Parses a whole source under a budget.</summary>
    internal static Either<Failure, T> Read<T>(Source source, Budget? budget, Func<Scanner, Meter, T> parse)
    {
        ArgumentNullException.ThrowIfNull(source);
        return Budget.Run(budget, allowed =>
            source.Whole(Comments.Slashes, scanner => parse(scanner, allowed))
        );
    }

    internal static Pattern From(Syntax syntax) =>
        syntax switch
        {
            { Form: Form.Variable } => new Variable(syntax, null),
            { Form: Form.Text } => new StringLiteral(syntax),
            { Name: Core.Kore.Connective.DomainValue } => new DomainValue(syntax, null),
            { IsConnective: true } => new Connective(syntax, null),
            _ => new Application(syntax, null),
        };

    internal static Pattern From(Signature owner, CoreTerm term) =>
        term.Kind switch
        {
            Kind.Variable or Kind.Bound => new Variable(null, new Meaning(owner, term)),
            Kind.Value => new DomainValue(null, new Meaning(owner, term)),
            Kind.Connective => new Connective(null, new Meaning(owner, term)),
            _ => new Application(null, new Meaning(owner, term)),
        };

    internal static ValueList<Pattern> From(Signature owner, CoreTerm[] terms) =>
        new(Array.ConvertAll(terms, term => From(owner, term)));

    /// <summary>
    /// The term that this is in a signature. It is checked once, and a fault is a <see cref="SyntaxException"/>.
    /// </summary>
    internal CoreTerm TermIn(Signature signature, Meter meter)
    {
        var known = origin?.Owner == signature ? origin : lastChecked;
        if (known?.Owner != signature)
            lastChecked = known = new Meaning(
                signature,
                new Checker(signature, Purpose.Problem, meter).Check([], Syntax, [])
            );
        return known.Term;
    }
}
