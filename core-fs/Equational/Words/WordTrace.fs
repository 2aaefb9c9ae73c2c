namespace Mgu.Core.Equational

open System.Collections.Generic
open Mgu.Core

/// The steps of word unification for an observer. A `WordGraph` renames the variables at every step, so this takes the
/// same steps depth first, under the problem's own names, and no deeper than `deepest`.
///
/// `step` solves goals until only equations between words are left, which `words` then gives.
[<Sealed>]
type internal WordTrace<'Goals>
    (space: Workspace, start: Pair list -> 'Goals, step: 'Goals -> Move<'Goals>, words: unit -> Pair list) =
    let replacement = Replacement space.Nodes

    let keyOf (pairs: Pair list) : Node =
        let count = ref -1
        replacement.Start(fun variable ->
            count.Value <- count.Value + 1
            space.Nodes.Variable(count.Value, variable.Sort))
        space.Keep [|
            for struct (left, right) in pairs do
                yield! [ replacement.Run left; replacement.Run right ]
        |]

    member _.Succeeds(pairs: Pair list, deepest: int) : bool =
        let depths = Dictionary<Node, int> HashIdentity.Reference
        let branch (depth: int) (equations: Pair list) : Move<int * 'Goals> =
            let key, struct (left, right) = keyOf equations, equations.Head
            if depths.GetValueOrDefault(key, System.Int32.MaxValue) <= depth then
                space.Note(StepKind.Repeat, left, right)
                Move.Dead
            elif depth = deepest || not (Parikh.mayBalance space.Meter equations [] || space.Clash(left, right)) then
                Move.Dead
            else
                depths[key] <- depth
                let pair, ways = Levi.ways space equations
                Move.Branch(pair, [ for way in ways -> depth + 1, start (way.Equations @ equations) ])
        let next (depth: int, goals: 'Goals) : Move<int * 'Goals> =
            match step goals with
            | Move.Solved when not (words ()).IsEmpty -> branch depth (words ())
            | move -> move.Map(fun inner -> depth, inner)
        Backtracker(space, next, (0, start pairs)).Succeeds()
