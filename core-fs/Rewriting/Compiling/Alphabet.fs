namespace Mgu.Core.Rewriting

open System
open System.Collections.Generic
open System.Runtime.CompilerServices
open Mgu.Core
open Mgu.Core.Terms

/// The symbols of a rule set, by number. `examples` has a term with each, and `Other` stands for all the rest.
[<Sealed>]
type internal Alphabet<'Term>(theory: Theory<'Term>, examples: 'Term[]) =
    /// A case with up to so many operators has them compared one by one, which is quicker than making its head.
    [<Literal>]
    static let FewOperators = 6

    let shape, other = theory.Shape, examples.Length
    let anyChildren = Func<'Term, 'Term, bool>(fun _ _ -> true)

    let keyOf (term: 'Term) : struct (obj * int) =
        let arity = (shape.Children term).Length
        struct (shape.Head term, (if theory.AxiomsOf(term, arity).IsSome then 2 else arity))

    let numbers =
        Dictionary(examples |> Array.mapi (fun number example -> KeyValuePair(keyOf example, number)))

    /// For each number of a case, the symbols that have it.
    let byCase: int[][] =
        let cases = examples |> Array.map shape.CaseNumber
        let lookup = Linq.Enumerable.ToLookup(seq { 0 .. other - 1 }, Array.get cases)
        Array.init (Array.fold max -1 cases + 1) (fun case -> Seq.toArray lookup[case])

    /// For each number of a case, its one symbol if it says all about the operator; otherwise -1.
    let ofPlainCase: int[] =
        byCase
        |> Array.mapi (fun case symbols ->
            if symbols.Length = 0 then other
            elif case % 2 = 0 then symbols[0]
            else -1)

    member _.Other: int = other
    member _.ExampleOf(symbol: int) : 'Term = examples[symbol]

    /// What the terms with one symbol have in common, for a term that is no variable.
    member _.KeyOf(term: 'Term) : struct (obj * int) = keyOf term

    member private _.Search(term: 'Term, case: int) : int =
        if case >= 0 && theory.IsEmpty && byCase[case].Length <= FewOperators then
            let symbols = byCase[case]
            let mutable place = 0
            while place < symbols.Length && not (shape.Zip(examples[symbols[place]], term, anyChildren)) do
                place <- place + 1
            if place < symbols.Length then symbols[place] else other
        elif shape.IsVariable term then
            other
        else
            numbers.GetValueOrDefault(keyOf term, other)

    /// For each number of a case, up to the last that has a symbol: whether one of its symbols passes the test.
    member _.CasesWith(test: int -> bool) : bool[] = byCase |> Array.map (Array.exists test)

    member alphabet.SymbolOf(term: 'Term) : int = alphabet.SymbolOf(term, shape.CaseNumber term)

    /// The symbol of every term of this case; -1 if they differ.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.SymbolOfCase(case: int) : int =
        if case >= ofPlainCase.Length then other
        elif case >= 0 then ofPlainCase[case]
        else -1

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member alphabet.SymbolOf(term: 'Term, case: int) : int =
        match alphabet.SymbolOfCase case with
        | -1 -> alphabet.Search(term, case)
        | symbol -> symbol
