namespace Mgu.Core

open Mgu.Core.Terms

// An interface with a static member is F#'s nearest thing to a type class, which is what is wanted here.
#nowarn "3535"

/// Describes one layer of a term type. A union needs none; implement it on any other type, or to describe a union
/// in your own way, and all of Mgu works on that type.
type IUnifiable<'Term when 'Term :> IUnifiable<'Term>> =
    /// The variable as a term.
    static abstract ToTerm: variable: LogicalVar -> 'Term
    /// The variable that this term is, if it is one.
    abstract GetVar: LogicalVar option
    /// The operator with all that is not a subterm, as any value with equality: a name, a number, a tuple.
    /// It is never asked of a variable.
    abstract Head: obj
    /// The immediate subterms; none for a variable or a constant.
    abstract Subterms: 'Term list
    /// The same operator over other subterms, as many as it has.
    abstract Rebuild: subterms: 'Term list -> 'Term

/// A term type whose shape is written by hand, for speed and for its notation.
type internal IHasShape<'Term> =
    abstract Shape: Shape<'Term>

[<Sealed>]
type internal UnifiableShape<'Term when 'Term :> IUnifiable<'Term>>() =
    inherit Shape<'Term>()

    override _.ToTerm(variable) = 'Term.ToTerm variable
    override _.IsVariable(term) = (Described.term term).GetVar.IsSome
    override _.VariableOf(term) = Described.variable term term.GetVar.Value
    override _.Head(term) = Described.head term term.Head
    override _.Children(term) = Described.subterms term term.Subterms
    override _.Rebuild(term, children) = term.Rebuild(List.ofArray children)
