namespace Mgu.Core.Equational

open System.Collections.Generic
open System.Collections.Immutable
open Mgu.Core
open Mgu.Core.Terms

/// An operator's head and arity.
type internal OperatorKey = (struct (obj * int))

/// One declaration about sorts.
[<RequireQualifiedAccess; NoComparison>]
type internal SortDeclaration =
    | Sort of string
    | Subsort of lower: string * upper: string
    | Operator of head: obj * domain: string list * range: string
    | Variable of LogicalVar * sort: string

/// An order-sorted signature, after Goguen and Meseguer: sorts, their order, the profiles of operators, and the sorts of
/// variables. It is an immutable value.
[<NoEquality; NoComparison>]
type internal Signature = {
    /// The latest first.
    Declarations: SortDeclaration list
    /// Each sort, with those that were declared directly above it.
    Supersorts: ImmutableDictionary<string, string list>
    /// The profiles of each head and arity, the latest first.
    Operators: ImmutableDictionary<OperatorKey, (string list * string) list>
    Variables: ImmutableDictionary<LogicalVar, string>
    Order: Lazy<PartialOrder<string>>
} with

    member signature.IsEmpty: bool = signature.Declarations.IsEmpty

[<RequireQualifiedAccess>]
module internal Signature =
    let private orderOf (supersorts: ImmutableDictionary<string, string list>) : Lazy<PartialOrder<string>> =
        lazy
            let edges = [|
                for lower in Seq.sort supersorts.Keys do
                    for upper in supersorts[lower] -> lower, upper, 0
            |]
            PartialOrder(edges, id, EquationalLimits.sorts)

    let empty () : Signature = {
        Declarations = []
        Supersorts = ImmutableDictionary.Empty
        Operators = ImmutableDictionary.Empty
        Variables = ImmutableDictionary.Empty
        Order = orderOf ImmutableDictionary.Empty
    }

    /// A new table, for one search.
    let sortTable (signature: Signature) : SortTable =
        let order = signature.Order.Value
        SortTable(
            (fun lower upper -> order.IsBelow(unbox lower, unbox upper)),
            (fun first second -> order.GreatestBelow(unbox first, unbox second) |> Array.map box)
        )

    /// The sort that was declared for a variable, or that its name ends in, as `X@nat` does.
    let sortOfVariable (signature: Signature) (variable: LogicalVar) : string option =
        match signature.Variables.TryGetValue { variable with Level = 0 } with
        | true, sort -> Some sort
        | _ -> Option.ofObj (Spelling.sortInName variable.Name)

    let unknownSort (sort: string) : string =
        "there is no sort "
        + Spelling.atom sort
        + "; declare it first, with: sort "
        + Spelling.atom sort
        + "."

    let private isAtOrAbove (signature: Signature) (upper: string) (lower: string) : bool =
        let reached = HashSet<string>()
        lower
        |> Tree.walk (fun sort -> if reached.Add sort then List.toArray signature.Supersorts[sort] else [||])
        reached.Contains upper

    let private refusal (signature: Signature) (declaration: SortDeclaration) : string option =
        let firstUnknown (sorts: string list) : string option =
            sorts |> List.tryFind (signature.Supersorts.ContainsKey >> not) |> Option.map unknownSort
        match declaration with
        | SortDeclaration.Sort sort when not (Spelling.isPlainAtom sort) ->
            Some("a sort's name is a word that starts with a small letter, which " + Spelling.atom sort + " is not")
        | SortDeclaration.Sort _ when int64 signature.Supersorts.Count >= EquationalLimits.sorts.Most ->
            Some EquationalLimits.sorts.Refusal
        | SortDeclaration.Sort _ -> None
        | SortDeclaration.Subsort(lower, upper) ->
            match firstUnknown [ lower; upper ] with
            | None when isAtOrAbove signature lower upper ->
                Some("this makes a cycle of subsorts: " + upper + " is already at or below " + lower)
            | found -> found
        | SortDeclaration.Operator(_, domain, range) -> firstUnknown (domain @ [ range ])
        | SortDeclaration.Variable(variable, _) when not (isNull (Spelling.sortInName variable.Name)) ->
            Some(variable.Text + " has its sort in its name")
        | SortDeclaration.Variable(variable, _) when variable.Level <> 0 ->
            Some("a variable has one sort at every level, so declare " + variable.Text + " without its level")
        | SortDeclaration.Variable(_, sort) -> firstUnknown [ sort ]

    /// The signature with one more declaration, or why that cannot be. A variable may be declared again, with another sort.
    let add (declaration: SortDeclaration) (signature: Signature) : Result<Signature, string> =
        let larger = { signature with Declarations = declaration :: signature.Declarations }
        match refusal signature declaration, declaration with
        | Some cause, _ -> Error cause
        | None, SortDeclaration.Sort sort when signature.Supersorts.ContainsKey sort -> Ok signature
        | None, SortDeclaration.Sort sort -> Ok { larger with Supersorts = signature.Supersorts.Add(sort, []) }
        | None, SortDeclaration.Subsort(lower, upper) ->
            let supersorts = signature.Supersorts.SetItem(lower, upper :: signature.Supersorts[lower])
            Ok { larger with Supersorts = supersorts; Order = orderOf supersorts }
        | None, SortDeclaration.Operator(head, domain, range) ->
            let key = struct (head, domain.Length)
            match signature.Operators.GetValueOrDefault(key, []) with
            | earlier when List.contains (domain, range) earlier -> Ok signature
            | earlier -> Ok { larger with Operators = signature.Operators.SetItem(key, (domain, range) :: earlier) }
        | None, SortDeclaration.Variable(variable, sort) ->
            Ok { larger with Variables = signature.Variables.SetItem(variable, sort) }

    /// The declarations that hold, in the order in which they were made.
    let inForce (signature: Signature) : SortDeclaration list =
        let holds (declaration: SortDeclaration) : bool =
            match declaration with
            | SortDeclaration.Variable(variable, sort) -> signature.Variables[variable] = sort
            | _ -> true
        signature.Declarations |> List.rev |> List.filter holds |> List.distinct

    /// The declaration as it is written, less its full stop. `spell` writes a head.
    let text (spell: obj -> string) (declaration: SortDeclaration) : string =
        match declaration with
        | SortDeclaration.Sort sort -> "sort " + sort
        | SortDeclaration.Subsort(lower, upper) -> "subsort " + lower + " < " + upper
        | SortDeclaration.Operator(head, [], range) -> "op " + spell head + " : -> " + range
        | SortDeclaration.Operator(head, domain, range) ->
            "op " + spell head + " : " + String.concat ", " domain + " -> " + range
        | SortDeclaration.Variable(variable, sort) -> "var " + variable.Text + " : " + sort
