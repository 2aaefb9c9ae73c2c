namespace Mgu.Core.Kore

open Mgu.Core

/// The value of a pattern, by the definition's equations and hooks.
[<Sealed; StructuredFormatDisplay("{Display}")>]
type Evaluation internal (signature: Signature, inner: EvaluationEnd) =
    /// The pattern with every call evaluated that can be; `\bottom` if it is undefined.
    member _.Term: Pattern = Pattern(signature, inner.Value)

    /// The conditions under which the pattern has this value, and outside which it is undefined. They come from
    /// symbolic arguments that a function dropped, and from what equations ensure.
    member _.Defined: Pattern list = [ for condition in inner.Defined -> Pattern(signature, condition) ]

    /// If the pattern is undefined: the innermost call that is, such as a division by zero.
    member _.UndefinedAt: Pattern option = inner.Cause |> Option.map (fun cause -> Pattern(signature, cause))

    /// The hooks that it called and that are not built in, such as `FLOAT.add`.
    member _.UnevaluatedHooks: string list = inner.Hooks

    /// The value with K's names, as in `0 if #Not(#Equals(X, 0))`.
    override evaluation.ToString() : string = Wording.conditional inner.Value inner.Defined

    member private evaluation.Display: string = evaluation.ToString()

/// A state that a run has reached, or can reach, by one rule.
[<Sealed; StructuredFormatDisplay("{Display}")>]
type Successor internal (signature: Signature, rule: KoreRule option, depth: int64, state: Lazy<ShownState>) =
    /// The rule; `None` for the remainder of a branch, which holds the instances that no rule applies to.
    member _.Rule: Rule option = rule |> Option.map (fun inner -> Rule(signature, inner))

    /// How many steps lead to it from the first state.
    member _.Depth: int64 = depth

    /// The configuration. It is made when it is first asked for, at the cost of its changed parts.
    member _.State: Pattern = Pattern(signature, state.Value.Configuration)

    /// The predicates that hold of its variables, with the values that those of the first state have been given.
    member _.Constraints: Pattern list = [ for predicate in state.Value.Constraints -> Pattern(signature, predicate) ]

    /// The rule's name and the state, with K's names.
    override successor.ToString() : string =
        let name = successor.Rule |> Option.fold (fun _ taken -> taken.Name) "no rule"
        name + ": " + Wording.conditional state.Value.Configuration state.Value.Constraints

    member private successor.Display: string = successor.ToString()

/// A rule that nearly applies to a stuck state.
[<RequireQualifiedAccess; NoComparison; StructuredFormatDisplay("{Display}")>]
type NearMiss = {
    /// The rule, with primes on the variables whose names the state uses.
    Rule: Rule
    /// Where its left side clashes with the state. If the kind is `Bottom`, then `Left` is a condition that is false.
    Clash: KoreClash
} with

    override miss.ToString() : string = miss.Rule.Name + ": " + miss.Clash.Reason
    member private miss.Display: string = miss.ToString()

/// How a run ended.
[<Sealed; StructuredFormatDisplay("{Display}")>]
type Execution internal (signature: Signature, inner: RunEnd) =
    member _.Stop: RunStop = inner.Stop

    /// How many steps it took. A step that branches or is vacuous is not among them.
    member _.Depth: int64 = inner.Depth

    /// The configuration after those steps.
    member _.State: Pattern = Pattern(signature, inner.Last.Configuration)

    /// The predicates that hold of its variables, with the values that those of the first state have been given.
    member _.Constraints: Pattern list = [ for predicate in inner.Last.Constraints -> Pattern(signature, predicate) ]

    /// If it is branching: the next states, the strongest rules first, and last the remainder if there may be one.
    member _.Next: Successor list = [
        for rule, state in inner.Next ->
            Successor(signature, rule, (if rule.IsSome then inner.Depth + 1L else inner.Depth), Lazy<ShownState> state)
    ]

    /// If it is stuck: up to three rules that came closest, the closest first.
    member _.Closest: NearMiss list = [
        for rule, clash in inner.Closest -> { Rule = Rule(signature, rule); Clash = KoreClash(signature, clash) }
    ]

    /// If it is vacuous: why, in words.
    member _.WhyVacuous: string option =
        inner.Cause |> Option.map (fun (rule, cause) -> Wording.vacuous rule cause)

    /// The hooks that are not built in, and that stand in the state or kept its last step from being decided.
    member _.UnevaluatedHooks: string list = inner.Hooks

    /// As in `stuck at depth 3: <k>(.K)`.
    override execution.ToString() : string =
        let stop =
            match inner.Stop with
            | RunStop.Stuck -> "stuck"
            | RunStop.Depth -> "stopped"
            | RunStop.Branching -> "branching"
            | RunStop.Vacuous -> "vacuous"
        stop
        + " at depth "
        + string inner.Depth
        + ": "
        + Wording.conditional inner.Last.Configuration inner.Last.Constraints

    member private execution.Display: string = execution.ToString()
