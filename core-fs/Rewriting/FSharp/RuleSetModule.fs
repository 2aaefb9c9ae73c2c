namespace Mgu.Core

open Mgu.Core.Terms
open Mgu.Core.Rewriting

/// Makes rules. Functions and guards must be pure: they may be run more or less often than the rule is applied.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module RewriteRule =
    /// The rule that replaces an instance of `left` by that instance of `right`.
    let create (name: string) (left: 'Term) (right: 'Term) : RewriteRule<'Term> = Api.rule name left right

    /// The rule that replaces an instance of `left` by what a function makes of the match, which is then rewritten too.
    let computed (name: string) (left: 'Term) (right: Subst<'Term> -> 'Term) : RewriteRule<'Term> =
        let right = Require.notNull (nameof right) right
        Api.computedRule name left (System.Func<_, _> right)

    /// The rule, where the two terms also have one normal form.
    let ifEqual (left: 'Term) (right: 'Term) (rule: RewriteRule<'Term>) : RewriteRule<'Term> =
        Api.withCondition true left right rule

    /// The rule, where the two terms also have different normal forms.
    let ifDifferent (left: 'Term) (right: 'Term) (rule: RewriteRule<'Term>) : RewriteRule<'Term> =
        Api.withCondition false left right rule

    /// The rule, where a test also holds of the match. It runs as soon as these variables have values, and may read no
    /// others. With no variables, it runs once all have.
    let guard
        (variables: LogicalVar list)
        (holds: Subst<'Term> -> bool)
        (rule: RewriteRule<'Term>)
        : RewriteRule<'Term> =
        let variables, holds =
            Require.notNull (nameof variables) variables, Require.notNull (nameof holds) holds
        Api.withGuard (List.toArray variables) (System.Func<_, _> holds) rule

    /// The rule, where a variable in a sum or word stands for just one operand, of which a test holds. A `guard` would be
    /// asked about each of the 2ⁿ parts of a sum.
    let operand (variable: LogicalVar) (holds: 'Term -> bool) (rule: RewriteRule<'Term>) : RewriteRule<'Term> =
        let holds = Require.notNull (nameof holds) holds
        Api.withOperand variable (System.Func<_, _> holds) rule

/// Rewriting, innermost first; at one place the first rule that applies wins. What takes no budget raises
/// `GaveUpException` at a limit on size, and so does a lazy sequence at any limit.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module RuleSet =
    let private require (rules: RuleSet<'Term>) (term: 'Term) : unit =
        Require.notNull (nameof rules) rules |> ignore
        Require.notNull (nameof term) term |> ignore

    /// Compiles rules, or says where the first fault is and what it is.
    let create (theory: Theory<'Term>) (rules: RewriteRule<'Term> list) : Result<RuleSet<'Term>, string> =
        Api.compile theory (Require.noNulls (nameof rules) rules)
        |> Result.mapError (fun (struct (place, cause)) -> place + ": " + cause)

    /// Reads declarations and rules, such as `ac +. rule X + 0 => X.`
    let parse (text: string) : Result<RuleSet<Term>, Diagnostic> =
        Scanner.Parse(Require.notNull (nameof text) text, Comments.Percent, Api.readRules TermNotation.Instance)

    /// The functions below, under a budget.
    [<RequireQualifiedAccess>]
    module Within =
        /// The normal form, or the limit that was reached and the rules that fired most.
        let normalize (budget: Budget) (rules: RuleSet<'Term>) (term: 'Term) : Result<'Term, Unfinished> =
            require rules term
            Api.normalize rules (Meter budget) term |> Result.map (fun (struct (normal, _)) -> normal)

        /// Every step that the term can take.
        let matches (budget: Budget) (rules: RuleSet<'Term>) (term: 'Term) : seq<Rewrite<'Term>> =
            require rules term
            Seq.delay (fun () -> Api.matches rules (Meter budget) term)

        /// The first step; None for a normal form.
        let step (budget: Budget) (rules: RuleSet<'Term>) (term: 'Term) : Result<Rewrite<'Term> option, Limit> =
            require rules term
            Meter.Spending(budget, fun meter -> Seq.tryHead (Api.matches rules meter term))

        /// The steps to the normal form.
        let trace (budget: Budget) (rules: RuleSet<'Term>) (term: 'Term) : seq<Rewrite<'Term>> =
            require rules term
            Seq.delay (fun () -> Api.trace rules (Meter budget) term)

        /// The critical pairs.
        let criticalPairs (budget: Budget) (rules: RuleSet<'Term>) : seq<CriticalPair<'Term>> =
            let rules = Require.notNull (nameof rules) rules
            Seq.delay (fun () -> Api.criticalPairs rules (Meter budget))

    /// The normal form. Subterms that no rule touched are the same objects.
    let normalize (rules: RuleSet<'Term>) (term: 'Term) : 'Term =
        let giveUp (unfinished: Unfinished) : 'Term = raise (GaveUpException(Limit.Capacity unfinished.Text))
        Within.normalize Budget.unlimited rules term |> Result.defaultWith giveUp

    /// Every step that the term can take, lazily: leftmost innermost first, and at one place in the order of the rules.
    let matches (rules: RuleSet<'Term>) (term: 'Term) : seq<Rewrite<'Term>> = Within.matches Budget.unlimited rules term

    /// The first of those steps; None for a normal form.
    let step (rules: RuleSet<'Term>) (term: 'Term) : Rewrite<'Term> option = Seq.tryHead (matches rules term)

    /// The first step from each term in turn, lazily, up to the normal form.
    let trace (rules: RuleSet<'Term>) (term: 'Term) : seq<Rewrite<'Term>> = Within.trace Budget.unlimited rules term

    /// Every most general term that the rules rewrite in two ways. If all join, the rules are locally confluent, and so
    /// confluent if they terminate.
    let criticalPairs (rules: RuleSet<'Term>) : seq<CriticalPair<'Term>> = Within.criticalPairs Budget.unlimited rules

/// Rule sets from text that is known to be right, as in a script.
[<AutoOpen>]
module RuleSetLiterals =
    /// The rule set that the text declares.
    /// <exception cref="System.FormatException">The text is not a list of declarations and rules.</exception>
    let ruleSet (text: string) : RuleSet<Term> = Diagnostic.OrRaise(RuleSet.parse text)
