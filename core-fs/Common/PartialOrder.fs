namespace Mgu.Core

open System.Collections.Generic
open System.Linq

[<RequireQualifiedAccess>]
module internal Topological =
    /// What the roots reach, each after all that it reaches; or else an edge that closes a cycle.
    let private search (edges: 'Node -> ('Node * int)[]) (roots: seq<'Node>) : Result<'Node[], 'Node * int> =
        let finished = Dictionary<'Node, bool>(HashIdentity.Structural)
        let order, closing = ResizeArray<'Node>(), ResizeArray<'Node * int>()
        let visit (node: 'Node, offset: int) =
            match finished.TryGetValue node with
            | true, isDone ->
                if not isDone then closing.Add((node, offset))
                Visit.Done 0
            | false, _ when closing.Count > 0 -> Visit.Done 0
            | false, _ ->
                finished[node] <- false
                let finish _ =
                    finished[node] <- true
                    order.Add node
                    Visit.Done 0
                Visit.Needs(edges node, finish)
        for root in roots do
            Tree.fold visit (root, 0) |> ignore
        if closing.Count > 0 then Error closing[0] else Ok(order.ToArray())

    /// What the roots reach, each after all that it reaches; None if there is a cycle.
    let trySort (edges: 'Node -> 'Node[]) (roots: seq<'Node>) : 'Node[] option =
        search (edges >> Array.map (fun node -> node, 0)) roots |> Result.toOption

    /// The same, where an edge has the offset at which it was declared. One that closes a cycle is refused there, with
    /// the words that `cycle` has for its target.
    let sort (edges: 'Node -> ('Node * int)[]) (cycle: 'Node -> string) (roots: seq<'Node>) : 'Node[] =
        search edges roots
        |> Result.defaultWith (fun (node, offset) -> raise (SyntaxException(offset, cycle node)))

/// The reflexive and transitive closure of edges `(lower, upper, offset)`, such as declared subsorts or overloads.
/// A cycle is refused as in `Topological.sort`. The closure is a matrix of bits, so `IsBelow` takes constant time and
/// `limit` should keep the number of members to some thousands.
[<Sealed>]
type internal PartialOrder<'Member when 'Member: equality>
    (edges: ('Member * 'Member * int)[], cycle: 'Member -> string, limit: Capacity) =
    let byUpper = edges.ToLookup(fun (_, upper, _) -> upper)

    let directlyBelow (upper: 'Member) : ('Member * int)[] = [|
        for lower, _, offset in byUpper[upper] do
            if lower <> upper then lower, offset
    |]

    let members = Topological.sort directlyBelow cycle (byUpper |> Seq.map _.Key)
    let numbers = Dictionary(members |> Array.mapi (fun number item -> KeyValuePair(item, number)))

    /// For each member, a bit for each that is at or below it.
    let below: uint64[][] =
        limit.Check members.Length
        let rows = Array.init members.Length (fun _ -> Array.zeroCreate<uint64>(members.Length / 64 + 1))
        for number in 0 .. members.Length - 1 do
            let row = rows[number]
            row[number / 64] <- 1UL <<< number % 64
            for lower, _ in directlyBelow members[number] do
                rows[numbers[lower]] |> Array.iteri (fun word bits -> row[word] <- row[word] ||| bits)
        rows

    let holds (lower: int) (upper: int) : bool = (below[upper][lower / 64] >>> lower % 64) &&& 1UL = 1UL

    let related (item: 'Member) (test: int -> int -> bool) : 'Member[] =
        match numbers.TryGetValue item with
        | true, number -> Array.init members.Length id |> Array.filter (test number) |> Array.map (Array.get members)
        | false, _ -> [| item |]

    /// How many edges it was given.
    member _.Declared: int = edges.Length

    /// Whether the first is at or below the second.
    member _.IsBelow(lower: 'Member, upper: 'Member) : bool =
        match numbers.TryGetValue lower, numbers.TryGetValue upper with
        | (true, first), (true, second) -> holds first second
        | _ -> lower = upper

    /// Whether something is at or below both.
    member _.HaveLowerBound(first: 'Member, second: 'Member) : bool =
        match numbers.TryGetValue first, numbers.TryGetValue second with
        | (true, one), (true, other) -> Array.exists2 (fun left right -> left &&& right <> 0UL) below[one] below[other]
        | _ -> first = second

    /// What is at or below a member.
    member _.Below(upper: 'Member) : 'Member[] = related upper (fun number other -> holds other number)

    /// What is at or above a member, each before those above it.
    member _.Above(lower: 'Member) : 'Member[] = related lower holds

    /// Those of some members that are below no other of them.
    member order.Greatest(items: 'Member[]) : 'Member[] =
        let kept = ResizeArray<'Member>()
        for item in items |> Array.sortByDescending numbers.GetValueOrDefault do
            if not (kept.Exists(fun other -> order.IsBelow(item, other))) then
                kept.Add item
        kept.ToArray()

    /// The greatest of what is at or below both. There may be several.
    member order.GreatestBelow(first: 'Member, second: 'Member) : 'Member[] =
        if order.HaveLowerBound(first, second) then
            order.Below first |> Array.filter (fun lower -> order.IsBelow(lower, second)) |> order.Greatest
        else
            Array.empty
