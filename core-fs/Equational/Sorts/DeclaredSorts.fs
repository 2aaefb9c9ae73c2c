namespace Mgu.Core.Equational

open System
open System.Collections.Immutable
open Mgu.Core
open Mgu.Core.Terms

/// A signature as one search sees it: its sorts by number, and its profiles with what the axioms add to them.
[<Sealed>]
type internal DeclaredSorts<'Term>
    (shape: Shape<'Term>, axiomsByHead: ImmutableDictionary<obj, Axioms<'Term>>, signature: Signature) =
    let sorts = Signature.sortTable signature

    let axiomsOf (head: obj) : Axioms<'Term> option =
        match axiomsByHead.TryGetValue head with
        | true, axioms -> Some axioms
        | _ -> None

    let keyOf (term: 'Term) (arity: int) : OperatorKey option =
        [ struct (shape.Head term, arity); struct (shape.CaseOf term, arity) ]
        |> List.tryFind signature.Operators.ContainsKey

    let profilesOf (key: OperatorKey) (commutes: bool) : Profile[] = [|
        for domain, range in List.rev signature.Operators[key] do
            let numbers = [| for sort in domain -> sorts.NumberOf sort |]
            { Domain = numbers; Range = sorts.NumberOf range }
            if commutes && numbers[0] <> numbers[1] then
                { Domain = Array.rev numbers; Range = sorts.NumberOf range }
    |]

    let sortOfUnit (unit: 'Term) : int =
        match keyOf unit 0 with
        | Some key -> Overloads(sorts, profilesOf key false, 0).LeastSort(ReadOnlySpan())
        | None -> 0

    let overloadsOf (key: OperatorKey) (axioms: Axioms<'Term> option) : Overloads =
        let profiles = profilesOf key (axioms |> Option.exists _.Commutes)
        let used = [
            for profile in profiles do
                yield! profile.Domain
                profile.Range
            yield! axioms |> Option.bind _.TryUnit |> Option.map sortOfUnit |> Option.toList
        ]
        let holdsAll (sort: int) : bool = used |> List.forall (fun other -> sorts.IsBelow(other, sort))
        let runSort = if axioms |> Option.exists _.IsVariadic then List.tryFind holdsAll used else None
        Overloads(sorts, profiles, defaultArg runSort 0)

    let faultOf (all: int[]) (key: OperatorKey) : string option =
        let struct (head, arity) = key
        let overloads = overloadsOf key (if arity = 2 then axiomsOf head else None)
        let underAxioms (axioms: Axioms<'Term>) : string option =
            match Option.map sortOfUnit axioms.TryUnit with
            | _ when arity > 2 && axioms.IsVariadic -> Some "is associative, so it is declared over two arguments"
            | _ when arity <> 2 -> None
            | Some 0 -> Some "has a unit that no op declares"
            | unitSort ->
                (if axioms.IsVariadic then SignatureCheck.associative overloads all else None)
                |> Option.orElse (Option.bind (SignatureCheck.collapsing overloads all) unitSort)
        try
            SignatureCheck.preregular overloads
            |> Option.orElseWith (fun () -> Option.bind underAxioms (axiomsOf head))
        with :? GaveUpException as stop ->
            Some("cannot be checked: " + stop.Message)

    member _.Sorts: SortTable = sorts

    /// The profiles of a non-variable's operator, which are declared for its head or else for its case.
    member _.OverloadsOf(term: 'Term, arity: int, axioms: Axioms<'Term> option) : Overloads option =
        keyOf term arity |> Option.map (fun key -> overloadsOf key axioms)

    /// The first operator whose profiles break a rule of `SignatureCheck`, and the cause.
    member _.FindFault() : (OperatorKey * string) option =
        let all = signature.Supersorts.Keys |> Seq.sort |> Seq.map sorts.NumberOf |> Seq.toArray
        let keys = [
            for declaration in Signature.inForce signature do
                match declaration with
                | SortDeclaration.Operator(head, domain, _) -> struct (head, domain.Length)
                | _ -> ()
        ]
        List.distinct keys
        |> List.tryPick (fun (struct (head, _) as key) ->
            faultOf all key
            |> Option.map (fun cause -> key, "the operator " + shape.ShowHead head + " " + cause))
