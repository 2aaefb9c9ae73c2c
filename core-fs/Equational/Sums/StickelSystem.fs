namespace Mgu.Core.Equational

open System
open System.Collections.Generic
open System.Numerics
open Mgu.Core

/// What an argument of a sum can turn into.
[<RequireQualifiedAccess>]
type internal ArgumentKind =
    /// It stays as it is. Two of these are never equal.
    | Ground
    /// It stays one argument.
    | Rigid
    /// It may become a sum, or the unit.
    | Flexible

/// Arguments that the linear system cannot tell apart.
[<NoEquality; NoComparison>]
type private ArgumentClass = { Kind: ArgumentKind; Coefficients: int[]; Members: Node[] }

/// Equations between sums with one symbol, as a linear system with a column for each distinct argument (Stickel):
/// `p(X, X, a) = p(Y, Z)` is 2x + a = y + z.
///
/// Arguments with the same coefficients and kind share a column of the system that is solved, and each minimal solution
/// is then spread over them in every way. So the solver sees a few columns, however wide the sums are.
[<Sealed>]
type internal StickelSystem(meter: Meter, equations: Pair list) =
    let symbol = let struct (left, _) = equations.Head in left.Symbol
    let rowCount = equations.Length

    /// A quick look at two terms and, under a free symbol, at their arguments. False only if they cannot be unified.
    let mayUnify (left: Node) (right: Node) : bool =
        let clash (left: Node) (right: Node) : bool =
            if left.IsGround && right.IsGround then
                not (Identity.same left right)
            else
                left.IsRigid && right.IsRigid && not (Identity.same left.Symbol right.Symbol)
        let isFree = left.IsRigid && right.IsRigid && left.Symbol.Theory.IsFree
        not (clash left right || isFree && Array.exists2 clash left.Children right.Children)

    let kindOf (node: Node) : ArgumentKind =
        let staysOne () : bool =
            match node.Children |> Array.filter _.IsRigid with
            | [||] -> false
            | [| only |] ->
                not (Identity.same only.Symbol symbol || symbol.Unit |> ValueOption.exists (Identity.same only))
            | _ -> true
        if node.IsGround then ArgumentKind.Ground
        elif node.IsRigid || node.MayCollapse && staysOne () then ArgumentKind.Rigid
        else ArgumentKind.Flexible

    let classes: ArgumentClass[] =
        let columns = Dictionary<Node, int[]> HashIdentity.Reference
        let tally (row: int) (sign: int) (sum: Node) : unit =
            for node in sum.Children do
                meter.Spend 4
                if not (columns.ContainsKey node) then
                    EquationalLimits.coefficients.Check(int64 columns.Count * int64 rowCount)
                    columns[node] <- Array.zeroCreate rowCount
                columns[node][row] <- columns[node][row] + sign
        for row, struct (left, right) in List.indexed equations do
            tally row 1 left
            tally row -1 right
        let keyOf (node: Node) : ArgumentKind * int * int[] =
            meter.Spend 20
            kindOf node, (if node.IsRigid && not node.IsGround then node.Symbol.Id else -1), columns[node]
        Seq.toArray columns.Keys
        |> Array.groupBy keyOf
        |> Array.sortBy (fun ((kind, _, _), members) -> kind, members[0].Id)
        |> Array.map (fun ((kind, _, column), members) -> { Kind = kind; Coefficients = column; Members = members })

    /// One more row and column let a solution use at most one ground argument.
    let classBasis: int[][] =
        let row (entry: ArgumentClass -> int) (last: int) : int[] = Array.append (Array.map entry classes) [| last |]
        let rows = Array.init rowCount (fun index -> row (fun group -> group.Coefficients[index]) 0)
        let groundRow = row (fun group -> if group.Kind.IsGround then 1 else 0) -1
        let bound (group: ArgumentClass) : int =
            match group.Kind with
            | ArgumentKind.Ground -> 1
            | ArgumentKind.Rigid -> group.Members.Length
            | ArgumentKind.Flexible -> Int32.MaxValue
        Hilbert.small meter (Array.append rows [| groundRow |]) (row bound 1)

    let arguments: Node[] = classes |> Array.collect _.Members
    let kinds: ArgumentKind[] =
        classes |> Array.collect (fun group -> Array.create group.Members.Length group.Kind)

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

    member _.Symbol: Symbol = symbol
    member _.Arguments: Node[] = arguments
    member _.Kinds: ArgumentKind[] = kinds

    /// The minimal solutions whose ground and rigid arguments might be equal, by a quick look. Each lists its columns
    /// in rising order, as often as their values say. Ground columns come first, then rigid ones.
    member _.Basis() : int[][] =
        let entries = ref 0L
        let extend (start: int[]) (pick: int[]) : int[] option =
            meter.Spend(10 + start.Length + pick.Length)
            let vector = Array.append start pick
            let agrees (column: int) : bool =
                kinds[column].IsFlexible || mayUnify arguments[vector[0]] arguments[column]
            if Array.forall agrees pick then
                entries.Value <- entries.Value + 8L + int64 vector.Length
                EquationalLimits.basis.Check entries.Value
                Some vector
            else
                None
        let spread (solution: int[]) : int[][] =
            let mutable vectors = [| [||] |]
            let mutable first = 0
            for place in 0 .. classes.Length - 1 do
                let stop = first + classes[place].Members.Length
                if solution[place] > 0 then
                    let all = picks first stop solution[place] (if classes[place].Kind.IsFlexible then 0 else 1)
                    vectors <- vectors |> Array.collect (fun start -> all |> Seq.choose (extend start) |> Seq.toArray)
                first <- stop
            vectors
        Array.collect spread classBasis

    /// For sums of variables and ground terms alone: how many unifiers there are.
    member _.Count() : BigInteger =
        let ground = classes |> Array.filter (fun group -> group.Kind.IsGround)
        let shares (using: int[] -> bool) : int[][] =
            classBasis
            |> Array.filter using
            |> Array.map (fun solution -> solution[ground.Length .. classes.Length - 1])
        let sizes = classes[ground.Length ..] |> Array.map _.Members.Length
        let free = shares (fun solution -> Array.last solution = 0)
        ground
        |> Array.mapi (fun place group -> shares (fun solution -> solution[place] = 1), group.Members.Length)
        |> AcCounting.count meter symbol sizes free
