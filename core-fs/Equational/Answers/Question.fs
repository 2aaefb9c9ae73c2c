namespace Mgu.Core.Equational

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Terms

/// Equations to unify or to match.
[<NoEquality; NoComparison>]
type internal Question<'Term> = {
    Theory: Theory<'Term>
    /// In matching, the patterns.
    Lefts: 'Term[]
    Rights: 'Term[]
    IsMatching: bool
    /// The variables that answers say nothing of: those written `_`.
    Hidden: LogicalVar[]
}

/// What is left of a match once the free symbols at the top of its patterns have been compared.
[<RequireQualifiedAccess; NoEquality; NoComparison>]
type internal Narrowed<'Term> =
    | Miss of Mismatch<'Term>
    /// The variables that nothing else mentions, with their values, and the pairs that need the theory.
    | Rest of found: Binding<'Term>[] * question: Question<'Term>

/// Keeps a match from reading more of its subject than it looks at. A search imports all of its terms, so it is given
/// only the parts under a symbol that obeys axioms, and the values of repeated variables.
[<RequireQualifiedAccess>]
module internal FreePart =
    /// A quick look at a pattern that obeys axioms: each of its arguments with a free symbol needs one with that symbol.
    let private mayMatch (theory: Theory<'Term>) (meter: Meter) (pattern: 'Term) (subject: 'Term) : bool =
        let shape = theory.Shape
        let isAlike = theory.Governs subject && shape.SameHead(pattern, subject)
        let offered = if isAlike then theory.ArgumentsOf(subject, meter) else [| subject |]
        let heads = lazy HashSet(offered |> Seq.filter (shape.IsVariable >> not) |> Seq.map shape.Head)
        let isOffered (argument: 'Term) : bool =
            shape.IsVariable argument
            || theory.HasUnit argument
            || theory.HasUnit pattern && (shape.Children argument).Length = 0
            || heads.Value.Contains(shape.Head argument)
        Array.exists theory.HasUnit offered
        || (isAlike || theory.HasUnit pattern) && Array.forall isOffered (theory.ArgumentsOf(pattern, meter))

    let narrow (question: Question<'Term>) (meter: Meter) : Narrowed<'Term> =
        let theory, shape = question.Theory, question.Theory.Shape
        let pending, left = Stack<'Term * 'Term * int list>(), ResizeArray<'Term * 'Term>()
        let push (patterns: 'Term[]) (subjects: 'Term[]) (path: int list) : unit =
            for i in patterns.Length - 1 .. -1 .. 0 do
                pending.Push((patterns[i], subjects[i], i :: path))
        let mutable visited = VisitedPairs()
        let mutable miss = None
        push question.Lefts question.Rights []
        while pending.Count > 0 do
            meter.Spend 2
            let pattern, subject, path = pending.Pop()
            if not (visited.Add(pattern, subject, (shape.Children pattern).Length)) then
                ()
            elif shape.IsVariable pattern then
                left.Add((pattern, subject))
            elif theory.Governs pattern then
                left.Add((pattern, subject))
                if miss.IsNone && not (mayMatch theory meter pattern subject) then
                    miss <- Some(Clash(List.rev path, pattern, subject))
            elif Structure.sameSymbol shape pattern subject then
                push (shape.Children pattern) (shape.Children subject) path
            elif theory.HasUnit subject then
                left.Add((pattern, subject))
            else
                miss <- Some(Clash(List.rev path, pattern, subject))
                pending.Clear()
        match miss with
        | Some mismatch -> Narrowed.Miss mismatch
        | None ->
            let uses = Dictionary<LogicalVar, int> Variables.comparer
            let whole, inner = left.ToArray() |> Array.map fst |> Array.partition shape.IsVariable
            for variable in Seq.append (Seq.map shape.VariableOf whole) (Structure.variables shape inner) do
                uses[variable] <- uses.GetValueOrDefault variable + 1
            let isAlone (pattern: 'Term, subject: 'Term) : bool =
                shape.IsVariable pattern && uses[shape.VariableOf pattern] = 1 && shape.Accepts(pattern, subject)
            let found, rest = Array.partition isAlone (left.ToArray())
            let patterns, subjects = Array.unzip rest
            Narrowed.Rest(
                [| for pattern, subject in found -> { Variable = shape.VariableOf pattern; Value = subject } |],
                { question with Lefts = patterns; Rights = subjects }
            )
