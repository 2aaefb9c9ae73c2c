/// The steps of unification that have several outcomes. Each gives, for each way, the pairs that are then to be solved.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.Branching

open System
open Mgu.Core
open Mgu.Core.Terms

/// Two terms with one commutative symbol.
let commute (left: Node) (right: Node) : seq<Pair list> =
    let way (first: int) : Pair list = [
        struct (left.Children[0], right.Children[first])
        struct (left.Children[1], right.Children[1 - first])
    ]
    [| way 0; way 1 |]

/// A sum with a unit must equal a term with another symbol, or a variable inside itself. Either all but one of its
/// arguments vanish, or all do; the second is a case of the first unless every argument is repeated.
let private collapseOnto (sum: Node) (other: Node) : seq<Pair list> =
    seq {
        if sum.MayCollapse then
            let unit = sum.Symbol.Unit
            let arguments = Multiset.counted sum.Children
            let rigid = sum.Children |> Array.filter _.IsRigid
            let vanishing (survivor: Node) : Pair list = [
                for struct (argument, _) in arguments do
                    if not (Identity.same argument survivor) then
                        struct (argument, unit)
            ]
            let single = [|
                for struct (argument, count) in arguments do
                    if count = 1 then argument
            |]
            for survivor in
                (if rigid.Length = 0 then single
                 elif rigid.Length = 1 then rigid
                 else [||]) do
                yield vanishing survivor @ [ struct (survivor, other) ]
            if single.Length = 0 && rigid.Length = 0 then
                yield struct (unit, other) :: vanishing null
    }

/// Two terms that can be equal only if one of them collapses.
let collapse (left: Node) (right: Node) : seq<Pair list> =
    Seq.append (collapseOnto left right) (collapseOnto right left)

/// Whether the rigid arguments can go where these vectors put them: those of one vector must unify as far as that takes
/// no choice, and none may go into a variable that it holds. Asking early saves trying every subset of the other
/// vectors.
let private arePlaceable (space: Workspace) (symbol: Symbol) (system: SumSystem) (vectors: int[][]) : bool =
    let arguments, roles = system.Arguments, system.Roles
    let checkpoint, observer = space.Checkpoint, space.Observer
    let placed = [
        for vector in vectors do
            if roles[vector[0]] <> Role.Flexible then
                for column in vector[1..] -> roles[column], struct (arguments[vector[0]], arguments[column])
    ]
    let inVariables, unified = placed |> List.partition (fun (role, _) -> role = Role.Flexible)
    // Binding a variable to the sum of just these parts serves only to find cycles through it.
    let isAcyclic (whole: Node, parts: (Node * Node) list) : bool =
        let variable, sum = space.Dereference whole, parts |> List.map fst |> List.toArray
        not variable.IsVariable || space.TryBind(variable, space.Nodes.Make(symbol, ReadOnlySpan sum))
    let byVariable =
        [
            for _, struct (part, whole) in inVariables do
                if part.IsRigid then part, whole
        ]
        |> List.groupBy snd
    space.Observer <- null
    let placeable = Simplifier(space).Run(List.map snd unified).IsSome && List.forall isAcyclic byVariable
    space.Restore checkpoint
    space.Observer <- observer
    placeable

/// Equations between sums with one symbol. Each chosen basis vector stands for its rigid arguments, which must be
/// equal, or else for a fresh variable. A flexible argument is the sum of the vectors that have it. `isFinal` says that
/// the values go straight into an answer.
let sums (space: Workspace) (symbol: Symbol) (isFinal: bool) (system: SumSystem) : seq<Pair list> =
    let arguments, roles, basis = system.Arguments, system.Roles, system.Basis()
    let flexible = if isNull symbol.Unit then Demand.AtLeastOne else Demand.Any
    let demands =
        roles |> Array.map (fun role -> if role = Role.Flexible then flexible else Demand.ExactlyOne)
    let selection = BasisSelection(basis, demands, space.Meter)
    let targets =
        Array.map2 (fun role argument -> if role = Role.Flexible then argument else null) roles arguments
    let values = SumValues(symbol, targets, arguments)
    // Fresh variables and ground terms cannot hold a variable of the problem, so then no occurs check is needed.
    let acyclic = not (Array.contains Role.Rigid roles)
    // With a unit, and so no optional vectors, the check would only do the next step twice.
    if not acyclic && isNull symbol.Unit then
        selection.Admits <-
            fun () -> arePlaceable space symbol system (selection.Chosen.ToArray() |> Array.map (Array.get basis))
    let current () : Pair list =
        let mutable pairs = []
        values.Clear()
        for chosen in selection.Chosen do
            let vector = basis[chosen]
            if roles[vector[0]] <> Role.Flexible then
                for column in vector do
                    if roles[column] = Role.Flexible then
                        values.Add(column, vector[0])
                    elif column <> vector[0] then
                        pairs <- struct (arguments[vector[0]], arguments[column]) :: pairs
        for chosen in selection.Chosen do
            let vector = basis[chosen]
            if roles[vector[0]] = Role.Flexible then
                for column in vector do
                    values.Add(column, ~~~values.FreshCount)
                values.FreshCount <- values.FreshCount + 1
        space.Adopt(values, acyclic, isFinal) @ pairs
    seq {
        while selection.MoveNext() do
            yield current ()
    }
