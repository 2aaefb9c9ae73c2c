/// Traversals of terms, in time linear in their shared form.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Traverse

open System.Collections.Generic
open Mgu.Core

type Rewrite = KoreTerm -> KoreTerm

/// Visits the subterms that have one of the traits, in pre-order; `enter` gives the terms to go on with.
let walk (meter: Meter) (wanted: Traits) (enter: KoreTerm -> KoreTerm[]) (root: KoreTerm) : unit =
    let seen = lazy HashSet<KoreTerm>(HashIdentity.Reference)
    let visit (term: KoreTerm) =
        meter.Spend 1
        if term.Has wanted && (term.Size <= Tree.SmallSize || seen.Value.Add term) then
            enter term
        else
            Array.empty
    Tree.walk visit root

/// The variables (`Traits.Variables`) or bound variables (`Traits.Bound`), each once, in order of appearance.
let leaves (meter: Meter) (wanted: Traits) (roots: KoreTerm[]) : KoreTerm[] =
    let seen = HashSet<KoreTerm>()
    let found = ResizeArray<KoreTerm>()
    let enter (term: KoreTerm) =
        if (term.Kind.IsVariable || term.Kind.IsBound) && seen.Add term then
            found.Add term
        Build.parts wanted term
    roots |> Array.iter (walk meter wanted enter)
    found.ToArray()

/// A function that rewrites, bottom-up, the subterms that have one of the traits, and remembers its work.
/// A variable for which `expand` has a term becomes that term, rewritten; every other goes through `finish`.
let rewriter (meter: Meter) (wanted: Traits) (expand: KoreTerm -> KoreTerm option) (finish: Rewrite) : Rewrite =
    let large = Dictionary<KoreTerm, KoreTerm>(HashIdentity.Reference)
    let expanded = Dictionary<KoreTerm, KoreTerm>()
    let walker = {
        new Walker<KoreTerm, KoreTerm>() with
            member walker.Enter(term) =
                meter.Spend 1
                if not (term.Has wanted) then
                    walker.Yield term
                elif term.Kind.IsVariable then
                    match expand term with
                    | None -> walker.Yield(finish term)
                    | Some value when not (value.Has wanted) -> walker.Yield value
                    | Some _ when expanded.ContainsKey term -> walker.Yield expanded[term]
                    | Some value -> walker.Descend(term, [| value |])
                elif term.Size > Tree.SmallSize && large.ContainsKey term then
                    walker.Yield large[term]
                else
                    walker.Descend(term, Build.parts wanted term)

            member walker.Leave(term, before, after) =
                if term.Kind.IsVariable then
                    expanded[term] <- after[0]
                    walker.Yield after[0]
                else
                    let rebuilt = Build.rebuild term before (after.ToArray())
                    if rebuilt.Kind.IsMapOrSet && not (Identity.same rebuilt term) then
                        meter.Spend rebuilt.Entries.Count
                    meter.Spend(1 + rebuilt.Arguments.Length)
                    // A collection may have shrunk to its one opaque part, which is finished already.
                    let result = if rebuilt.Kind = term.Kind then finish rebuilt else rebuilt
                    if term.Size > Tree.SmallSize then large[term] <- result
                    walker.Yield result
    }
    fun root -> if root.Has wanted then walker.Run root else root

/// A function that replaces variables, free or bound, all at once.
let substitution (meter: Meter) (replacements: seq<KoreTerm * KoreTerm>) : Rewrite =
    let table = Dictionary<KoreTerm, KoreTerm>()
    let mutable wanted = Traits.None
    for variable, value in replacements do
        table[variable] <- value
        wanted <- wanted ||| variable.Traits
    rewriter meter wanted (fun _ -> None) (fun term ->
        if term.Size = 1L then table.GetValueOrDefault(term, term) else term)

let names (variables: KoreTerm[]) : HashSet<string> = HashSet(variables |> Array.map _.Name)

/// The variables whose names are taken, each with a namesake that has primes enough to be new.
let renaming (taken: HashSet<string>) (variables: KoreTerm[]) : (KoreTerm * KoreTerm)[] =
    match variables |> Array.filter (fun variable -> taken.Contains variable.Name) with
    | [||] -> Array.empty
    | clashing ->
        let own = names variables
        let rename (variable: KoreTerm) =
            let mutable name = variable.Name + "'"
            while taken.Contains name || not (own.Add name) do
                name <- name + "'"
            variable, (if variable.Kind.IsBound then Build.bound else Build.variable) name variable.Sort
        Array.map rename clashing
