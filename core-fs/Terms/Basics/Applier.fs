namespace Mgu.Core

open System
open Mgu.Core.Terms

[<Struct>]
type internal Binding<'Term> = { Variable: LogicalVar; mutable Value: 'Term }

[<RequireQualifiedAccess>]
module internal Binding =
    /// The place of a variable among the first few bindings, or -1.
    let inline placeOf (bindings: Binding<'Term>[]) (count: int) (name: string) (level: int) : int =
        let mutable place = count - 1
        while place >= 0
              && not (Variables.sameName bindings[place].Variable.Name name && bindings[place].Variable.Level = level) do
            place <- place - 1
        place

/// The fast path of applying a substitution, for a few bindings. On a small term it makes nothing but the new nodes.
[<Sealed; AllowNullLiteral>]
type internal Applier<'Term> private (shape: Shape<'Term>) =
    inherit Scratch(shape)

    let mutable bindings: Binding<'Term>[] = null
    let mutable count = 0
    /// Bounds the time, and the depth of the recursion.
    let mutable fuel = 0
    let mutable step: Func<'Term, 'Term> = null

    member private _.Step(term: 'Term) : 'Term =
        let mutable level = 0
        fuel <- fuel - 1
        match shape.VariableName(term, &level) with
        | null -> if fuel < 0 then term else shape.MapBelow(term, step, &fuel)
        | name ->
            let place = Binding.placeOf bindings count name level
            if place < 0 then term else bindings[place].Value

    member private applier.Run(given: Binding<'Term>[], givenCount: int, term: 'Term) : 'Term =
        if isNull step then step <- Func<'Term, 'Term>(applier.Step)
        applier.IsBusy <- true
        bindings <- given
        count <- givenCount
        fuel <- VisitedPairs.UnsharedSteps
        let result = applier.Step term
        bindings <- null
        applier.IsBusy <- false
        if fuel >= 0 then result else Applier.Slowly(shape, given, givenCount, term)

    static member Slowly(shape: Shape<'Term>, bindings: Binding<'Term>[], count: int, term: 'Term) : 'Term =
        let map = {
            new TermMap<'Term>(shape, Meter.Unlimited()) with
                member _.OnVariable(own, variable) =
                    match Binding.placeOf bindings count variable.Name variable.Level with
                    | -1 -> own
                    | place -> bindings[place].Value
        }
        map.Run term

    static member Apply(shape: Shape<'Term>, bindings: Binding<'Term>[], count: int, term: 'Term) : 'Term =
        let mutable applier = Scratch.TryTake<Applier<'Term>>(Scratch.Applying, shape)
        if isNull applier then
            applier <- Applier shape
            Scratch.Applying <- applier
        applier.Run(bindings, count, term)
