/// Symbols that obey no equation: `f(s1, s2) = f(t1, t2)` exactly when `s1 = t1` and `s2 = t2`.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.FreeTheory

open System

let normalize (table: NodeTable) (symbol: Symbol) (arguments: ReadOnlySpan<Node>) : Node =
    table.Intern(symbol, arguments)

/// The arguments of two terms, side by side.
let inOrder (left: Node) (right: Node) : Pair list =
    let mutable pairs = []
    for i in left.Children.Length - 1 .. -1 .. 0 do
        pairs <- struct (left.Children[i], right.Children[i]) :: pairs
    pairs

let decompose (left: Node) (right: Node) : Decomposition = Decomposition.Pairs(inOrder left right)

let branch (left: Node) (right: Node) : Pair list list = [ inOrder left right ]

let matchArguments (pattern: Node) (subject: Node) : MatchStep = MatchStep.Pairs(inOrder pattern subject)

let argumentsMayMatch (bindings: Bindings) (pattern: Node) (subject: Node) : bool =
    let mutable agreed = 0
    while agreed < pattern.Children.Length
          && bindings.MayMatch(pattern.Children[agreed], subject.Children[agreed]) do
        agreed <- agreed + 1
    agreed = pattern.Children.Length
