namespace Mgu.Core.Equational

open System.Collections.Generic
open System.Numerics
open Mgu.Core
open Mgu.Core.Terms

/// Equations to unify or to match.
[<NoEquality; NoComparison>]
type internal Question<'Term> = {
    Theory: Theory<'Term>
    /// In matching, the patterns.
    Lefts: 'Term[]
    Rights: 'Term[]
    IsMatching: bool
    /// The variables that answers say nothing of: those written `_`.
    Hidden: LogicalVar[]
}

/// One search for the answers to a question, in a workspace of its own.
[<Sealed>]
type internal QuestionSearch<'Term>(question: Question<'Term>, meter: Meter) =
    let shape = question.Theory.Shape
    let space = Workspace meter
    let importer = Importer(question.Theory, space)
    let pairs: Pair list =
        List.init question.Lefts.Length (fun i ->
            let left = importer.Run question.Lefts[i] in struct (left, importer.Run question.Rights[i]))

    let names: LogicalVar[] =
        let all =
            if question.IsMatching then
                Structure.variables shape question.Lefts
            else
                Seq.toArray importer.Names
        if question.Hidden.Length = 0 then all else Array.except question.Hidden all

    let visible: Node[] = Array.map importer.NodeOf names
    let ownTerms: 'Term[] = Array.map shape.ToTerm names

    /// An exporter under which the given variables of the question keep their names.
    let exporterKeeping (kept: seq<LogicalVar>) : Exporter<'Term> = Exporter(shape, importer, kept, _.Children)

    let matched (variable: Node) : Node = space.Bindings.TryFind(variable).Value

    /// Whether some variable of a pattern is left out of the answers, so that two matchers may give the same one.
    let hidesPatternVariable () : bool =
        question.Hidden.Length > 0 && (Structure.variables shape question.Lefts).Length > visible.Length

    let values = Array.zeroCreate<Node> visible.Length

    /// A fresh variable that is the whole value of some variables takes the name of the last, which stays unbound.
    let readValues (exporter: Exporter<'Term>) : unit =
        space.Settle()
        if not question.IsMatching then exporter.NextRound()
        for i in visible.Length - 1 .. -1 .. 0 do
            if question.IsMatching then
                values[i] <- matched visible[i]
            else
                let value = space.Resolve visible[i]
                values[i] <- if value.IsVariable && exporter.TryName(value, ownTerms[i]) then visible[i] else value

    let currentAnswer (exporter: Exporter<'Term>) : Subst<'Term> =
        readValues exporter
        let bindings = Array.zeroCreate values.Length
        let mutable count = 0
        for i in 0 .. values.Length - 1 do
            if not (Identity.same values[i] visible[i]) then
                bindings[count] <- { Variable = names[i]; Value = exporter.Export values[i] }
                count <- count + 1
        Subst(shape, bindings, count)

    /// A function that moves the workspace to the next answer, and says whether there was one.
    let startSearch (minimize: bool) : unit -> bool =
        if not question.IsMatching then
            UnifierSearch(space, visible, minimize, Purpose.Answer).Start(pairs).MoveNext
        elif not (hidesPatternVariable ()) then
            Matcher(space, Purpose.Answer).Search(pairs).MoveNext
        else
            let search, given = Matcher(space, Purpose.Continue).Search pairs, HashSet<Node> HashIdentity.Reference
            fun () ->
                let mutable found = false
                while not found && (visible.Length > 0 || given.Count = 0) && search.MoveNext() do
                    found <- given.Add(space.Keep(Array.map matched visible))
                found

    let answers (minimize: bool) (presenter: Exporter<'Term> -> unit -> 'Answer) : seq<'Answer> =
        seq {
            let present = presenter (exporterKeeping (if question.IsMatching then importer.Names else names))
            let moveNext = startSearch minimize
            while moveNext () do
                yield present ()
        }

    member _.UsesTheory: bool = importer.UsesTheory

    member _.Answers(minimize: bool) : seq<Subst<'Term>> = answers minimize (fun exporter () -> currentAnswer exporter)

    /// The answers as `Print.bindingsText` would give them.
    member _.Texts(notation: Notation<'Term>, minimize: bool) : seq<string> =
        let opening (symbol: Symbol) : string voption =
            let struct (_, name) = notation.FormOf(importer.ExampleOf symbol)
            let isPrefix = notation.IsVariadic(importer.ExampleOf symbol) && name <> Spelling.Cons
            if isPrefix then ValueSome(Spelling.atom name + "(") else ValueNone
        let presenter (exporter: Exporter<'Term>) : unit -> string =
            let spell (node: Node) : string = Print.wholeText notation meter (exporter.Export node)
            let pieces = AnswerText(space, names, visible, question.IsMatching, spell, opening)
            fun () ->
                match pieces.TryWrite() with
                | ValueNone -> Print.bindingsText notation meter (currentAnswer exporter)
                | ValueSome text -> text
        answers minimize presenter

    member _.Count(minimize: bool) : BigInteger =
        if not question.IsMatching then
            UnifierSearch(space, visible, minimize, Purpose.Count).Start(pairs).Count()
        elif hidesPatternVariable () then
            answers true (fun _ () -> BigInteger.One) |> Seq.sum
        else
            Matcher(space, Purpose.Count).Search(pairs).Count()

    /// Whether there is an answer. The observer sees the steps up to the first.
    member _.IsSolvable(observer: Observer<'Term>) : bool =
        space.Observer <-
            observer
            |> Option.map (fun observe ->
                let exporter = exporterKeeping importer.Names
                fun kind left right -> observe kind (exporter.Export left) (exporter.Export right))
        if question.IsMatching then
            Matcher(space, Purpose.Continue).Search(pairs).Succeeds()
        else
            let search = UnifierSearch(space, visible, false, Purpose.Continue)
            (if observer.IsNone then search.Start pairs else search.Plain pairs).Succeeds()

    /// Whether each left side equals its right side modulo the theory.
    member _.SidesAreEqual: bool =
        pairs |> List.forall (fun (struct (left, right)) -> Identity.same left right)

    /// The right sides with sums flattened, units dropped, and equal subterms written alike. With `isCanonical`, they
    /// are written as any other search would write them.
    member _.NormalRights(isCanonical: bool) : 'Term[] =
        let rights = [| for struct (_, right) in pairs -> right |]
        let argumentsOf =
            if isCanonical then CanonicalOrder.arguments shape importer meter rights else _.Children
        Array.map (Exporter(shape, importer, importer.Names, argumentsOf).Export) rights
