using System.Numerics;
using LanguageExt;
using Mgu.Core.Terms;

namespace Mgu;

/// <summary>
/// A ready term type, written as in Prolog: a <see cref="Variable"/>, a <see cref="Compound"/> or a literal.
/// Equality, hashing and printing use no stack for its depth, and equality and hashing visit shared subterms once.
/// </summary>
[JsonConverter(typeof(Json.MguJsonConverter))]
public abstract record Term : ITerm<Term>
{
    private protected Term() { }

    /// <summary>
    /// The number of subterms as they are written, shared ones each time; at most <see cref="int.MaxValue"/>.
    /// </summary>
    public int Size => this is Compound compound ? compound.TreeSize : 1;

    /// <summary>
    /// Reads one term. Each <c>_</c> is a new variable, named after a hash of the text so that other texts do not share
    /// it.
    /// </summary>
    public static Either<Failure, Term> Parse(Source source)
    {
        ArgumentNullException.ThrowIfNull(source);
        return source.Whole(Core.Comments.Percent, scanner => Api.readTerm(TermShape.Instance, scanner));
    }

    /// <summary>
    /// Reads terms, each ended by a full stop, as they arrive. The first <c>Left</c> is the last item. No two terms
    /// share a <c>_</c>.
    /// </summary>
    public static IEnumerable<Either<Failure, Term>> ReadAll(Source source) =>
        Statements.Read<Term>(source, separate: false, Core.Equational.Api.readTerm);

    /// <summary>
    /// Reads lists of terms with commas between them, each list ended by a full stop, as they arrive. No two terms share
    /// a <c>_</c>.
    /// </summary>
    public static IEnumerable<Either<Failure, ValueList<Term>>> ReadLists(Source source) =>
        Lists(source, separate: false);

    /// <summary>
    /// The same for lists that are separate problems, and never meet: in each, <c>_</c> is named <c>_1</c>, <c>_2</c> and
    /// so on.
    /// </summary>
    public static IEnumerable<Either<Failure, ValueList<Term>>> ReadSeparateLists(Source source) =>
        Lists(source, separate: true);

    /// <summary>The most general unifier, which is idempotent, or why there is none.</summary>
    public Either<Failure, Substitution<Term>> Unify(Term other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return Api.unify(TermShape.Instance, this, other).ToEither();
    }

    /// <summary>
    /// The refusal, if the terms have too many subterms to write out. Sharing can make a small term that large.
    /// </summary>
    public static Option<Stopped> TooLargeToWrite(params IEnumerable<Term> terms) =>
        Stopped.IfTooLargeToWrite(terms.Sum(term => (long)term.Size));

    /// <summary>
    /// Writes all of the term in the notation that <see cref="Parse"/> reads, however long: see
    /// <see cref="TooLargeToWrite"/>.
    /// </summary>
    public void WriteTo(TextWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        Api.write(TermShape.Instance, writer, this);
    }

    /// <summary>The term in the notation that <see cref="Parse"/> reads, cut after 50 million characters.</summary>
    public sealed override string ToString() => ToString(Core.Common.Api.LongestString);

    /// <summary>The term in its notation, cut with an ellipsis if it has more than so many characters.</summary>
    public string ToString(int most)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(most);
        return TermShape.Instance.Show(this, Math.Min(most, Core.Common.Api.LongestString));
    }

    private static IEnumerable<Either<Failure, ValueList<Term>>> Lists(Source source, bool separate) =>
        Statements.Read<ValueList<Term>>(source, separate, (parser, scanner) =>
            new(Core.Equational.Api.readTerms(parser, scanner))
        );

    static Term ITerm<Term>.FromVariable(LogicalVar variable) => new Variable(variable.Name, variable.Level);

    LogicalVar? ITerm<Term>.AsVariable() => (this as Variable)?.Id;

    object ITerm<Term>.Head() => TermShape.Instance.Head(this);

    ValueList<Term> ITerm<Term>.Children() => new(TermShape.Instance.Children(this));

    Term ITerm<Term>.WithChildren(ValueList<Term> children) => TermShape.Instance.Rebuild(this, children.Items);
}

