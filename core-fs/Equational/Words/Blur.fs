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
    let blurred =
        HashSet(
            lettersOf pairs
            |> Seq.filter (fun letter -> letter.IsRigid && not letter.IsGround)
            |> Seq.map _.Symbol.Id
        )
    fun letter -> if blurred.Contains letter.Symbol.Id then -1 - letter.Symbol.Id else letter.Id

/// Whether some letter holds variables. Steps may then make it longer and longer, and never repeat a state.
let isNeeded (pairs: Pair list) : bool =
    lettersOf pairs |> Array.exists (fun letter -> not (letter.IsGround || letter.IsVariable))

/// Makes views of equations between words with one symbol. A view has no sorts, its variables are fresh, and a constant
/// of its own stands for the letters of each blurred symbol.
let viewer (space: Workspace) : Pair list -> Pair list =
    let constants, unsorted = Dictionary<int, Symbol>(), Dictionary<int, Symbol>()
    let twin (twins: Dictionary<int, Symbol>) (symbol: Symbol) (theory: SymbolTheory) : Symbol =
        twins.TryAdd(symbol.Id, Symbol(symbol.Id, theory, null)) |> ignore
        twins[symbol.Id]
    fun pairs ->
        let kindOf, variables = kinds pairs, Dictionary<Node, Node> HashIdentity.Reference
        let view (letter: Node) : Node =
            if not (letter.IsRigid || variables.ContainsKey letter) then
                variables[letter] <- space.Fresh 0
            if not letter.IsRigid then
                variables[letter]
            elif kindOf letter < 0 then
                space.Nodes.Intern(twin constants letter.Symbol SymbolTheory.Free, ReadOnlySpan())
            else
                letter
        let word (whole: Node) : Node =
            space.Nodes.Intern(
                twin unsorted whole.Symbol whole.Symbol.Theory,
                ReadOnlySpan(Array.map view whole.Children)
            )
        [ for struct (left, right) in pairs -> struct (word left, word right) ]
