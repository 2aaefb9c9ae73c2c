namespace Mgu.Core.Terms

open System
open System.Collections.Generic
open Mgu.Core

/// What can be read off terms of any type, in time linear in their graphs and without recursion.
[<RequireQualifiedAccess>]
module internal Structure =
    /// Whether two terms are the same variable, or have the same operator.
    let sameRoot (shape: Shape<'Term>) (left: 'Term) (right: 'Term) : bool =
        if shape.IsVariable left then
            shape.IsVariable right && Variables.same (shape.VariableOf left) (shape.VariableOf right)
        else
            not (shape.IsVariable right) && shape.SameHead(left, right)

    /// Whether two terms have the same root and as many children, so that they differ below it if at all.
    let sameSymbol (shape: Shape<'Term>) (left: 'Term) (right: 'Term) : bool =
        sameRoot shape left right && (shape.Children left).Length = (shape.Children right).Length

    /// `Tree.firstDifference` on terms.
    let firstDifference
        (shape: Shape<'Term>)
        (visited: byref<VisitedPairs>)
        (left: 'Term)
        (right: 'Term)
        : struct ('Term * 'Term) voption =
        Tree.firstDifference (sameRoot shape) shape.Children &visited left right

    let equal (shape: Shape<'Term>) (left: 'Term) (right: 'Term) : bool =
        let mutable visited = VisitedPairs()
        (firstDifference shape &visited left right).IsNone

    /// A hash function that remembers the subterms that it has seen.
    let hasher (shape: Shape<'Term>) : 'Term -> int =
        let fold = {
            new Fold<'Term, int>(shape, Meter.Unlimited()) with
                member _.OnVariable(_, variable) = Variables.comparer.GetHashCode variable

                member _.OnCompound(term, _, hashes) =
                    let mutable combined = shape.HeadHash term
                    for child in hashes do
                        combined <- HashCode.Combine(combined, child)
                    combined
        }
        fold.Run

    let hash (shape: Shape<'Term>) (term: 'Term) : int = hasher shape term

    /// The variables of the terms, as terms: each once, in the order in which they first occur.
    let variableTerms (shape: Shape<'Term>) (terms: seq<'Term>) : ResizeArray<'Term> =
        let seen, found = VariableSet(), ResizeArray()
        let walk = {
            new QuickMap<'Term>(shape) with
                member _.OnVariable(term, variable) =
                    if seen.Add variable then found.Add term
                    term
        }
        for term in terms do
            walk.Run term |> ignore
        found

    let variables (shape: Shape<'Term>) (terms: seq<'Term>) : LogicalVar[] =
        let found = variableTerms shape terms
        Array.init found.Count (fun place -> shape.VariableOf found[place])

/// Makes the variables `_1`, `_2` and so on, leaving out the names that are taken, in any sort.
[<Sealed>]
type internal FreshNames(taken: seq<LogicalVar>) =
    let taken =
        HashSet<string>(
            taken
            |> Seq.filter (fun variable -> variable.Name.StartsWith '_')
            |> Seq.map (fun variable -> variable.Name.Split('@')[0])
        )
    let made = ResizeArray<LogicalVar>()
    let mutable number = 0

    /// The variable with this index, from 0.
    member _.Item(index: int) : LogicalVar =
        while made.Count <= index do
            number <- number + 1
            let name = "_" + string number
            if not (taken.Contains name) then
                made.Add { Level = 0; Name = name }
        made[index]
