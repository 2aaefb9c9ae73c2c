namespace Mgu.Core.Equational

open System
open Mgu.Core

/// One way for a term to get a sort that it does not have yet.
[<NoEquality; NoComparison>]
type internal Weakening = {
    /// The subterms that must have these sorts.
    Demands: (Node * int) list
    /// The subterms that must be a unit.
    Vanishing: Pair list
}

/// The step that sorts add to unification, after Meseguer, Goguen and Smolka. `X = s(Y)` with `X : nz` needs a profile
/// of `s` that gives `nz`, and so lowers the sort of `Y` to that profile's domain.
[<RequireQualifiedAccess>]
module internal Weakening =
    /// False only if no instance has the sort.
    let private mayHave (sorts: SortTable) (term: Node, sort: int) : bool =
        sorts.IsBelow(term.Sort, sort)
        || not term.IsGround && (not term.IsVariable || sorts.GreatestBelow(term.Sort, sort).Length > 0)

    /// A sum or a word is cut in the middle, which keeps the work near-linear in its length.
    let private argumentsOf (table: NodeTable) (term: Node) : Node[] =
        let all, half = term.Children, term.Children.Length / 2
        if term.Symbol.IsAssociative then
            [|
                Flat.ofParts table term.Symbol (ReadOnlySpan(all, 0, half))
                Flat.ofParts table term.Symbol (ReadOnlySpan(all, half, all.Length - half))
            |]
        else
            all

    /// A term may also get the sort by collapsing, unless a profile already takes the unit beside any term of the sort.
    let private byCollapse
        (sorts: SortTable)
        (symbol: Symbol)
        (domains: int[][])
        (arguments: Node[])
        (sort: int)
        : Weakening list = [
        for unit in ValueOption.toList symbol.Unit do
            for gone, kept in [ 0, 1; 1, 0 ] do
                let covers (domain: int[]) : bool =
                    sorts.IsBelow(unit.Sort, domain[gone]) && sorts.IsBelow(sort, domain[kept])
                if Extent.mayVanish symbol arguments[gone] && not (Array.exists covers domains) then
                    { Demands = [ (arguments[kept], sort) ]; Vanishing = [ struct (arguments[gone], unit) ] }
    ]

    /// The ways for a term to get a sort that it does not have. Every instance that has the sort is one of some way.
    let ways (table: NodeTable) (term: Node) (sort: int) : Weakening list =
        let sorts = table.Sorts
        let demanding (demands: (Node * int) list) : Weakening = { Demands = demands; Vanishing = [] }
        if term.IsGround then
            []
        elif term.IsVariable then
            [ for lower in sorts.GreatestBelow(term.Sort, sort) -> demanding [ (term, lower) ] ]
        else
            let arguments, domains = argumentsOf table term, term.Symbol.Overloads.DomainsFor sort
            table.Meter.Spend(20 + 4 * arguments.Length * (1 + domains.Length))
            [ for domain in domains -> demanding (List.ofArray (Array.zip arguments domain)) ]
            @ byCollapse sorts term.Symbol domains arguments sort
            |> List.filter (fun way -> List.forall (mayHave sorts) way.Demands)
            |> List.map (fun way -> {
                way with
                    Demands = way.Demands |> List.filter (fun (part, sort) -> not (sorts.IsBelow(part.Sort, sort)))
            })

    /// The way as equations: a term has a sort if it equals a fresh variable of that sort.
    let equations (fresh: int -> Node) (way: Weakening) : Pair list =
        way.Vanishing @ [ for term, sort in way.Demands -> struct (fresh sort, term) ]
