using System.Globalization;
using System.Numerics;
using Mgu.Core.Terms;

namespace Mgu;

/// <summary>Shows <see cref="Term"/> to the core, which can also read and write it.</summary>
internal sealed class TermShape : Notation<Term>
{
    public static readonly TermShape Instance = new();

    private static readonly Term[] NoChildren = [];

    public override Term ToTerm(Core.LogicalVar variable) => new Variable(variable.Name, variable.Level);

    public override bool IsVariable(Term term) => term is Variable;

    public override Core.LogicalVar VariableOf(Term term) => new(((Variable)term).Level, ((Variable)term).Name);

    public override string? VariableName(Term term, out int level)
    {
        level = (term as Variable)?.Level ?? 0;
        return (term as Variable)?.Name;
    }

    public override object Head(Term term) => term is Compound compound ? compound.Symbol : term;

    public override bool SameHead(Term left, Term right) =>
        left is Compound first
            ? right is Compound second && Api.sameName(first.Symbol, second.Symbol)
            : left.Equals(right);

    public override bool ZipBelow(Term left, Term right, Func<Term, Term, bool> pair, ref int fuel) =>
        Zip(left, right, pair);

    public override bool Zip(Term left, Term right, Func<Term, Term, bool> pair) =>
        SameHead(left, right) && ZipAll(Children(left), Children(right), pair);

    public override Term MapBelow(Term term, Func<Term, Term> map, ref int fuel) => Map(term, map);

    public override Term Map(Term term, Func<Term, Term> map) =>
        term is Compound { IsGround: false } compound ? MapAll(term, compound.ArgumentArray, map) : term;

    public override bool IsKnownGround(Term term) => term is Compound { IsGround: true };

    public override Term[] Children(Term term) => term is Compound compound ? compound.ArgumentArray : NoChildren;

    public override Term Rebuild(Term term, Term[] children) =>
        term is Compound compound ? new Compound(compound.Symbol, new ValueList<Term>(children)) : term;

    public override string Show(Term term, int most) => Api.show(this, most, term);

    public override Term Compound(string symbol, Term[] arguments) =>
        new Compound(symbol, new ValueList<Term>(arguments));

    public override Term Integer(BigInteger value) => new IntegerLiteral(value);

    public override Term Float(double value) => new FloatLiteral(value);

    public override Term Text(string text) => new StringLiteral(text);

    public override (TermForm, string?) FormOf(Term term) =>
        term switch
        {
            Compound compound => (compound.TreeSize == 1 ? TermForm.Atom : TermForm.Compound, compound.Symbol),
            Variable { Level: 0 } variable => (TermForm.Variable, variable.Name),
            _ => (TermForm.Other, null),
        };

    public override string Spell(Term term) =>
        term switch
        {
            Variable variable => variable.Id.ToString(),
            IntegerLiteral integer => integer.Value.ToString(CultureInfo.InvariantCulture),
            FloatLiteral number => Api.spellFloat(number.Value),
            _ => Api.spellString(((StringLiteral)term).Value),
        };
}
