namespace Mgu.Core.Json

open System
open System.Collections.Generic
open System.Text.Json
open System.Text.Json.Serialization
open Mgu.Core
open Mgu.Core.Terms

/// A term is one string in its notation, as in `"f(X, 'a b', 1.5)"`. So its depth is not the document's, its integers
/// are exact, and it can be a key.
[<Sealed>]
type internal TermConverter<'Term>(notation: Notation<'Term>) =
    inherit JsonConverter<'Term>()

    let parse (text: string) : Result<'Term, Diagnostic> =
        Scanner.Parse(text, Comments.Percent, Parser(notation, Anonymous.OfText).OnlyTerm)

    let read (text: string) : 'Term =
        match parse text with
        | Ok term -> term
        | Error fault ->
            let at = fault.Position
            let line = if at.Line > 1 then "line " + string at.Line + ", " else ""
            JsonToken.fail (
                JsonToken.quoted text
                + " is not a term: at "
                + line
                + "column "
                + string at.Column
                + ", "
                + fault.Cause
                + "."
            )

    /// What is written can be read. Only a long text can pass one of the parser's limits, so a long one is tried.
    let spell (term: 'Term) : string =
        let refuse (cause: string) : string = JsonToken.fail ("The term is too large to store: " + cause + ".")
        match notation.Show(term, Limits.LongestString) with
        | text when text.Length > Limits.LongestString -> refuse (Limits.answerCharacters.Of "its text").Refusal
        | text when int64 text.Length <= Limits.numberDigits.Most -> text
        | text ->
            match parse text with
            | Ok _ -> text
            | Error fault -> refuse fault.Cause

    override _.Read(reader, _, _) =
        JsonToken.require &reader JsonTokenType.String "a term, as a string such as \"f(X, 1)\""
        read (JsonToken.text &reader)

    override _.Write(writer, term, _) = writer.WriteStringValue(spell term)
    override _.ReadAsPropertyName(reader, _, _) = read (JsonToken.text &reader)
    override _.WriteAsPropertyName(writer, term, _) = writer.WritePropertyName(spell term)

/// A variable is written as it is in a term: `"X"`, `"X#2"`, `"?x"`.
[<RequireQualifiedAccess>]
module internal VariableJson =
    let spell (variable: LogicalVar) : string =
        if isNull variable.Name then
            JsonToken.fail "A variable must have a name."
        else
            variable.Text

    let parse (text: string) : LogicalVar =
        let parser = Parser(TermNotation.Instance, Anonymous.Numbered)
        match Scanner.Parse(text, Comments.Percent, parser.OnlyTerm) with
        | Ok(Term.Variable variable) when parser.Anonymous.Length = 0 -> variable
        | _ ->
            let spelled = Spelling.abbreviate 60 (Spelling.variable text)
            JsonToken.fail (
                JsonToken.quoted text + " is not a variable; the one of that name is written " + spelled + "."
            )

    /// Reads `{"Name": "X", "Level": 0}`, which is how the serializer writes a variable when it has no converter.
    let readObject (reader: byref<Utf8JsonReader>) : LogicalVar =
        let mutable name = null
        let mutable level = 0
        while JsonToken.next &reader do
            match (JsonToken.name &reader).ToUpperInvariant() with
            | "NAME" ->
                JsonToken.require &reader JsonTokenType.String "a variable's name"
                name <- JsonToken.text &reader
            | "LEVEL" ->
                if not (reader.TokenType = JsonTokenType.Number && reader.TryGetInt32 &level) then
                    JsonToken.expected &reader "a level that fits in 32 bits"
            | _ -> reader.TrySkip() |> ignore
        if isNull name then
            JsonToken.fail "A variable must have a name."
        else
            { Level = level; Name = name }

[<Sealed>]
type internal VariableConverter() =
    inherit JsonConverter<LogicalVar>()

    override _.Read(reader, _, _) =
        match reader.TokenType with
        | JsonTokenType.String -> VariableJson.parse (JsonToken.text &reader)
        | JsonTokenType.StartObject -> VariableJson.readObject &reader
        | _ -> JsonToken.expected &reader "a variable, as a string such as \"X\""

    override _.Write(writer, variable, _) = writer.WriteStringValue(VariableJson.spell variable)
    override _.ReadAsPropertyName(reader, _, _) = VariableJson.parse (JsonToken.text &reader)
    override _.WriteAsPropertyName(writer, variable, _) = writer.WritePropertyName(VariableJson.spell variable)

/// A substitution is an object from variables to terms, as in `{"X": "a", "Y": "g(Z)"}`. A term of the caller's own
/// type is written as that type is anywhere else.
[<Sealed>]
type internal SubstConverter<'Term>(shape: Shape<'Term>, terms: Items<'Term>) =
    inherit JsonConverter<Subst<'Term>>()

    override _.Read(reader, _, _) =
        JsonToken.require &reader JsonTokenType.StartObject "a substitution, as an object from variables to terms"
        let seen, bindings = HashSet Variables.comparer, ResizeArray()
        while JsonToken.next &reader do
            let variable = VariableJson.parse (JsonToken.name &reader)
            if not (seen.Add variable) then
                JsonToken.fail ("The substitution binds " + variable.Text + " twice.")
            if reader.TokenType = JsonTokenType.Null then
                JsonToken.expected &reader ("a term for " + variable.Text)
            bindings.Add((variable, terms.Read(&reader, "the value of ", variable)))
        Subst.OfPairs(shape, bindings)

    override _.Write(writer, subst, _) =
        if not subst.IsFinite then
            raise (NotSupportedException "A substitution made from a function cannot be stored.")
        writer.WriteStartObject()
        for binding in subst.Entries do
            if terms.WouldLose binding.Value then
                let root, case = typeof<'Term>.Name, binding.Value.GetType().Name
                let remedy = "give " + root + " a [JsonDerivedType] with a discriminator for each case, or a converter."
                raise (NotSupportedException("This " + case + " would be stored as a bare " + root + ": " + remedy))
            writer.WritePropertyName(VariableJson.spell binding.Variable)
            terms.Write(writer, binding.Value)
        writer.WriteEndObject()
