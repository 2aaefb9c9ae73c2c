/// A view of words in which letters that may become equal look the same: a letter with variables, and any other with
/// its symbol. Equal words look equal, so equations whose view has no solution have none.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.Blur

open System
open System.Collections.Generic
open Mgu.Core

let private lettersOf (pairs: Pair list) : Node[] = [|
    for struct (left, right) in pairs do
        yield! left.Children
        yield! right.Children
|]

/// For equations between words with one symbol: a number for each rigid letter, the same for those that look the same.
let kinds (pairs: Pair list) : Node -> int =
    let blurred = HashSet(lettersOf pairs |> Seq.filter (fun letter -> letter.IsRigid && not letter.IsGround) |> Seq.map _.Symbol.Id)
    fun letter -> if blurred.Contains letter.Symbol.Id then -1 - letter.Symbol.Id else letter.Id

/// Whether some letter holds variables. Steps may then make it longer and longer, and never repeat a state.
let isNeeded (pairs: Pair list) : bool = lettersOf pairs |> Array.exists (fun letter -> not (letter.IsGround || letter.IsVariable))

/// The view of equations between words with one symbol, over constants and variables without sorts. `constant` makes
/// the constant with a number, and the variables are fresh.
let equations (space: Workspace) (constant: int -> Node) (pairs: Pair list) : Pair list =
    let kindOf, variables = kinds pairs, Dictionary<Node, Node> HashIdentity.Reference
    let view (letter: Node) : Node =
        if not (letter.IsRigid || variables.ContainsKey letter) then variables[letter] <- space.Fresh 0
        if not letter.IsRigid then variables[letter]
        elif kindOf letter < 0 then constant letter.Symbol.Id
        else letter
    let word (whole: Node) : Node = space.Nodes.Intern(whole.Symbol, ReadOnlySpan(Array.map view whole.Children))
    [ for struct (left, right) in pairs -> struct (word left, word right) ]
