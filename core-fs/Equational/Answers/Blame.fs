namespace Mgu.Core.Equational

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Terms

/// Why a question has no answer, or the limit at which the search for the reason stopped.
type internal Reason<'Term> = Result<Mismatch<'Term>, Limit>

/// Finds what to blame when a question modulo a theory has no answer. A path goes through free symbols only, and so
/// leads to the same place in both terms as they were written.
[<RequireQualifiedAccess>]
module internal Blame =
    /// The clash of a match against normal forms, moved up to where the subject as it was written first obeys an axiom.
    let private asWritten
        (question: Question<'Term>)
        (bound: Subst<'Term>)
        (path: int list)
        (left: 'Term)
        : Mismatch<'Term> =
        let shape = question.Theory.Shape
        let mutable pattern, subject = question.Lefts[path.Head], question.Rights[path.Head]
        let mutable below = path.Tail
        while not (below.IsEmpty || question.Theory.Governs subject) do
            pattern <- (shape.Children pattern)[below.Head]
            subject <- (shape.Children subject)[below.Head]
            below <- below.Tail
        Clash(
            List.take (path.Length - below.Length) path,
            (if below.IsEmpty then left else bound.Apply pattern),
            subject
        )

    /// Solves the question with a new variable for each subterm that obeys axioms. If even that fails, it says where.
    let private inFreePart (question: Question<'Term>) (meter: Meter) : Mismatch<'Term> option =
        let theory, shape = question.Theory, question.Theory.Shape
        let fresh = FreshNames(Structure.variables shape (Seq.append question.Lefts question.Rights))
        let hidden = ResizeArray<Binding<'Term>>()
        let isHidden = ref true
        let hide = {
            new TermMap<'Term>(shape, meter) with
                member _.OnVariable(term, _) = term
                member _.ChildrenOf(term) = if theory.Governs term then [||] else shape.Children term

                member _.OnCompound(term, children, values) =
                    if not (theory.Governs term) && shape.CanHold(term, values) then
                        base.OnCompound(term, children, values)
                    else
                        // A sum with a unit may collapse to any term that can be its argument.
                        let place = if theory.HasUnit term then shape.ChildSort(term, 0) else null
                        let sort = if isNull place then shape.SortOf term else SortOrder.join (shape.SortOf term) place
                        let hole = shape.TryVariableAbove(fresh[hidden.Count], sort)
                        hidden.Add { Variable = fresh[hidden.Count]; Value = term }
                        isHidden.Value <- isHidden.Value && hole.IsSome
                        ValueOption.defaultValue term hole
        }
        let lefts = Array.map hide.Run question.Lefts
        let rights = if question.IsMatching then [||] else Array.map hide.Run question.Rights
        if not isHidden.Value then
            None
        elif question.IsMatching then
            let bound = ResizeArray<Binding<'Term>>()
            let observe (kind: StepKind) (pattern: 'Term) (subject: 'Term) : unit =
                if kind = StepKind.Bind then
                    bound.Add { Variable = shape.VariableOf pattern; Value = subject }
            match
                Syntactic.matchAll shape meter (Some observe) lefts (QuestionSearch(question, meter).NormalRights)
            with
            | Error(Clash(path, left, _)) ->
                Some(asWritten question (Subst.Of(shape, bound)) path (Subst.Of(shape, hidden).Apply left))
            | _ -> None
        else
            let result = Huet(shape, meter, None).Solve(lefts, rights)
            let reveal = Subst.Of(shape, hidden)
            match result with
            | Error(Clash(path, left, right)) -> Some(Clash(path, reveal.Apply left, reveal.Apply right))
            | Error(Cycle(variable, term)) when (reveal.TryFind variable).IsNone ->
                Some(Cycle(variable, reveal.Apply term))
            | _ -> None

    /// The first pair of subterms, under free symbols on both sides, that is found to have no answer even on its own.
    ///
    /// A part can be exponentially harder than the whole was. So the parts together get the steps that the call has
    /// taken, and some millions; each may take half of what is left, and one that runs out is passed over.
    let private inOnePair (question: Question<'Term>) (meter: Meter) : Reason<'Term> =
        let theory, shape = question.Theory, question.Theory.Shape
        let pending = Stack<'Term * 'Term * int list>()
        let push (lefts: 'Term[]) (rights: 'Term[]) (path: int list) : unit =
            for i in lefts.Length - 1 .. -1 .. 0 do
                pending.Push((lefts[i], rights[i], i :: path))
        let isSortedBinding (left: 'Term) (right: 'Term) : bool =
            not theory.Signature.IsEmpty && (shape.IsVariable left || shape.IsVariable right)
        let lastStep = 3L * meter.Spent + 4_000_000L
        let mutable visited = VisitedPairs()
        let mutable reason = Ok Exhausted
        push question.Lefts question.Rights []
        while pending.Count > 0 do
            meter.Spend 4
            let left, right, path = pending.Pop()
            if not (visited.Add(left, right, (shape.Children left).Length)) then
                ()
            elif theory.Governs left || theory.Governs right || isSortedBinding left right then
                let alone = { question with Lefts = [| left |]; Rights = [| right |]; Hidden = [||] }
                let steps = max 10_000L ((lastStep - meter.Spent) / 2L)
                match meter.Attempt(steps, fun () -> QuestionSearch(alone, meter).IsSolvable None) with
                | Some true -> ()
                | None -> reason <- Error(Limit.Capacity "a part is too hard to solve on its own")
                | Some false ->
                    reason <- Ok(Clash(List.rev path, left, right))
                    pending.Clear()
            elif Structure.sameSymbol shape left right then
                push (shape.Children left) (shape.Children right) path
            elif not (shape.IsVariable left || shape.IsVariable right) then
                reason <- Ok(Clash(List.rev path, left, right))
                pending.Clear()
        reason

    /// For a question that is known to have no answer, and to which an axiom applies.
    let find (question: Question<'Term>) (meter: Meter) : Reason<'Term> =
        match inFreePart question meter with
        | Some mismatch -> Ok mismatch
        | None -> inOnePair question meter
