namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Kore

type internal Form =
    /// Its one sort is the variable's.
    | Variable = 0
    /// Of a symbol, an alias or a connective.
    | Application = 1
    /// A string literal.
    | Text = 2

/// A term, and the signature in which it was checked.
[<NoEquality; NoComparison>]
type internal Meaning = { Owner: obj; Term: Term }

/// A pattern as it is written, known to no definition. Equality ignores `offset` and `meaning`.
/// One that was spelled from a term has that as its `meaning`, so that it need not be checked again.
[<Sealed>]
type internal Syntax(form: Form, name: string, sorts: Sort[], arguments: Syntax[], offset: int, meaning: Meaning option)
    =
    let hash =
        arguments
        |> Array.fold (fun sum argument -> Hashing.mix sum argument.Hash) (Sorts.hash (Hashing.text name) sorts)

    let size = arguments |> Array.fold (fun sum argument -> Tree.addSizes sum argument.Size) 1L

    member _.Form: Form = form
    member _.Name: string = name
    member _.Sorts: Sort[] = sorts
    member _.Arguments: Syntax[] = arguments

    /// Where it starts in the text that it was read from.
    member _.Offset: int = offset

    member _.Meaning: Meaning option = meaning
    member _.Hash: int64 = hash
    member _.Size: int64 = size
    member _.IsConnective: bool = form = Form.Application && name[0] = '\\'
    member _.Applies(wanted: string) : bool = form = Form.Application && name = wanted

    member private _.Resembles(other: Syntax) : bool =
        hash = other.Hash
        && form = other.Form
        && name = other.Name
        && Sorts.equal sorts other.Sorts
        && arguments.Length = other.Arguments.Length

    override syntax.Equals(other: obj) : bool =
        match other with
        | :? Syntax as that -> Tree.equal (fun (one: Syntax) two -> one.Resembles two) _.Arguments syntax that
        | _ -> false

    override _.GetHashCode() : int = int hash

/// Refusals of what was read, at an offset in its text.
[<RequireQualifiedAccess>]
module internal Refuse =
    let at (offset: int) (cause: string) : 'Never = raise (SyntaxException(offset, cause))

    /// The words for a wrong count, as in "s takes 1 argument, not 2".
    let count (name: string) (wanted: int) (noun: string) (given: int) : string =
        name
        + " takes "
        + string wanted
        + " "
        + noun
        + (if wanted = 1 then "" else "s")
        + ", not "
        + string given

/// The rules of the notation that need no definition, and the way from terms back to it.
[<RequireQualifiedAccess>]
module internal Spelling =
    /// What is wrong with the shape of a connective, if anything is.
    let fault (name: string) (sorts: Sort[]) (operands: Syntax[]) : string option =
        match Connective.shape name with
        | None -> Some("there is no connective " + name)
        | Some(wanted, _) when wanted <> sorts.Length -> Some(Refuse.count name wanted "sort" sorts.Length)
        | Some(_, Some wanted) when wanted <> operands.Length ->
            Some(Refuse.count name wanted "operand" operands.Length)
        | _ when name = Connective.DomainValue && operands[0].Form <> Form.Text -> Some "\\dv takes a string literal"
        | _ when not (Connective.binds name) -> None
        | _ when operands[0].Form = Form.Variable && operands[0].Name.StartsWith '@' = Connective.isFixpoint name ->
            None
        | _ ->
            Some(
                name
                + " takes "
                + (if Connective.isFixpoint name then "a set" else "an element")
                + " variable first"
            )

    let private spell (meaning: Meaning) (children: Syntax[]) : Syntax =
        let term = meaning.Term
        let apply name sorts arguments = Syntax(Form.Application, name, sorts, arguments, 0, Some meaning)
        match term.Kind with
        | Kind.Variable -> Syntax(Form.Variable, term.Name, [| term.Sort |], Array.empty, 0, Some meaning)
        | Kind.Bound -> Syntax(Form.Variable, term.Name, [| term.Sort |], Array.empty, 0, None)
        | Kind.Value ->
            apply Connective.DomainValue [| term.Sort |] [|
                Syntax(Form.Text, term.Name, Array.empty, Array.empty, 0, None)
            |]
        | Kind.Injection -> apply term.Name [| term.Bare.Sort; term.Sort |] children
        | Kind.Bag
        | Kind.List when children.Length = 0 -> apply term.Symbol.Collection.Value.Unit Array.empty children
        | Kind.Bag
        | Kind.List ->
            let join first second = Syntax(Form.Application, term.Name, Array.empty, [| first; second |], 0, None)
            apply term.Name Array.empty [| Array.reduce join children[.. children.Length - 2]; Array.last children |]
        | _ -> apply term.Name term.Sorts children

    /// The term as a pattern, with sharing kept. Bound variables are renamed where a free one has their name.
    let ofTerm (meaning: Meaning) : Syntax =
        let meter = Meter Budget.unlimited
        let leaves (wanted: Traits) = Traverse.leaves meter wanted [| meaning.Term |]
        let root =
            if meaning.Term.Has Traits.Bound then
                let renaming = Traverse.renaming (Traverse.names (leaves Traits.Variables)) (leaves Traits.Bound)
                Traverse.substitution meter renaming meaning.Term
            else
                meaning.Term
        let large = Dictionary<Term, Syntax>(HashIdentity.Reference)
        let finish (term: Term) (children: Syntax[]) =
            let syntax = spell { meaning with Term = term } children
            if term.Size > Tree.SmallSize then large[term] <- syntax
            Visit.Done syntax
        let visit (term: Term) =
            if term.Size > Tree.SmallSize && large.ContainsKey term then
                Visit.Done large[term]
            else
                Visit.Needs(term.Children, finish term)
        Tree.fold visit root
