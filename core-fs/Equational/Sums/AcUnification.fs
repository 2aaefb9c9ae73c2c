namespace Mgu.Core.Equational

open Mgu.Core

/// One way to go on with a search: the values to give, if any, and the pairs that are then to be solved.
[<Struct; NoEquality; NoComparison>]
type internal Way = { Assignment: AcAssignment voption; Pairs: Pair list }

/// Where some basis vectors put the rigid arguments of a system of sums.
[<NoEquality; NoComparison>]
type internal Placement = {
    /// The arguments that share a vector, and so must be equal.
    Equal: Pair list
    /// Each flexible argument, with the rigid ones that go into it.
    Inside: (Node * Node[]) list
}

/// The AC step of unification, after Stickel. The equations between sums with one symbol are a linear system, and a
/// unifier is a set of its minimal solutions. Each chosen vector stands for its rigid arguments, which must be equal, or
/// else for a fresh variable. A flexible argument is the sum of the vectors that have it.
///
/// For `p(X, a) = p(b, Y)` the vectors are {X, b}, {a, Y} and {X, Y}. The first two give X = b and Y = a, and all three
/// give X = p(b, _1) and Y = p(a, _1).
[<RequireQualifiedAccess>]
module internal AcUnification =
    let private placement (system: StickelSystem) (vectors: int[][]) : Placement =
        let arguments, kinds = system.Arguments, system.Kinds
        let inside, equal =
            [
                for vector in vectors do
                    if not kinds[vector[0]].IsFlexible then
                        for column in vector[1..] -> arguments[vector[0]], column
            ]
            |> List.partition (fun (_, column) -> kinds[column].IsFlexible)
        {
            Equal = [ for part, column in equal -> struct (part, arguments[column]) ]
            Inside = [
                for column, parts in inside |> List.filter (fst >> _.IsRigid) |> List.groupBy snd ->
                    arguments[column], [| for part, _ in parts -> part |]
            ]
        }

    /// `flexible` says whether a variable may be left empty. `admits`, if given, is asked as soon as the rigid arguments
    /// are placed, which saves trying every subset of the other vectors.
    let ways (meter: Meter) (flexible: Demand) (admits: (Placement -> bool) option) (equations: Pair list) : seq<Way> =
        let system = StickelSystem(meter, equations)
        let arguments, kinds, vectors = system.Arguments, system.Kinds, system.Basis()
        let basis = vectors |> Array.map _.Columns
        let firstFlexible = kinds |> Array.sumBy (fun kind -> if kind.IsFlexible then 0 else 1)
        let demands = kinds |> Array.map (fun kind -> if kind.IsFlexible then flexible else Demand.ExactlyOne)
        let selection = BasisSelection(basis, demands, meter)
        // Fresh variables and ground terms cannot hold a variable of the problem.
        let isAcyclic = not (kinds |> Array.exists _.IsRigid)
        let assignment = AcAssignment(system.Symbol, arguments[firstFlexible..], arguments, isAcyclic)
        match admits with
        | Some admits when not isAcyclic ->
            selection.Admits <-
                fun () -> admits (placement system (selection.Chosen.ToArray() |> Array.map (Array.get basis)))
        | _ -> ()
        let current (surplus: (int * int[])[]) : Way =
            let mutable pairs = []
            assignment.Clear()
            for part, columns in surplus do
                meter.Spend columns.Length
                for column in columns do
                    assignment.Add(column - firstFlexible, Summand.OfPart part)
            for chosen in selection.Chosen do
                let vector = basis[chosen]
                if vector[0] < firstFlexible then
                    for column in vector do
                        if column >= firstFlexible then
                            assignment.Add(column - firstFlexible, Summand.OfPart vector[0])
                        elif column <> vector[0] then
                            pairs <- struct (arguments[vector[0]], arguments[column]) :: pairs
            for chosen in selection.Chosen do
                let vector = basis[chosen]
                if vector[0] >= firstFlexible then
                    for column in vector do
                        assignment.Add(column - firstFlexible, Summand.OfFresh assignment.FreshCount)
                    assignment.FreshCount <- assignment.FreshCount + 1
            { Assignment = ValueSome assignment; Pairs = pairs }
        /// For each surplus of the chosen vectors, the ways to give it away.
        let surpluses () : seq<int * int[]>[] = [|
            for chosen in selection.Chosen.ToArray() do
                for columns, amount in vectors[chosen].Surplus ->
                    Combinations.rising 0 columns.Length amount 0
                    |> Seq.map (fun pick -> basis[chosen][0], Array.map (Array.get columns) pick)
        |]
        let hasSurplus = vectors |> Array.exists (fun vector -> not vector.Surplus.IsEmpty)
        seq {
            while selection.MoveNext() do
                if hasSurplus then
                    yield! Seq.map current (Combinations.product (surpluses ()))
                else
                    yield current [||]
        }
