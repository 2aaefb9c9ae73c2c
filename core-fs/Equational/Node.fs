namespace Mgu.Core.Equational

open System
open Mgu.Core
open Mgu.Core.Terms

/// An operator of one problem. A sum is associative and commutative.
[<Sealed; AllowNullLiteral>]
type internal Symbol(id: int, isCommutative: bool, isSum: bool, unit: Node) =
    member _.Id: int = id
    /// Commutative and not a sum.
    member _.IsCommutative: bool = isCommutative
    member _.IsSum: bool = isSum
    /// Null unless it is a sum with a unit.
    member _.Unit: Node = unit
    /// Whether it is a sum that the caller's type writes two arguments at a time.
    member val IsBinary: bool = false with get, set
    /// Whether this constant is the unit of some sum.
    member val IsUnit: bool = false with get, set

/// A term in normal form: sums are flat and hold no unit, and the children of sums and commutative symbols are sorted
/// by `Id`. A workspace has one node for each such term, so equality modulo the theory is identity.
and [<Sealed; AllowNullLiteral>] internal Node(id: int, symbol: Symbol, children: Node[], isGround: bool, hash: int) =
    /// The place in the workspace. Variables count from `Node.FirstVariable`, so they sort last.
    /// It is negative for a node that only goes into an answer, and so is not in the workspace's table.
    member _.Id: int = id
    /// Null for a variable.
    member _.Symbol: Symbol = symbol
    member _.Children: Node[] = children
    member _.IsGround: bool = isGround
    member _.Hash: int = hash
    member _.IsVariable: bool = isNull symbol
    member _.IsSum: bool = not (isNull symbol) && symbol.IsSum

    /// Whether it is a sum with a unit, whose instances may have another symbol.
    member _.MayCollapse: bool = not (isNull symbol) && not (isNull symbol.Unit) && not isGround

    /// Whether every instance has this node's symbol.
    member node.IsRigid: bool = not (isNull symbol) && not node.MayCollapse

    /// A variable's binding. The matcher also notes here the subject that a non-variable has to equal.
    member val Binding: Node = null with get, set

    /// The next node in the same bucket of the workspace's table.
    member val Chain: Node = null with get, set

    /// The node under the bindings, as of the workspace's version `ResolvedAt`.
    member val Resolved: Node = null with get, set
    member val ResolvedAt: int64 = -1L with get, set

    /// The last walk that came by.
    member val VisitedAt: int64 = -1L with get, set

    /// False only if no binding has ever held this node.
    member val Mentioned: bool = false with get, set

    /// The caller's term for the node, valid up to the exporter's round `ExportedUntil`.
    member val Exported: obj = null with get, set
    member val ExportedUntil: int64 = -1L with get, set

    /// The node in the notation, once an answer has needed that.
    member val Text: string = null with get, set

    static member FirstVariable: int = 1 <<< 30

/// Two terms that must be equal; in matching, the pattern and the subject.
type internal Pair = (struct (Node * Node))

/// Multisets of nodes, as arrays sorted by `Id`.
[<RequireQualifiedAccess>]
module internal Multiset =
    let sort (nodes: Span<Node>) : unit =
        if nodes.Length > 24 then
            // Integer keys sort many times faster than a comparison of nodes does.
            let keys = Array.zeroCreate<int> nodes.Length
            let mutable sorted = true
            for i in 0 .. nodes.Length - 1 do
                keys[i] <- nodes[i].Id
                sorted <- sorted && (i = 0 || keys[i - 1] <= keys[i])
            if not sorted then MemoryExtensions.Sort(Span keys, nodes)
        else
            for i in 1 .. nodes.Length - 1 do
                let node = nodes[i]
                let mutable place = i
                while place > 0 && nodes[place - 1].Id > node.Id do
                    nodes[place] <- nodes[place - 1]
                    place <- place - 1
                if place < i then nodes[place] <- node

    /// What a term adds to a sum with the symbol.
    let summands (symbol: Symbol) (node: Node) : Node[] =
        if Identity.same node.Symbol symbol then node.Children
        elif Identity.same node symbol.Unit then [||]
        else [| node |]

    /// `whole` less each of `parts` that it holds.
    let without (parts: Node[]) (whole: Node[]) : Node[] =
        let rest = Array.zeroCreate<Node> whole.Length
        let mutable count = 0
        let mutable next = 0
        for node in whole do
            while next < parts.Length && parts[next].Id < node.Id do
                next <- next + 1
            if next < parts.Length && Identity.same parts[next] node then
                next <- next + 1
            else
                rest[count] <- node
                count <- count + 1
        if count = whole.Length then whole else ReadOnlySpan(rest, 0, count).ToArray()

    /// Each distinct node with the number of times that it is there.
    let counted (nodes: Node[]) : ResizeArray<struct (Node * int)> =
        let runs = ResizeArray()
        let mutable first = 0
        for i in 1 .. nodes.Length do
            if i = nodes.Length || not (Identity.same nodes[i] nodes[first]) then
                runs.Add(struct (nodes[first], i - first))
                first <- i
        runs
