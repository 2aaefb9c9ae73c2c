namespace Mgu.Core.Equational

/// What a theory concludes, without a choice, about unifying two different terms with its symbol.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Decomposition =
    | Clash
    /// They are equal exactly when these pairs are.
    | Pairs of Pair list
    /// It takes a choice, which waits until nothing else can be done.
    | Postpone

/// What a theory concludes about matching a pattern with its symbol to a subject that it may match.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal MatchStep =
    /// It matches exactly when these pairs do.
    | Pairs of Pair list
    /// It matches when the pairs of any one of these ways do. No matcher comes from two of them.
    | Choice of Pair list list
    /// The arguments of the subject are to be shared out, as a multiset.
    | Share
    /// The arguments of the subject are to be cut into runs.
    | Segment
