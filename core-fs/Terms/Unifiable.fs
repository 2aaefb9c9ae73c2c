namespace Mgu.Core

open Mgu.Core.Terms

// An interface with a static member is F#'s nearest thing to a type class, which is what is wanted here.
#nowarn "3535"

/// Describes one layer of a term type. Implement it on your own type, and all of Mgu works on that type.
type IUnifiable<'Term when 'Term :> IUnifiable<'Term>> =
    /// The variable as a term.
    static abstract ToTerm: variable: LogicalVar -> 'Term
    /// The variable that this term is, if it is one.
    abstract GetVar: LogicalVar option
    /// The operator with all that is not a subterm, as any value with equality: a name, a number, a tuple.
    /// It is never asked of a variable.
    abstract Head: obj
    /// The immediate subterms; none for a variable or a constant.
    abstract Subterms: 'Term list
    /// The same operator over other subterms, as many as it has.
    abstract Rebuild: subterms: 'Term list -> 'Term

/// A term type whose shape is written by hand, for speed and for its notation.
type internal IHasShape<'Term> =
    abstract Shape: Shape<'Term>

[<Sealed>]
type internal UnifiableShape<'Term when 'Term :> IUnifiable<'Term>> private () =
    inherit Shape<'Term>()

    static member val Instance: Shape<'Term> =
        match box ('Term.ToTerm { Level = 0; Name = "X" }) with
        | :? IHasShape<'Term> as own -> own.Shape
        | _ -> UnifiableShape<'Term>()

    override _.ToTerm(variable) = 'Term.ToTerm variable
    override _.IsVariable(term) = term.GetVar.IsSome
    override _.VariableOf(term) = term.GetVar.Value
    override _.Head(term) = term.Head
    override _.Children(term) = List.toArray term.Subterms
    override _.Rebuild(term, children) = term.Rebuild(List.ofArray children)

/// Substitutions and most general unifiers over any `IUnifiable` type, after Jones and Leavens.
[<AutoOpen>]
module Substitutions =
    /// The variable of this name at level 0.
    let var (name: string) : LogicalVar = { Level = 0; Name = name }

    /// The variable as a term.
    let toTerm<'Term when 'Term :> IUnifiable<'Term>> (variable: LogicalVar) : 'Term = 'Term.ToTerm variable

    /// The variable that the term is, if it is one. `getVar (toTerm x) = Some x`.
    let getVar<'Term when 'Term :> IUnifiable<'Term>> (term: 'Term) : LogicalVar option = term.GetVar

    /// The immediate subterms. `subterms (toTerm x) = []`.
    let subterms<'Term when 'Term :> IUnifiable<'Term>> (term: 'Term) : 'Term list = term.Subterms

    /// Whether both terms are variables, or both have the same operator.
    let sameKind<'Term when 'Term :> IUnifiable<'Term>> (left: 'Term) (right: 'Term) : bool =
        match left.GetVar, right.GetVar with
        | None, None -> UnifiableShape<'Term>.Instance.SameHead(left, right)
        | first, second -> first.IsSome && second.IsSome

    /// The variables of a term, each once, from left to right.
    let varsIn<'Term when 'Term :> IUnifiable<'Term>> (term: 'Term) : LogicalVar list =
        Structure.variables UnifiableShape<'Term>.Instance [ term ] |> List.ofArray

    /// The substitution that changes nothing: the unit of `@@`.
    [<GeneralizableValue>]
    let nullSubst<'Term when 'Term :> IUnifiable<'Term>> : Subst<'Term> =
        Subst(UnifiableShape<'Term>.Instance, [||], 0)

    /// The substitution that is the given function.
    let substOfFunction<'Term when 'Term :> IUnifiable<'Term>> (lookup: LogicalVar -> 'Term) : Subst<'Term> =
        Subst(UnifiableShape<'Term>.Instance, lookup)

    /// The substitution that makes all these replacements at once. Of two for one variable, the first counts.
    let substOfList<'Term when 'Term :> IUnifiable<'Term>> (bindings: (LogicalVar * 'Term) list) : Subst<'Term> =
        let entries =
            bindings
            |> Seq.distinctBy fst
            |> Seq.map (fun (variable, term) -> { Variable = variable; Value = term })
        Subst.Of(UnifiableShape<'Term>.Instance, entries)

    /// The substitution that maps one variable to a term, and changes nothing else.
    let singleSubst<'Term when 'Term :> IUnifiable<'Term>> (variable: LogicalVar) (term: 'Term) : Subst<'Term> =
        substOfList [ variable, term ]

    /// The same as `singleSubst`.
    let (->-) (variable: LogicalVar) (term: 'Term) : Subst<'Term> = singleSubst variable term

    /// Extends a substitution from variables to terms.
    let app (subst: Subst<'Term>) (term: 'Term) : 'Term = subst.Apply term

    /// `inner` first, then `outer`: `app (compose outer inner) = app outer << app inner`.
    let compose (outer: Subst<'Term>) (inner: Subst<'Term>) : Subst<'Term> = outer.After inner

    /// The same as `compose`: the right side acts first. F# binds `@@` more loosely than `->-`, and to the right.
    let (@@) (outer: Subst<'Term>) (inner: Subst<'Term>) : Subst<'Term> = compose outer inner

    /// The most general unifier, which is idempotent, or why there is none. Near-linear in the terms as graphs.
    let mgu<'Term when 'Term :> IUnifiable<'Term>>
        (left: 'Term)
        (right: 'Term)
        : Result<Subst<'Term>, Mismatch<'Term>> =
        Syntactic.unify UnifiableShape<'Term>.Instance left right

    /// The most general unifier of two lists, element by element.
    let listUnify<'Term when 'Term :> IUnifiable<'Term>>
        (lefts: 'Term list)
        (rights: 'Term list)
        : Result<Subst<'Term>, Mismatch<'Term>> =
        match List.toArray lefts, List.toArray rights with
        | lefts, rights when lefts.Length <> rights.Length -> Error(Lengths(lefts.Length, rights.Length))
        | lefts, rights -> Syntactic.unifyAll UnifiableShape<'Term>.Instance (Meter.Unlimited()) lefts rights

    /// The substitution that takes the pattern to the subject, whose variables are constants.
    let matchTerm<'Term when 'Term :> IUnifiable<'Term>>
        (pattern: 'Term)
        (subject: 'Term)
        : Result<Subst<'Term>, Mismatch<'Term>> =
        Syntactic.matchTerm UnifiableShape<'Term>.Instance pattern subject

    /// Moves every variable to the level. Variables that differ only in level become one; `renameApart` keeps them
    /// apart.
    let renameVars<'Term when 'Term :> IUnifiable<'Term>> (level: int) (term: 'Term) : 'Term =
        Syntactic.renameVars UnifiableShape<'Term>.Instance level term

    /// A variant of the term with every variable at the level. Where names would collide, later ones get a suffix.
    let renameApart<'Term when 'Term :> IUnifiable<'Term>> (level: int) (term: 'Term) : 'Term =
        Syntactic.renameApart UnifiableShape<'Term>.Instance level term
