namespace Mgu.Core.Equational

open System
open System.Collections.Generic
open Mgu.Core

/// One way to go on with equations between words.
[<NoEquality; NoComparison>]
type internal WordWay = {
    Equations: Pair list
    /// Terms, each with a unit that it must not become. That loses no solution, since another way has those.
    NonEmpty: Pair list
}

/// The step of word unification, by Levi's lemma: of the first letters of two equal words, one starts the other. So
/// `s(X, ...) = s(Y, ...)` has `X = Y`, `X = s(Y, X')` or `Y = s(X, Y')`, as in Plotkin's procedure. The last letters
/// serve as well. If no variable occurs more than twice, a step never makes the equations longer.
[<RequireQualifiedAccess>]
module internal Levi =
    /// How often each variable or term occurs as a letter. A variable inside a letter counts as two more.
    let occurrences (space: Workspace) (pairs: Pair list) : Dictionary<Node, int> =
        let counts = Dictionary HashIdentity.Reference
        let add (times: int) (node: Node) : bool =
            counts[node] <- counts.GetValueOrDefault node + times
            true
        for struct (left, right) in pairs do
            for letter in Array.append left.Children right.Children do
                if letter.IsVariable then add 1 letter |> ignore
                elif not letter.IsGround then space.Walk(letter, add 2)
        counts

    let private endsOf (struct (left: Node, right: Node), atFront: bool) : Node * Node =
        if atFront then
            left.Children[0], right.Children[0]
        else
            Array.last left.Children, Array.last right.Children

    let private isRun (symbol: Symbol) (letter: Node) : bool = letter.IsVariable && not (Extent.isSingle symbol letter)

    /// The equation and the end whose variables occur least often, since a step copies a letter to each occurrence.
    let private choose (counts: Dictionary<Node, int>) (pairs: Pair list) : Pair * bool =
        let growth (struct (left: Node, _) as pair: Pair, atFront: bool) : int =
            let one, other = endsOf (pair, atFront)
            let weigh (letter: Node) : int = if isRun left.Symbol letter then counts[letter] else 0
            4 * max (weigh one) (weigh other) + min 1 (min (weigh one) (weigh other))
        [
            for pair in pairs do
                yield! [ pair, true; pair, false ]
        ]
        |> List.minBy growth

    /// The equation that is worked on, and the ways to go on. Their equations are to be solved with all of `pairs`.
    let ways (space: Workspace) (pairs: Pair list) : Pair * WordWay list =
        let counts = occurrences space pairs
        let struct (word, _) as pair, atFront = choose counts pairs
        let symbol, (one, other) = word.Symbol, endsOf (pair, atFront)
        let rest = space.Fresh symbol.RunSort
        let way (nonEmpty: Node list) (equations: Pair list) : WordWay = {
            Equations = equations
            NonEmpty = [
                for term in nonEmpty do
                    if Extent.mayVanish symbol term then
                        struct (term, symbol.Unit.Value)
            ]
        }
        let equal (run: Node) (value: Node) : Pair list = [ struct (run, value) ]
        let startsWith (run: Node) (start: Node) : Pair list =
            equal
                run
                (Flat.ofTerms
                    space.Nodes
                    symbol
                    (ReadOnlySpan(if atFront then [| start; rest |] else [| rest; start |])))
        let vanishes (nonEmpty: Node list) (run: Node) : WordWay list = [
            if Extent.mayVanish symbol run then
                way nonEmpty (equal run symbol.Unit.Value)
        ]
        let againstLetter (run: Node) (letter: Node) : WordWay list =
            if symbol.Unit.IsNone then
                [ way [] (equal run letter); way [] (startsWith run letter) ]
            else
                vanishes [] run @ [ way [ letter ] (startsWith run letter) ]
        // An empty start would let a repeated variable go round for ever, and give nothing new.
        let againstRun (rarer: Node) (run: Node) : WordWay list =
            if symbol.Unit.IsNone then
                [ way [] (equal rarer run); way [] (startsWith rarer run); way [] (startsWith run rarer) ]
            elif counts[run] = 1 then
                [ way [] (startsWith rarer run); way [] (startsWith run rarer) ]
            else
                vanishes [] rarer
                @ vanishes [ rarer ] run
                @ [ way [ run ] (startsWith rarer run); way [ rarer; rest ] (startsWith run rarer) ]
        // A letter that may collapse either does, or stays one letter.
        let collapses (letter: Node) : WordWay list = [
            if letter.MayCollapse && not (Extent.isSingle symbol letter) then
                for _, vanishing in Collapse.survivors letter -> way [] vanishing
        ]
        let asTheyStand =
            match isRun symbol one, isRun symbol other with
            | true, true -> if counts[one] <= counts[other] then againstRun one other else againstRun other one
            | true, false -> againstLetter one other
            | false, true -> againstLetter other one
            | false, false -> [ way [] (equal one other) ]
        pair, asTheyStand @ collapses one @ collapses other
