/// The sizes past which Kore input is refused, beside those of `Capacity`.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Limits

/// Names in one sort, such as the two of `SortMInt{Sort8{}}`. It lets code recurse over sorts.
[<Literal>]
let SortNames = 256

/// Quantifiers and fixpoints around one pattern.
[<Literal>]
let NestedBinders = 1_000

/// Nodes that aliases may expand to in one pattern or one definition, with repeated uses counted once.
[<Literal>]
let AliasNodes = 2_000_000

/// Items in one map, set or list, and vectors in the basis of one equation between maps or sets.
[<Literal>]
let CollectionItems = 4_000_000

/// Members of the subsort order, or of the overload order. The closure takes a bit for each two.
[<Literal>]
let OrderMembers = 20_000

/// Steps that an explanation keeps.
[<Literal>]
let ExplainedSteps = 10_000
