namespace Mgu.Core.Rewriting

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Terms
open Mgu.Core.Equational

/// What is wrong with a rule: the side (0 is the left, 1 the right, and then come those of its conditions), the subterm
/// of that side, and the cause.
[<NoEquality; NoComparison>]
type internal RuleFault<'Term> = { Side: int; Blamed: 'Term; Cause: string }

[<RequireQualifiedAccess>]
module internal RuleCheck =
    /// The rule's terms in the order of `RuleFault.Side`. A computed right side is stood for by the left.
    let sides (rule: RewriteRule<'Term>) : 'Term list = rule.Left :: defaultArg rule.Right rule.Left :: rule.Compared

    /// Under declared sorts, a step that raised a sort could leave the terms above it with none.
    let private whyRaisesSort (theory: Theory<'Term>) (left: 'Term) (right: 'Term) : string option =
        let importer = Importer(theory, Meter.Unlimited())
        let before, after, sorts = (importer.Run left).Sort, (importer.Run right).Sort, importer.Sorts.Table
        if sorts.IsBelow(after, before) then
            None
        else
            Some(
                ("the right side has the sort " + string (sorts.Named after))
                + (", which is not " + string (sorts.Named before) + " or a subsort of it")
            )

    /// The first fault in one side of a rule with this left side.
    let inSide (theory: Theory<'Term>) (left: 'Term) (side: int) (term: 'Term) : RuleFault<'Term> option =
        let shape = theory.Shape
        let fault (blamed: 'Term) (cause: string) : RuleFault<'Term> option =
            Some { Side = side; Blamed = blamed; Cause = cause }
        let bound = HashSet(Structure.variables shape [ left ], Variables.comparer)
        try
            match Structure.variableTerms shape [ term ] |> Seq.tryFind (shape.VariableOf >> bound.Contains >> not) with
            | Some variable when side > 0 ->
                fault variable ("the left side does not bind " + (shape.VariableOf variable).Text)
            | _ when
                (if theory.IsEmpty then
                     shape.IsVariable term
                 else
                     Importer(theory, Meter.Unlimited()).Run(term).IsVariable)
                && side = 0
                ->
                fault term "a left side must not be a variable, which would match its own result"
            | _ when side = 1 && not theory.Signature.IsEmpty ->
                whyRaisesSort theory left term |> Option.bind (fault term)
            | _ -> None
        with :? IllSortedException as error ->
            fault (if isNull error.Term then term else unbox error.Term) error.Message

    let find (theory: Theory<'Term>) (rule: RewriteRule<'Term>) : RuleFault<'Term> option =
        let inGuards () : RuleFault<'Term> option =
            rule.Guards
            |> Seq.collect _.Variables
            |> Seq.except (Structure.variables theory.Shape [ rule.Left ])
            |> Seq.tryHead
            |> Option.map (fun variable -> {
                Side = 0
                Blamed = rule.Left
                Cause = "the left side does not bind " + variable.Text + ", which a guard names"
            })
        sides rule
        |> List.indexed
        |> List.tryPick (fun (side, term) -> inSide theory rule.Left side term)
        |> Option.orElseWith inGuards
