/// Finds which constraints are to blame where there is no solution.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Sampling.Conflict

open System
open System.Collections.Generic
open System.Numerics
open Mgu.Core.Constraints

[<RequireQualifiedAccess; NoEquality; NoComparison>]
type private Verdict =
    | Conflicting
    /// With the other constraints that this one solution breaks.
    | Solvable of broken: Lazy<int list>
    | Undecided

let private judge (work: Work) (group: Group) (chosen: int list) : Verdict =
    let part =
        chosen
        |> List.sort
        |> List.map (Array.get group.Constraints)
        |> List.toArray
        |> Group.ofConstraints work group.Settings
    match work.Attempt(10L * Limits.effort part.Variables.Length, fun () -> Seq.tryHead (Cases.solved work part)) with
    | None -> Verdict.Undecided
    | Some None -> Verdict.Conflicting
    | Some(Some(case, point)) ->
        let values = Cases.values case point
        let valueOf (index: int) =
            let place = Array.BinarySearch(part.Variables, index)
            if place < 0 then BigInteger.Zero else values[place]
        let breaks (index: int) = not (Translation.holds work valueOf group.Constraints[index])
        Verdict.Solvable(lazy (List.init group.Constraints.Length id |> List.filter breaks))

/// Drops constraints while the rest still conflict: in long runs first, and at last one by one.
[<TailCall>]
let rec private trim (work: Work) (group: Group) (best: int list ref) (run: int) : unit =
    for dropped in List.rev (List.chunkBySize run best.Value) do
        work.Spend best.Value.Length
        let rest = List.except dropped best.Value
        if (judge work group rest).IsConflicting then
            best.Value <- rest
    if run > 1 then trim work group best (run / 2)

/// A conflict of at most `size` constraints. Any conflict holds a constraint that a given solution of a part of it
/// breaks, so only those need be added. Going through the subsets by size, the first conflict is a smallest.
let private smallest (work: Work) (group: Group) (size: int) : int list option =
    let seen = HashSet<int list>(HashIdentity.Structural)
    let pending = Queue [ List.empty<int> ]
    let mutable found = None
    while found.IsNone && pending.Count > 0 do
        let chosen = pending.Dequeue()
        match judge work group chosen with
        | Verdict.Conflicting -> found <- Some chosen
        | Verdict.Solvable broken when chosen.Length < size ->
            for index in broken.Value do
                work.Spend(50 + 10 * chosen.Length)
                let larger = List.sort (index :: chosen)
                if seen.Add larger then pending.Enqueue larger
        | _ -> ()
    found

/// For a group that has no solution. The result always conflicts, and is a smallest that does unless a limit is met.
let within (work: Work) (group: Group) : RawConstraint list =
    let count = group.Constraints.Length
    let best = ref (List.init count id)
    let trimmed = work.Attempt(Limits.Decision / 2L, fun () -> trim work group best (max 1 (count / 2)))
    // Where every constraint is needed, there is no other conflict.
    if trimmed.IsSome && best.Value.Length < count then
        work.Attempt(Limits.Decision / 10L, fun () -> smallest work group (best.Value.Length - 1))
        |> Option.flatten
        |> Option.iter (fun smaller -> best.Value <- smaller)
    List.map (Array.get group.Constraints) best.Value
