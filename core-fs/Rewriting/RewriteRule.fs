namespace Mgu.Core

open Mgu.Core.Terms

/// A condition of a rule. It compares normal forms, modulo the theory.
[<RequireQualifiedAccess>]
type RuleCondition<'Term> =
    /// The terms have one normal form.
    | Equal of left: 'Term * right: 'Term
    /// The terms have different normal forms.
    | Different of left: 'Term * right: 'Term

/// A test in the host language, of the values of some variables; of all, if it names none.
[<NoEquality; NoComparison>]
type internal Guard<'Term> = {
    Variables: LogicalVar[]
    Holds: Subst<'Term> -> bool
    /// Whether each of the variables is also just one operand of the sums and words that it stands in.
    TakesOperands: bool
}

[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal RightSide<'Term> =
    | Term of 'Term
    | Computed of (Subst<'Term> -> 'Term)

/// A rule that rewrites the instances of its left side. It is an immutable value.
[<Sealed; StructuredFormatDisplay("{Name}")>]
type RewriteRule<'Term>
    internal
    (
        name: string,
        left: 'Term,
        right: RightSide<'Term>,
        conditions: RuleCondition<'Term> list,
        guards: Guard<'Term> list
    ) =
    /// What traces and messages call it.
    member _.Name: string = name

    /// The pattern.
    member _.Left: 'Term = left

    /// The term that replaces an instance; None if a function computes that.
    member _.Right: 'Term option =
        match right with
        | RightSide.Term term -> Some term
        | RightSide.Computed _ -> None

    /// The conditions, in the order in which they are tested.
    member _.Conditions: RuleCondition<'Term> list = conditions

    member internal _.RightSide: RightSide<'Term> = right
    member internal _.Guards: Guard<'Term> list = guards

    /// Whether it is an equation between two terms and no more, so that it treats a variable as it does each instance.
    member internal _.IsPlain: bool = right.IsTerm && conditions.IsEmpty && guards.IsEmpty

    /// What replaces the instance of the left side that this match gives.
    member internal _.ResultOf(found: Subst<'Term>) : 'Term =
        match right with
        | RightSide.Term term -> found.Apply term
        | RightSide.Computed compute ->
            let result = compute found
            if isNull (box result) then
                invalidOp ("The function of the rule " + name + " gave null.")
            result

    /// Both sides of each condition.
    member internal _.Compared: 'Term list = [
        for RuleCondition.Equal(one, other) | RuleCondition.Different(one, other) in conditions do
            one
            other
    ]

    override _.ToString() : string = name

/// One application of a rule.
[<NoComparison; StructuredFormatDisplay("{Text}")>]
type Rewrite<'Term> = {
    /// The rule.
    Rule: RewriteRule<'Term>
    /// The children taken from the root to the subterm that it rewrites, counted from 0.
    Path: int list
    /// The values of the rule's variables.
    Match: Subst<'Term>
    /// The whole term after the step.
    Result: 'Term
} with

    /// As in `f(b), by a => b`.
    member rewrite.Text: string = Spelling.show 1000 rewrite.Result + ", by " + rewrite.Rule.Name

    override rewrite.ToString() : string = rewrite.Text

/// Why rewriting stopped before it reached a normal form.
[<StructuredFormatDisplay("({Text})")>]
type Unfinished = {
    /// The limit that was reached.
    Limit: Limit
    /// The names of the three rules that fired most, with how often.
    Busiest: (string * int64) list
} with

    member internal unfinished.Blame: string =
        let counted =
            unfinished.Busiest
            |> List.map (fun (name, count) ->
                name + " (" + Capacity.Grouped count + (if count = 1L then " time)" else " times)"))
        if counted.IsEmpty then
            ""
        else
            "; the rules that fired most: " + String.concat ", " counted

    /// The limit and the rules, in words.
    member unfinished.Text: string = unfinished.Limit.Text + unfinished.Blame

    override unfinished.ToString() : string = unfinished.Text

/// Whether the two results of a critical pair come together again.
type Joining =
    /// They have one normal form.
    | Joins = 0
    /// They have different normal forms, so the answer depends on the order of the rules.
    | Diverges = 1
    /// A guard, a condition or a function would have to be judged on variables, or a normal form was not reached.
    | Undecided = 2

/// A most general term that two rules, or one rule in two places, rewrite differently.
[<NoComparison; StructuredFormatDisplay("{Text}")>]
type CriticalPair<'Term> = {
    /// The rule that applies at the root.
    Outer: RewriteRule<'Term>
    /// The rule that applies at the root or below it.
    Inner: RewriteRule<'Term>
    /// The term.
    Term: 'Term
    /// What the outer rule leads to: the normal form, or in an undecided pair the next term. A rule that computes its
    /// right side leaves the term as it is.
    Left: 'Term
    /// What the inner rule leads to, likewise.
    Right: 'Term
    /// Whether the two are the same.
    Joining: Joining
} with

    /// As in `a + b + d gives c + d by one rule, and b + e by another`, with the rules' names.
    member pair.Text: string =
        (Spelling.briefly pair.Term + " gives " + Spelling.briefly pair.Left + " by " + pair.Outer.Name)
        + (", and " + Spelling.briefly pair.Right + " by " + pair.Inner.Name)

    override pair.ToString() : string = pair.Text
