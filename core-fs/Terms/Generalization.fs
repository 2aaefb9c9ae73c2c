namespace Mgu.Core

open System
open System.Collections.Generic
open Mgu.Core.Terms

/// The most specific term of which some terms are all instances.
type Generalization<'Term> = {
    /// The term. Where the inputs differ it has a fresh variable, the same one wherever they differ in the same way.
    Pattern: 'Term
    /// For each input, the substitution that takes the pattern to it.
    Substitutions: Subst<'Term> list
}

/// A subterm, of which there is one for all that are equal.
[<Sealed>]
type private Unique<'Term>(term: 'Term, children: Unique<'Term>[], hash: int) =
    member _.Term: 'Term = term
    member _.Children: Unique<'Term>[] = children
    override _.GetHashCode() : int = hash
    override unique.Equals(other: obj) : bool = Object.ReferenceEquals(unique, other)

/// Plotkin's and Reynolds's anti-unification, on shared subterms: each distinct tuple of them is visited once.
[<RequireQualifiedAccess>]
module internal AntiUnification =
    let private hashOfAll (seed: int) (uniques: Unique<'Term>[]) : int =
        uniques |> Array.fold (fun hash unique -> HashCode.Combine(hash, unique.GetHashCode())) seed

    let private allSame (lefts: Unique<'Term>[]) (rights: Unique<'Term>[]) : bool =
        lefts.Length = rights.Length && Array.forall2 Identity.same lefts rights

    let private share (shape: Shape<'Term>) (meter: Meter) (terms: 'Term[]) : Unique<'Term>[] =
        let equal (left: Unique<'Term>) (right: Unique<'Term>) : bool =
            Structure.sameRoot shape left.Term right.Term && allSame left.Children right.Children
        let table =
            HashSet(HashIdentity.FromFunctions (fun (unique: Unique<'Term>) -> unique.GetHashCode()) equal)
        let intern (candidate: Unique<'Term>) : Unique<'Term> =
            if table.Add candidate then candidate else snd (table.TryGetValue candidate)
        let fold = {
            new Fold<'Term, Unique<'Term>>(shape, meter) with
                member _.OnVariable(term, variable) =
                    intern (Unique(term, [||], Identity.variables.GetHashCode variable))

                member _.OnCompound(term, _, values) =
                    let children = values.ToArray()
                    intern (Unique(term, children, hashOfAll (shape.HeadHash term) children))
        }
        Array.map fold.Run terms

    /// There is at least one term.
    let generalize (shape: Shape<'Term>) (meter: Meter) (terms: 'Term[]) : Generalization<'Term> =
        let fresh = FreshNames(Structure.variables shape terms)
        let differences = ResizeArray<Unique<'Term>[]>()
        let patterns = Dictionary<Unique<'Term>[], 'Term>(HashIdentity.FromFunctions (hashOfAll 0) allSame)
        let roots = share shape meter terms
        /// Tuples to generalize, each with the tuples of its children once those have been pushed.
        let pending = Stack<Unique<'Term>[] * Unique<'Term>[][] option> [ roots, None ]
        while pending.Count > 0 do
            meter.Spend terms.Length
            let tuple, columns = pending.Pop()
            let first = tuple[0]
            let agrees (other: Unique<'Term>) : bool =
                other.Children.Length = first.Children.Length && Structure.sameRoot shape first.Term other.Term
            match columns with
            | Some columns ->
                patterns[tuple] <- shape.Rebuild(first.Term, columns |> Array.map (fun column -> patterns[column]))
            | None when patterns.ContainsKey tuple -> ()
            | None when tuple |> Array.forall (Identity.same first) -> patterns[tuple] <- first.Term
            | None when Array.forall agrees tuple ->
                let columns = tuple |> Array.map (fun unique -> unique.Children) |> Array.transpose
                pending.Push((tuple, Some columns))
                for column in Array.rev columns do
                    pending.Push((column, None))
            | None ->
                patterns[tuple] <- shape.ToTerm fresh[differences.Count]
                differences.Add tuple
            if patterns.Count > Capacity.InputNodes then
                Capacity.exceeded "the generalization" (int64 Capacity.InputNodes) "subterms"
        let substitution (input: int) : Subst<'Term> =
            Subst.Of(shape, differences |> Seq.mapi (fun i tuple -> { Variable = fresh[i]; Value = tuple[input].Term }))
        { Pattern = patterns[roots]; Substitutions = List.init terms.Length substitution }

/// Anti-unification.
[<AutoOpen>]
module Generalizations =
    /// The least general generalization of one or more terms.
    /// <exception cref="System.ArgumentException">The list is empty.</exception>
    let generalize<'Term when 'Term :> IUnifiable<'Term>> (terms: 'Term list) : Generalization<'Term> =
        if terms.IsEmpty then
            invalidArg (nameof terms) "There must be a term to generalize."
        AntiUnification.generalize UnifiableShape<'Term>.Instance (Meter Budget.unlimited) (List.toArray terms)
