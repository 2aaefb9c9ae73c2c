namespace Mgu.Core.Equational

open System.Collections.Generic
open System.Numerics
open Mgu.Core
open Mgu.Core.Terms

/// One search for the answers to a question, in a workspace of its own.
[<Sealed>]
type internal QuestionSearch<'Term>(question: Question<'Term>, meter: Meter) =
    let shape = question.Theory.Shape
    let importer = Importer(question.Theory, meter)
    let space = importer.Space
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

    /// An exporter under which the given variables of the question keep their names.
    let exporterKeeping (kept: seq<LogicalVar>) : Exporter<'Term> = Exporter(shape, importer, kept, kept)

    let matched (variable: Node) : Node = space.Bindings.TryFind(variable).Value

    /// Whether some variable of a pattern is left out of the answers, so that two matchers may give the same one.
    let hidesPatternVariable () : bool =
        question.Hidden.Length > 0 && (Structure.variables shape question.Lefts).Length > visible.Length

    let values = Array.zeroCreate<Node> visible.Length

    /// A fresh variable that is the whole value of some variables takes the name of the last of its sort, which stays
    /// unbound.
    let readValues (exporter: Exporter<'Term>) : unit =
        space.Settle()
        if not question.IsMatching then exporter.NextRound()
        for i in visible.Length - 1 .. -1 .. 0 do
            if question.IsMatching then
                values[i] <- matched visible[i]
            else
                let value = space.Resolve visible[i]
                // Only a type's own sorts allow this: in a signature, a term that collapses keeps its sort.
                if value.Id >= 0 && not (space.Nodes.Fits(value, visible[i])) then
                    raise (
                        GaveUpException(
                            Limit.Capacity(names[i].Text + " has a sort that its value leaves by collapsing")
                        )
                    )
                values[i] <-
                    if
                        value.IsVariable
                        && value.Sort = visible[i].Sort
                        && exporter.TryName(value, importer.TermOf visible[i])
                    then
                        visible[i]
                    else
                        value

    let currentAnswer (exporter: Exporter<'Term>) : Subst<'Term> =
        readValues exporter
        let bindings = Array.zeroCreate values.Length
        let mutable count = 0
        for i in 0 .. values.Length - 1 do
            if not (Identity.same values[i] visible[i]) then
                bindings[count] <- { Variable = names[i]; Value = exporter.Export values[i] }
                count <- count + 1
        Subst(shape, bindings, count)

    /// A function that gives the current matcher, made of the subjects' own subterms.
    let ownMatcher () : unit -> Subst<'Term> =
        let occurrences = Occurrences(question.Theory, importer)
        let roots =
            Array.map2
                (fun (struct (pattern, _)) subject -> pattern, occurrences.Run subject)
                (List.toArray pairs)
                question.Rights
        fun () ->
            space.Settle()
            let located = occurrences.Locate(space, roots, false)
            Subst.Of(
                shape,
                Array.map2
                    (fun name variable -> { Variable = name; Value = located.TryFind(variable).Value.Term })
                    names
                    visible
            )

    /// Matchers that differ only in hidden variables count as one. Those that occur once are gaps, and once the visible
    /// variables have their values, the first way to do the rest is enough.
    let startHiddenMatching () : unit -> bool =
        let goals = MatchGoals.create meter pairs
        for name in Structure.variables shape question.Lefts |> Array.except names do
            if not (goals.Repeated.Value.Contains(importer.NodeOf name)) then
                space.Gaps.Add(importer.NodeOf name, None)
        let search, given = Matcher(space, Purpose.Continue).Search goals, HashSet<Node> HashIdentity.Reference
        let isSettled () : bool =
            visible |> Array.forall (fun variable -> (space.Bindings.TryFind variable).IsSome)
        fun () ->
            let mutable isNew = false
            while not isNew
                  && (search.DropChoices isSettled
                      search.MoveNext()) do
                isNew <- given.Add(space.Keep(Array.map matched visible))
            isNew

    /// A function that moves the workspace to the next answer, and says whether there was one.
    let startSearch (minimize: bool) : unit -> bool =
        if not question.IsMatching then
            UnifierSearch(space, visible, minimize, Purpose.Answer).Start(pairs).MoveNext
        elif hidesPatternVariable () then
            startHiddenMatching ()
        else
            Matcher(space, Purpose.Answer).Search(pairs).MoveNext

    let answers (minimize: bool) (presenter: Exporter<'Term> -> unit -> 'Answer) : seq<'Answer> =
        seq {
            let present = presenter (exporterKeeping (if question.IsMatching then importer.Names else names))
            let moveNext = startSearch minimize
            while moveNext () do
                yield present ()
        }

    member _.UsesTheory: bool = importer.UsesTheory

    /// The ready term type carries nothing, and its matchers have their values in normal form.
    member _.Answers(minimize: bool) : seq<Subst<'Term>> =
        answers minimize (fun exporter ->
            if question.IsMatching && not (shape :? Notation<'Term>) then
                ownMatcher ()
            else
                fun () -> currentAnswer exporter)

    /// The answers as `Print.bindingsText` would give them.
    member _.Texts(notation: Notation<'Term>, minimize: bool) : seq<string> =
        let opening (symbol: Symbol) : string voption =
            let struct (_, name) = notation.FormOf(importer.ExampleOf symbol)
            let isPrefix = notation.IsVariadic(importer.ExampleOf symbol) && name <> Spelling.Cons
            if isPrefix && not importer.Sorts.IsDeclared then
                ValueSome(Spelling.atom name + "(")
            else
                ValueNone
        let presenter (exporter: Exporter<'Term>) : unit -> string =
            let spell (node: Node) : string = Print.wholeText notation meter (exporter.Export node)
            let pieces = AnswerText(space, names, visible, question.IsMatching, spell, opening)
            fun () ->
                match pieces.TryWrite() with
                | ValueNone -> Print.bindingsText notation meter (currentAnswer exporter)
                | ValueSome text -> text
        answers minimize presenter

    member _.Count(minimize: bool) : BigInteger =
        if question.IsMatching && hidesPatternVariable () then
            answers minimize (fun _ () -> BigInteger.One) |> Seq.sum
        elif question.IsMatching then
            Matcher(space, Purpose.Count).Search(pairs).Count()
        else
            UnifierSearch(space, visible, minimize, Purpose.Count).Start(pairs).Count()

    /// Whether there is an answer. The observer sees the steps up to the first.
    member _.IsSolvable(observer: Observer<'Term>) : bool =
        space.Observer <-
            observer
            |> Option.map (fun observe ->
                let exporter = exporterKeeping importer.Names
                fun kind left right ->
                    // On its way, the search may meet a term that is ill sorted, and so cannot be built.
                    try
                        observe kind (exporter.Export left) (exporter.Export right)
                    with
                    | :? System.ArgumentException
                    | :? System.InvalidCastException when shape.IsSorted -> ())
        if question.IsMatching then
            Matcher(space, Purpose.Continue).Search(pairs).Succeeds()
        else
            UnifierSearch(space, visible, false, Purpose.Continue).Succeeds pairs

    /// Whether each left side equals its right side modulo the theory.
    member _.SidesAreEqual: bool =
        pairs |> List.forall (fun (struct (left, right)) -> Identity.same left right)

    /// The right sides with sums flattened, units dropped, and equal subterms written alike.
    member _.NormalRights: 'Term[] =
        let exporter = exporterKeeping importer.Names
        [| for struct (_, right) in pairs -> exporter.Export right |]

    /// The first right side, as any search would write any term that equals it, and made of its own subterms.
    member _.CanonicalRight: 'Term =
        let occurrences = Occurrences(question.Theory, importer)
        let root = occurrences.Run question.Rights[0]
        occurrences.Normalize(root, CanonicalOrder.ranks shape importer meter [| root.Node |])

    /// The name of the first right side's least sort in the theory's signature; None if it holds `_` and has none yet.
    member _.RightSort: string option =
        let struct (_, right) = pairs.Head in space.Nodes.Sorts.Named right.Sort |> Option.ofObj |> Option.map string

    member _.RightHash: int = let struct (_, right) = pairs.Head in CanonicalOrder.hash shape importer right
