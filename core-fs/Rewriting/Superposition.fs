namespace Mgu.Core.Rewriting

open System
open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Terms
open Mgu.Core.Equational

/// A rule's sides as nodes, perhaps inside a longer sum or word.
[<NoEquality; NoComparison>]
type private Equation = {
    Number: int
    Variables: Node list
    Left: Node
    Right: Node
    /// The variables that stand beside the rule's own left side.
    Before: Node list
    After: Node list
}

/// Finds critical pairs, after Knuth and Bendix: one left side is unified with each subterm of another that is not a
/// variable. Under an associative symbol a rule also stands for its extensions, as `a + b + Z => c + Z` for
/// `a + b => c` (Peterson and Stickel), since two rules may overlap in a part of a longer sum or word.
[<Sealed>]
type internal Superposition<'Term>(rules: CompiledRules<'Term>, meter: Meter) =
    /// A term gets this many steps to reach its normal form.
    [<Literal>]
    static let StepsToJoin = 20_000_000L

    let theory, shape = rules.Theory, rules.Theory.Shape
    let importer = Importer(theory, meter)
    let space = importer.Space
    let table = space.Nodes
    let replacement = Replacement table
    let all = rules.Rules |> Array.map _.Rule

    /// Only plain rules do to a variable what they do to each of its instances, so only they may join a pair.
    let plain, others =
        match Array.partition (fun (rule: RewriteRule<'Term>) -> rule.IsPlain) all with
        | _, [||] -> rules, None
        | plain, others -> CompiledRules(theory, plain), Some(CompiledRules(theory, others))

    let sides: (Node * Node)[] =
        all |> Array.map (fun rule -> importer.Run rule.Left, importer.Run(defaultArg rule.Right rule.Left))

    /// Whether some overlap had more unifiers than are followed.
    let mutable isCutShort = false

    /// A left side that collapses to a sum or word of another symbol is not extended under that symbol, so a step may take
    /// a redex away by flattening it into a longer one. No critical pair shows that.
    let collapsesUnextended (left: Node) : bool =
        let found = ref false
        left
        |> Tree.walk (fun (node: Node) ->
            meter.Spend 10
            if not node.IsVariable && node.Symbol.IsAssociative && not (Identity.same node.Symbol left.Symbol) then
                found.Value <- true
            if node.MayCollapse then Collapse.survivors node |> Seq.map fst |> Seq.toArray else [||])
        found.Value

    let renamed (number: int) : Equation =
        let left, right = sides[number]
        replacement.Start(fun variable -> space.Fresh variable.Sort)
        let variables = [ for name in rules.Rules[number].Variables -> replacement.Run(importer.NodeOf name) ]
        {
            Number = number
            Variables = variables
            Left = replacement.Run left
            Right = replacement.Run right
            Before = []
            After = []
        }

    let extended (hasBefore: bool, hasAfter: bool) (rule: Equation) : Equation =
        let symbol = rule.Left.Symbol
        let beside (isThere: bool) : Node list = if isThere then [ space.Fresh symbol.RunSort ] else []
        let before, after = beside hasBefore, beside hasAfter
        let within (middle: Node) : Node =
            Flat.ofTerms table symbol (ReadOnlySpan(List.toArray (before @ middle :: after)))
        {
            rule with
                Left = within rule.Left
                Right = within rule.Right
                Before = before
                After = after
        }

    /// The rule and its extensions. With a unit, the widest holds the others.
    let forms (rule: Equation) : Equation list =
        let symbol = rule.Left.Symbol
        let shapes =
            if symbol.MakesSums then
                [ false, false; false, true ]
            else
                [ false, false; false, true; true, false; true, true ]
        if not symbol.IsAssociative then
            [ rule ]
        else
            (if symbol.Unit.IsSome then [ List.last shapes ] else shapes)
            |> List.map (fun shape -> extended shape rule)

    /// The subterms that are not variables, each with the function that puts another term in its place.
    let subterms (root: Node) : ResizeArray<Node * (Node -> Node)> =
        let found = ResizeArray()
        let plug (above: (Node * int) list) (term: Node) : Node =
            (term, above)
            ||> List.fold (fun child (parent, index) ->
                Theories.normalize table parent.Symbol (ReadOnlySpan(Array.updateAt index child parent.Children)))
        (root, [])
        |> Tree.walk (fun (node: Node, above) ->
            meter.Spend 10
            if not node.IsVariable then found.Add((node, plug above))
            node.Children |> Array.mapi (fun index child -> child, (node, index) :: above))
        found

    /// After unifying two extensions: whether the rules apply to parts that do not meet, or the term is a smaller overlap
    /// with something more beside it.
    let isNoOverlap (symbol: Symbol) (outer: Equation) (inner: Equation) : bool =
        let partsOf (variables: Node list) : Node[] =
            variables |> List.toArray |> Array.collect (space.Resolve >> Flat.parts symbol)
        let whole, leftByOuter, leftByInner =
            partsOf [ outer.Left ], partsOf outer.After, partsOf (inner.Before @ inner.After)
        if outer.After.IsEmpty || inner.Before.IsEmpty && inner.After.IsEmpty then
            false
        elif symbol.MakesWords then
            leftByOuter.Length + leftByInner.Length >= whole.Length
        else
            let byOuter = Multiset.without leftByOuter whole
            (Multiset.without leftByInner byOuter).Length = 0
            || symbol.Unit.IsNone && (Multiset.without leftByInner leftByOuter).Length < leftByOuter.Length

    /// The term and its two results, for each unifier of the inner left side with a subterm of the outer. Each
    /// comes with whether it is one rule twice, with one match.
    let overlapsAt
        (outer: Equation)
        (subterm: Node, plug: Node -> Node)
        (inner: Equation)
        : ResizeArray<Node[] * bool> =
        let found, pairs = ResizeArray(), [ struct (subterm, inner.Left) ]
        if not (subterm.IsRigid && inner.Left.IsRigid) || Identity.same subterm.Symbol inner.Left.Symbol then
            let byInner, checkpoint = plug inner.Right, space.Checkpoint
            let search = UnifierSearch(space, Components.variables space pairs, true, Purpose.Continue).Start pairs
            let mutable count = 0L
            space.KeptNodes <- table.Count
            while not (table.HasWords && count > RewritingLimits.unifiers.Most) && search.MoveNext() do
                count <- count + 1L
                if not (isNoOverlap subterm.Symbol outer inner) then
                    let valuesOf (rule: Equation) : Node list = List.map space.Resolve rule.Variables
                    let isSameMatch =
                        outer.Number = inner.Number
                        && Identity.same subterm outer.Left
                        && inner.Before.IsEmpty
                        && valuesOf outer = valuesOf inner
                    found.Add(
                        (space.Keep(Array.map space.Resolve [| outer.Left; outer.Right; byInner |]).Children,
                         isSameMatch)
                    )
            isCutShort <- isCutShort || table.HasWords && count > RewritingLimits.unifiers.Most
            space.Restore checkpoint
        found

    /// At the root the order of two rules does not matter, except for words, where one may end as the other starts.
    let overlaps (first: int) (second: int) : seq<Node[] * bool> =
        let outer, inner = renamed first, renamed second
        let symbol = outer.Left.Symbol
        let isAlike = Identity.same symbol inner.Left.Symbol
        let atRoot (one: Equation) (other: Equation) = overlapsAt one (one.Left, id) other
        [
            if isAlike && symbol.MakesWords then
                yield! forms inner |> List.map (atRoot outer)
                atRoot (extended (false, true) outer) (extended (true, false) inner)
            elif first <= second then
                yield!
                    List.allPairs
                        (if isAlike || inner.Left.MayCollapse then forms outer else [ outer ])
                        (if isAlike || outer.Left.MayCollapse then forms inner else [ inner ])
                    |> List.map (fun (one, other) -> atRoot one other)
            for subterm in Seq.tail (subterms outer.Left) do
                yield! forms inner |> List.map (overlapsAt outer subterm)
        ]
        |> Seq.concat

    let judge (outer: RewriteRule<'Term>) (inner: RewriteRule<'Term>) (terms: 'Term[]) : CriticalPair<'Term> =
        let undecided = {
            Outer = outer
            Inner = inner
            Term = terms[0]
            Left = terms[1]
            Right = terms[2]
            Joining = Joining.Undecided
        }
        let normalize () =
            Normalizer.normalFormOf plain meter terms[1], Normalizer.normalFormOf plain meter terms[2]
        match (if outer.IsPlain && inner.IsPlain then meter.Attempt(StepsToJoin, normalize) else None) with
        | None -> undecided
        | Some(left, right) ->
            let mayGoOn (rest: CompiledRules<'Term>) : bool =
                Redexes.mayApply rest meter left || Redexes.mayApply rest meter right
            let joining =
                if Equational.Api.areEqual theory meter left right then Joining.Joins
                elif Option.exists mayGoOn others then Joining.Undecided
                else Joining.Diverges
            { undecided with Left = left; Right = right; Joining = joining }

    /// The critical pairs, by their outer and then their inner rules. If two words overlap in more ways than are followed,
    /// or the pairs would prove nothing, it gives up after the last pair.
    member _.Pairs: seq<CriticalPair<'Term>> =
        seq {
            let exporter, firstFree = Exporter(shape, importer, [], []), space.VariableCount
            space.KeptNodes <- table.Count
            for first in 0 .. all.Length - 1 do
                for second in 0 .. all.Length - 1 do
                    let seen = HashSet<Node> HashIdentity.Reference
                    for found, isSameMatch in overlaps first second do
                        let count = ref firstFree
                        replacement.Start(fun variable ->
                            count.Value <- count.Value + 1
                            table.Variable(count.Value, variable.Sort))
                        let nodes = Array.map replacement.Run found
                        let isComputed = all[first].Right.IsNone || all[second].Right.IsNone
                        let differs = if isComputed then not isSameMatch else Array.length (Array.distinct nodes) = 3
                        if
                            differs && seen.Add(space.Keep(Array.append [| nodes[0] |] (Multiset.sorted nodes[1..])))
                        then
                            exporter.NextRound()
                            yield judge all[first] all[second] (Array.map exporter.Export nodes)
                    space.VariableCount <- firstFree
            if isCutShort then RewritingLimits.unifiers.Exceed()
            for number in 0 .. all.Length - 1 do
                if collapsesUnextended (fst sides[number]) then
                    let cause = " may collapse to a sum or word of another symbol, whose overlaps are not all found"
                    raise (GaveUpException(Limit.Capacity("the left side of " + all[number].Name + cause)))
        }
