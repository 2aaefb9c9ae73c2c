/// Finds which constraints are to blame where there is no solution: a smallest unsatisfiable core.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Sampling.UnsatCore

open System
open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Linear

[<RequireQualifiedAccess; NoEquality; NoComparison>]
type private Feasibility =
    | Conflicting
    /// With the other constraints that this one solution breaks.
    | Solvable of broken: Lazy<int list>
    | Undecided

let private judge (meter: Meter) (group: Group) (chosen: int list) : Feasibility =
    let constraints = [| for index in List.sort chosen -> group.Constraints[index] |]
    let part = Group.ofConstraints meter group.Settings constraints
    let solve () = Seq.tryHead (InfinityCases.solved meter part)
    match meter.Attempt(10L * SamplingLimits.effort part.Variables.Length, solve) with
    | None -> Feasibility.Undecided
    | Some None -> Feasibility.Conflicting
    | Some(Some(case, point)) ->
        let values = InfinityCases.values case point
        let valueOf (index: int) =
            let place = Array.BinarySearch(part.Variables, index)
            if place < 0 then bigint.Zero else values[place]
        let breaks (index: int) = not (Lowering.holds meter valueOf group.Constraints[index])
        Feasibility.Solvable(lazy (List.init group.Constraints.Length id |> List.filter breaks))

/// Drops constraints while the rest still conflict: in long runs first, and at last one by one.
[<TailCall>]
let rec private trim (meter: Meter) (group: Group) (best: int list ref) (run: int) : unit =
    for dropped in List.rev (List.chunkBySize run best.Value) do
        meter.Spend best.Value.Length
        let rest = List.except dropped best.Value
        if (judge meter group rest).IsConflicting then
            best.Value <- rest
    if run > 1 then trim meter group best (run / 2)

/// A conflict of at most `size` constraints. Any conflict holds a constraint that a given solution of a part of it
/// breaks, so only those need be added. Going through the subsets by size, the first conflict is a smallest.
let private smallest (meter: Meter) (group: Group) (size: int) : int list option =
    let seen = HashSet<int list>(HashIdentity.Structural)
    let pending = Queue [ List.empty<int> ]
    let mutable found = None
    while found.IsNone && pending.Count > 0 do
        let chosen = pending.Dequeue()
        match judge meter group chosen with
        | Feasibility.Conflicting -> found <- Some chosen
        | Feasibility.Solvable broken when chosen.Length < size ->
            for index in broken.Value do
                meter.Spend(50 + 10 * chosen.Length)
                let larger = List.sort (index :: chosen)
                if seen.Add larger then pending.Enqueue larger
        | _ -> ()
    found

/// For a group that has no solution. The result always conflicts, and is a smallest that does unless a limit is met.
let within (meter: Meter) (group: Group) : RawConstraint list =
    let count = group.Constraints.Length
    let best = ref (List.init count id)
    let trimmed =
        meter.Attempt(SamplingLimits.decision.Most / 2L, fun () -> trim meter group best (max 1 (count / 2)))
    // Where every constraint is needed, there is no other conflict.
    if trimmed.IsSome && best.Value.Length < count then
        meter.Attempt(SamplingLimits.decision.Most / 10L, fun () -> smallest meter group (best.Value.Length - 1))
        |> Option.flatten
        |> Option.iter (fun smaller -> best.Value <- smaller)
    List.map (Array.get group.Constraints) best.Value
