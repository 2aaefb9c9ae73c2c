/// Makes patterns as they are written: from their parts, and from checked terms.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Surface

open System.Collections.Generic
open Mgu.Core

let variable (offset: int) (meaning: Meaning option) (name: string) (sort: Sort) : SurfacePattern =
    SurfacePattern(PatternKind.Variable, name, [| sort |], Array.empty, offset, meaning)

let stringLiteral (offset: int) (text: string) : SurfacePattern =
    SurfacePattern(PatternKind.StringLiteral, text, Array.empty, Array.empty, offset, None)

/// The application of a symbol, an alias, `\dv` or a connective.
let application
    (offset: int)
    (meaning: Meaning option)
    (name: string)
    (sorts: Sort[])
    (arguments: SurfacePattern[])
    : SurfacePattern =
    let kind =
        if not (name.StartsWith '\\') || (Connective.shape name).IsNone then
            PatternKind.Application
        elif name = Connective.DomainValue then
            PatternKind.DomainValue
        else
            PatternKind.Connective
    SurfacePattern(kind, name, sorts, arguments, offset, meaning)

/// What is wrong with the shape of a connective, if anything is.
let connectiveFault (name: string) (sorts: Sort[]) (operands: SurfacePattern[]) : string option =
    match Connective.shape name with
    | None -> Some("there is no connective " + name)
    | Some(wanted, _) when wanted <> sorts.Length -> Some(Refuse.count name wanted "sort" sorts.Length)
    | Some(_, Some wanted) when wanted <> operands.Length -> Some(Refuse.count name wanted "operand" operands.Length)
    | _ when name = Connective.DomainValue && not operands[0].Kind.IsStringLiteral -> Some "\\dv takes a string literal"
    | _ when not (Connective.binds name) -> None
    | _ when operands[0].Kind.IsVariable && operands[0].Name.StartsWith '@' = Connective.isFixpoint name -> None
    | _ when Connective.isFixpoint name -> Some(name + " takes a set variable first")
    | _ -> Some(name + " takes an element variable first")

/// One node of a term, over children that are done. A flat collection becomes nested concatenations.
let private ofNode (meaning: Meaning) (children: SurfacePattern[]) : SurfacePattern =
    let term = meaning.Term
    let apply = application 0 (Some meaning)
    match term.Kind with
    | TermKind.Variable -> variable 0 (Some meaning) term.Name term.Sort
    | TermKind.Bound -> variable 0 None term.Name term.Sort
    | TermKind.Value -> apply Connective.DomainValue [| term.Sort |] [| stringLiteral 0 term.Name |]
    | TermKind.Injection -> apply term.Name [| term.Bare.Sort; term.Sort |] children
    | TermKind.MapOrSet
    | TermKind.List when children.Length = 0 -> apply term.Symbol.Collection.Value.Unit Array.empty children
    | TermKind.MapOrSet
    | TermKind.List ->
        let join first second = application 0 None term.Name Array.empty [| first; second |]
        apply term.Name Array.empty [| Array.reduce join children[.. children.Length - 2]; Array.last children |]
    | TermKind.Application
    | TermKind.Element
    | TermKind.Connective -> apply term.Name term.Sorts children

/// The term with primes on the bound variables whose names a free one has, so that no binder captures it in writing.
let private withoutCapture (meter: Meter) (term: KoreTerm) : KoreTerm =
    let leaves (wanted: Traits) = Traverse.leaves meter wanted [| term |]
    let renaming = Traverse.renaming (Traverse.names (leaves Traits.Variables)) (leaves Traits.Bound)
    Traverse.substitution meter renaming term

/// The term as it is written, with sharing kept, in time linear in its shared form.
let ofTerm (meaning: Meaning) : SurfacePattern =
    let large = Dictionary<KoreTerm, SurfacePattern>(HashIdentity.Reference)
    let walker = {
        new Walker<KoreTerm, SurfacePattern>() with
            member walker.Enter(term) =
                if term.Size > Tree.SmallSize && large.ContainsKey term then
                    walker.Yield large[term]
                else
                    walker.Descend(term, term.Children)

            member walker.Leave(term, _, children) =
                let written = ofNode { meaning with Term = term } (children.ToArray())
                if term.Size > Tree.SmallSize then large[term] <- written
                walker.Yield written
    }
    let root = meaning.Term
    walker.Run(if root.Has Traits.Bound then withoutCapture (Meter.Unlimited()) root else root)
