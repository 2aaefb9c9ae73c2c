namespace Mgu.Core

open Mgu.Core.Terms

/// Substitutions and most general unifiers over any union, and any `IUnifiable` type: Mark Jones's and Gary Leavens's module `Subst`,
/// in its own order, with each law above its function. A substitution is a function from variables to terms.
///
/// The definitions of `mgu` and `listUnify` that these laws describe run as they stand in props/Terms/TermReferee.fs,
/// where they judge the near-linear algorithms that are called here.
[<AutoOpen>]
module Substitutions =
    // Substitutions

    /// The substitution that changes nothing.
    ///
    ///     nullSubst[x]    = toTerm x
    ///     app nullSubst t = t
    [<GeneralizableValue>]
    let nullSubst<'Term> : Subst<'Term> = Subst(Shapes.Of<'Term>, [||], 0)

    /// The substitution that maps one variable to a term, and is otherwise like `nullSubst`.
    ///
    ///     app (singleSubst x t) (toTerm y) = if y = x then t else toTerm y
    let singleSubst<'Term> (variable: LogicalVar) (term: 'Term) : Subst<'Term> =
        Subst.Of(Shapes.Of<'Term>, [ { Variable = variable; Value = term } ])

    /// The same as `singleSubst`.
    let (->-) (variable: LogicalVar) (term: 'Term) : Subst<'Term> = singleSubst variable term

    /// Extends a substitution from variables to terms.
    ///
    ///     app s (toTerm x)   = s[x]
    ///     subterms (app s t) = List.map (app s) (subterms t)    if t is not a variable
    let app (subst: Subst<'Term>) (term: 'Term) : 'Term = subst.Apply term

    /// `inner` first, then `outer`. Substitutions are a monoid, and `app` takes it to that of functions on terms.
    ///
    ///     app (s1 @@ s2)   = app s1 << app s2
    ///     s @@ nullSubst   = s
    ///     nullSubst @@ s   = s
    ///     (s1 @@ s2) @@ s3 = s1 @@ (s2 @@ s3)
    let compose (outer: Subst<'Term>) (inner: Subst<'Term>) : Subst<'Term> = outer.After inner

    /// The same as `compose`: the right side acts first. F# binds `@@` more loosely than `->-`, and to the right.
    let (@@) (outer: Subst<'Term>) (inner: Subst<'Term>) : Subst<'Term> = compose outer inner

    // Unification

    /// The variable as a term.
    let toTerm<'Term> (variable: LogicalVar) : 'Term = Shapes.Of<'Term>.ToTerm variable

    /// The variable that the term is, if it is one.
    ///
    ///     getVar (toTerm x) = Some x
    let getVar<'Term> (term: 'Term) : LogicalVar option =
        if Shapes.Of<'Term>.IsVariable term then Some(Shapes.Of<'Term>.VariableOf term) else None

    /// The immediate subterms.
    ///
    ///     subterms (toTerm x) = []
    let subterms<'Term> (term: 'Term) : 'Term list = List.ofArray (Shapes.Of<'Term>.Children term)

    /// Whether both terms are variables, or both have the same symbol: one operator, over as many subterms.
    ///
    ///     (getVar t1 = None) = (getVar t2 = None)    if sameKind t1 t2
    let sameKind<'Term> (left: 'Term) (right: 'Term) : bool =
        (getVar left).IsSome && (getVar right).IsSome || Structure.sameSymbol Shapes.Of<'Term> left right

    /// The most general unifier, or why there is none. Near-linear in the terms as graphs. If `mgu t1 t2 = Ok u`:
    ///
    ///     app u t1 = app u t2
    ///     u @@ u   = u
    ///     s @@ u   = s    for every s with app s t1 = app s t2
    let mgu<'Term> (left: 'Term) (right: 'Term) : Result<Subst<'Term>, Mismatch<'Term>> =
        Syntactic.unify Shapes.Of<'Term> left right

    /// The variables of a term, each once, from left to right.
    ///
    ///     varsIn (toTerm x) = [ x ]
    ///     varsIn t          = List.distinct (List.collect varsIn (subterms t))    otherwise
    let varsIn<'Term> (term: 'Term) : LogicalVar list = Structure.variables Shapes.Of<'Term> [ term ] |> List.ofArray

    /// The most general unifier of two lists, element by element.
    ///
    ///     listUnify [] []               = Ok nullSubst
    ///     listUnify (t :: ts) (r :: rs) = Ok (u2 @@ u1)
    ///         if mgu t r = Ok u1 and listUnify (List.map (app u1) ts) (List.map (app u1) rs) = Ok u2
    let listUnify<'Term> (lefts: 'Term list) (rights: 'Term list) : Result<Subst<'Term>, Mismatch<'Term>> =
        match List.toArray lefts, List.toArray rights with
        | lefts, rights when lefts.Length <> rights.Length -> Error(Lengths(lefts.Length, rights.Length))
        | lefts, rights -> Syntactic.unifyAll Shapes.Of<'Term> (Meter.Unlimited()) lefts rights

    /// Moves every variable to the level. Variables that differ only in level become one; `renameApart` keeps them
    /// apart.
    ///
    ///     renameVars n t = app (substOfFunction (fun x -> toTerm { x with Level = n })) t
    let renameVars<'Term> (level: int) (term: 'Term) : 'Term = Renaming.toLevel Shapes.Of<'Term> level term

    // Beyond Jones and Leavens

    /// The variable of this name at level 0.
    let var (name: string) : LogicalVar = { Level = 0; Name = name }

    /// The substitution that is the given function.
    let substOfFunction<'Term> (lookup: LogicalVar -> 'Term) : Subst<'Term> = Subst(Shapes.Of<'Term>, lookup)

    /// The substitution that makes all these replacements at once. Of two for one variable, the first counts.
    let substOfList<'Term> (bindings: (LogicalVar * 'Term) list) : Subst<'Term> =
        Subst.OfPairs(Shapes.Of<'Term>, bindings)

    /// The substitution that takes the pattern to the subject, whose variables are constants.
    ///
    ///     app s pattern = subject    if matchTerm pattern subject = Ok s
    let matchTerm<'Term> (pattern: 'Term) (subject: 'Term) : Result<Subst<'Term>, Mismatch<'Term>> =
        Syntactic.matchTerm Shapes.Of<'Term> pattern subject

    /// A variant of the term with every variable at the level. Where names would collide, later ones get a suffix.
    let renameApart<'Term> (level: int) (term: 'Term) : 'Term = Renaming.apart Shapes.Of<'Term> level term
