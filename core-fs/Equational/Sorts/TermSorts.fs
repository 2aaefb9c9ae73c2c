namespace Mgu.Core.Equational

open System
open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Terms

/// A term has no sort in its theory's signature, or the signature itself is at fault. A reader of text makes it a
/// diagnostic at the place of `Term`.
[<Sealed>]
type internal IllSortedException(term: obj, cause: string) =
    inherit ArgumentException(cause)
    member _.Term: obj = term

/// Where the sorts of one search come from: the theory's signature if it has one, or else the term type itself.
///
/// A type's own sorts make a simple signature: a non-variable has the sort of its case whatever its arguments, and the
/// order is that of inheritance, in which two sorts have a common subsort only if one is below the other.
[<Sealed>]
type internal TermSorts<'Term>(theory: Theory<'Term>) =
    let shape, signature = theory.Shape, theory.Signature
    let declared = if signature.IsEmpty then None else Some(theory.DeclaredSorts())
    let refuse (term: 'Term) (cause: string) : 'Never = raise (IllSortedException(term, cause))

    let table =
        match declared with
        | Some sorts -> sorts.Sorts
        | None when shape.IsSorted -> SortTable(SortOrder.isSubsort, fun _ _ -> [||])
        | None -> SortTable.Unsorted

    /// The declared sort and the type's own sort of each variable met, where there are both.
    let twofold = HashSet<int * obj>()

    /// A type that does not say is taken to have its arguments of the whole's sort.
    let argumentSort (term: 'Term) (index: int) : obj =
        if isNull (shape.ChildSort(term, index)) then
            shape.SortOf term
        else
            shape.ChildSort(term, index)

    /// The least of the type's sorts that is known to hold a declared sort: a variable's own sort holds all it stands for.
    let ownSortOf (sort: int) : obj option =
        match
            [
                for upper, own in twofold do
                    if table.IsBelow(sort, upper) then own
            ]
        with
        | [] -> None
        | all -> Some(all |> List.reduce (fun least own -> if SortOrder.isSubsort own least then own else least))

    let ownOverloads (term: 'Term) (arity: int) (axioms: Axioms<'Term> option) : Overloads =
        let range = table.NumberOf(shape.SortOf term)
        let holdsRuns (axioms: Axioms<'Term>) : bool =
            axioms.IsVariadic
            && term :: Option.toList axioms.TryUnit
               |> List.forall (fun run -> SortOrder.isSubsort (shape.SortOf run) (argumentSort term 0))
        let runSort = if Option.exists holdsRuns axioms then table.NumberOf(argumentSort term 0) else 0
        Overloads(table, [| { Domain = Array.zeroCreate arity; Range = range } |], runSort)

    let describe (term: 'Term) (arity: int) : string =
        let name = shape.ShowHead(shape.Head term)
        if arity = 0 then name
        elif arity = 1 then name + " with 1 argument"
        else name + " with " + string arity + " arguments"

    do
        for _, cause in Option.toList theory.Fault do
            raise (IllSortedException(null, cause))

    member _.Table: SortTable = table

    /// A variable that is written `_` may have any sort.
    member _.OfVariable(term: 'Term, variable: LogicalVar) : int =
        match (if declared.IsSome then Signature.sortOfVariable signature variable else None) with
        | None when declared.IsNone -> if shape.IsSorted then table.NumberOf(shape.SortOf term) else 0
        | None when variable.Name.StartsWith '_' -> 0
        | None ->
            refuse
                term
                (variable.Text
                 + " has no sort; declare it, as in: var "
                 + variable.Text
                 + " : "
                 + Seq.min signature.Supersorts.Keys
                 + ".")
        | Some sort when signature.Supersorts.ContainsKey sort ->
            if shape.IsSorted then
                twofold.Add((table.NumberOf sort, shape.SortOf term)) |> ignore
            table.NumberOf sort
        | Some sort -> refuse term (Signature.unknownSort sort)

    /// Null where there are no sorts. An associative operator has the arity 2.
    member _.OfOperator(term: 'Term, arity: int, axioms: Axioms<'Term> option) : Overloads =
        match declared |> Option.map _.OverloadsOf(term, arity, axioms) with
        | Some(Some overloads) -> overloads
        | Some None -> refuse term ("no op declares " + describe term arity)
        | None -> if shape.IsSorted then ownOverloads term arity axioms else null

    /// Whether every term must have a sort.
    member _.IsDeclared: bool = declared.IsSome

    /// For a term to which no profile applies, given the sorts of its arguments.
    member _.Refuse<'Never>(term: 'Term, overloads: Overloads, arguments: int[]) : 'Never =
        let listed (sorts: int[]) : string =
            Spelling.abbreviate 200 (sorts |> Seq.map (table.Named >> string) |> String.concat ", ")
        let domains = overloads.Profiles |> Array.map (fun profile -> listed profile.Domain) |> Array.distinct
        refuse
            term
            ("this term has no sort: the arguments of "
             + shape.ShowHead(shape.Head term)
             + " have the sorts "
             + listed arguments
             + ", and it takes "
             + Spelling.abbreviate 300 (String.concat "; or " domains))

    /// A new variable of the sort, as a term. `parent` is a term that it stands in, if there is one, at `index`.
    member _.FreshVariable(name: LogicalVar, sort: int, parent: 'Term voption, index: int) : 'Term =
        let variable =
            if declared.IsSome && sort <> 0 then
                { name with Name = name.Name + "@" + string (table.Named sort) }
            else
                name
        let own =
            match ownSortOf sort, parent with
            | _ when not shape.IsSorted -> ValueNone
            | _ when declared.IsNone && sort <> 0 -> shape.TryVariableAbove(variable, table.Named sort)
            | Some own, _ -> shape.TryVariableAbove(variable, own)
            | None, ValueSome whole -> shape.TryVariableAbove(variable, argumentSort whole index)
            | None, ValueNone -> ValueNone
        own |> ValueOption.defaultWith (fun () -> shape.ToTerm variable)
