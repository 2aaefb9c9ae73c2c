/// The meanings of the hooks on integers that .NET does not have as they are. `None` is undefined.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.IntegerHooks

open System
open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Linear

let private digits = "0123456789abcdefghijklmnopqrstuvwxyz"

/// An operation on a dividend and a divisor other than zero.
let dividing
    (operation: bigint -> bigint -> bigint)
    (call: HookCall)
    (dividend: bigint)
    (divisor: bigint)
    : bigint option =
    call.Meter.Spend(1, dividend)
    if divisor.IsZero then None else Some(operation dividend divisor)

/// The remainder that is never negative.
let modulo (dividend: bigint) (divisor: bigint) : bigint =
    let remainder = dividend % divisor
    if remainder.Sign < 0 then remainder + abs divisor else remainder

/// The quotient that goes with `modulo`.
let euclidean (dividend: bigint) (divisor: bigint) : bigint = (dividend - modulo dividend divisor) / divisor

let power (root: bigint) (exponent: bigint) : bigint option =
    if exponent.Sign < 0 then
        None
    else
        let size = Integers.tryPower Limits.numberBits.Most (abs root) exponent
        let magnitude = size |> ValueOption.defaultWith Limits.numberBits.Exceed
        Some(if root.Sign < 0 && not exponent.IsEven then -magnitude else magnitude)

/// A negative exponent needs the inverse of the root. It squares bit by bit, so that a budget can stop it.
let powerModulo (call: HookCall) (root: bigint) (exponent: bigint) (modulus: bigint) : bigint option =
    let raise (factor: bigint) =
        let bytes = (abs exponent).ToByteArray(isUnsigned = true, isBigEndian = true)
        let mutable result = modulo 1I modulus
        for byte in bytes do
            call.Meter.Spend(32, modulus)
            result <- bigint.ModPow(result, 256I, modulus) * bigint.ModPow(factor, bigint byte, modulus) % modulus
        result
    if modulus.IsZero then
        None
    elif exponent.Sign >= 0 then
        Some(raise (modulo root modulus))
    else
        let common, inverse, _ = Integers.bezout call.Meter (modulo root modulus) (abs modulus)
        if common.IsOne then Some(raise (modulo inverse modulus)) else None

let shiftLeft (number: bigint) (places: int) : bigint option =
    if places > 0 && not number.IsZero then
        Limits.numberBits.Check places
    if places < 0 then None else Some(number <<< places)

let shiftRight (number: bigint) (places: int) : bigint option = if places < 0 then None else Some(number >>> places)

/// The lowest bits of a number in two's complement, as a natural.
let lowBits (number: bigint) (length: int) : bigint =
    if number.Sign >= 0 && number.GetBitLength() <= int64 length then
        number
    else
        Limits.numberBits.Check length
        number &&& (1I <<< length) - 1I

let bitRange (number: bigint) (start: int) (length: int) : bigint option =
    if start < 0 || length < 0 then None else Some(lowBits (number >>> start) length)

let signedBitRange (number: bigint) (start: int) (length: int) : bigint option =
    bitRange number start length
    |> Option.map (fun bits ->
        if length > 0 && bits.GetBitLength() = int64 length then bits - (1I <<< length) else bits)

/// In a base from 2 to 36, with small letters.
let inBase (call: HookCall) (number: bigint) (radix: int) : string option =
    if radix < 2 || radix > digits.Length then
        None
    else
        let written = Stack<char>()
        let mutable rest = abs number
        while written.Count = 0 || not rest.IsZero do
            call.Meter.Spend(1, rest)
            let struct (quotient, digit) = bigint.DivRem(rest, bigint radix)
            written.Push digits[int digit]
            rest <- quotient
        Some((if number.Sign < 0 then "-" else "") + String(written.ToArray()))

/// Digits of a base from 2 to 36 in either case, with a sign if need be.
let ofBase (call: HookCall) (text: string) (radix: int) : bigint option =
    let unsigned = DomainValues.unsigned text
    let valueOf (digit: char) = if Char.IsAscii digit then digits.IndexOf(Char.ToLowerInvariant digit) else -1
    let isDigit (digit: char) = valueOf digit >= 0 && valueOf digit < radix
    let add (sum: bigint) (digit: char) =
        call.Meter.Spend(1, sum)
        sum * bigint radix + bigint (valueOf digit)
    if radix < 2 || radix > digits.Length || unsigned = "" || not (String.forall isDigit unsigned) then
        None
    else
        Limits.numberDigits.Check unsigned.Length
        Some(Seq.fold add 0I unsigned * (if text[0] = '-' then -1I else 1I))
