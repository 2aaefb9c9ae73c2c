/// Commutative symbols: `k(x, y) = k(y, x)`. The arguments of two terms pair up in order, or crossed.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.CTheory

open System
open Mgu.Core

let normalize (table: NodeTable) (symbol: Symbol) (arguments: ReadOnlySpan<Node>) : Node =
    let sorted = table.Buffer 2
    arguments.CopyTo sorted
    Multiset.sort sorted
    table.Intern(symbol, Span.op_Implicit sorted)

let private crossed (left: Node) (right: Node) : Pair list = [
    struct (left.Children[0], right.Children[1])
    struct (left.Children[1], right.Children[0])
]

/// There is no choice where the terms share an argument, or where one has the same argument twice.
let decompose (left: Node) (right: Node) : Decomposition =
    let a, b, c, d = left.Children[0], left.Children[1], right.Children[0], right.Children[1]
    if Identity.same a d || Identity.same b c then
        Decomposition.Pairs(crossed left right)
    elif Identity.same a c || Identity.same b d || Identity.same a b || Identity.same c d then
        FreeTheory.decompose left right
    else
        Decomposition.Postpone

let branch (left: Node) (right: Node) : Pair list list = [ FreeTheory.inOrder left right; crossed left right ]

let private mayMatchCrossed (bindings: Bindings) (pattern: Node) (subject: Node) : bool =
    bindings.MayMatch(pattern.Children[0], subject.Children[1])
    && bindings.MayMatch(pattern.Children[1], subject.Children[0])

let matchArguments (bindings: Bindings) (pattern: Node) (subject: Node) : MatchStep =
    let isSymmetric = Identity.same subject.Children[0] subject.Children[1]
    if isSymmetric || not (mayMatchCrossed bindings pattern subject) then
        FreeTheory.matchArguments pattern subject
    elif not (FreeTheory.argumentsMayMatch bindings pattern subject) then
        MatchStep.Pairs(crossed pattern subject)
    else
        MatchStep.Choice(branch pattern subject)

let argumentsMayMatch (bindings: Bindings) (pattern: Node) (subject: Node) : bool =
    FreeTheory.argumentsMayMatch bindings pattern subject || mayMatchCrossed bindings pattern subject