/// <summary>A variable, as a term.</summary>
/// <param name="Name">The name.</param>
/// <param name="Level">Tells apart variables of one name.</param>
[JsonConverter(typeof(Json.MguJsonConverter))]
public sealed record Variable(string Name, int Level = 0) : Term
{
    /// <summary>The name.</summary>
    public string Name
    {
        get;
        init => field = Require.NotNull(value, nameof(Name));
    } = Name ?? throw new ArgumentNullException(nameof(Name));

    /// <summary>The name and the level together, as substitutions take them.</summary>
    public LogicalVar Id => new(Name, Level);
}

/// <summary>A symbol and its arguments; an atom has none. Lists are made of <c>[|]</c> and <c>[]</c>.</summary>
[JsonConverter(typeof(Json.MguJsonConverter))]
public sealed record Compound : Term
{
    /// <summary>The symbol over the arguments.</summary>
    public Compound(string symbol, params ValueList<Term> arguments)
    {
        Symbol = Require.NotNull(symbol);
        Arguments = arguments;
    }

    /// <summary>The name of the symbol.</summary>
    public string Symbol
    {
        get;
        init => field = Require.NotNull(value, nameof(Symbol));
    }

    /// <summary>The arguments.</summary>
    public ValueList<Term> Arguments
    {
        get => new(ArgumentArray);
        init
        {
            ArgumentArray = value.Items;
            long size = 1;
            var ground = true;
            foreach (var argument in ArgumentArray)
            {
                size += (argument ?? throw new ArgumentException("An argument must not be null.", nameof(value))).Size;
                ground &= argument is Compound compound ? compound.IsGround : argument is not Variable;
            }
            IsGround = ground;
            TreeSize = (int)Math.Min(size, int.MaxValue);
        }
    }

    internal Term[] ArgumentArray { get; private init; } = null!;

    internal bool IsGround { get; private init; }

    internal int TreeSize { get; private init; }

    /// <summary>Lets a pattern be written as <c>Compound("f", [var first, _])</c>.</summary>
    public void Deconstruct(out string symbol, out ValueList<Term> arguments) =>
        (symbol, arguments) = (Symbol, Arguments);

    /// <inheritdoc/>
    public bool Equals(Compound? other) =>
        other is not null && TreeSize == other.TreeSize && Api.equal(TermShape.Instance, this, other);

    /// <inheritdoc/>
    public override int GetHashCode() => Api.hash(TermShape.Instance, this);
}

/// <summary>An integer of any size.</summary>
/// <param name="Value">The number.</param>
[JsonConverter(typeof(Json.MguJsonConverter))]
public sealed record IntegerLiteral(BigInteger Value) : Term;

/// <summary>A float, which equals only a float with the same bits.</summary>
/// <param name="Value">The number. Infinity is written <c>1.0Inf</c>, and a NaN as in <c>1.5NaN</c>.</param>
[JsonConverter(typeof(Json.MguJsonConverter))]
public sealed record FloatLiteral(double Value) : Term
{
    /// <inheritdoc/>
    public bool Equals(FloatLiteral? other) =>
        other is not null && BitConverter.DoubleToInt64Bits(Value) == BitConverter.DoubleToInt64Bits(other.Value);

    /// <inheritdoc/>
    public override int GetHashCode() => Value.GetHashCode();
}

/// <summary>A string, which differs from the atom with the same text.</summary>
/// <param name="Value">The text.</param>
[JsonConverter(typeof(Json.MguJsonConverter))]
public sealed record StringLiteral(string Value) : Term
{
    /// <summary>The text.</summary>
    public string Value
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(value));
    } = Value ?? throw new ArgumentNullException(nameof(Value));
}
