/// Traversals of terms, in time linear in their shared form.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Traverse

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Kore

/// Visits the subterms that have one of the traits, in pre-order; `enter` gives the terms to go on with.
let walk (meter: Meter) (wanted: Traits) (enter: Term -> Term[]) (root: Term) : unit =
    let seen = lazy HashSet<Term>(HashIdentity.Reference)
    let visit (term: Term) =
        meter.Spend 1
        if term.Has wanted && (term.Size <= Tree.SmallSize || seen.Value.Add term) then
            enter term
        else
            Array.empty
    Tree.walk visit root

/// The variables (`Traits.Variables`) or bound variables (`Traits.Bound`), each once, in order of appearance.
let leaves (meter: Meter) (wanted: Traits) (roots: Term[]) : Term[] =
    let seen = HashSet<Term>()
    let found = ResizeArray<Term>()
    let enter (term: Term) =
        if (term.Kind = Kind.Variable || term.Kind = Kind.Bound) && seen.Add term then
            found.Add term
        Build.parts wanted term
    roots |> Array.iter (walk meter wanted enter)
    found.ToArray()

/// A function that rewrites, bottom-up, the subterms that have one of the traits, and remembers its work.
/// A variable for which `expand` has a term becomes that term, rewritten; every other goes through `finish`.
let rewriter (meter: Meter) (wanted: Traits) (expand: Term -> Term option) (finish: Term -> Term) : Term -> Term =
    let large = Dictionary<Term, Term>(HashIdentity.Reference)
    let expanded = Dictionary<Term, Term>()
    let remember (table: Dictionary<Term, Term>) (term: Term) (result: Term) =
        table[term] <- result
        Visit.Done result
    let descend (term: Term) =
        let before = Build.parts wanted term
        let next (after: Term[]) =
            let rebuilt = Build.rebuild term before after
            if rebuilt.Kind = Kind.Bag && not (Tree.same rebuilt term) then
                meter.Spend rebuilt.Entries.Count
            meter.Spend(1 + rebuilt.Arguments.Length)
            // A collection may have shrunk to its one opaque part, which is finished already.
            let result = if rebuilt.Kind = term.Kind then finish rebuilt else rebuilt
            if term.Size > Tree.SmallSize then remember large term result else Visit.Done result
        Visit.Needs(before, next)
    let visit (term: Term) =
        meter.Spend 1
        let mutable known = term
        if not (term.Has wanted) then
            Visit.Done term
        elif term.Kind = Kind.Variable then
            match expand term with
            | None -> Visit.Done(finish term)
            | Some value when not (value.Has wanted) -> Visit.Done value
            | Some _ when expanded.TryGetValue(term, &known) -> Visit.Done known
            | Some value -> Visit.Needs([| value |], (fun results -> remember expanded term results[0]))
        elif term.Size > Tree.SmallSize && large.TryGetValue(term, &known) then
            Visit.Done known
        else
            descend term
    fun root -> if root.Has wanted then Tree.fold visit root else root

/// A function that replaces variables, free or bound, all at once.
let substitution (meter: Meter) (replacements: seq<Term * Term>) : Term -> Term =
    let table = Dictionary<Term, Term>()
    let mutable wanted = Traits.None
    for variable, value in replacements do
        table[variable] <- value
        wanted <- wanted ||| variable.Traits
    rewriter meter wanted (fun _ -> None) (fun term ->
        if term.Size = 1L then table.GetValueOrDefault(term, term) else term)

/// The variables whose names are taken, each with a namesake that has primes enough to be new.
let renaming (taken: HashSet<string>) (variables: Term[]) : (Term * Term)[] =
    match variables |> Array.filter (fun variable -> taken.Contains variable.Name) with
    | [||] -> Array.empty
    | clashing ->
        let own = HashSet(variables |> Array.map _.Name)
        let rename (variable: Term) =
            let mutable name = variable.Name + "'"
            while taken.Contains name || not (own.Add name) do
                name <- name + "'"
            variable, (if variable.Kind = Kind.Bound then Build.bound else Build.variable) name variable.Sort
        Array.map rename clashing

let names (variables: Term[]) : HashSet<string> = HashSet(variables |> Array.map _.Name)
