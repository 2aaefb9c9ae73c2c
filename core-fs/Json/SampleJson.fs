namespace Mgu.Core.Json

open System.Collections.Generic
open System.Numerics
open System.Text.Json
open System.Text.Json.Serialization
open Mgu.Core.Sampling

/// A sample, as its names and its values, is an object such as `{"n": 4, "m": "inf"}`.
[<Sealed>]
type internal SampleConverter() =
    inherit JsonConverter<string[] * BigInteger[]>()

    override _.Read(reader, _, _) =
        JsonToken.require &reader JsonTokenType.StartObject "a sample, as an object from variables to numbers"
        let seen, names, values = HashSet(), ResizeArray(), ResizeArray()
        while JsonToken.next &reader do
            let name = JsonToken.name &reader
            if not (seen.Add name) then
                JsonToken.fail ("The sample gives " + JsonToken.quoted name + " twice.")
            names.Add name
            if reader.TokenType = JsonTokenType.String && JsonToken.text &reader = "inf" then
                values.Add Extended.infinity
            else
                let wanted = "a natural number or \"inf\" for " + JsonToken.quoted name
                let value = JsonToken.integer &reader wanted
                values.Add(if value.Sign < 0 then JsonToken.expected &reader wanted else value)
        names.ToArray(), values.ToArray()

    override _.Write(writer, sample, options) =
        writer.WriteStartObject()
        for name, value in Array.zip (fst sample) (snd sample) do
            writer.WritePropertyName name
            if Extended.isInfinite value then
                writer.WriteStringValue "inf"
            else
                JsonToken.writeInteger writer options value
        writer.WriteEndObject()
