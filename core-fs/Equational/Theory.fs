namespace Mgu.Core

open System.Collections.Immutable
open Mgu.Core.Terms
open Mgu.Core.Equational

/// The equations that an operator obeys.
[<RequireQualifiedAccess>]
type Axioms<'Term> =
    /// `k(x, y) = k(y, x)`, for the operator with two subterms.
    | Commutative
    /// Commutative, and `p(x, p(y, z)) = p(p(x, y), z)`, for the operator with two or more subterms.
    | AssociativeCommutative
    /// Associative and commutative, and `u(x, unit) = x`. The unit is a constant.
    | AssociativeCommutativeUnit of unit: 'Term

    /// Whether nested uses of the operator are one, with any number of subterms from two up.
    member internal axioms.IsVariadic: bool =
        match axioms with
        | Commutative -> false
        | AssociativeCommutative
        | AssociativeCommutativeUnit _ -> true

/// The operators that obey equations. All others are free. It is an immutable value.
[<Sealed; StructuredFormatDisplay("{Text}")>]
type Theory<'Term>
    private (shape: Shape<'Term>, table: ImmutableDictionary<obj, Axioms<'Term>>, reversedHeads: obj list) =
    let agree (first: Axioms<'Term>) (second: Axioms<'Term>) : bool =
        match first, second with
        | Axioms.AssociativeCommutativeUnit one, Axioms.AssociativeCommutativeUnit other ->
            Structure.equal shape one other
        | Axioms.Commutative, Axioms.Commutative
        | Axioms.AssociativeCommutative, Axioms.AssociativeCommutative -> true
        | _ -> false

    let declaration (head: obj, axioms: Axioms<'Term>) : string =
        let name =
            match head with
            | :? string as symbol when isNull (Operator.named symbol) -> Spelling.atom symbol
            | :? System.Type as case -> case.Name
            | _ -> string head
        match axioms with
        | Axioms.Commutative -> "comm " + name + "."
        | Axioms.AssociativeCommutative -> "ac " + name + "."
        | Axioms.AssociativeCommutativeUnit unit -> "acu " + name + " unit " + shape.Show(unit, 1000) + "."

    internal new(shape: Shape<'Term>) = Theory(shape, ImmutableDictionary.Empty, [])

    member internal _.Shape: Shape<'Term> = shape
    member internal _.IsEmpty: bool = reversedHeads.IsEmpty

    member internal _.TryFind(head: obj) : Axioms<'Term> option =
        match table.TryGetValue head with
        | true, axioms -> Some axioms
        | _ -> None

    /// The axioms that hold for a non-variable with so many children.
    member internal theory.AxiomsOf(term: 'Term, arity: int) : Axioms<'Term> option =
        match (if arity < 2 then None else theory.TryFind(shape.Head term)) with
        | Some axioms when arity > 2 && not axioms.IsVariadic -> None
        | axioms -> axioms

    /// Whether the term's root obeys an axiom.
    member internal theory.Governs(term: 'Term) : bool =
        not (shape.IsVariable term) && theory.AxiomsOf(term, (shape.Children term).Length).IsSome

    /// Whether the term's root has a unit, so that it may equal a term with another root.
    member internal theory.HasUnit(term: 'Term) : bool =
        not (shape.IsVariable term)
        && theory.AxiomsOf(term, (shape.Children term).Length) |> Option.exists _.IsAssociativeCommutativeUnit

    /// A non-variable's children, with nested sums flattened. That is done from the top, since doing it level by level
    /// would take quadratic time.
    member internal theory.ArgumentsOf(term: 'Term, meter: Meter) : 'Term[] =
        let children = shape.Children term
        if not (theory.AxiomsOf(term, children.Length) |> Option.exists _.IsVariadic) then
            children
        else
            let flat = ResizeArray()
            let enter (next: 'Term) : 'Term[] =
                meter.Spend 1
                match shape.Children next with
                | inner when inner.Length >= 2 && shape.SameHead(next, term) -> inner
                | _ ->
                    flat.Add next
                    EquationalLimits.summands.Check flat.Count
                    [||]
            Tree.walk enter term
            flat.ToArray()

    /// The theory with one more declaration, or why that cannot be.
    member internal theory.Declare(name: obj, axioms: Axioms<'Term>) : Result<Theory<'Term>, string> =
        match shape.OperatorNamed name with
        | Ok head -> theory.With(head, axioms)
        | Error advice -> Error("no term can have the operator " + Spelling.briefly name + ": " + advice)

    member private theory.With(head: obj, axioms: Axioms<'Term>) : Result<Theory<'Term>, string> =
        match theory.TryFind head, axioms with
        | _, Axioms.AssociativeCommutativeUnit unit when shape.IsVariable unit || (shape.Children unit).Length > 0 ->
            Error "a unit must be a constant"
        | Some earlier, _ when agree earlier axioms -> Ok theory
        | Some earlier, _ ->
            Error("this conflicts with the earlier declaration " + (declaration (head, earlier)).TrimEnd '.')
        | None, _ -> Ok(Theory(shape, table.Add(head, axioms), head :: reversedHeads))

    /// The heads of the operators and their axioms, in the order of declaration.
    member _.Declarations: (obj * Axioms<'Term>) list =
        reversedHeads |> List.rev |> List.map (fun head -> head, table[head])

    /// The declarations as they are written: `ac p. acu u unit e.`
    member theory.Text: string = theory.Declarations |> List.map declaration |> String.concat " "

    override theory.ToString() : string = theory.Text

    /// Theories are equal if they declare the same, in any order.
    override theory.Equals(other: obj) : bool =
        match other with
        | :? Theory<'Term> as other ->
            table.Count = other.Declarations.Length
            && other.Declarations
               |> List.forall (fun (head, axioms) -> theory.TryFind head |> Option.exists (agree axioms))
        | _ -> false

    override _.GetHashCode() : int = reversedHeads |> List.fold (fun sum head -> sum + head.GetHashCode()) 0
