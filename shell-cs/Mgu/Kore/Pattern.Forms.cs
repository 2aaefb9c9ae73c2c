using Mgu.Core.Kore;

namespace Mgu.Kore;

public abstract partial record Pattern
{
    private ValueList<Pattern> Children => new(Array.ConvertAll(Syntax.Arguments, From));

    private static Syntax Text(string value) => new(Form.Text, Valid.Unicode(value), [], [], 0, null);

    private static Syntax Apply(string name, ValueList<Sort> sorts, ValueList<Pattern> arguments) =>
        new(
            Form.Application,
            name,
            Sort.Unwrap(sorts),
            Array.ConvertAll(arguments.Items, argument => Require.NotNull(argument).Syntax),
            0,
            null
        );

    /// <summary>A variable, such as <c>X:SortInt{}</c>. The name of a set variable starts with <c>@</c>.</summary>
    public sealed record Variable : Pattern
    {
        /// <summary>The variable with a name and a sort.</summary>
        /// <exception cref="ArgumentException">The name is not a KORE name.</exception>
        public Variable(string name, Sort sort)
            : base(
                new Syntax(Form.Variable, Valid.Name(name, Lexicon.IsVariable), Sort.Unwrap([sort]), [], 0, null),
                null
            ) { }

        internal Variable(Syntax? syntax, Meaning? origin)
            : base(syntax, origin) { }

        /// <summary>Its name in KORE.</summary>
        public string Name => origin?.Term.Name ?? Syntax.Name;

        /// <summary>Its sort.</summary>
        public Sort Sort => new(Syntax.Sorts[0]);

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
            : base(Apply(Valid.Name(symbol, Lexicon.IsIdentifier), sorts, arguments), null) { }

        internal Application(Syntax? syntax, Meaning? origin)
            : base(syntax, origin) { }

        /// <summary>The symbol's name in KORE.</summary>
        public string Symbol => Syntax.Name;

        /// <summary>The sorts between its braces.</summary>
        public ValueList<Sort> Sorts => Sort.Wrap(Syntax.Sorts);

        /// <summary>Its arguments.</summary>
        public ValueList<Pattern> Arguments => Children;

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
            : base(Apply(Core.Kore.Connective.DomainValue, [sort], [new StringLiteral(value)]), null) { }

        internal DomainValue(Syntax? syntax, Meaning? origin)
            : base(syntax, origin) { }

        /// <summary>Its sort.</summary>
        public Sort Sort => new(Syntax.Sorts[0]);

        /// <summary>Its text, with escapes decoded.</summary>
        public string Value => Syntax.Arguments[0].Name;

        /// <summary>Its sort and text.</summary>
        public void Deconstruct(out Sort sort, out string value) => (sort, value) = (Sort, Value);
    }

    /// <summary>A bare string, as attributes have.</summary>
    public sealed record StringLiteral : Pattern
    {
        /// <summary>The literal of a text.</summary>
        /// <exception cref="ArgumentException">The text holds half of a surrogate pair.</exception>
        public StringLiteral(string value)
            : base(Text(value), null) { }

        internal StringLiteral(Syntax syntax)
            : base(syntax, null) { }

        /// <summary>Its text, with escapes decoded.</summary>
        public string Value => Syntax.Name;
    }

    /// <summary>A connective of matching logic, such as <c>\and</c>, <c>\equals</c> or <c>\exists</c>.</summary>
    public sealed record Connective : Pattern
    {
        /// <summary>A connective, named with its backslash. A binder's first operand is its variable.</summary>
        /// <exception cref="ArgumentException">
        /// There is no such connective, or it takes other sorts or operands.
        /// </exception>
        public Connective(string name, ValueList<Sort> sorts, ValueList<Pattern> operands)
            : base(Apply(Require.NotNull(name), sorts, operands), null)
        {
            var fault =
                name == Core.Kore.Connective.DomainValue
                    ? "\\dv is a DomainValue"
                    : Spelling.fault(name, Syntax.Sorts, Syntax.Arguments)?.Value;
            if (fault is not null)
                throw new ArgumentException(fault, nameof(name));
        }

        internal Connective(Syntax? syntax, Meaning? origin)
            : base(syntax, origin) { }

        /// <summary>Its name, with the backslash.</summary>
        public string Name => Syntax.Name;

        /// <summary>The sorts between its braces.</summary>
        public ValueList<Sort> Sorts => Sort.Wrap(Syntax.Sorts);

        /// <summary>Its operands.</summary>
        public ValueList<Pattern> Operands => Children;

        /// <summary>Its name and operands.</summary>
        public void Deconstruct(out string name, out ValueList<Pattern> operands) =>
            (name, operands) = (Name, Operands);
    }
}
