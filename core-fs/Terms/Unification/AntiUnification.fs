namespace Mgu.Core

open System
open System.Collections.Generic
open Mgu.Core.Terms

/// The most specific term of which some terms are all instances.
[<StructuredFormatDisplay("{Text}")>]
type Generalization<'Term> = {
    /// The term. Where the inputs differ it has a fresh variable, the same one wherever they differ in the same way.
    Pattern: 'Term
    /// For each input, the substitution that takes the pattern to it.
    Substitutions: Subst<'Term> list
} with

    /// As in `f(_1) by {_1 = a}, {_1 = b}`.
    member found.Text: string =
        Spelling.show Limits.LongestString found.Pattern + " by " + String.Join(", ", found.Substitutions)

    override found.ToString() : string = found.Text

/// A subterm, of which there is one for all that are equal.
[<Sealed>]
type private SharedTerm<'Term>(term: 'Term, children: SharedTerm<'Term>[], hash: int) =
    member _.Term: 'Term = term
    member _.Children: SharedTerm<'Term>[] = children
    override _.GetHashCode() : int = hash
    override shared.Equals(other: obj) : bool = Object.ReferenceEquals(shared, other)

/// Plotkin's and Reynolds's anti-unification, on shared subterms: each distinct tuple of them is visited once.
[<RequireQualifiedAccess>]
module internal AntiUnification =
    let private hashOfAll (seed: int) (terms: SharedTerm<'Term>[]) : int =
        terms |> Array.fold (fun hash shared -> HashCode.Combine(hash, shared.GetHashCode())) seed

    let private allSame (lefts: SharedTerm<'Term>[]) (rights: SharedTerm<'Term>[]) : bool =
        lefts.Length = rights.Length && Array.forall2 Identity.same lefts rights

    let private share (shape: Shape<'Term>) (meter: Meter) (terms: 'Term[]) : SharedTerm<'Term>[] =
        let equal (left: SharedTerm<'Term>) (right: SharedTerm<'Term>) : bool =
            Structure.sameRoot shape left.Term right.Term && allSame left.Children right.Children
        let table =
            HashSet(HashIdentity.FromFunctions (fun (shared: SharedTerm<'Term>) -> shared.GetHashCode()) equal)
        let intern (candidate: SharedTerm<'Term>) : SharedTerm<'Term> =
            if table.Add candidate then candidate else snd (table.TryGetValue candidate)
        let fold = {
            new Fold<'Term, SharedTerm<'Term>>(shape, meter) with
                member _.OnVariable(term, variable) =
                    intern (SharedTerm(term, [||], Variables.comparer.GetHashCode variable))

                member _.OnCompound(term, _, values) =
                    let children = values.ToArray()
                    intern (SharedTerm(term, children, hashOfAll (shape.HeadHash term) children))
        }
        Array.map fold.Run terms

    /// None only where there are sorts, and no variable can stand for all the terms.
    let generalize (shape: Shape<'Term>) (meter: Meter) (terms: 'Term[]) : Generalization<'Term> option =
        if terms.Length = 0 then
            invalidArg (nameof terms) "There must be a term to generalize."
        let fresh = FreshNames(Structure.variables shape terms)
        let differences = ResizeArray<SharedTerm<'Term>[]>()
        let patterns =
            Dictionary<SharedTerm<'Term>[], 'Term voption>(HashIdentity.FromFunctions (hashOfAll 0) allSame)
        let remember (tuple: SharedTerm<'Term>[]) (pattern: 'Term voption) : Visit<SharedTerm<'Term>[], 'Term voption> =
            patterns[tuple] <- pattern
            TermLimits.generalization.Check patterns.Count
            Visit.Done pattern
        let differ (tuple: SharedTerm<'Term>[]) : Visit<SharedTerm<'Term>[], 'Term voption> =
            let sort = tuple |> Array.map (fun shared -> shape.SortOf shared.Term) |> Array.reduce SortOrder.join
            let variable = shape.TryVariableAbove(fresh[differences.Count], sort)
            if variable.IsSome then differences.Add tuple
            remember tuple variable
        /// Where no variable can stand in a child's place, one stands for the parent.
        let rebuild (tuple: SharedTerm<'Term>[]) (found: 'Term voption[]) : Visit<SharedTerm<'Term>[], 'Term voption> =
            let children = Array.collect ValueOption.toArray found
            if children.Length = found.Length && shape.CanHold(tuple[0].Term, ReadOnlySpan children) then
                remember tuple (ValueSome(shape.Rebuild(tuple[0].Term, children)))
            else
                differ tuple
        let visit (tuple: SharedTerm<'Term>[]) : Visit<SharedTerm<'Term>[], 'Term voption> =
            meter.Spend terms.Length
            let first = tuple[0]
            let agrees (other: SharedTerm<'Term>) : bool =
                other.Children.Length = first.Children.Length && Structure.sameRoot shape first.Term other.Term
            match patterns.TryGetValue tuple with
            | true, pattern -> Visit.Done pattern
            | _ when tuple |> Array.forall (Identity.same first) -> Visit.Done(ValueSome first.Term)
            | _ when Array.forall agrees tuple ->
                Visit.Needs(tuple |> Array.map _.Children |> Array.transpose, rebuild tuple)
            | _ -> differ tuple
        let withSubstitutions (pattern: 'Term) : Generalization<'Term> =
            let used = lazy HashSet(Structure.variables shape [ pattern ], Variables.comparer)
            let substitution (input: int) : Subst<'Term> =
                differences
                |> Seq.mapi (fun i tuple -> { Variable = fresh[i]; Value = tuple[input].Term })
                |> Seq.filter (fun binding -> not shape.IsSorted || used.Value.Contains binding.Variable)
                |> fun bindings -> Subst.Of(shape, bindings)
            { Pattern = pattern; Substitutions = List.init terms.Length substitution }
        match Tree.fold visit (share shape meter terms) with
        | ValueSome pattern -> Some(withSubstitutions pattern)
        | ValueNone -> None

/// Anti-unification.
[<AutoOpen>]
module Generalizations =
    /// The least general generalization of one or more terms.
    /// <exception cref="System.ArgumentException">The list is empty.</exception>
    let generalize<'Term> (terms: 'Term list) : Generalization<'Term> =
        AntiUnification.generalize Shapes.Of<'Term> (Meter.Unlimited()) (List.toArray terms) |> Option.get

    /// The same under a budget.
    let generalizeWithin<'Term> (budget: Budget) (terms: 'Term list) : Result<Generalization<'Term>, Limit> =
        Meter.Spending(
            budget,
            fun meter -> AntiUnification.generalize Shapes.Of<'Term> meter (List.toArray terms) |> Option.get
        )
