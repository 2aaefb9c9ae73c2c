namespace Mgu.Core

open System
open System.ComponentModel
open System.Text.Json
open System.Text.Json.Serialization

/// Lets System.Text.Json read and write the core's terms, variables, substitutions, samples and bases. Those types name
/// it in an attribute, so there is nothing to register. It is public because generated contexts construct it.
[<Sealed; EditorBrowsable(EditorBrowsableState.Never)>]
type CoreJsonConverter() =
    inherit JsonConverterFactory()

    // This type must come before those that name it, and their converters after them. So it finds them by a constant
    // name, which the trimmer and the native compiler follow.
    let converters =
        Activator.CreateInstance(Type.GetType("Mgu.Core.Json.CoreConverters", true), true) :?> JsonConverterFactory

    /// Whether the type is one of those.
    override _.CanConvert(typeToConvert: Type) : bool = converters.CanConvert typeToConvert

    /// The converter of one of those types.
    override _.CreateConverter(typeToConvert: Type, options: JsonSerializerOptions) : JsonConverter =
        converters.CreateConverter(typeToConvert, options)
