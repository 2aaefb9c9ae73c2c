namespace Mgu.Core.Terms

/// Which side of an equation is bound to the other.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Orientation =
    | BindLeft
    | BindRight
    /// Their sorts do not allow either.
    | Neither

[<RequireQualifiedAccess>]
module internal Orientation =
    /// For two different terms, at least one of them an unbound variable. A weight is the size of a variable's class, and
    /// 0 for a non-variable. Where the sorts leave a choice the lighter is bound, which keeps chains of variables short.
    let inline choose
        (shape: Shape<'Term>)
        (left: 'Term)
        (leftWeight: int)
        (right: 'Term)
        (rightWeight: int)
        : Orientation =
        let leftMay = leftWeight > 0 && shape.Accepts(left, right)
        if leftMay && leftWeight <= rightWeight then Orientation.BindLeft
        elif rightWeight > 0 && shape.Accepts(right, left) then Orientation.BindRight
        elif leftMay then Orientation.BindLeft
        else Orientation.Neither
