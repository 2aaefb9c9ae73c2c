namespace Mgu.Core.Equational

open System
open System.Collections.Generic
open System.Numerics
open Mgu.Core
open Mgu.Core.Terms

/// What an argument of a sum can turn into.
type internal Role =
    /// It stays as it is. Two of these are never equal.
    | Ground = 0
    /// It stays one argument.
    | Rigid = 1
    /// It may become a sum, or the unit.
    | Flexible = 2

/// Arguments that the linear system cannot tell apart.
[<NoEquality; NoComparison>]
type private ArgumentClass = { Role: Role; Coefficients: int[]; Members: Node[] }

/// Equations between sums with one symbol, as a linear system with a column for each distinct argument (Stickel).
///
/// Arguments with the same coefficients and role share a column of the system that is solved, and each minimal solution
/// is then spread over them in every way. So the solver sees a few columns, however wide the sums are.
[<Sealed>]
type internal SumSystem(meter: Meter, symbol: Symbol, equations: Pair[]) =
    [<Literal>]
    static let MostEntries = 20_000_000L

    let roleOf (node: Node) : Role =
        let staysOne () : bool =
            match node.Children |> Array.filter _.IsRigid with
            | [||] -> false
            | [| only |] -> not (Identity.same only.Symbol symbol || Identity.same only symbol.Unit)
            | _ -> true
        if node.IsGround then Role.Ground
        elif node.IsRigid || node.MayCollapse && staysOne () then Role.Rigid
        else Role.Flexible

    let classes: ArgumentClass[] =
        let columns = Dictionary<Node, int[]> HashIdentity.Reference
        let tally (row: int) (sign: int) (sum: Node) : unit =
            for node in sum.Children do
                meter.Spend 4
                if not (columns.ContainsKey node) then
                    if int64 columns.Count * int64 equations.Length > MostEntries then
                        Capacity.exceeded "a system of sums" MostEntries "coefficients"
                    columns[node] <- Array.zeroCreate equations.Length
                columns[node][row] <- columns[node][row] + sign
        equations
        |> Array.iteri (fun row (struct (left, right)) ->
            tally row 1 left
            tally row -1 right)
        let keyOf (node: Node) : Role * int * int[] =
            meter.Spend 20
            roleOf node, (if node.IsRigid && not node.IsGround then node.Symbol.Id else -1), columns[node]
        Seq.toArray columns.Keys
        |> Array.groupBy keyOf
        |> Array.sortBy (fun ((role, _, _), members) -> int role, members[0].Id)
        |> Array.map (fun ((role, _, coefficients), members) -> {
            Role = role
            Coefficients = coefficients
            Members = members
        })

    /// One more row and column let a solution use at most one ground argument.
    let classBasis: int[][] =
        let row (entry: ArgumentClass -> int) (last: int) : int[] = Array.append (Array.map entry classes) [| last |]
        let rows = Array.init equations.Length (fun index -> row (fun kind -> kind.Coefficients[index]) 0)
        let groundRow = row (fun kind -> if kind.Role = Role.Ground then 1 else 0) -1
        let bound (kind: ArgumentClass) : int =
            match kind.Role with
            | Role.Ground -> 1
            | Role.Rigid -> kind.Members.Length
            | _ -> Int32.MaxValue
        Hilbert.small meter (Array.append rows [| groundRow |]) (row bound 1)

    let arguments: Node[] = classes |> Array.collect _.Members
    let roles: Role[] = classes |> Array.collect (fun kind -> Array.create kind.Members.Length kind.Role)

    /// A quick look at two arguments' symbols, and at their children's.
    let mayUnify (left: Node) (right: Node) : bool =
        let clash (left: Node) (right: Node) : bool =
            if left.IsGround && right.IsGround then
                not (Identity.same left right)
            else
                left.IsRigid && right.IsRigid && not (Identity.same left.Symbol right.Symbol)
        let free = left.IsRigid && right.IsRigid && not (left.IsSum || left.Symbol.IsCommutative)
        not (clash left right) && not (free && Array.exists2 clash left.Children right.Children)

    /// The rising sequences of so many numbers from `first` up to `stop`. With a gap of 1, none repeats.
    let picks (first: int) (stop: int) (count: int) (gap: int) : seq<int[]> =
        seq {
            let pick = Array.init count (fun i -> first + i * gap)
            let mutable place = 0
            while place >= 0 do
                yield Array.copy pick
                place <- count - 1
                while place >= 0 && pick[place] = stop - 1 - (count - 1 - place) * gap do
                    place <- place - 1
                if place >= 0 then
                    let from = pick[place] + 1
                    for i in place .. count - 1 do
                        pick[i] <- from + (i - place) * gap
        }

    member _.Arguments: Node[] = arguments
    member _.Roles: Role[] = roles

    /// The minimal solutions whose ground and rigid arguments might be equal. Each lists its columns in rising order,
    /// as often as their values say. Ground columns come first, then rigid ones.
    member _.Basis() : int[][] =
        let entries = ref 0L
        let extend (start: int[]) (pick: int[]) : int[] option =
            meter.Spend(10 + start.Length + pick.Length)
            let vector = Array.append start pick
            let agrees (column: int) : bool =
                roles[column] = Role.Flexible || mayUnify arguments[vector[0]] arguments[column]
            if Array.forall agrees pick then
                entries.Value <- entries.Value + 8L + int64 vector.Length
                if entries.Value > 4L * MostEntries then
                    Capacity.exceeded "the basis of a system of sums" (4L * MostEntries) "entries"
                Some vector
            else
                None
        let spread (solution: int[]) : int[][] =
            let mutable vectors = [| [||] |]
            let mutable first = 0
            for place in 0 .. classes.Length - 1 do
                let stop = first + classes[place].Members.Length
                if solution[place] > 0 then
                    let all = picks first stop solution[place] (if classes[place].Role = Role.Flexible then 0 else 1)
                    vectors <- vectors |> Array.collect (fun start -> all |> Seq.choose (extend start) |> Seq.toArray)
                first <- stop
            vectors
        Array.collect spread classBasis

    /// For sums of variables and ground terms alone: how many unifiers there are.
    member _.Count() : BigInteger =
        let ground = classes |> Array.filter (fun kind -> kind.Role = Role.Ground)
        let shares (using: int[] -> bool) : int[][] =
            classBasis
            |> Array.filter using
            |> Array.map (fun solution -> solution[ground.Length .. classes.Length - 1])
        Counting.solutions
            meter
            (classes[ground.Length ..] |> Array.map _.Members.Length)
            (not (isNull symbol.Unit))
            (shares (fun solution -> Array.last solution = 0))
            (ground
             |> Array.mapi (fun place kind -> shares (fun solution -> solution[place] = 1), kind.Members.Length))
