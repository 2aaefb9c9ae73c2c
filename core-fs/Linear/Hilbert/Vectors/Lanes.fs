namespace Mgu.Core.Linear

open System
open System.Numerics

/// The integer types that vectors are stored in: `int16`, `int32`, `int64` and `bigint`.
type internal Lane<'Lane
    when 'Lane: struct and 'Lane: (new: unit -> 'Lane) and 'Lane :> ValueType and 'Lane :> IBinaryInteger<'Lane>> =
    'Lane

/// Arithmetic on lanes. The operators of F# would box them.
[<AutoOpen>]
module internal Lanes =
    let inline (<.) (left: Lane<'Lane>) (right: 'Lane) : bool = 'Lane.op_LessThan (left, right)
    let inline (<=.) (left: Lane<'Lane>) (right: 'Lane) : bool = 'Lane.op_LessThanOrEqual (left, right)
    let inline (=.) (left: Lane<'Lane>) (right: 'Lane) : bool = 'Lane.op_Equality (left, right)
    let inline (+.) (left: Lane<'Lane>) (right: 'Lane) : 'Lane = 'Lane.op_Addition (left, right)
    let inline (-.) (left: Lane<'Lane>) (right: 'Lane) : 'Lane = 'Lane.op_Subtraction (left, right)

    /// The sum, or an `OverflowException`, which has the search go on in wider lanes.
    let inline (+!) (left: Lane<'Lane>) (right: 'Lane) : 'Lane = 'Lane.op_CheckedAddition (left, right)

    let inline saturated (value: Lane<'Lane>) : int64 = Int64.CreateSaturating<'Lane> value
    let inline exact (value: Lane<'Lane>) : bigint = bigint.CreateChecked<'Lane> value
