/// Questions modulo a theory, for the shell and for the F# functions. The syntactic algorithms answer one to which no
/// axiom applies, and a search answers the others.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.Api

open System.Collections.Generic
open System.Numerics
open Mgu.Core
open Mgu.Core.Terms

// Theories

let emptyTheory (shape: Shape<'Term>) : Theory<'Term> = Theory shape
let isEmpty (theory: Theory<'Term>) : bool = theory.IsEmpty

let declare (head: obj) (axioms: Axioms<'Term>) (theory: Theory<'Term>) : Theory<'Term> =
    theory.Declare(head, axioms)
    |> Result.defaultWith (
        invalidArg (if Result.isOk (theory.Shape.OperatorNamed head) then nameof axioms else nameof head)
    )

let private declareSorted (parameter: string) (declaration: SortDeclaration) (theory: Theory<'Term>) : Theory<'Term> =
    theory.Declare declaration |> Result.defaultWith (invalidArg parameter)

let declareSort (sort: string) (theory: Theory<'Term>) : Theory<'Term> =
    declareSorted (nameof sort) (SortDeclaration.Sort sort) theory

let declareSubsort (lower: string) (upper: string) (theory: Theory<'Term>) : Theory<'Term> =
    declareSorted (nameof upper) (SortDeclaration.Subsort(lower, upper)) theory

let declareVariable (variable: LogicalVar) (sort: string) (theory: Theory<'Term>) : Theory<'Term> =
    declareSorted (nameof sort) (SortDeclaration.Variable(variable, sort)) theory

/// The operator is named by its head, by its case, or by an example.
let declareProfile (head: obj) (domain: string[]) (range: string) (theory: Theory<'Term>) : Theory<'Term> =
    let named =
        match head with
        | :? 'Term as example when theory.Shape.IsVariable example ->
            invalidArg (nameof head) "A variable is no operator."
        | :? 'Term as example -> theory.Shape.Head example
        | _ -> head
    declareSorted (nameof domain) (SortDeclaration.Operator(named, List.ofArray domain, range)) theory

/// Why a term has no sort, if that is what the exception says; otherwise null.
let whyIllSorted (error: exn) : string = if error :? IllSortedException then error.Message else null

// Solving

let question
    (theory: Theory<'Term>)
    (isMatching: bool)
    (hidden: LogicalVar[])
    (lefts: 'Term[])
    (rights: 'Term[])
    : Question<'Term> = {
    Theory = theory
    Lefts = lefts
    Rights = rights
    IsMatching = isMatching
    Hidden = hidden
}

/// Drops the bindings of hidden variables. One that is a visible variable's whole value takes that variable's name.
let private restrict (question: Question<'Term>) (subst: Subst<'Term>) : Subst<'Term> =
    let shape = subst.Shape
    let isHidden = HashSet(question.Hidden, Variables.comparer).Contains
    let kept = subst.Entries |> Seq.filter (fun binding -> not (isHidden binding.Variable)) |> Seq.toArray
    let names = Dictionary<LogicalVar, 'Term> Variables.comparer
    for binding in kept do
        let value = binding.Value
        if not question.IsMatching && shape.IsVariable value && isHidden (shape.VariableOf value) then
            names[shape.VariableOf value] <- shape.VariableLike(value, binding.Variable)
    let rename = Replacer(shape, Variables.lookUp names)
    Subst.Of(shape, kept |> Array.map (fun binding -> { binding with Value = rename.Run binding.Value }))

/// The one answer, as if no symbol obeyed an axiom.
let syntactically (question: Question<'Term>) (meter: Meter) (observer: Observer<'Term>) : Unified<'Term> =
    let shape = question.Theory.Shape
    let result =
        if question.IsMatching then
            Syntactic.matchAll shape meter observer question.Lefts question.Rights
        elif observer.IsNone then
            Syntactic.unifyAll shape meter question.Lefts question.Rights
        else
            Huet(shape, meter, observer).Solve(question.Lefts, question.Rights)
    if question.Hidden.Length = 0 then result else Result.map (restrict question) result

/// A search, unless no axiom applies.
let private search (question: Question<'Term>) (meter: Meter) : QuestionSearch<'Term> option =
    if question.Theory.IsEmpty then
        None
    else
        Some(QuestionSearch(question, meter)) |> Option.filter _.UsesTheory

let private narrow (question: Question<'Term>) (meter: Meter) : Narrowed<'Term> =
    if question.IsMatching && not question.Theory.IsEmpty && question.Theory.Signature.IsEmpty then
        FreePart.narrow question meter
    else
        Narrowed.Rest([||], question)

let private solve (question: Question<'Term>) (meter: Meter) (minimize: bool) : seq<Subst<'Term>> =
    match search question meter with
    | Some search -> search.Answers minimize
    | None -> syntactically question meter None |> Result.toArray |> Seq.ofArray

let answers (question: Question<'Term>) (meter: Meter) (minimize: bool) : seq<Subst<'Term>> =
    let shape = question.Theory.Shape
    match narrow question meter with
    | Narrowed.Miss _ -> Seq.empty
    | Narrowed.Rest(found, rest) when found.Length > 0 && not (shape :? Notation<'Term>) ->
        let names = Structure.variables shape question.Lefts |> Array.except question.Hidden
        let fixedPart = Subst.Of(shape, found)
        let merge (matcher: Subst<'Term>) : Subst<'Term> =
            Subst.Of(
                shape,
                [
                    for name in names do
                        match fixedPart.TryFind name |> ValueOption.orElse (matcher.TryFind name) with
                        | ValueSome value -> { Variable = name; Value = value }
                        | ValueNone -> ()
                ]
            )
        solve rest meter minimize |> Seq.map merge
    | Narrowed.Rest _ -> solve question meter minimize

/// The answers as text, which is quicker than printing them.
let texts (notation: Notation<'Term>) (question: Question<'Term>) (meter: Meter) (minimize: bool) : seq<string> =
    match narrow question meter, lazy (search question meter) with
    | Narrowed.Miss _, _ -> Seq.empty
    | _, Lazy(Some search) -> search.Texts(notation, minimize)
    | _ -> syntactically question meter None |> Result.toArray |> Seq.map (Print.bindingsText notation meter)

let count (question: Question<'Term>) (meter: Meter) (minimize: bool) : BigInteger =
    match narrow question meter with
    | Narrowed.Miss _ -> BigInteger.Zero
    | Narrowed.Rest(_, rest) ->
        match search rest meter with
        | Some search -> search.Count minimize
        | None -> BigInteger(Result.count (syntactically rest meter None))

/// For a question that is known to have no answer. That stays known if the budget runs out here.
let whyNone (question: Question<'Term>) (meter: Meter) : Reason<'Term> =
    try
        match narrow question meter, lazy (search question meter), lazy (syntactically question meter None) with
        | Narrowed.Miss mismatch, _, _
        | _, Lazy None, Lazy(Error mismatch) -> Ok mismatch
        | _ -> Blame.find question meter
    with :? GaveUpException as stop ->
        Error stop.Limit

/// The steps up to the first answer or to the failure, and the reason for a failure.
let explain (question: Question<'Term>) (meter: Meter) : Explanation<'Term> * Reason<'Term> option =
    let recorder = Recorder(question, meter)
    let observer = Some(fun kind left right -> recorder.Record(kind, left, right))
    let blame () : Reason<'Term> =
        match narrow question meter with
        | Narrowed.Miss mismatch -> Ok mismatch
        | Narrowed.Rest _ -> Blame.find question meter
    let reason, bindingsStand =
        match search question meter with
        | Some search -> (if search.IsSolvable observer then None else Some(blame ())), false
        | None ->
            match syntactically question meter observer with
            | Ok _ -> None, false
            | Error mismatch -> Some(Ok mismatch), not question.IsMatching
    recorder.Finish(Option.map (Result.defaultValue Exhausted) reason, bindingsStand), reason

// Comparing

let areEqual (theory: Theory<'Term>) (meter: Meter) (left: 'Term) (right: 'Term) : bool =
    QuestionSearch(question theory true [||] [| left |] [| right |], meter).SidesAreEqual

let normalize (theory: Theory<'Term>) (meter: Meter) (term: 'Term) : 'Term =
    QuestionSearch(question theory true [||] [| term |] [| term |], meter).CanonicalRight

let sortOf (theory: Theory<'Term>) (meter: Meter) (term: 'Term) : string =
    let sort =
        if theory.Signature.IsEmpty then
            None
        else
            QuestionSearch(question theory true [||] [| term |] [| term |], meter).RightSort
    sort
    |> Option.defaultWith (fun () -> raise (IllSortedException(term, "no declaration gives this term a sort")))

/// What a term adds to a sum or a word with the operator: its arguments if it has the operator, nothing if it is the unit.
let operands (theory: Theory<'Term>) (name: obj) (term: 'Term) : 'Term[] =
    let shape = theory.Shape
    match
        shape.OperatorNamed name
        |> Result.toOption
        |> Option.bind (fun head -> theory.TryFind head |> Option.map (fun axioms -> head, axioms))
    with
    | Some(head, axioms) when axioms.IsVariadic ->
        let isUnit (part: 'Term) : bool = axioms.TryUnit |> Option.exists (Structure.equal shape part)
        let hasOperator = theory.Governs term && head.Equals(shape.Head term)
        (if hasOperator then theory.ArgumentsOf(term, Meter.Unlimited()) else [| term |])
        |> Array.filter (isUnit >> not)
    | _ -> invalidArg "head" ("The theory does not declare " + Spelling.briefly name + " associative.")

/// Equality modulo the theory, for the keys of a dictionary.
let comparer (theory: Theory<'Term>) : IEqualityComparer<'Term> =
    HashIdentity.FromFunctions
        (fun term -> QuestionSearch(question theory true [||] [| term |] [| term |], Meter.Unlimited()).RightHash)
        (fun left right ->
            Identity.same left right
            || not (isNull (box left) || isNull (box right)) && areEqual theory (Meter.Unlimited()) left right)

/// Whether one substitution takes each of the general terms to the special one in its place.
let areInstances (theory: Theory<'Term>) (meter: Meter) (specials: 'Term[]) (generals: 'Term[]) : bool =
    match narrow (question theory true [||] generals specials) meter with
    | Narrowed.Miss _ -> false
    | Narrowed.Rest(_, rest) ->
        match search rest meter with
        | Some search -> search.IsSolvable None
        | None -> Result.isOk (syntactically rest meter None)

let areVariants (theory: Theory<'Term>) (meter: Meter) (lefts: 'Term[]) (rights: 'Term[]) : bool =
    areInstances theory meter lefts rights && areInstances theory meter rights lefts

// Reading

let parser (notation: Notation<'Term>) : ProblemParser<'Term> = ProblemParser(notation, Anonymous.Numbered)

/// A parser whose statements share no `_`, so that their terms may meet.
let termParser (notation: Notation<'Term>) : ProblemParser<'Term> = ProblemParser(notation, Anonymous.OfStatements)

/// The theory, the two sides and the anonymous variables of a statement; none for a declaration.
let readProblem
    (parser: ProblemParser<'Term>)
    (scanner: Scanner)
    : struct (Theory<'Term> * 'Term[] * 'Term[] * LogicalVar[]) voption =
    match parser.Problem scanner with
    | Some read -> ValueSome(struct (read.Theory, read.Lefts, read.Rights, read.Hidden))
    | None -> ValueNone

let readTerm (parser: ProblemParser<'Term>) (scanner: Scanner) : 'Term = parser.Term scanner
let readTerms (parser: ProblemParser<'Term>) (scanner: Scanner) : 'Term[] = parser.Terms scanner
let readTheory (notation: Notation<'Term>) (scanner: Scanner) : Theory<'Term> = (parser notation).Declarations scanner
