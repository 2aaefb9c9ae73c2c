namespace Mgu.Core

open System
open System.Globalization
open System.Numerics
open Mgu.Core.Terms

// The instance members of IUnifiable are reached through a cast, which needs it as a type.
#nowarn "3536"

/// A ready term type, written as in Prolog. Equality, comparison, hashing and printing use no stack for its depth.
[<CustomEquality; CustomComparison; RequireQualifiedAccess; StructuredFormatDisplay("{Notation}")>]
[<Text.Json.Serialization.JsonConverter(typeof<CoreJsonConverter>)>]
type Term =
    /// A variable.
    | Variable of LogicalVar
    /// A symbol and its arguments; an atom has none. Lists are made of `[|]` and `[]`.
    | Compound of symbol: string * arguments: Term list
    /// An integer of any size.
    | Integer of BigInteger
    /// A float, which equals only a float with the same bits.
    | Float of float
    /// A string.
    | Text of string

    /// The term in the notation that `Term.parse` reads.
    member term.Notation: string = TermNotation.Instance.Show(term, Limits.LongestString)

    override term.ToString() : string = term.Notation

    override term.Equals(other: obj) : bool =
        match other with
        | :? Term as other -> Structure.equal TermNotation.Instance term other
        | _ -> false

    override term.GetHashCode() : int = Structure.hash TermNotation.Instance term

    interface IComparable with
        /// By the leftmost difference: variables, floats, integers, strings, then compounds by arity and name.
        member term.CompareTo(other: obj) : int =
            let key (term: Term) =
                match term with
                | Variable variable -> 0, BigInteger variable.Level, variable.Name
                | Float value ->
                    let bits = BitConverter.DoubleToInt64Bits value
                    1, BigInteger(if bits < 0L then bits ^^^ Int64.MaxValue else bits), ""
                | Integer value -> 2, value, ""
                | Text text -> 3, BigInteger.Zero, text
                | Compound(symbol, arguments) -> 4, BigInteger arguments.Length, symbol
            let mutable visited = VisitedPairs()
            match Structure.firstDifference TermNotation.Instance &visited term (other :?> Term) with
            | ValueNone -> 0
            | ValueSome(struct (left, right)) -> compare (key left) (key right)

    interface IUnifiable<Term> with
        static member ToTerm(variable: LogicalVar) : Term = Variable variable

        member term.GetVar: LogicalVar option =
            match term with
            | Variable variable -> Some variable
            | _ -> None

        member term.Head: obj =
            match term with
            | Compound(symbol, _) -> symbol
            | Variable variable -> variable
            | Integer value -> value
            | Float value -> BitConverter.DoubleToInt64Bits value
            | Text text -> Tuple.Create text

        member term.Subterms: Term list =
            match term with
            | Compound(_, arguments) -> arguments
            | _ -> []

        member term.Rebuild(subterms: Term list) : Term =
            match term with
            | Compound(symbol, _) -> Compound(symbol, subterms)
            | _ -> term

    interface IHasShape<Term> with
        member _.Shape: Shape<Term> = TermNotation.Instance

and [<Sealed>] internal TermNotation private () =
    inherit Notation<Term>()

    static member val Instance: Notation<Term> = TermNotation()

    override _.ToTerm(variable) = Term.Variable variable
    override notation.IsVariable(term) = (notation.TryVariable term).IsSome
    override notation.VariableOf(term) = (notation.TryVariable term).Value

    // A union's cases cannot check their fields, so nulls are refused here. Every algorithm asks this first of a term.
    override _.VariableName(term, level) =
        level <- 0
        match Described.term term with
        | Term.Variable variable ->
            level <- variable.Level
            (Described.variable term variable).Name
        | Term.Compound(null, _) -> Described.refuseNull term "head"
        | Term.Text null -> Described.refuseNull term "text"
        | _ -> null

    override _.Head(term) = Described.head term (term :> IUnifiable<Term>).Head

    override _.Children(term) =
        match term with
        | Term.Compound(_, arguments) -> Described.subterms term arguments
        | _ -> Array.Empty()

    override _.Rebuild(term, children) = (term :> IUnifiable<Term>).Rebuild(List.ofArray children)
    override _.Compound(symbol, arguments) = Term.Compound(symbol, List.ofArray arguments)
    override _.Integer(value) = Term.Integer value
    override _.Float(value) = Term.Float value
    override _.Text(text) = Term.Text text

    override _.ShowHead(head) =
        match head with
        | :? int64 as bits -> Spelling.float (BitConverter.Int64BitsToDouble bits)
        | :? Tuple<string> as text -> Spelling.quoted '"' text.Item1
        | _ -> base.ShowHead head

    override notation.Show(term, most) = Print.toString notation most term

    override notation.FormOf(term) =
        match notation.TryVariable term, term with
        | ValueSome variable, _ when variable.Level = 0 -> struct (TermForm.Variable, variable.Name)
        | _, Term.Compound(symbol, arguments) ->
            // `Children` refuses a null list.
            let isAtom = not (isNull (box arguments)) && arguments.IsEmpty
            struct ((if isAtom then TermForm.Atom else TermForm.Compound), symbol)
        | _ -> struct (TermForm.Other, null)

    override _.Spell(term) =
        match term with
        | Term.Integer value -> value.ToString CultureInfo.InvariantCulture
        | Term.Float value -> Spelling.float value
        | Term.Text text -> Spelling.quoted '"' text
        | Term.Variable variable -> variable.Text
        | Term.Compound(symbol, _) -> Spelling.atom symbol

/// Reading terms.
[<RequireQualifiedAccess>]
module Term =
    /// Reads one term. Each `_` is a new variable, named after a hash of the text so that other texts do not share it.
    let parse (text: string) : Result<Term, Diagnostic> =
        Scanner.Parse(text, Comments.Percent, Parser(TermNotation.Instance, Anonymous.OfText).OnlyTerm)

    /// Reads terms, each ended by a full stop. No two of them share a `_`.
    let parseAll (text: string) : Result<Term list, Diagnostic> =
        let parser, finder =
            Parser(TermNotation.Instance, Anonymous.OfStatements), FullStopFinder Comments.Percent
        Scanner.Parse(text, Comments.Percent, fun whole -> finder.Statements(whole, parser.OnlyTerm))

/// Terms from text that is known to be right, as in a script.
[<AutoOpen>]
module TermLiterals =
    /// The term that the text spells.
    /// <exception cref="System.FormatException">The text is not a term.</exception>
    let term (text: string) : Term = Diagnostic.OrRaise(Term.parse text)
