namespace Mgu.Core.Json

open System
open System.Diagnostics.CodeAnalysis
open System.Text.Json
open System.Text.Json.Serialization
open Mgu.Core
open Mgu.Core.Linear
open Mgu.Core.Terms

/// The converters of the public F# types that are not generic.
[<RequireQualifiedAccess>]
module private PlainConverters =
    let private lists (table: VectorTable) : bigint list list = List.init table.Count (table.Row >> List.ofArray)

    let private general () : JsonConverter<GeneralSolution> =
        let wrap
            (variables: string[], inhomogeneous: VectorTable option, homogeneous: VectorTable, free: VectorTable)
            : GeneralSolution = {
            Variables = List.ofArray variables
            Inhomogeneous = Option.map lists inhomogeneous
            Homogeneous = lists homogeneous
            Free = lists free
        }
        let unwrap (solution: GeneralSolution) =
            let table (name: string) (vectors: bigint list list) : VectorTable =
                VectorJson.table name solution.Variables.Length [| for vector in vectors -> Array.ofList vector |]
            Array.ofList solution.Variables,
            Option.map (table "inhomogeneous") solution.Inhomogeneous,
            table "homogeneous" solution.Homogeneous,
            table "free" solution.Free
        MappedConverter(BasisConverter(), Func<_, _> wrap, Func<_, _> unwrap)

    let private minimal () : JsonConverter<MinimalSolutions> =
        let wrap (solution: GeneralSolution) : MinimalSolutions =
            if not solution.Free.IsEmpty then
                JsonToken.fail "This basis has free vectors, so read it as a GeneralSolution."
            {
                Variables = solution.Variables
                Inhomogeneous = solution.Inhomogeneous
                Homogeneous = solution.Homogeneous
            }
        let unwrap (solutions: MinimalSolutions) : GeneralSolution = {
            Variables = solutions.Variables
            Inhomogeneous = solutions.Inhomogeneous
            Homogeneous = solutions.Homogeneous
            Free = []
        }
        MappedConverter(general (), Func<_, _> wrap, Func<_, _> unwrap)

    let private sample () : JsonConverter<Sample> =
        let wrap (names: string[], values: bigint[]) : Sample = Sample(names, values)
        let unwrap (sample: Sample) : string[] * bigint[] = sample.Names, sample.ValuesOf sample.Names
        MappedConverter(SampleConverter(), Func<_, _> wrap, Func<_, _> unwrap)

    /// Null for any other type.
    let find (stored: Type) : JsonConverter =
        if stored = typeof<Term> then TermConverter TermNotation.Instance
        elif stored = typeof<LogicalVar> then VariableConverter()
        elif stored = typeof<Sample> then sample ()
        elif stored = typeof<MinimalSolutions> then minimal ()
        elif stored = typeof<GeneralSolution> then general ()
        else null

[<Sealed>]
type internal SubstConverters<'Term>(shape: Shape<'Term>) =
    inherit JsonConverterFactory()

    new() = SubstConverters Shapes.Of<'Term>

    override _.CanConvert(stored) = stored = typeof<Subst<'Term>>

    override _.CreateConverter(_, options) = SubstConverter(shape, Items(options, Func<_, _> PlainConverters.find))

/// What `CoreJsonConverter` forwards to. It is found by this name.
[<Sealed>]
type internal CoreConverters() =
    inherit JsonConverterFactory()

    override _.CanConvert(stored) =
        stored.IsGenericType && stored.GetGenericTypeDefinition() = typedefof<Subst<_>>
        || not (isNull (PlainConverters.find stored))

    [<UnconditionalSuppressMessage("AOT", "IL3050", Justification = "All classes share the code compiled for Term.")>]
    [<UnconditionalSuppressMessage("Trimming", "IL2055", Justification = "The type parameter needs no members.")>]
    [<UnconditionalSuppressMessage("Trimming", "IL2072", Justification = "The dependency keeps the constructor.")>]
    [<DynamicDependency(DynamicallyAccessedMemberTypes.PublicConstructors
                        ||| DynamicallyAccessedMemberTypes.NonPublicConstructors,
                        typeof<SubstConverters<Term>>)>]
    override _.CreateConverter(stored, options) =
        let substitutions (factory: JsonConverterFactory) : JsonConverter = factory.CreateConverter(stored, options)
        if stored = typeof<Subst<Term>> then
            substitutions (SubstConverters TermNotation.Instance)
        elif stored.IsGenericType then
            let factory = typedefof<SubstConverters<_>>.MakeGenericType stored.GenericTypeArguments
            substitutions (Activator.CreateInstance(factory, true) :?> JsonConverterFactory)
        else
            PlainConverters.find stored
