namespace Mgu.Core.Terms

open System
open System.Collections.Generic
open System.Globalization
open System.Runtime.CompilerServices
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
    default _.Show(term, most) =
        Spelling.abbreviate most (Convert.ToString(box term, CultureInfo.InvariantCulture))

/// Keys for tables of terms and variables.
[<RequireQualifiedAccess>]
module internal Identity =
    /// Whether two terms are one object. Terms of a value type never are.
    let inline same (left: 'Term) (right: 'Term) : bool = Object.ReferenceEquals(box left, box right)

    /// Names are short, and those that differ mostly do in their last characters, which spares the call.
    let inline sameName (left: string) (right: string) : bool =
        let last = left.Length - 1
        Object.ReferenceEquals(left, right)
        || last = right.Length - 1
           && (last < 0 || left[last] = right[last] && (last = 0 || String.Equals(left, right)))

    let inline sameVariable (left: LogicalVar) (right: LogicalVar) : bool =
        left.Level = right.Level && sameName left.Name right.Name

    let variables: IEqualityComparer<LogicalVar> = {
        new IEqualityComparer<LogicalVar> with
            member _.Equals(left, right) = sameVariable left right
            member _.GetHashCode variable = variable.Name.GetHashCode() + variable.Level
    }

    let objects: IEqualityComparer<obj> = ReferenceEqualityComparer.Instance

    let pairs: IEqualityComparer<struct (obj * obj)> = {
        new IEqualityComparer<struct (obj * obj)> with
            member _.Equals(struct (a, b), struct (c, d)) = Object.ReferenceEquals(a, c) && Object.ReferenceEquals(b, d)

            member _.GetHashCode(struct (a, b)) =
                HashCode.Combine(RuntimeHelpers.GetHashCode a, RuntimeHelpers.GetHashCode b)
    }

    /// A walk starts to remember shared subterms after this many. Small terms are spared the table, and a term whose
    /// tree is exponentially larger than its graph still takes linear time.
    [<Literal>]
    let UnsharedSteps = 256
