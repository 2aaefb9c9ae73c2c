/// Makes values, and works out their hashes and facts. It evaluates nothing.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Make

open System
open System.Runtime.InteropServices
open Mgu.Core

[<Literal>]
let private LargestSize = 1_000_000_000L

let private textHash (text: string) : int64 =
    let words = MemoryMarshal.Cast<char, int64>(text.AsSpan())
    let mutable hash = int64 text.Length
    for word in words do
        hash <- Hashing.mix hash word
    Hashing.extend hash (text.AsSpan(4 * words.Length))

let private numberHash (number: bigint) : int64 =
    if number.GetBitLength() < 64L then
        int64 number
    else
        // The remainder by a prime, since the hash of the runtime differs from process to process.
        int64 (number % 2_147_483_647I) + (number.GetBitLength() <<< 32)

let private leaf (head: Head) (data: obj) (facts: Facts) (hash: int64) : Value =
    Value(head, Array.empty, data, facts, Hashing.mix head.Hash hash, 1)

let integer (carrier: Carrier) (number: bigint) : Value = leaf carrier.Literal number Facts.None (numberHash number)
let token (carrier: Carrier) (text: string) : Value = leaf carrier.Literal text Facts.None (textHash text)
let boolean (carrier: Carrier) (truth: bool) : Value = if truth then carrier.True else carrier.False

/// Gives a sort its two truth values.
let addTruths (carrier: Carrier) : unit =
    carrier.True <- leaf carrier.Literal "true" Facts.True (textHash "true")
    carrier.False <- leaf carrier.Literal "false" Facts.False (textHash "false")

/// The head of something that no definition declares.
let undeclared (kind: HeadKind) (name: string) (carrier: Carrier) : Head =
    Head(kind, name, -1, Hashing.text name, carrier, None, Array.empty)

let variable (carrier: Carrier) (term: KoreTerm) : Value =
    leaf (undeclared HeadKind.Variable "" carrier) term (Facts.Symbolic ||| Facts.Flexible) term.Hash

/// A node with its own facts and those of its arguments' that are `passed` on.
let inline private node (head: Head) (own: Facts) (passed: Facts) (arguments: Value[]) : Value =
    let mutable facts = Facts.None
    let mutable hash = head.Hash
    let mutable size = 1L
    for argument in arguments do
        facts <- facts ||| argument.Facts
        hash <- Hashing.mix hash argument.Hash
        size <- size + int64 argument.Size
    Value(head, arguments, null, (facts &&& passed) ||| own, hash, int (min size LargestSize))

/// An application that keeps its head in every instance.
let rigid (head: Head) (arguments: Value[]) : Value = node head Facts.None Facts.Inherited arguments

/// Whether a hook may have a value although an operand after the first has none.
let isLazy (head: Head) : bool =
    match head.Hook with
    | "KEQUAL.ite"
    | "BOOL.and"
    | "BOOL.andThen"
    | "BOOL.or"
    | "BOOL.orElse"
    | "BOOL.implies" -> true
    | _ -> false

/// For a hook that compares two values: whether it is true of equal ones.
let testsEquality (head: Head) : bool option =
    match head.Hook with
    | "KEQUAL.eq"
    | "INT.eq"
    | "STRING.eq"
    | "BOOL.eq" -> Some true
    | "KEQUAL.ne"
    | "INT.ne"
    | "STRING.ne"
    | "BOOL.ne" -> Some false
    | _ -> None

/// A call that stays as it is.
let call (head: Head) (arguments: Value[]) : Value =
    let own = Facts.Symbolic ||| Facts.Flexible ||| (if head.IsPartial then Facts.Partial else Facts.None)
    if isLazy head && not (arguments[0].Has Facts.Undefined) then
        node head own (Facts.Inherited ^^^ Facts.Undefined) arguments
    else
        node head own Facts.Inherited arguments

let private nowhereDefined = Facts.Symbolic ||| Facts.Flexible ||| Facts.Partial ||| Facts.Undefined

/// A call outside its function's domain. It keeps its arguments, to say what went wrong.
let undefined (head: Head) (arguments: Value[]) : Value = node head nowhereDefined Facts.Inherited arguments

/// The carrier of predicates, which take their sort from their place.
let predicates: Carrier = Carrier(Sort("R", [], true), -1, "")

/// A connective in a term's place may match nothing, so it counts as partial.
let connective (name: string) (carrier: Carrier) (operands: Value[]) : Value =
    let own =
        if Identity.same carrier predicates then Facts.Symbolic ||| Facts.Flexible
        elif name = Connective.Bottom then nowhereDefined
        else (nowhereDefined ^^^ Facts.Undefined) ||| Facts.Several
    node (undeclared HeadKind.Connective name carrier) own Facts.Unknown operands

/// Stands for a part of a subject that matching could not find, and spreads to whatever is made of it.
let unknown: Value =
    node (undeclared HeadKind.Function "?" predicates) (Facts.Symbolic ||| Facts.Flexible ||| Facts.Unknown) Facts.None [||]

/// A map, set or list of the parts that `data` holds and `tally` counts.
let collection (carrier: Carrier) (data: obj) (tally: Tally) (own: Facts) : Value =
    KoreLimits.collectionItems.Check tally.Count
    let facts =
        own
        ||| tally.Spoilt
        ||| (if tally.Symbolic > 0 then Facts.Symbolic else Facts.None)
        ||| (if tally.Partial > 0 then Facts.Partial else Facts.None)
    let size = int (min (tally.Size + 1L) LargestSize)
    Value(carrier.Literal, Array.empty, data, facts, Hashing.mix carrier.Literal.Hash tally.Hash, size)

let noParts: Tally = { Count = 0; Hash = 0L; Size = 0L; Symbolic = 0; Partial = 0; Spoilt = Facts.None }
