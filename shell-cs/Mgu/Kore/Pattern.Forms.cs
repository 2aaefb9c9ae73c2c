using CorePattern = Mgu.Core.Kore.Pattern;

namespace Mgu.Kore;

public abstract partial record Pattern
{
    /// <summary>A variable, such as <c>X:SortInt{}</c>. The name of a set variable starts with <c>@</c>.</summary>
    public sealed record Variable : Pattern
    {
        /// <summary>The variable with a name and a sort.</summary>
        /// <exception cref="ArgumentException">The name is not a KORE name.</exception>
        public Variable(string name, Sort sort)
            : base(CorePattern.Variable(Require.NotNull(name), Require.NotNull(sort).Inner)) { }

        internal Variable(CorePattern inner)
            : base(inner) { }

        /// <summary>Its name in KORE.</summary>
        public string Name => Inner.Name;

        /// <summary>Its sort.</summary>
        public Sort Sort => new(Inner.Sorts.Head);

        /// <summary>Its name and sort.</summary>
        public void Deconstruct(out string name, out Sort sort) => (name, sort) = (Name, Sort);
    }

    /// <summary>A symbol or an alias, applied to its arguments.</summary>
    public sealed record Application : Pattern
    {
        /// <summary>An application of a symbol that has no sort parameters.</summary>
        /// <exception cref="ArgumentException">The symbol is not a KORE name.</exception>
        public Application(string symbol, params ValueList<Pattern> arguments)
            : this(symbol, [], arguments) { }

        /// <summary>An application of a symbol that has sort parameters, such as <c>inj</c>.</summary>
        /// <exception cref="ArgumentException">The symbol is not a KORE name.</exception>
        public Application(string symbol, ValueList<Sort> sorts, ValueList<Pattern> arguments)
            : base(CorePattern.Application(Require.NotNull(symbol), Sort.Unwrap(sorts), Unwrap(arguments))) { }

        internal Application(CorePattern inner)
            : base(inner) { }

        /// <summary>The symbol's name in KORE.</summary>
        public string Symbol => Inner.Name;

        /// <summary>The sorts between its braces.</summary>
        public ValueList<Sort> Sorts => Sort.Wrap(Inner.Sorts);

        /// <summary>Its arguments.</summary>
        public ValueList<Pattern> Arguments => Wrap(Inner.Arguments);

        /// <summary>Its symbol and arguments.</summary>
        public void Deconstruct(out string symbol, out ValueList<Pattern> arguments) =>
            (symbol, arguments) = (Symbol, Arguments);
    }

    /// <summary>A value of a sort, such as <c>\dv{SortInt{}}("7")</c>.</summary>
    public sealed record DomainValue : Pattern
    {
        /// <summary>The value of a sort that a text spells.</summary>
        /// <exception cref="ArgumentException">The text holds half of a surrogate pair.</exception>
        public DomainValue(Sort sort, string value)
            : base(CorePattern.DomainValue(Require.NotNull(sort).Inner, Require.NotNull(value))) { }

        internal DomainValue(CorePattern inner)
            : base(inner) { }

        /// <summary>Its sort.</summary>
        public Sort Sort => new(Inner.Sorts.Head);

        /// <summary>Its text, with escapes decoded.</summary>
        public string Value => Inner.Arguments.Head.Name;

        /// <summary>Its sort and text.</summary>
        public void Deconstruct(out Sort sort, out string value) => (sort, value) = (Sort, Value);
    }

    /// <summary>A bare string, as attributes have.</summary>
    public sealed record StringLiteral : Pattern
    {
        /// <summary>The literal of a text.</summary>
        /// <exception cref="ArgumentException">The text holds half of a surrogate pair.</exception>
        public StringLiteral(string value)
            : base(CorePattern.StringLiteral(Require.NotNull(value))) { }

        internal StringLiteral(CorePattern inner)
            : base(inner) { }

        /// <summary>Its text, with escapes decoded.</summary>
        public string Value => Inner.Name;
    }

    /// <summary>A connective of matching logic, such as <c>\and</c>, <c>\equals</c> or <c>\exists</c>.</summary>
    public sealed record Connective : Pattern
    {
        /// <summary>A connective, named with its backslash. A binder's first operand is its variable.</summary>
        /// <exception cref="ArgumentException">
        /// There is no such connective, or it takes other sorts or operands.
        /// </exception>
        public Connective(string name, ValueList<Sort> sorts, ValueList<Pattern> operands)
            : base(CorePattern.Connective(Require.NotNull(name), Sort.Unwrap(sorts), Unwrap(operands))) { }

        internal Connective(CorePattern inner)
            : base(inner) { }

        /// <summary>Its name, with the backslash.</summary>
        public string Name => Inner.Name;

        /// <summary>The sorts between its braces.</summary>
        public ValueList<Sort> Sorts => Sort.Wrap(Inner.Sorts);

        /// <summary>Its operands.</summary>
        public ValueList<Pattern> Operands => Wrap(Inner.Arguments);

        /// <summary>Its name and operands.</summary>
        public void Deconstruct(out string name, out ValueList<Pattern> operands) =>
            (name, operands) = (Name, Operands);
    }
}
