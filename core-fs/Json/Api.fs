/// The entry to the stored JSON format: a converter for each kind of value, to be mapped to the caller's own types.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Json.Api

open System
open System.Text.Json
open System.Text.Json.Serialization
open Mgu.Core
open Mgu.Core.Linear
open Mgu.Core.Terms

let map
    (inner: JsonConverter<'Inner>)
    (wrap: Func<'Inner, 'Outer>)
    (unwrap: Func<'Outer, 'Inner>)
    : JsonConverter<'Outer> =
    MappedConverter(inner, wrap, unwrap)

let term (notation: Notation<'Term>) : JsonConverter<'Term> = TermConverter notation
let variable () : JsonConverter<LogicalVar> = VariableConverter()
let sample () : JsonConverter<string[] * bigint[]> = SampleConverter()
let vectors () : JsonConverter<VectorTable> = VectorsConverter()
let basis () : JsonConverter<string[] * VectorTable option * VectorTable * VectorTable> = BasisConverter()

// `own` gives the converter of a type that the options may not know, or null.

let array (options: JsonSerializerOptions) (own: Func<Type, JsonConverter>) : JsonConverter<'Item[]> =
    ArrayConverter(Items(options, own))

let subst
    (shape: Shape<'Term>)
    (options: JsonSerializerOptions)
    (own: Func<Type, JsonConverter>)
    : JsonConverter<Subst<'Term>> =
    SubstConverter(shape, Items(options, own))
