namespace Mgu.Core

open System.Collections.Generic
open Mgu.Core.Terms
open Mgu.Core.Equational

/// How a search went, up to its first answer or to its failure.
[<StructuredFormatDisplay("{Text}")>]
type Explanation<'Term> = {
    /// The first 100,000 steps. Their terms are as the solver met them, with bindings not applied.
    Steps: Step<'Term> list
    /// Whether it took more steps than these.
    HasMoreSteps: bool
    /// Why there is no answer; None if there is one.
    Mismatch: Mismatch<'Term> option
    /// For a failure: both terms as text, with the subterms to blame marked, or else the pair that failed last.
    Sides: (MarkedText * MarkedText) option
} with

    /// One line for each of the first 100 steps, then the two sides, then how it ended.
    member explanation.Text: string =
        String.concat "\n" [
            for step in List.truncate 100 explanation.Steps do
                step.Text
            if explanation.HasMoreSteps || explanation.Steps.Length > 100 then
                "and more steps"
            for left, right in Option.toList explanation.Sides do
                "left:  " + left.Text
                "right: " + right.Text
            match explanation.Mismatch with
            | Some mismatch -> "no solution: " + mismatch.Text
            | None -> "solved"
        ]

    override explanation.ToString() : string = explanation.Text

/// Collects the steps of one search.
[<Sealed>]
type internal Recorder<'Term>(question: Question<'Term>, meter: Meter) =
    [<Literal>]
    static let RecordedSteps = 100_000

    let shape = question.Theory.Shape
    let steps = ResizeArray<Step<'Term>>()
    let bindings = Dictionary<LogicalVar, 'Term> Variables.comparer
    let mutable hasMore = false
    let mutable lastFailure: ('Term * 'Term) option = None

    /// A path may lead through bound variables, so the side is shown with the bindings applied.
    let instantiate (side: 'Term) : 'Term = Resolver(shape, meter, Variables.lookUp bindings).Run side

    member _.Record(kind: StepKind, left: 'Term, right: 'Term) : unit =
        if steps.Count < RecordedSteps then
            steps.Add { Kind = kind; Left = left; Right = right }
        else
            hasMore <- true
        if kind = StepKind.Clash || kind = StepKind.Cycle then
            lastFailure <- Some(left, right)
        if kind = StepKind.Bind then
            bindings[shape.VariableOf left] <- right

    /// `bindingsStand` says that the bindings recorded are those of one unifier, none of them undone.
    member _.Finish(mismatch: Mismatch<'Term> option, bindingsStand: bool) : Explanation<'Term> =
        let mark (path: int list) (part: 'Term) (side: 'Term) : MarkedText =
            Highlight.atPath shape path part (if bindingsStand then instantiate side else side)
        let sides =
            match mismatch with
            | Some(Clash(equation :: path, left, right)) ->
                Some(mark path left question.Lefts[equation], mark path right question.Rights[equation])
            | Some(Cycle(variable, term)) ->
                let own = (Structure.variableTerms shape [ term ]).Find(fun other -> shape.VariableOf other = variable)
                Some(Highlight.whole shape own, Highlight.atVariable shape own term)
            | Some _ ->
                lastFailure
                |> Option.map (fun (left, right) -> Highlight.whole shape left, Highlight.whole shape right)
            | None -> None
        { Steps = List.ofSeq steps; HasMoreSteps = hasMore; Mismatch = mismatch; Sides = sides }
