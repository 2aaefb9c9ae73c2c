namespace Mgu.Core.Kore

open System
open Mgu.Core

/// A rewrite rule of a definition, whichever way `kompile` encoded it.
[<Sealed; StructuredFormatDisplay("{Display}")>]
type Rule internal (owner: Signature, inner: KoreRule) =
    /// Its `UNIQUE_ID`; for a rule without one, `#` and its number among the rules as written.
    member _.Id: string = inner.Id

    /// Its label, if it has one.
    member _.Label: string option = inner.Label

    /// The file and line of its K source, such as `imp.k:32`.
    member _.Location: string option = inner.Origin

    /// Lower goes first. It is 50 unless the rule says otherwise, and 200 for `owise`.
    member _.Priority: int = inner.Priority

    /// The term of its left side.
    member _.Left: Pattern = Pattern(owner, inner.Left)

    /// The predicate of its left side: `\top` if it has none.
    member _.Requires: Pattern = Pattern(owner, inner.Requires)

    /// Its right side, with what it ensures.
    member _.Right: Pattern = Pattern(owner, inner.Right)

    member internal _.Owner: Signature = owner
    member internal _.Inner: KoreRule = inner
    member internal _.Name: string = defaultArg inner.Label inner.Id

    override _.Equals(other: obj) : bool =
        let parts (rule: KoreRule) = rule.Id, rule.Label, rule.Priority, rule.Left, rule.Requires, rule.Right
        match other with
        | :? Rule as that -> parts inner = parts that.Inner
        | _ -> false

    override _.GetHashCode() : int = HashCode.Combine(inner.Id, inner.Left)

    /// The rule with K's names, as in `[label] left => right requires predicate`.
    override rule.ToString() : string =
        let requires =
            if inner.Requires.IsConnective Connective.Top then
                ""
            else
                " requires " + rule.Requires.ToString()
        "[" + rule.Name + "] " + rule.Left.ToString() + " => " + rule.Right.ToString() + requires

    member private rule.Display: string = rule.ToString()

/// A rule whose left side unifies with a state. What it requires is judged only under `WithEvaluation`.
[<RequireQualifiedAccess; NoComparison; StructuredFormatDisplay("{Display}")>]
type RuleMatch = {
    /// The rule, with primes on the variables whose names the state uses.
    Rule: Rule
    /// Its unifiers with the state, up to the number that the options give.
    Unifiers: KoreUnifier list
    /// Whether it has more than these.
    HasMoreUnifiers: bool
} with

    override found.ToString() : string =
        let more = if found.HasMoreUnifiers then " or " + Layout.Ellipsis else ""
        found.Rule.Name + " with " + String.Join<KoreUnifier>(" or ", found.Unifiers) + more

    member private found.Display: string = found.ToString()

    static member internal Of(signature: Signature, found: ApplicableRule) : RuleMatch = {
        Rule = Rule(signature, found.Rule)
        Unifiers = [ for solution in found.Solutions -> KoreUnifier(signature, solution) ]
        HasMoreUnifiers = found.HasMore
    }

/// Two rules of equal priority whose left sides unify: a place where a semantics may branch.
[<RequireQualifiedAccess; NoComparison; StructuredFormatDisplay("{Display}")>]
type Overlap = {
    /// The rule that is written first.
    First: Rule
    /// The other, with primes on the variables whose names the first uses.
    Second: Rule
    /// A state that both left sides match.
    State: Pattern
    /// What the first rule requires of that state.
    FirstRequires: Pattern
    /// What the second rule requires of it.
    SecondRequires: Pattern
    /// The unifier that gave the state, with its constraints and conditions.
    Unifier: KoreUnifier
} with

    override overlap.ToString() : string =
        overlap.First.Name + " and " + overlap.Second.Name + " at " + overlap.State.ToString()

    member private overlap.Display: string = overlap.ToString()

    static member internal Of(meter: Meter, signature: Signature, found: OverlappingRules) : Overlap =
        let first, second = found.Rules
        let instantiate = found.Solution.Instantiate meter
        {
            First = Rule(signature, first)
            Second = Rule(signature, second)
            State = Pattern(signature, found.State)
            FirstRequires = Pattern(signature, instantiate first.Requires)
            SecondRequires = Pattern(signature, instantiate second.Requires)
            Unifier = KoreUnifier(signature, found.Solution)
        }
