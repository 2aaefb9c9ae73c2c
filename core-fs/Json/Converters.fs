namespace Mgu.Core.Json

open System
open System.Numerics
open System.Text.Json
open System.Text.Json.Serialization
open System.Text.Json.Serialization.Metadata

/// Stores one type as another is stored. It is how the types of F# and of C# come to share one format.
[<Sealed>]
type internal MappedConverter<'Outer, 'Inner>
    (inner: JsonConverter<'Inner>, wrap: Func<'Inner, 'Outer>, unwrap: Func<'Outer, 'Inner>) =
    inherit JsonConverter<'Outer>()

    override _.Read(reader, _, options) = wrap.Invoke(inner.Read(&reader, typeof<'Inner>, options))
    override _.Write(writer, value, options) = inner.Write(writer, unwrap.Invoke value, options)

    override _.ReadAsPropertyName(reader, _, options) =
        wrap.Invoke(inner.ReadAsPropertyName(&reader, typeof<'Inner>, options))

    override _.WriteAsPropertyName(writer, value, options) =
        inner.WriteAsPropertyName(writer, unwrap.Invoke value, options)

/// System.Text.Json has no converter of its own for `BigInteger`.
[<Sealed>]
type internal IntegerConverter() =
    inherit JsonConverter<BigInteger>()

    override _.Read(reader, _, _) = JsonToken.integer &reader "an integer"
    override _.Write(writer, value, options) = JsonToken.writeInteger writer options value

/// Reads and writes the items of a list, or the values of a substitution, as the caller's options would on their own.
///
/// A generated context does not look inside a type that has a converter, so it may know nothing of the items. `own`
/// gives the converter to use then, or null.
[<Sealed>]
type internal Items<'Item>(options: JsonSerializerOptions, own: Func<Type, JsonConverter>) =
    // Not before the first use, as an item may hold the list's own type.
    let contract =
        lazy
            (let standIn: JsonConverter =
                match options.TryGetTypeInfo typeof<'Item> with
                | true, known when known.Kind <> JsonTypeInfoKind.Object || typeof<'Item> <> typeof<BigInteger> -> null
                | _ when typeof<'Item> = typeof<BigInteger> -> IntegerConverter()
                | _ when typeof<'Item> = typeof<string> -> JsonMetadataServices.StringConverter
                | _ when typeof<'Item> = typeof<int> -> JsonMetadataServices.Int32Converter
                | _ -> own.Invoke typeof<'Item>
             if isNull standIn then
                 options.GetTypeInfo typeof<'Item> :?> JsonTypeInfo<'Item>
             else
                 JsonMetadataServices.CreateValueInfo<'Item>(options, standIn))

    /// Whether an item would be written as its base type is, without its own members and with no way back.
    member _.WouldLose(item: 'Item) : bool =
        contract.Value.Kind = JsonTypeInfoKind.Object
        && isNull contract.Value.PolymorphismOptions
        && item.GetType() <> typeof<'Item>

    /// Reads an item. A refusal names its `place`, since the serializer's path ends at the list.
    member _.Read<'Place>(reader: byref<Utf8JsonReader>, kind: string, place: 'Place) : 'Item =
        try
            JsonSerializer.Deserialize(&reader, contract.Value)
        with :? JsonException as error ->
            raise (JsonException(String.Concat("In ", kind, place.ToString(), ": ") + error.Message, error))

    member _.Write(writer: Utf8JsonWriter, item: 'Item) : unit = JsonSerializer.Serialize(writer, item, contract.Value)

[<Sealed>]
type internal ArrayConverter<'Item>(items: Items<'Item>) =
    inherit JsonConverter<'Item[]>()

    override _.Read(reader, _, _) =
        JsonToken.require &reader JsonTokenType.StartArray "a list, as an array"
        let found = ResizeArray()
        while JsonToken.next &reader do
            found.Add(items.Read(&reader, "item ", found.Count))
        found.ToArray()

    override _.Write(writer, list, _) =
        writer.WriteStartArray()
        for item in list do
            items.Write(writer, item)
        writer.WriteEndArray()
