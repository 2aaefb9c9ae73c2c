namespace Mgu.Core

open System.Collections.Generic
open Mgu.Core.Terms
open Mgu.Core.Equational

/// How a search went, up to its first answer or to its failure.
type Explanation<'Term> = {
    /// The first 100,000 steps. Their terms are as the solver met them, with bindings not applied.
    Steps: Step<'Term> list
    /// Whether it took more steps than these.
    HasMoreSteps: bool
    /// Why there is no answer; None if there is one.
    Mismatch: Mismatch<'Term> option
    /// For a failure: both terms as text, with the subterms to blame marked, or else the pair that failed last.
    Sides: (MarkedText * MarkedText) option
}

/// Collects the steps of one search.
[<Sealed>]
type internal Recorder<'Term>(question: Question<'Term>) =
    [<Literal>]
    static let MostSteps = 100_000

    let shape = question.Theory.Shape
    let steps = ResizeArray<Step<'Term>>()
    let bindings = Dictionary<LogicalVar, 'Term> Identity.variables
    let mutable hasMore = false
    let mutable lastFailure: ('Term * 'Term) option = None

    /// A path may lead through bound variables, so the side is shown with the bindings applied.
    let instantiate (side: 'Term) : 'Term =
        let bindingOf (variable: LogicalVar) : 'Term voption =
            match bindings.TryGetValue variable with
            | true, value -> ValueSome value
            | _ -> ValueNone
        Resolver(shape, Meter Budget.unlimited, bindingOf).Run side

    member _.Record(kind: StepKind, left: 'Term, right: 'Term) : unit =
        if steps.Count < MostSteps then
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
            Marking.atPath shape path part (if bindingsStand then instantiate side else side)
        let sides =
            match mismatch with
            | Some(Clash(equation :: path, left, right)) ->
                Some(mark path left question.Lefts[equation], mark path right question.Rights[equation])
            | Some(Cycle(variable, term)) ->
                Some(Marking.whole shape (shape.ToTerm variable), Marking.atVariable shape variable term)
            | Some _ ->
                lastFailure |> Option.map (fun (left, right) -> Marking.whole shape left, Marking.whole shape right)
            | None -> None
        { Steps = List.ofSeq steps; HasMoreSteps = hasMore; Mismatch = mismatch; Sides = sides }
