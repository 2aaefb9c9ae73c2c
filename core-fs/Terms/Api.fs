/// What the shell may use of terms. It describes its own term types by a `Shape` or a `Notation`.
/// F# users call `mgu` and its kin in SubstitutionsAndMgu.fs instead.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Terms.Api

open System.IO
open Mgu.Core

let shapeOfUnifiable<'Term> () : Shape<'Term> = Shapes.Of<'Term>

let isDerived (shape: Shape<'Term>) : bool = shape :? UnionShape<'Term>

// Terms

let refuseNull (term: 'Term) (what: string) : 'Never = Described.refuseNull term what
let checkChildren (term: 'Term) (children: 'Term[]) : 'Term[] = Described.children term children
let sameName (left: string) (right: string) : bool = Variables.sameName left right
let sameSymbol (shape: Shape<'Term>) (left: 'Term) (right: 'Term) : bool = Structure.sameSymbol shape left right
let equal (shape: Shape<'Term>) (left: 'Term) (right: 'Term) : bool = Structure.equal shape left right
let hash (shape: Shape<'Term>) (term: 'Term) : int = Structure.hash shape term
let variables (shape: Shape<'Term>) (term: 'Term) : LogicalVar[] = Structure.variables shape [ term ]
let renameVars (shape: Shape<'Term>) (level: int) (term: 'Term) : 'Term = Renaming.toLevel shape level term
let renameApart (shape: Shape<'Term>) (level: int) (term: 'Term) : 'Term = Renaming.apart shape level term

// Finite substitutions

let subst (shape: Shape<'Term>) (bindings: seq<LogicalVar * 'Term>) : Subst<'Term> = Subst.OfPairs(shape, bindings)
let shapeOf (subst: Subst<'Term>) : Shape<'Term> = subst.Shape
let bindingCount (subst: Subst<'Term>) : int = subst.Count
let variableAt (subst: Subst<'Term>) (place: int) : LogicalVar = subst.At(place).Variable
let valueAt (subst: Subst<'Term>) (place: int) : 'Term = subst.At(place).Value
let tryFind (subst: Subst<'Term>) (variable: LogicalVar) : 'Term voption = subst.TryFind variable
let compose (outer: Subst<'Term>) (inner: Subst<'Term>) : Subst<'Term> = outer.After inner

// Solving

let unify (shape: Shape<'Term>) (left: 'Term) (right: 'Term) : Unified<'Term> = Syntactic.unify shape left right

let unifyAll (shape: Shape<'Term>) (lefts: 'Term[]) (rights: 'Term[]) : Unified<'Term> =
    Syntactic.unifyAll shape (Meter.Unlimited()) lefts rights

let matchTerm (shape: Shape<'Term>) (pattern: 'Term) (subject: 'Term) : Unified<'Term> =
    Syntactic.matchTerm shape pattern subject

let generalize (shape: Shape<'Term>) (meter: Meter) (terms: 'Term[]) : Generalization<'Term> option =
    AntiUnification.generalize shape meter terms

let solver (shape: Shape<'Term>) (expand: 'Term -> 'Term option) : Solver<'Term> = Solver(shape, expand)

let inference (shape: Shape<'Term>) (hook: System.Func<'Term, 'Term, struct ('Term * 'Term)[]>) : Inference<'Term> =
    Inference(shape, hook)

let scheme (shape: Shape<'Term>) (generic: LogicalVar[]) (body: 'Term) : Scheme<'Term> =
    Scheme.Over(shape, generic, body)

// Indexing

let index (shape: Shape<'Term>) : TermIndex<'Term, 'Value> = TermIndex shape
let unifiable (index: TermIndex<'Term, 'Value>) (query: 'Term) : struct ('Term * 'Value)[] =
    index.Retrieve(query, Retrieval.Unifiable)
let generalizations (index: TermIndex<'Term, 'Value>) (query: 'Term) : struct ('Term * 'Value)[] =
    index.Retrieve(query, Retrieval.Generalizations)
let instances (index: TermIndex<'Term, 'Value>) (query: 'Term) : struct ('Term * 'Value)[] =
    index.Retrieve(query, Retrieval.Instances)

let unifiablePairs (shape: Shape<'Term>) (meter: Meter) (terms: 'Term[]) : seq<struct (int * int)> =
    UnifiablePairs.list shape meter terms

let countUnifiablePairs (shape: Shape<'Term>) (meter: Meter) (terms: 'Term[]) : int64 =
    UnifiablePairs.count shape meter terms

// Text

let readTerm (notation: Notation<'Term>) (scanner: Scanner) : 'Term =
    Parser(notation, Anonymous.OfText).OnlyTerm scanner
let write (notation: Notation<'Term>) (writer: TextWriter) (term: 'Term) : unit = Print.term notation writer term

let writeBindings (notation: Notation<'Term>) (writer: TextWriter) (subst: Subst<'Term>) : unit =
    Print.bindings notation writer subst

let spellFloat (value: float) : string = Spelling.float value
let spellString (text: string) : string = Spelling.quoted '"' text
let abbreviate (most: int) (value: 'Value) : string = Spelling.show most value
let show (notation: Notation<'Term>) (most: int) (term: 'Term) : string = Print.toString notation most term
