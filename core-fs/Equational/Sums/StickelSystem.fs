namespace Mgu.Core.Equational

open System
open System.Collections.Generic
open System.Linq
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

/// A minimal solution. It lists its columns in rising order, as often as their values say.
///
/// A constant that is needed many times could go to its variables in more ways than memory holds. Such a vector lists
/// each variable that gets it once, and stands for every way to give the `Surplus` to those columns.
[<NoEquality; NoComparison>]
type internal BasisVector = { Columns: int[]; Surplus: (int[] * int) list }

/// Equations between sums with one symbol, as a linear system with a column for each distinct argument (Stickel):
/// `p(X, X, a) = p(Y, Z)` is 2x + a = y + z.
///
/// Arguments with the same coefficients and kind share a column of the system that is solved, and each minimal solution
/// is then spread over them in every way. So the solver sees a few columns, however wide the sums are.
[<Sealed>]
type internal StickelSystem(meter: Meter, equations: Pair list) =
    /// A constant that is needed more often than this has a surplus.
    [<Literal>]
    static let FewCopies = 8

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
        if node.IsGround then ArgumentKind.Ground
        elif Extent.isSingle symbol node then ArgumentKind.Rigid
        else ArgumentKind.Flexible

    /// The symbol that every instance has; -1 if there is none.
    let headOf (node: Node) : int = if node.IsRigid then node.Symbol.Id else -1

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
        let keyOf (node: Node) : ArgumentKind * int[] =
            meter.Spend 20
            kindOf node, columns[node]
        Seq.toArray columns.Keys
        |> Array.groupBy keyOf
        |> Array.sortBy (fun ((kind, _), members) -> kind, members[0].Id)
        |> Array.map (fun ((kind, column), members) -> { Kind = kind; Coefficients = column; Members = members })

    /// One more row and column let a solution use at most one ground argument. The rigid arguments of a solution must be
    /// equal, so it uses no more of a class than have one symbol.
    let classBasis: int[][] =
        let row (entry: ArgumentClass -> int) (last: int) : int[] = Array.append (Array.map entry classes) [| last |]
        let rows = Array.init rowCount (fun index -> row (fun group -> group.Coefficients[index]) 0)
        let groundRow = row (fun group -> if group.Kind.IsGround then 1 else 0) -1
        let bound (group: ArgumentClass) : int =
            match group.Kind with
            | ArgumentKind.Ground -> 1
            | ArgumentKind.Rigid ->
                let headless, headed =
                    group.Members |> Array.countBy headOf |> Array.partition (fun (head, _) -> head < 0)
                Array.sumBy snd headless + Array.fold (fun most (_, count) -> max most count) 0 headed
            | ArgumentKind.Flexible -> Int32.MaxValue
        Hilbert.small meter (Array.append rows [| groundRow |]) (row bound 1)

    let arguments: Node[] = classes |> Array.collect _.Members
    let kinds: ArgumentKind[] =
        classes |> Array.collect (fun group -> Array.create group.Members.Length group.Kind)

    let firstColumns: int[] = classes |> Array.scan (fun first group -> first + group.Members.Length) 0

    /// For each class, its columns by their heads.
    let byHead =
        lazy
            Array.init classes.Length (fun place ->
                Enumerable
                    .Range(firstColumns[place], classes[place].Members.Length)
                    .ToLookup(fun column -> headOf arguments[column]))

    let isSortedFor (part: Node) (column: int) : bool =
        not part.IsGround || Extent.mayHold symbol arguments[column] part

    /// The vectors with one more ground or rigid column of a class. Only those with the first one's symbol are tried.
    let withRigid (place: int) (start: BasisVector) : seq<BasisVector> =
        let all = Enumerable.Range(firstColumns[place], classes[place].Members.Length)
        if start.Columns.Length = 0 then
            all |> Seq.map (fun column -> { start with Columns = [| column |] })
        else
            let first = arguments[start.Columns[0]]
            (if first.IsRigid then
                 Seq.append (byHead.Value[place][headOf first]) (byHead.Value[place][-1])
             else
                 all)
            |> Seq.filter (fun column ->
                meter.Spend 4
                column > Array.last start.Columns && mayUnify first arguments[column] && isSortedFor first column)
            |> Seq.map (fun column -> { start with Columns = Array.append start.Columns [| column |] })

    /// The vectors that give so much to the variables of a class.
    let withFlexible (place: int) (amount: int) (start: BasisVector) : seq<BasisVector> =
        let first, stop = firstColumns[place], firstColumns[place + 1]
        let hasPart = start.Columns.Length > 0 && not kinds[start.Columns[0]].IsFlexible
        let picks =
            if hasPart && amount > FewCopies && amount > stop - first then
                seq { 1 .. stop - first } |> Seq.collect (fun size -> Combinations.rising first stop size 1)
            else
                Combinations.rising first stop amount 0
        picks
        |> Seq.filter (fun pick -> not hasPart || Array.forall (isSortedFor arguments[start.Columns[0]]) pick)
        |> Seq.map (fun pick -> {
            Columns = Array.append start.Columns pick
            Surplus =
                if pick.Length < amount then
                    (pick, amount - pick.Length) :: start.Surplus
                else
                    start.Surplus
        })

    member _.Symbol: Symbol = symbol
    member _.Arguments: Node[] = arguments
    member _.Kinds: ArgumentKind[] = kinds

    /// The minimal solutions whose ground and rigid arguments might be equal, by a quick look. Ground columns come first,
    /// then rigid ones.
    member _.Basis() : BasisVector[] =
        let entries = ref 0L
        let counted (vector: BasisVector) : BasisVector =
            meter.Spend(10 + vector.Columns.Length)
            entries.Value <- entries.Value + 12L + int64 vector.Columns.Length
            EquationalLimits.basis.Check entries.Value
            vector
        let extend (more: BasisVector -> seq<BasisVector>) (vectors: BasisVector[]) : BasisVector[] =
            vectors |> Array.collect (more >> Seq.map counted >> Seq.toArray)
        let spread (solution: int[]) : BasisVector[] =
            let mutable vectors = [| { Columns = [||]; Surplus = [] } |]
            for place in 0 .. classes.Length - 1 do
                if not classes[place].Kind.IsFlexible then
                    for _ in 1 .. solution[place] do
                        vectors <- extend (withRigid place) vectors
                elif solution[place] > 0 then
                    vectors <- extend (withFlexible place solution[place]) vectors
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
