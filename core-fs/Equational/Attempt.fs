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
type internal Attempt<'Term>(question: Question<'Term>, meter: Meter) =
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
    let exporterKeeping (kept: seq<LogicalVar>) : Exporter<'Term> =
        let exporter = Exporter(shape, importer, kept)
        for name in kept do
            exporter.Fix(importer.NodeOf name, name)
        exporter

    /// Whether some variable of a pattern is left out of the answers, so that two matchers may give the same one.
    let hidesPatternVariable () : bool =
        question.Hidden.Length > 0 && (Structure.variables shape question.Lefts).Length > visible.Length

    let substitution (exporter: Exporter<'Term>) (values: Node[]) : Subst<'Term> =
        let bindings = Array.zeroCreate values.Length
        let mutable count = 0
        for i in 0 .. values.Length - 1 do
            if not (Identity.same values[i] visible[i]) then
                bindings[count] <- { Variable = names[i]; Value = exporter.Export values[i] }
                count <- count + 1
        Subst(shape, bindings, count)

    let readBindings (values: Node[]) : unit =
        for i in 0 .. visible.Length - 1 do
            values[i] <- visible[i].Binding

    let matchers () : seq<Subst<'Term>> =
        seq {
            let exporter = exporterKeeping importer.Names
            let values = Array.zeroCreate visible.Length
            let given = if hidesPatternVariable () then HashSet<Node> HashIdentity.Reference else null
            let search = Matcher(space, (if isNull given then Purpose.Answer else Purpose.Continue)).Search pairs
            while (isNull given || visible.Length > 0 || given.Count = 0) && search.MoveNext() do
                readBindings values
                if isNull given || given.Add(space.Keep values) then
                    yield substitution exporter values
        }

    /// A fresh variable that is the whole value of some variables takes the name of the last, which stays unbound.
    let currentUnifier (exporter: Exporter<'Term>) (values: Node[]) : Subst<'Term> =
        exporter.NextRound()
        for i in visible.Length - 1 .. -1 .. 0 do
            let value = space.Resolve visible[i]
            values[i] <- if value.IsVariable && exporter.TryName(value, ownTerms[i]) then visible[i] else value
        substitution exporter values

    let unifiers (minimize: bool) : seq<Subst<'Term>> =
        seq {
            let exporter = exporterKeeping names
            let search = Search(space, visible, minimize, Purpose.Answer).Start pairs
            let values = Array.zeroCreate visible.Length
            while search.MoveNext() do
                yield currentUnifier exporter values
        }

    member _.UsesTheory: bool = importer.UsesTheory

    member _.Answers(minimize: bool) : seq<Subst<'Term>> =
        if question.IsMatching then matchers () else unifiers minimize

    member _.Count(minimize: bool) : BigInteger =
        if not question.IsMatching then
            Search(space, visible, minimize, Purpose.Count).Start(pairs).Count()
        elif hidesPatternVariable () then
            matchers () |> Seq.sumBy (fun _ -> BigInteger.One)
        else
            Matcher(space, Purpose.Count).Search(pairs).Count()

    /// Whether there is an answer. The observer, unless it is null, sees the steps up to the first.
    member _.IsSolvable(observer: Observer<'Term>) : bool =
        if not (isNull observer) then
            let exporter = exporterKeeping importer.Names
            space.Observer <-
                Observer(fun kind left right -> observer.Invoke(kind, exporter.Export left, exporter.Export right))
        if question.IsMatching then
            Matcher(space, Purpose.Continue).Search(pairs).Succeeds()
        elif isNull observer then
            Search(space, visible, false, Purpose.Continue).Start(pairs).Succeeds()
        else
            Search(space, visible, false, Purpose.Continue).Plain(pairs).Succeeds()

    /// Whether each left side equals its right side modulo the theory.
    member _.SidesAreEqual: bool =
        pairs |> List.forall (fun (struct (left, right)) -> Identity.same left right)

    /// The right sides with sums flattened, units dropped, and equal subterms written alike.
    member _.NormalRights: 'Term[] =
        let exporter = exporterKeeping importer.Names
        [| for struct (_, right) in pairs -> exporter.Export right |]
