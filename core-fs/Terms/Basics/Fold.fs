namespace Mgu.Core.Terms

open System
open System.Collections.Generic
open Mgu.Core

/// A store into an array of a class checks the item's type, and one into an array of structs does not.
[<Struct; NoEquality; NoComparison>]
type internal Held<'Term> = { mutable Term: 'Term }

/// The `Walker` over terms of any type. It tells variables from compounds, may go through bindings, and visits a shared
/// subterm once. One instance may fold many terms, which then share its memory.
[<AbstractClass>]
type internal Fold<'Term, 'Value>(shape: Shape<'Term>, meter: Meter) =
    inherit Walker<'Term, 'Value>()

    let mutable steps = 0
    let mutable shared: Dictionary<obj, 'Value> = null
    /// The bound variables met so far. One that is still being folded has no value.
    let mutable followed: Dictionary<LogicalVar, 'Value voption> = null

    abstract OnVariable: 'Term * LogicalVar -> 'Value
    abstract OnCompound: 'Term * children: 'Term[] * values: ReadOnlySpan<'Value> -> 'Value

    abstract ChildrenOf: 'Term -> 'Term[]
    default _.ChildrenOf(term) = shape.Children term

    /// A term to fold in the variable's place.
    abstract Follow: LogicalVar -> 'Term voption
    default _.Follow(_) = ValueNone

    /// The first variable that was met inside its own binding. There it counts as unbound.
    member val Recurring: LogicalVar voption = ValueNone with get, set

    member private fold.EnterVariable(term: 'Term) : unit =
        let variable = shape.VariableOf term
        let mutable known = ValueNone
        if not (isNull followed) && followed.TryGetValue(variable, &known) then
            if known.IsNone && fold.Recurring.IsNone then
                fold.Recurring <- ValueSome variable
            fold.Yield(if known.IsSome then known.Value else fold.OnVariable(term, variable))
        else
            match fold.Follow variable with
            | ValueNone -> fold.Yield(fold.OnVariable(term, variable))
            | ValueSome binding ->
                if isNull followed then
                    followed <- Dictionary Variables.comparer
                followed[variable] <- ValueNone
                fold.Descend(term, [| binding |])

    override fold.Enter(term) =
        meter.Spend 1
        let mutable known = Unchecked.defaultof<'Value>
        if shape.IsVariable term then
            fold.EnterVariable term
        elif not (isNull shared) && shared.TryGetValue(box term, &known) then
            fold.Yield known
        else
            match fold.ChildrenOf term with
            | [||] as none -> fold.Yield(fold.OnCompound(term, none, ReadOnlySpan()))
            | children -> fold.Descend(term, children)

    /// The one child of a bound variable is its binding.
    override fold.Leave(term, children, values) =
        if shape.IsVariable term then
            followed[shape.VariableOf term] <- ValueSome values[0]
            fold.Yield values[0]
        else
            let value = fold.OnCompound(term, children, values)
            steps <- steps + children.Length
            if steps > VisitedPairs.UnsharedSteps && not typeof<'Term>.IsValueType then
                if isNull shared then shared <- Dictionary Identity.objects
                shared[box term] <- value
            fold.Yield value

/// A fold from terms to terms that keeps every subterm that does not change.
[<AbstractClass>]
type internal TermMap<'Term>(shape: Shape<'Term>, meter: Meter) =
    inherit Fold<'Term, 'Term>(shape, meter)

    override _.ChildrenOf(term) = if shape.IsKnownGround term then [||] else shape.Children term

    override _.OnCompound(term, children, values) =
        let mutable kept = 0
        while kept < children.Length && Identity.same children[kept] values[kept] do
            kept <- kept + 1
        if kept = children.Length then term else shape.Rebuild(term, values.ToArray())

/// Replaces each variable by what `OnVariable` gives, which it may ask more than once. This is the fast path of `TermMap`:
/// plain recursion for the first few hundred subterms that an instance meets, and the fold from then on.
[<AbstractClass>]
type internal QuickMap<'Term>(shape: Shape<'Term>) =
    let mutable fuel = VisitedPairs.UnsharedSteps
    let mutable step: Func<'Term, 'Term> = null
    let mutable fold: TermMap<'Term> option = None

    abstract OnVariable: 'Term * LogicalVar -> 'Term

    member private map.Step(term: 'Term) : 'Term =
        fuel <- max -1 (fuel - 1)
        match shape.TryVariable term with
        | _ when fuel < 0 -> term
        | ValueSome variable -> map.OnVariable(term, variable)
        | ValueNone -> shape.MapBelow(term, step, &fuel)

    member private map.Fold(term: 'Term) : 'Term =
        if fold.IsNone then
            fold <-
                Some
                    {
                        new TermMap<'Term>(shape, Meter.Unlimited()) with
                            member _.OnVariable(own, variable) = map.OnVariable(own, variable)
                    }
        fold.Value.Run term

    member map.Run(term: 'Term) : 'Term =
        if isNull step then step <- Func<'Term, 'Term>(map.Step)
        let result = map.Step term
        if fuel >= 0 then result else map.Fold term

/// Replaces variables, all at once.
[<Sealed>]
type internal Replacer<'Term>(shape: Shape<'Term>, replacement: LogicalVar -> 'Term voption) =
    inherit QuickMap<'Term>(shape)
    override _.OnVariable(term, variable) = replacement variable |> ValueOption.defaultValue term

/// Replaces variables, and then the variables in what replaced them, until no bound one is left.
[<Sealed>]
type internal Resolver<'Term>(shape: Shape<'Term>, meter: Meter, binding: LogicalVar -> 'Term voption) =
    inherit TermMap<'Term>(shape, meter)
    override _.OnVariable(term, _) = term
    override _.Follow(variable) = binding variable
