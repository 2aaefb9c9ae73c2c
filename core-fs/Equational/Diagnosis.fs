/// Finds what to blame when a question modulo a theory has no answer.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.Diagnosis

open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Terms

/// Blame is a courtesy, so looking for it is bounded.
[<Literal>]
let private MostSteps = 2_000_000L

let private obeysAxioms (theory: Theory<'Term>) (term: 'Term) : bool =
    not (theory.Shape.IsVariable term)
    && (theory.AxiomsOf(term, (theory.Shape.Children term).Length)).IsSome

/// Solves the question with a new variable for each subterm that obeys axioms. If even that fails, it says where.
let private inFreePart (question: Question<'Term>) (meter: Meter) : Mismatch<'Term> option =
    let theory, shape = question.Theory, question.Theory.Shape
    let fresh = FreshNames(Structure.variables shape (Seq.append question.Lefts question.Rights))
    let hidden = ResizeArray<Binding<'Term>>()
    let hide = {
        new Rewriter<'Term>(shape, meter) with
            member _.OnVariable(term, _) = term
            member _.ChildrenOf(term) = if obeysAxioms theory term then [||] else shape.Children term

            member _.OnCompound(term, children, values) =
                if obeysAxioms theory term then
                    hidden.Add { Variable = fresh[hidden.Count]; Value = term }
                    shape.ToTerm fresh[hidden.Count - 1]
                else
                    base.OnCompound(term, children, values)
    }
    let lefts = Array.map hide.Run question.Lefts
    let result =
        if question.IsMatching then
            Syntactic.matchAll shape meter null lefts (Attempt(question, meter).NormalRights)
        else
            GraphUnifier(shape, meter, null).Solve(lefts, Array.map hide.Run question.Rights)
    let reveal = Subst.Of(shape, hidden)
    match result with
    | Error(Clash(path, left, right)) -> Some(Clash(path, reveal.Apply left, reveal.Apply right))
    | Error(Cycle(variable, term)) when (reveal.TryFind variable).IsNone -> Some(Cycle(variable, reveal.Apply term))
    | _ -> None

/// The first pair of subterms, under free symbols on both sides, that has no answer even on its own.
let private inOnePair (question: Question<'Term>) (meter: Meter) : Mismatch<'Term> option =
    let theory, shape = question.Theory, question.Theory.Shape
    let pending = Stack<'Term * 'Term * int list>()
    let push (lefts: 'Term[]) (rights: 'Term[]) (path: int list) : unit =
        for i in lefts.Length - 1 .. -1 .. 0 do
            pending.Push((lefts[i], rights[i], i :: path))
    let mutable blamed = None
    push question.Lefts question.Rights []
    while blamed.IsNone && pending.Count > 0 do
        meter.Spend 4
        let left, right, path = pending.Pop()
        if obeysAxioms theory left || obeysAxioms theory right then
            let alone = { question with Lefts = [| left |]; Rights = [| right |]; Hidden = [||] }
            if not (Attempt(alone, meter).IsSolvable null) then
                blamed <- Some(Clash(List.rev path, left, right))
        elif Structure.sameRoot shape left right && (shape.Children left).Length = (shape.Children right).Length then
            push (shape.Children left) (shape.Children right) path
    blamed

/// For a question that is known to have no answer.
let blame (question: Question<'Term>) (meter: Meter) : Mismatch<'Term> =
    inFreePart question meter
    |> Option.orElseWith (fun () -> meter.Attempt(MostSteps, fun () -> inOnePair question meter) |> Option.flatten)
    |> Option.defaultValue Exhausted
