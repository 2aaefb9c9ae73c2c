namespace Mgu.Core.Terms

open System
open Mgu.Core

/// One layer of a term type. Every algorithm sees terms through this, whichever language they were described in.
[<AbstractClass>]
type internal Shape<'Term>() =
    abstract ToTerm: LogicalVar -> 'Term
    abstract IsVariable: 'Term -> bool
    /// For variables only.
    abstract VariableOf: 'Term -> LogicalVar
    /// For non-variables only: a value that is equal exactly when the operator is.
    abstract Head: 'Term -> obj
    /// The caller must not change the array.
    abstract Children: 'Term -> 'Term[]
    /// The same operator over other children. It keeps the array.
    abstract Rebuild: 'Term * 'Term[] -> 'Term

    abstract SameHead: 'Term * 'Term -> bool
    default shape.SameHead(left, right) = Object.Equals(shape.Head left, shape.Head right)

    abstract HeadHash: 'Term -> int
    default shape.HeadHash(term) = (shape.Head term).GetHashCode()

    /// True only for a term that has no variable, where that is known without a walk.
    abstract IsKnownGround: 'Term -> bool
    default _.IsKnownGround(_) = false

    /// Whether a sum with this operator may be rebuilt with more than two children.
    abstract IsVariadic: 'Term -> bool
    default shape.IsVariadic(term) = (shape.Children term).Length > 2

    /// The term as text, cut after about so many characters.
    abstract Show: 'Term * most: int -> string
    default _.Show(term, most) = Spelling.show most term
