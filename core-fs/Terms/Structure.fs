namespace Mgu.Core.Terms

open System
open System.Collections.Generic
open Mgu.Core

/// The pairs of subterms that a walk has been through, so that it need not go through them again.
[<Struct>]
type internal VisitedPairs =
    val mutable private Steps: int
    val mutable private Pairs: HashSet<struct (obj * obj)>

    /// Whether the pair may be new. `width` is how many children it has.
    member visited.Add(left: 'Term, right: 'Term, width: int) : bool =
        if visited.Steps <= Identity.UnsharedSteps then
            visited.Steps <- visited.Steps + width
            true
        elif width = 0 || typeof<'Term>.IsValueType then
            true
        else
            if isNull visited.Pairs then
                visited.Pairs <- HashSet Identity.pairs
            visited.Pairs.Add(struct (box left, box right))

/// What can be read off terms of any type, in time linear in their graphs and without recursion.
[<RequireQualifiedAccess>]
module internal Structure =
    /// Whether two terms are the same variable, or have the same operator.
    let sameRoot (shape: Shape<'Term>) (left: 'Term) (right: 'Term) : bool =
        if shape.IsVariable left then
            shape.IsVariable right && Identity.sameVariable (shape.VariableOf left) (shape.VariableOf right)
        else
            not (shape.IsVariable right) && shape.SameHead(left, right)

    /// The leftmost pair of subterms that differ in their roots or in their numbers of children.
    /// Calls that pass the same `visited` share their work, as long as they find no difference.
    let firstDifference
        (shape: Shape<'Term>)
        (visited: byref<VisitedPairs>)
        (left: 'Term)
        (right: 'Term)
        : struct ('Term * 'Term) voption =
        let mutable pending: Stack<struct ('Term * 'Term)> = null
        let mutable current = struct (left, right)
        let mutable difference = ValueNone
        let mutable going = true
        while going do
            let struct (left, right) = current
            if not (Identity.same left right) then
                let lefts = shape.Children left
                let rights = shape.Children right
                if lefts.Length <> rights.Length || not (sameRoot shape left right) then
                    difference <- ValueSome current
                elif lefts.Length > 0 && visited.Add(left, right, lefts.Length) then
                    if isNull pending then pending <- Stack()
                    for i in lefts.Length - 1 .. -1 .. 0 do
                        pending.Push(struct (lefts[i], rights[i]))
            going <- difference.IsNone && not (isNull pending) && pending.TryPop &current
        difference

    let equal (shape: Shape<'Term>) (left: 'Term) (right: 'Term) : bool =
        let mutable visited = VisitedPairs()
        (firstDifference shape &visited left right).IsNone

    /// A hash function that remembers the subterms that it has seen.
    let hasher (shape: Shape<'Term>) : 'Term -> int =
        let fold = {
            new Fold<'Term, int>(shape, Meter Budget.unlimited) with
                member _.OnVariable(_, variable) = Identity.variables.GetHashCode variable

                member _.OnCompound(term, _, hashes) =
                    let mutable combined = shape.HeadHash term
                    for child in hashes do
                        combined <- HashCode.Combine(combined, child)
                    combined
        }
        fold.Run

    let hash (shape: Shape<'Term>) (term: 'Term) : int = hasher shape term

    /// The variables of the terms, each once, in the order in which they first occur.
    let variables (shape: Shape<'Term>) (terms: seq<'Term>) : LogicalVar[] =
        let seen = HashSet Identity.variables
        let found = ResizeArray()
        let fold = {
            new Fold<'Term, bool>(shape, Meter Budget.unlimited) with
                member _.OnVariable(_, variable) =
                    if seen.Add variable then found.Add variable
                    true

                member _.OnCompound(_, _, _) = true
        }
        for term in terms do
            fold.Run term |> ignore
        found.ToArray()

/// Makes the variables `_1`, `_2` and so on, leaving out the names that are taken.
[<Sealed>]
type internal FreshNames(taken: seq<LogicalVar>) =
    let taken =
        HashSet<string>(
            taken |> Seq.map (fun variable -> variable.Name) |> Seq.filter (fun name -> name.StartsWith '_')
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
