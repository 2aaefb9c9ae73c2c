namespace Mgu.Core.Terms

open Mgu.Core

// Flattening stops after `Longest` cells, which bounds the recursion.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

/// One subterm of a flat term.
[<Struct>]
type internal Cell = {
    /// For a variable, the complement of its number. Otherwise the operator's number above nine bits of arity.
    Code: int
    /// The place of the first cell after this subterm.
    End: int
} with

    member cell.IsVariable: bool = cell.Code < 0
    member cell.VariableNumber: int = ~~~cell.Code

/// The start of a term in preorder, as the key of an index and as the input of `FlatUnifier`.
[<Struct; NoEquality; NoComparison>]
type internal FlatTerm<'Term> = {
    Term: 'Term
    Cells: Cell[]
    VariableCount: int
    /// Whether the cells say all about the term. They do not if it is too long, its operators' numbers too high, or
    /// its type has sorts.
    IsExact: bool
}

/// A persistent numbering of the operators that an index has seen, by the hashes of their heads.
[<NoEquality; NoComparison>]
type internal OperatorNumbering = { Numbers: IntMap<struct (obj * int) list>; Count: int }

[<RequireQualifiedAccess>]
module internal FlatTerm =
    /// Bounds the depth of an index, and of every recursion over cells.
    [<Literal>]
    let private Longest = 256

    [<Literal>]
    let private OperatorNumbers = 0x400000

    let noOperators: OperatorNumbering = { Numbers = IntMap.Empty; Count = 0 }

    let inline arity (code: int) : int = code &&& 511

    let rec private numberIn (head: obj) (entries: struct (obj * int) list) : int =
        match entries with
        | [] -> -1
        | struct (other, number) :: rest -> if head.Equals other then number else numberIn head rest

    /// The flat term, and the numbering with its operators in it.
    let flatten (shape: Shape<'Term>) (known: OperatorNumbering) (term: 'Term) : FlatTerm<'Term> * OperatorNumbering =
        let cells, variables, operators = ResizeArray<Cell> 16, ResizeArray<LogicalVar>(), ref known
        let variableNumber (variable: LogicalVar) : int =
            let mutable number = 0
            while number < variables.Count && not (Variables.same variables[number] variable) do
                number <- number + 1
            if number = variables.Count then variables.Add variable
            number
        let operatorNumber (head: obj) : int =
            let hash, { Numbers = numbers; Count = count } = head.GetHashCode(), operators.Value
            let entries = IntMap.findOr [] hash numbers
            match numberIn head entries with
            | -1 ->
                let larger = IntMap.add hash (struct (head, count) :: entries) numbers
                operators.Value <- { Numbers = larger; Count = count + 1 }
                count
            | number -> number
        let rec add (term: 'Term) : bool =
            let place, children = cells.Count, shape.Children term
            if place < Longest then
                let code =
                    if shape.IsVariable term then
                        ~~~(variableNumber (shape.VariableOf term))
                    else
                        (operatorNumber (shape.Head term) % OperatorNumbers <<< 9) ||| min children.Length 511
                cells.Add { Code = code; End = 0 }
                let whole = Array.forall add children
                cells[place] <- { Code = code; End = cells.Count }
                whole
            else
                false
        let exact = add term && not shape.IsSorted && operators.Value.Count <= OperatorNumbers
        { Term = term; Cells = cells.ToArray(); VariableCount = variables.Count; IsExact = exact }, operators.Value
