namespace Mgu.Core

open System
open System.Text
open Mgu.Core.Linear

/// How tightly the outermost operator of a quantity binds, from the loosest up.
[<RequireQualifiedAccess>]
type internal Tightness =
    | Sum
    | Product
    | Power
    | Application
    | Atom

/// An expression over variables, built with operators: `2 * x + 7`. Comparisons have a dot before them, as in
/// `x .<= 2 * y`, since the plain ones give a `bool`. A quantity means what its text means in the dialect that it is
/// used in, and two are equal when their texts are. A text of over 50,000,000 characters raises `OverflowException`.
[<Sealed; StructuredFormatDisplay("{Text}")>]
type Quantity private (tightness: Tightness, word: string, parts: Quantity[]) =
    let length = int64 word.Length + (parts |> Array.sumBy _.Length)

    do
        if length > int64 Limits.LongestString then
            raise (OverflowException(Limits.answerCharacters.Of("the expression").Refusal))

    static member private Word(word: string) : Quantity = Quantity(Tightness.Atom, word, [||])

    member private _.Length: int64 = length

    member private _.Spell(text: StringBuilder) : Quantity[] =
        text.Append word |> ignore
        parts

    member private quantity.Within(least: Tightness) : Quantity =
        if tightness >= least then
            quantity
        else
            Quantity(Tightness.Atom, "(", [| quantity; Quantity.Word ")" |])

    member private left.Sum(sign: string, right: Quantity) : Quantity =
        Quantity(Tightness.Sum, "", [| left; Quantity.Word sign; right.Within Tightness.Product |])

    member private left.Product(sign: string, right: Quantity) : Quantity =
        Quantity(
            Tightness.Product,
            "",
            [| left.Within Tightness.Product; Quantity.Word sign; right.Within Tightness.Power |]
        )

    member private left.Pair(name: string, right: Quantity) : Quantity =
        Quantity(
            Tightness.Application,
            name,
            [| left.Within Tightness.Atom; Quantity.Word " "; right.Within Tightness.Atom |]
        )

    /// The expression in the notation of constraints.
    member quantity.Text: string =
        let text = StringBuilder(int length)
        Tree.walk (fun (part: Quantity) -> part.Spell text) quantity
        text.ToString()

    /// The variable of this name. One that the notation would not read as a variable raises `ArgumentException`.
    static member Variable(name: string) : Quantity =
        let scanner = Scanner(name.ToCharArray(), 0, name.Length, Comments.Slashes)
        if not (scanner.AtName && name <> "inf" && Tokens.name scanner = name) then
            invalidArg (nameof name) ("'" + name + "' is not the name of a variable.")
        Quantity.Word name

    /// A constant. Beside an operator, an `int` may stand as it is.
    static member Constant(value: bigint) : Quantity =
        Quantity((if value.Sign < 0 then Tightness.Product else Tightness.Atom), Integers.decimal value, [||])

    /// The value above every number.
    static member Infinity: Quantity = Quantity.Word "inf"

    /// The sum.
    member left.Add(right: Quantity) : Quantity = left.Sum(" + ", right)

    /// The difference. In the Cryptol dialect a negative one makes its constraint false.
    member left.Subtract(right: Quantity) : Quantity = left.Sum(" - ", right)

    /// The negative, in the linear dialect.
    member quantity.Negate() : Quantity = Quantity(Tightness.Product, "-", [| quantity.Within Tightness.Power |])

    /// The product. In the linear dialect one factor must be constant.
    member left.Multiply(right: Quantity) : Quantity = left.Product(" * ", right)

    /// The quotient: exact and by a constant in the linear dialect, rounded down in Cryptol's.
    member left.Divide(right: Quantity) : Quantity = left.Product(" / ", right)

    /// The remainder. In the linear dialect the modulus must be constant.
    member left.Mod(right: Quantity) : Quantity = left.Product(" % ", right)

    /// Cryptol's `/^`: the quotient rounded up.
    member left.DivideUp(right: Quantity) : Quantity = left.Product(" /^ ", right)

    /// Cryptol's `%^`: what must be added to reach a multiple of `right`.
    member left.PaddingTo(right: Quantity) : Quantity = left.Product(" %^ ", right)

    /// Cryptol's `^^`.
    member root.Power(exponent: Quantity) : Quantity =
        let parts = [| root.Within Tightness.Application; Quantity.Word " ^^ "; exponent.Within Tightness.Power |]
        Quantity(Tightness.Power, "", parts)

    /// Cryptol's `width`: the number of bits.
    member quantity.Width() : Quantity = Quantity(Tightness.Application, "width ", [| quantity.Within Tightness.Atom |])

    /// Cryptol's `lg2`: the logarithm to base 2, rounded up.
    member quantity.Log2() : Quantity = Quantity(Tightness.Application, "lg2 ", [| quantity.Within Tightness.Atom |])

    /// Cryptol's `min`.
    static member Min(left: Quantity, right: Quantity) : Quantity = left.Pair("min ", right)

    /// Cryptol's `max`.
    static member Max(left: Quantity, right: Quantity) : Quantity = left.Pair("max ", right)

    /// The constraint `==`.
    member left.EqualTo(right: Quantity) : Constraint = Constraint(left.Text + " == " + right.Text)

    /// The constraint `!=`.
    member left.NotEqualTo(right: Quantity) : Constraint = Constraint(left.Text + " != " + right.Text)

    /// The constraint `<=`.
    member left.AtMost(right: Quantity) : Constraint = Constraint(left.Text + " <= " + right.Text)

    /// The constraint `>=`.
    member left.AtLeast(right: Quantity) : Constraint = Constraint(left.Text + " >= " + right.Text)

    /// The constraint `<`.
    member left.LessThan(right: Quantity) : Constraint = Constraint(left.Text + " < " + right.Text)

    /// The constraint `>`.
    member left.GreaterThan(right: Quantity) : Constraint = Constraint(left.Text + " > " + right.Text)

    /// The constraint `fin`.
    member quantity.IsFinite() : Constraint = Constraint("fin(" + quantity.Text + ")")

    /// The constraint `prime`.
    member quantity.IsPrime() : Constraint = Constraint("prime(" + quantity.Text + ")")

    /// The same as `Negate`.
    static member (~-)(operand: Quantity) : Quantity = operand.Negate()

    /// The same as `Add`.
    static member (+)(left: Quantity, right: Quantity) : Quantity = left.Add(right)

    /// The same as `Add`.
    static member (+)(left: Quantity, right: int) : Quantity = left.Add(Quantity.Constant(bigint right))

    /// The same as `Add`.
    static member (+)(left: int, right: Quantity) : Quantity = Quantity.Constant(bigint left).Add(right)

    /// The same as `Subtract`.
    static member (-)(left: Quantity, right: Quantity) : Quantity = left.Subtract(right)

    /// The same as `Subtract`.
    static member (-)(left: Quantity, right: int) : Quantity = left.Subtract(Quantity.Constant(bigint right))

    /// The same as `Subtract`.
    static member (-)(left: int, right: Quantity) : Quantity = Quantity.Constant(bigint left).Subtract(right)

    /// The same as `Multiply`.
    static member (*)(left: Quantity, right: Quantity) : Quantity = left.Multiply(right)

    /// The same as `Multiply`.
    static member (*)(left: Quantity, right: int) : Quantity = left.Multiply(Quantity.Constant(bigint right))

    /// The same as `Multiply`.
    static member (*)(left: int, right: Quantity) : Quantity = Quantity.Constant(bigint left).Multiply(right)

    /// The same as `Divide`.
    static member (/)(left: Quantity, right: Quantity) : Quantity = left.Divide(right)

    /// The same as `Divide`.
    static member (/)(left: Quantity, right: int) : Quantity = left.Divide(Quantity.Constant(bigint right))

    /// The same as `Divide`.
    static member (/)(left: int, right: Quantity) : Quantity = Quantity.Constant(bigint left).Divide(right)

    /// The same as `Mod`.
    static member (%)(left: Quantity, right: Quantity) : Quantity = left.Mod(right)

    /// The same as `Mod`.
    static member (%)(left: Quantity, right: int) : Quantity = left.Mod(Quantity.Constant(bigint right))

    /// The same as `Mod`.
    static member (%)(left: int, right: Quantity) : Quantity = Quantity.Constant(bigint left).Mod(right)

    /// The same as `EqualTo`.
    static member (.=)(left: Quantity, right: Quantity) : Constraint = left.EqualTo(right)

    /// The same as `EqualTo`.
    static member (.=)(left: Quantity, right: int) : Constraint = left.EqualTo(Quantity.Constant(bigint right))

    /// The same as `EqualTo`.
    static member (.=)(left: int, right: Quantity) : Constraint = Quantity.Constant(bigint left).EqualTo(right)

    /// The same as `NotEqualTo`.
    static member (.<>)(left: Quantity, right: Quantity) : Constraint = left.NotEqualTo(right)

    /// The same as `NotEqualTo`.
    static member (.<>)(left: Quantity, right: int) : Constraint = left.NotEqualTo(Quantity.Constant(bigint right))

    /// The same as `NotEqualTo`.
    static member (.<>)(left: int, right: Quantity) : Constraint = Quantity.Constant(bigint left).NotEqualTo(right)

    /// The same as `AtMost`.
    static member (.<=)(left: Quantity, right: Quantity) : Constraint = left.AtMost(right)

    /// The same as `AtMost`.
    static member (.<=)(left: Quantity, right: int) : Constraint = left.AtMost(Quantity.Constant(bigint right))

    /// The same as `AtMost`.
    static member (.<=)(left: int, right: Quantity) : Constraint = Quantity.Constant(bigint left).AtMost(right)

    /// The same as `AtLeast`.
    static member (.>=)(left: Quantity, right: Quantity) : Constraint = left.AtLeast(right)

    /// The same as `AtLeast`.
    static member (.>=)(left: Quantity, right: int) : Constraint = left.AtLeast(Quantity.Constant(bigint right))

    /// The same as `AtLeast`.
    static member (.>=)(left: int, right: Quantity) : Constraint = Quantity.Constant(bigint left).AtLeast(right)

    /// The same as `LessThan`.
    static member (.<)(left: Quantity, right: Quantity) : Constraint = left.LessThan(right)

    /// The same as `LessThan`.
    static member (.<)(left: Quantity, right: int) : Constraint = left.LessThan(Quantity.Constant(bigint right))

    /// The same as `LessThan`.
    static member (.<)(left: int, right: Quantity) : Constraint = Quantity.Constant(bigint left).LessThan(right)

    /// The same as `GreaterThan`.
    static member (.>)(left: Quantity, right: Quantity) : Constraint = left.GreaterThan(right)

    /// The same as `GreaterThan`.
    static member (.>)(left: Quantity, right: int) : Constraint = left.GreaterThan(Quantity.Constant(bigint right))

    /// The same as `GreaterThan`.
    static member (.>)(left: int, right: Quantity) : Constraint = Quantity.Constant(bigint left).GreaterThan(right)

    override quantity.ToString() : string = quantity.Text

    override quantity.Equals(other: obj) : bool =
        match other with
        | :? Quantity as other -> length = other.Length && quantity.Text = other.Text
        | _ -> false

    override quantity.GetHashCode() : int = hash quantity.Text
