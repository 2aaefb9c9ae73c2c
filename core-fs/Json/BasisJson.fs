namespace Mgu.Core.Json

open System.Collections.Generic
open System.Numerics
open System.Text.Json
open System.Text.Json.Serialization
open Mgu.Core.Linear

/// Lists of integer vectors, as arrays of arrays, and the objects that hold them.
[<RequireQualifiedAccess>]
module internal VectorJson =
    let read (reader: byref<Utf8JsonReader>) (name: string) : BigInteger[][] =
        let within = " in \"" + name + "\""
        let aVector, anEntry = "a vector" + within, "an integer" + within
        JsonToken.require &reader JsonTokenType.StartArray ("an array of vectors" + within)
        let vectors, entries = ResizeArray(), ResizeArray()
        while JsonToken.next &reader do
            JsonToken.require &reader JsonTokenType.StartArray aVector
            while JsonToken.next &reader do
                entries.Add(JsonToken.integer &reader anEntry)
            vectors.Add(entries.ToArray())
            entries.Clear()
        vectors.ToArray()

    let private checkWidth (name: string) (width: int) (found: int) : unit =
        if found <> width then
            JsonToken.fail ("A vector in \"" + name + "\" has length " + string found + ", not " + string width + ".")

    let private filled<'Lane when Lane<'Lane>> (width: int) (vectors: BigInteger[][]) : VectorTable =
        let table = VectorTable<'Lane>(width, vectors.Length)
        Array.iter table.Add vectors
        table

    /// The vectors in the narrowest lanes that hold them.
    let table (name: string) (width: int) (vectors: BigInteger[][]) : VectorTable =
        let mutable bits = 0L
        for vector in vectors do
            checkWidth name width vector.Length
            for entry in vector do
                bits <- max bits (entry.GetBitLength())
        if bits < 16L then filled<int16> width vectors
        elif bits < 32L then filled<int32> width vectors
        elif bits < 64L then filled<int64> width vectors
        else filled<BigInteger> width vectors

    let write
        (writer: Utf8JsonWriter)
        (options: JsonSerializerOptions)
        (name: string, width: int)
        (table: VectorTable)
        : unit =
        writer.WriteStartArray name
        for row in 0 .. table.Count - 1 do
            checkWidth name width table.Width
            writer.WriteStartArray()
            for column in 0 .. width - 1 do
                JsonToken.writeInteger writer options table[row, column]
            writer.WriteEndArray()
        writer.WriteEndArray()

/// The members that an object must have, each once, in any order and any case. Others are passed over.
[<Sealed>]
type internal RequiredMembers(owner: string, names: string list) =
    let missing = HashSet names

    /// Moves to the value of the next of these members, and gives its name; null at the end of the object.
    member _.Next(reader: byref<Utf8JsonReader>) : string =
        let mutable found = null
        while isNull found && JsonToken.next &reader do
            let name = (JsonToken.name &reader).ToLowerInvariant()
            if missing.Remove name then found <- name
            elif List.contains name names then JsonToken.fail (owner + " has \"" + name + "\" twice.")
            else reader.TrySkip() |> ignore
        if isNull found && missing.Count > 0 then
            JsonToken.fail (owner + " needs the member \"" + List.find missing.Contains names + "\".")
        found

/// A list of vectors on its own is `{"width": 2, "vectors": [[1, 0]]}`, since an empty one has a width too.
[<Sealed>]
type internal VectorsConverter() =
    inherit JsonConverter<VectorTable>()

    override _.Read(reader, _, _) =
        JsonToken.require &reader JsonTokenType.StartObject "an object with \"width\" and \"vectors\""
        let members = RequiredMembers("A list of vectors", [ "width"; "vectors" ])
        let mutable width = 0
        let mutable vectors = [||]
        let mutable name = members.Next &reader
        while not (isNull name) do
            if name = "vectors" then
                vectors <- VectorJson.read &reader name
            elif not (reader.TokenType = JsonTokenType.Number && reader.TryGetInt32 &width && width >= 0) then
                JsonToken.expected &reader "the length of the vectors in \"width\""
            name <- members.Next &reader
        VectorJson.table "vectors" width vectors

    override _.Write(writer, table, options) =
        writer.WriteStartObject()
        writer.WriteNumber("width", table.Width)
        VectorJson.write writer options ("vectors", table.Width) table
        writer.WriteEndObject()

/// The variables and the inhomogeneous, homogeneous and free vectors of a system, as `mgu hilbert --json` prints them.
[<Sealed>]
type internal BasisConverter() =
    inherit JsonConverter<string[] * VectorTable option * VectorTable * VectorTable>()

    override _.Read(reader, _, _) =
        JsonToken.require &reader JsonTokenType.StartObject "a basis, as an object"
        let members = RequiredMembers("A basis", [ "variables"; "inhomogeneous"; "homogeneous"; "free" ])
        let variables, vectors = ResizeArray(), Dictionary()
        let mutable name = members.Next &reader
        while not (isNull name) do
            if name = "variables" then
                JsonToken.require &reader JsonTokenType.StartArray "an array of names in \"variables\""
                while JsonToken.next &reader do
                    JsonToken.require &reader JsonTokenType.String "a name in \"variables\""
                    variables.Add(JsonToken.text &reader)
            elif name <> "inhomogeneous" || reader.TokenType <> JsonTokenType.Null then
                vectors[name] <- VectorJson.read &reader name
            name <- members.Next &reader
        let table (kind: string) : VectorTable = VectorJson.table kind variables.Count vectors[kind]
        let inhomogeneous = if vectors.ContainsKey "inhomogeneous" then Some(table "inhomogeneous") else None
        variables.ToArray(), inhomogeneous, table "homogeneous", table "free"

    override _.Write(writer, basis, options) =
        let variables, inhomogeneous, homogeneous, free = basis
        let write (name: string) (table: VectorTable) : unit =
            VectorJson.write writer options (name, variables.Length) table
        writer.WriteStartObject()
        writer.WriteStartArray "variables"
        for variable in variables do
            if isNull variable then
                JsonToken.fail "A variable must have a name."
            writer.WriteStringValue variable
        writer.WriteEndArray()
        match inhomogeneous with
        | Some table -> write "inhomogeneous" table
        | None -> writer.WriteNull "inhomogeneous"
        write "homogeneous" homogeneous
        write "free" free
        writer.WriteEndObject()
