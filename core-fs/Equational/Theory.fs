namespace Mgu.Core

open System.Collections.Generic
open System.Collections.Immutable
open Mgu.Core.Terms
open Mgu.Core.Equational

/// The operators that obey equations, and the sorts, if any. All other operators are free. It is an immutable value.
[<Sealed; StructuredFormatDisplay("{Text}")>]
type Theory<'Term>
    private
    (shape: Shape<'Term>, table: ImmutableDictionary<obj, Axioms<'Term>>, reversedHeads: obj list, signature: Signature)
    =
    let agree (first: Axioms<'Term>) (second: Axioms<'Term>) : bool =
        first.Keyword = second.Keyword
        && Option.map2 (Structure.equal shape) first.TryUnit second.TryUnit <> Some false

    let declaration (head: obj, axioms: Axioms<'Term>) : string =
        let unit = axioms.TryUnit |> Option.map (fun unit -> " unit " + shape.Show(unit, 1000))
        axioms.Keyword + " " + shape.ShowHead head + defaultArg unit ""

    /// Whether the unit is the operator's own empty list, as `Block([])` is. A list of one is then its item. The ready
    /// term type has no lists of that kind, and a sum of a type described by hand stays apart from its one summand.
    let isList (term: 'Term) (axioms: Axioms<'Term>) : bool =
        match axioms with
        | _ when (shape :? Notation<'Term>) -> false
        | Axioms.AssociativeUnit unit -> shape.SameHead(term, unit)
        | Axioms.AssociativeCommutativeUnit unit -> shape.SameHead(term, unit) && shape.IsVariadic unit
        | _ -> false

    let fault =
        lazy (if signature.IsEmpty then None else DeclaredSorts(shape, table, signature).FindFault())

    internal new(shape: Shape<'Term>) = Theory(shape, ImmutableDictionary.Empty, [], Signature.empty ())

    member internal _.Shape: Shape<'Term> = shape
    member internal _.Signature: Signature = signature
    member internal _.IsEmpty: bool = reversedHeads.IsEmpty && signature.IsEmpty

    member internal _.TryFind(head: obj) : Axioms<'Term> option =
        match table.TryGetValue head with
        | true, axioms -> Some axioms
        | _ -> None

    /// The axioms that hold for a non-variable with so many children.
    member internal theory.AxiomsOf(term: 'Term, arity: int) : Axioms<'Term> option =
        match (if arity = 0 || reversedHeads.IsEmpty then None else theory.TryFind(shape.Head term)) with
        | Some axioms when arity > 2 && not axioms.IsVariadic || arity = 1 && not (isList term axioms) -> None
        | axioms -> axioms

    /// The empty lists that are units.
    member internal _.EmptyLists: 'Term list = [
        for head in List.rev reversedHeads do
            for unit in Option.toList table[head].TryUnit do
                if head.Equals(shape.Head unit) && isList unit table[head] then
                    unit
    ]

    /// Whether the term's root obeys an axiom.
    member internal theory.Governs(term: 'Term) : bool =
        not (shape.IsVariable term) && theory.AxiomsOf(term, (shape.Children term).Length).IsSome

    /// Whether the term's root has a unit, so that it may equal a term with another root.
    member internal theory.HasUnit(term: 'Term) : bool =
        not (shape.IsVariable term)
        && theory.AxiomsOf(term, (shape.Children term).Length) |> Option.exists _.TryUnit.IsSome

    /// A non-variable's children, with nested uses of an associative operator flattened. That is done from the top,
    /// since doing it level by level would take quadratic time.
    member internal theory.ArgumentsOf(term: 'Term, meter: Meter) : 'Term[] =
        let children = shape.Children term
        match theory.AxiomsOf(term, children.Length) with
        | Some axioms when axioms.IsVariadic ->
            let flat, fewest = ResizeArray(), (if isList term axioms then 1 else 2)
            let enter (next: 'Term) : 'Term[] =
                meter.Spend 1
                match shape.Children next with
                | inner when inner.Length >= fewest && shape.SameHead(next, term) -> inner
                | _ ->
                    flat.Add next
                    EquationalLimits.summands.Check flat.Count
                    [||]
            Tree.walk enter term
            flat.ToArray()
        | _ -> children

    /// The theory with one more declaration, or why that cannot be.
    member internal theory.Declare(name: obj, axioms: Axioms<'Term>) : Result<Theory<'Term>, string> =
        match shape.OperatorNamed name with
        | Ok head -> theory.With(head, axioms)
        | Error advice -> Error("no term can have the operator " + Spelling.briefly name + ": " + advice)

    member private theory.With(head: obj, axioms: Axioms<'Term>) : Result<Theory<'Term>, string> =
        let isWord = axioms.IsVariadic && not axioms.Commutes
        match theory.TryFind head, axioms.TryUnit with
        | _, Some unit when shape.IsVariable unit || (shape.Children unit).Length > 0 ->
            Error "a unit must be a constant"
        | Some earlier, _ when agree earlier axioms -> Ok theory
        | Some earlier, _ -> Error("this conflicts with the earlier declaration " + declaration (head, earlier))
        | None, _ when isWord && not (shape.CanNest head) ->
            Error(
                shape.ShowHead head
                + " cannot be its own child, so no variable could stand for a run of its children; "
                + "hold them in a case that is of their sort"
            )
        | None, _ -> Ok(Theory(shape, table.Add(head, axioms), head :: reversedHeads, signature))

    member internal _.Declare(declaration: SortDeclaration) : Result<Theory<'Term>, string> =
        Signature.add declaration signature
        |> Result.map (fun larger -> Theory(shape, table, reversedHeads, larger))

    /// The declared sorts in a new table, for one search.
    member internal _.DeclaredSorts() : DeclaredSorts<'Term> = DeclaredSorts(shape, table, signature)

    /// The first operator whose profiles break a rule of `SignatureCheck`, and the cause. A later declaration may mend
    /// that, so it is asked when the theory is used.
    member internal _.Fault: (OperatorKey * string) option = fault.Value

    /// The heads of the operators and their axioms, in the order of declaration.
    member _.Declarations: (obj * Axioms<'Term>) list =
        reversedHeads |> List.rev |> List.map (fun head -> head, table[head])

    /// The declarations as they are written: `ac p. acu u unit e.`
    member theory.Text: string =
        List.map (Signature.text shape.ShowHead) (Signature.inForce signature)
        @ List.map declaration theory.Declarations
        |> List.map (fun written -> written + ".")
        |> String.concat " "

    override theory.ToString() : string = theory.Text

    /// Theories are equal if they declare the same, in any order.
    override theory.Equals(other: obj) : bool =
        match other with
        | :? Theory<'Term> as other ->
            table.Count = other.Declarations.Length
            && other.Declarations
               |> List.forall (fun (head, axioms) -> theory.TryFind head |> Option.exists (agree axioms))
            && HashSet(Signature.inForce signature).SetEquals(Signature.inForce other.Signature)
        | _ -> false

    override _.GetHashCode() : int = reversedHeads |> List.fold (fun sum head -> sum + head.GetHashCode()) 0
