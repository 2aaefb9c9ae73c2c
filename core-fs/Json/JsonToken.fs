/// The smallest pieces of the stored JSON format, and its refusals. A function that reads a value starts on the value's
/// first token and ends on its last, as a converter must.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Json.JsonToken

open System
open System.Buffers
open System.Globalization
open System.Numerics
open System.Text
open System.Text.Json
open System.Text.Json.Serialization
open Mgu.Core
open Mgu.Core.Terms

/// The serializer adds the path and the line to the exception.
let fail (cause: string) : 'Never = raise (JsonException cause)

/// A text, cut short, as a message shows it.
let quoted (text: string) : string = Spelling.quoted '"' (Spelling.abbreviate 60 text)

/// A string's or a name's value, or a number as it is written.
let text (reader: byref<Utf8JsonReader>) : string =
    if reader.TokenType <> JsonTokenType.Number then
        try
            reader.GetString()
        with :? InvalidOperationException ->
            fail "A string is not valid UTF-8, or has half of a surrogate pair."
    elif reader.HasValueSequence then
        let pieces = reader.ValueSequence
        Encoding.UTF8.GetString(BuffersExtensions.ToArray &pieces)
    else
        Encoding.UTF8.GetString reader.ValueSpan

/// Fails with "Expected ..., found ...".
let expected (reader: byref<Utf8JsonReader>) (wanted: string) : 'Never =
    let found =
        match reader.TokenType with
        | JsonTokenType.StartObject -> "an object"
        | JsonTokenType.StartArray -> "an array"
        | JsonTokenType.String -> "the string " + quoted (text &reader)
        | JsonTokenType.Number -> "the number " + Spelling.abbreviate 60 (text &reader)
        | JsonTokenType.True -> "true"
        | JsonTokenType.False -> "false"
        | _ -> "null"
    fail ("Expected " + wanted + ", found " + found + ".")

let require (reader: byref<Utf8JsonReader>) (token: JsonTokenType) (wanted: string) : unit =
    if reader.TokenType <> token then expected &reader wanted

/// Moves to the next item of an array or the next name of an object, and says whether there was one.
let next (reader: byref<Utf8JsonReader>) : bool =
    reader.Read()
    && reader.TokenType <> JsonTokenType.EndArray
    && reader.TokenType <> JsonTokenType.EndObject

/// Reads a member's name, and moves to its value.
let name (reader: byref<Utf8JsonReader>) : string =
    let name = text &reader
    reader.Read() |> ignore
    name

let private checkDigits (digits: string) : unit =
    if int64 (digits.TrimStart '-').Length > Limits.numberDigits.Most then
        fail ((Limits.numberDigits.Of "An integer").Refusal + ".")

/// Reads an integer of any size, from a number or from a string of digits. Fractions and exponents are refused, since
/// whoever wrote one has had the integer in floating point.
let integer (reader: byref<Utf8JsonReader>) (wanted: string) : BigInteger =
    let mutable small = 0L
    let mutable large = BigInteger.Zero
    if reader.TokenType = JsonTokenType.Number && reader.TryGetInt64 &small then
        BigInteger small
    elif reader.TokenType = JsonTokenType.Number || reader.TokenType = JsonTokenType.String then
        let digits = text &reader
        checkDigits digits
        if BigInteger.TryParse(digits, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, &large) then
            large
        elif reader.TokenType = JsonTokenType.Number then
            expected &reader (wanted + ", with no point or exponent")
        else
            expected &reader wanted
    else
        expected &reader wanted

/// Writes all of an integer's digits: as a number, unless the options ask for numbers as strings.
let writeInteger (writer: Utf8JsonWriter) (options: JsonSerializerOptions) (value: BigInteger) : unit =
    let asString = options.NumberHandling.HasFlag JsonNumberHandling.WriteAsString
    if value.GetBitLength() < 64L && not asString then
        writer.WriteNumberValue(int64 value)
    else
        let digits = value.ToString CultureInfo.InvariantCulture
        checkDigits digits
        if asString then
            writer.WriteStringValue digits
        else
            // A raw value would not be indented.
            use number = JsonDocument.Parse digits
            number.WriteTo writer
