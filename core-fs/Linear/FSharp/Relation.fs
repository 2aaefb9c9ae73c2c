namespace Mgu.Core

/// How the left side of a linear constraint compares with the right.
[<RequireQualifiedAccess>]
type Relation =
    /// `=`
    | Equal
    /// `<=`
    | AtMost
    /// `>=`
    | AtLeast

/// The values that a variable of a linear system ranges over.
[<RequireQualifiedAccess>]
type Sign =
    /// 0, 1, 2 and so on.
    | NonNegative
    /// 0, -1, -2 and so on.
    | NonPositive
    /// Every integer.
    | Free
