namespace Mgu.Core.Kore

open System
open System.IO
open Mgu.Core

/// The ways to write a pattern.
[<RequireQualifiedAccess>]
type PatternFormat =
    /// KORE text, which reads back as the same pattern.
    | Kore
    /// For people: K's own names, without sorts or injections.
    | K
    /// As `K`, with injections.
    | KWithInjections

/// A Kore pattern. It is built and matched as if it were a union of `Pattern.Variable`, `Pattern.Application`,
/// `Pattern.DomainValue`, `Pattern.StringLiteral` and `Pattern.Connective`. Two are equal when they are written alike.
/// Equality, hashing and printing use no stack for its depth.
///
/// A pattern that came from a `Definition` goes back to it at no cost, alone or as part of a new pattern, and its nodes
/// are made only if it is looked into.
[<Sealed; StructuredFormatDisplay("{Display}")>]
type Pattern private (given: SurfacePattern option, origin: Meaning option) =
    // Both are caches. Threads that race to fill one store equal values, each with one write.
    let mutable surface = given
    let mutable lastChecked = origin

    static let requireUnicode (value: string) : SurfacePattern =
        if not (Lexicon.isUnicode ((Require.notNull (nameof value) value).AsSpan())) then
            invalidArg (nameof value) "The text holds half of a surrogate pair."
        Surface.stringLiteral 0 value

    internal new(surface: SurfacePattern) = Pattern(Some surface, None)
    internal new(owner: Signature, term: KoreTerm) = Pattern(None, Some { Owner = owner; Term = term })

    member internal _.Surface: SurfacePattern =
        if surface.IsNone then
            surface <- Some(Surface.ofTerm origin.Value)
        surface.Value

    /// Its nodes, with shared ones counted each time.
    member internal pattern.Size: int64 =
        if origin.IsSome then origin.Value.Term.Size else pattern.Surface.Size

    /// The term that this is in a signature. It is checked once, and a fault is a `SyntaxException`.
    member internal pattern.TermIn(signature: Signature, meter: Meter) : KoreTerm =
        match origin, lastChecked with
        | Some known, _ when Identity.same known.Owner signature -> known.Term
        | _, Some known when Identity.same known.Owner signature -> known.Term
        | _ ->
            let checker = PatternChecker(signature, CheckedAs.Problem, meter)
            let term = checker.Check(Array.empty, pattern.Surface, Array.empty)
            lastChecked <- Some { Owner = signature; Term = term }
            term

    member internal pattern.Write(format: PatternFormat, writer: TextWriter) : unit =
        let injections = format.IsKWithInjections
        let asTerm (meaning: Meaning) = Layout.write (KNotation.ofTerm injections) meaning.Term writer
        match origin with
        | _ when format.IsKore -> Layout.write KoreText.layout pattern.Surface writer
        | Some meaning -> asTerm meaning
        | None ->
            match pattern.Surface.Meaning with
            | Some meaning -> asTerm meaning
            | None -> Layout.write (KNotation.ofSurface injections) pattern.Surface writer

    /// Which of the five forms it has.
    member pattern.Kind: PatternKind =
        match origin with
        | None -> pattern.Surface.Kind
        | Some known ->
            match known.Term.Kind with
            | TermKind.Variable
            | TermKind.Bound -> PatternKind.Variable
            | TermKind.Value -> PatternKind.DomainValue
            | TermKind.Connective -> PatternKind.Connective
            | _ -> PatternKind.Application

    /// The name in KORE of its variable, symbol or connective; the text of a string literal.
    member pattern.Name: string =
        match origin with
        | Some known when known.Term.Kind.IsVariable -> known.Term.Name
        | _ -> pattern.Surface.Name

    /// The sorts between its braces; for a variable, its sort.
    member pattern.Sorts: Sort list = List.ofArray pattern.Surface.Sorts

    /// The patterns between its parentheses.
    member pattern.Arguments: Pattern list = [ for argument in pattern.Surface.Arguments -> Pattern argument ]

    /// The pattern in a format. Past `maxLength` characters, by default 50,000,000, it is cut and ends in "...".
    member pattern.ToString(format: PatternFormat, ?maxLength: int) : string =
        let most = defaultArg maxLength Limits.LongestString
        ArgumentOutOfRangeException.ThrowIfNegative(most, nameof maxLength)
        Layout.cut most (fun writer -> pattern.Write(format, writer))

    /// The pattern with K's names. `ToString PatternFormat.Kore` gives the text that can be read back.
    override pattern.ToString() : string = pattern.ToString PatternFormat.K

    member private pattern.Display: string = pattern.ToString()

    override pattern.Equals(other: obj) : bool =
        match other with
        | :? Pattern as that -> pattern.Surface.Equals that.Surface
        | _ -> false

    override pattern.GetHashCode() : int = pattern.Surface.GetHashCode()

    static member private Apply(name: string, sorts: seq<Sort>, arguments: seq<Pattern>) : SurfacePattern =
        let surfaces = Require.noNulls (nameof arguments) arguments |> Array.map _.Surface
        Surface.application 0 None name (Require.noNulls (nameof sorts) sorts) surfaces

    /// A variable, such as `X:SortInt{}`. The name of a set variable starts with `@`.
    /// <exception cref="System.ArgumentException">The name is not a KORE name.</exception>
    static member Variable(name: string, sort: Sort) : Pattern =
        let name = Lexicon.requireName Lexicon.isVariable (nameof name) name
        Pattern(Surface.variable 0 None name (Require.notNull (nameof sort) sort))

    /// A symbol or an alias with its sort parameters, of which most have none, applied to its arguments.
    /// <exception cref="System.ArgumentException">The symbol is not a KORE name.</exception>
    static member Application(symbol: string, sorts: seq<Sort>, arguments: seq<Pattern>) : Pattern =
        Pattern(Pattern.Apply(Lexicon.requireName Lexicon.isSymbol (nameof symbol) symbol, sorts, arguments))

    /// The value of a sort that a text spells, such as `\dv{SortInt{}}("7")`.
    /// <exception cref="System.ArgumentException">The text holds half of a surrogate pair.</exception>
    static member DomainValue(sort: Sort, value: string) : Pattern =
        let sort = Require.notNull (nameof sort) sort
        Pattern(Surface.application 0 None Connective.DomainValue [| sort |] [| requireUnicode value |])

    /// A bare string, as attributes have.
    /// <exception cref="System.ArgumentException">The text holds half of a surrogate pair.</exception>
    static member StringLiteral(value: string) : Pattern = Pattern(requireUnicode value)

    /// A connective, named with its backslash. A binder's first operand is its variable.
    /// <exception cref="System.ArgumentException">
    /// There is no such connective, or it takes other sorts or operands.
    /// </exception>
    static member Connective(name: string, sorts: seq<Sort>, operands: seq<Pattern>) : Pattern =
        let made =
            Pattern.Apply(Require.notNull (nameof name) name, sorts, Require.noNulls (nameof operands) operands)
        match Surface.connectiveFault name made.Sorts made.Arguments with
        | _ when made.Kind.IsDomainValue -> invalidArg (nameof name) "\\dv is a DomainValue"
        | Some fault -> invalidArg (nameof name) fault
        | None -> Pattern made

/// Takes patterns apart.
[<RequireQualifiedAccess>]
module Pattern =
    /// The form of a pattern, with the parts that the member of the same name builds it from.
    let (|Variable|Application|DomainValue|StringLiteral|Connective|)
        (pattern: Pattern)
        : Choice<
            string * Sort,
            string * Sort list * Pattern list,
            Sort * string,
            string,
            string * Sort list * Pattern list
           >
        =
        match pattern.Kind with
        | PatternKind.Variable -> Variable(pattern.Name, pattern.Sorts.Head)
        | PatternKind.Application -> Application(pattern.Name, pattern.Sorts, pattern.Arguments)
        | PatternKind.DomainValue -> DomainValue(pattern.Sorts.Head, pattern.Arguments.Head.Name)
        | PatternKind.StringLiteral -> StringLiteral pattern.Name
        | PatternKind.Connective -> Connective(pattern.Name, pattern.Sorts, pattern.Arguments)
