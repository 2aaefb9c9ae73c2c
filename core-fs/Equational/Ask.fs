namespace Mgu.Core.Equational

open System.Collections.Generic
open System.Numerics
open Mgu.Core
open Mgu.Core.Terms

/// Answers a question by the syntactic algorithms where no axiom applies to it, and by search where one does.
[<RequireQualifiedAccess>]
module internal Ask =
    /// Drops the bindings of hidden variables. One that is a visible variable's whole value takes that variable's name.
    let private restrict (hidden: LogicalVar[]) (isMatching: bool) (subst: Subst<'Term>) : Subst<'Term> =
        let shape = subst.Shape
        let isHidden = HashSet(hidden, Identity.variables)
        let kept =
            subst.Entries |> Seq.filter (fun binding -> not (isHidden.Contains binding.Variable)) |> Seq.toArray
        let names = Dictionary<LogicalVar, 'Term> Identity.variables
        for binding in kept do
            if
                not isMatching
                && shape.IsVariable binding.Value
                && isHidden.Contains(shape.VariableOf binding.Value)
            then
                names[shape.VariableOf binding.Value] <- shape.ToTerm binding.Variable
        let rename =
            Replacer(shape, fun variable -> if names.ContainsKey variable then ValueSome names[variable] else ValueNone)
        Subst.Of(shape, kept |> Array.map (fun binding -> { binding with Value = rename.Run binding.Value }))

    /// The one answer, as if no symbol obeyed an axiom.
    let syntactically
        (question: Question<'Term>)
        (meter: Meter)
        (observer: Observer<'Term>)
        : Result<Subst<'Term>, Mismatch<'Term>> =
        let shape = question.Theory.Shape
        let result =
            if question.IsMatching then
                Syntactic.matchAll shape meter observer question.Lefts question.Rights
            elif isNull observer then
                Syntactic.unifyAll shape meter question.Lefts question.Rights
            else
                GraphUnifier(shape, meter, observer).Solve(question.Lefts, question.Rights)
        if question.Hidden.Length = 0 then
            result
        else
            Result.map (restrict question.Hidden question.IsMatching) result

    /// A search, unless no axiom applies.
    let private attempt (question: Question<'Term>) (meter: Meter) : Attempt<'Term> option =
        if question.Theory.IsEmpty then
            None
        else
            Some(Attempt(question, meter)) |> Option.filter _.UsesTheory

    let answers (question: Question<'Term>) (meter: Meter) (minimize: bool) : seq<Subst<'Term>> =
        match attempt question meter with
        | Some search -> search.Answers minimize
        | None -> syntactically question meter null |> Result.toArray |> Seq.ofArray

    /// The answers as text, which is quicker than printing them.
    let texts (syntax: Syntax<'Term>) (question: Question<'Term>) (meter: Meter) (minimize: bool) : seq<string> =
        match attempt question meter with
        | Some search -> search.Texts(syntax, minimize)
        | None ->
            syntactically question meter null
            |> Result.toArray
            |> Seq.map (Print.bindingsText syntax meter)

    let count (question: Question<'Term>) (meter: Meter) (minimize: bool) : BigInteger =
        match attempt question meter with
        | Some search -> search.Count minimize
        | None -> BigInteger(Result.count (syntactically question meter null))

    let isSolvable (question: Question<'Term>) (meter: Meter) : bool =
        match attempt question meter with
        | Some search -> search.IsSolvable null
        | None -> Result.isOk (syntactically question meter null)

    /// For a question that is known to have no answer.
    let whyNone (question: Question<'Term>) (meter: Meter) : Mismatch<'Term> =
        match attempt question meter, lazy (syntactically question meter null) with
        | None, Lazy(Error mismatch) -> mismatch
        | _ -> Diagnosis.blame question meter

    let explain (question: Question<'Term>) (meter: Meter) : Explanation<'Term> =
        let recorder = Recorder question
        let observer = Observer(fun kind left right -> recorder.Record(kind, left, right))
        match attempt question meter with
        | Some search ->
            recorder.Finish((if search.IsSolvable observer then None else Some(Diagnosis.blame question meter)), false)
        | None ->
            match syntactically question meter observer with
            | Ok _ -> recorder.Finish(None, false)
            | Error mismatch -> recorder.Finish(Some mismatch, not question.IsMatching)

    let private between (theory: Theory<'Term>) (lefts: 'Term[]) (rights: 'Term[]) : Question<'Term> = {
        Theory = theory
        Lefts = lefts
        Rights = rights
        IsMatching = true
        Hidden = [||]
    }

    let areEqual (theory: Theory<'Term>) (meter: Meter) (left: 'Term) (right: 'Term) : bool =
        Attempt(between theory [| left |] [| right |], meter).SidesAreEqual

    let normalize (theory: Theory<'Term>) (meter: Meter) (term: 'Term) : 'Term =
        Attempt(between theory [| term |] [| term |], meter).NormalRights[0]

    /// Whether one substitution takes each of the general terms to the special one in its place.
    let areInstances (theory: Theory<'Term>) (meter: Meter) (specials: 'Term[]) (generals: 'Term[]) : bool =
        isSolvable (between theory generals specials) meter

    /// Whether `special = t @@ general` on the variables, for some t.
    let isSubstInstance
        (theory: Theory<'Term>)
        (meter: Meter)
        (variables: LogicalVar[])
        (special: Subst<'Term>)
        (general: Subst<'Term>)
        : bool =
        areInstances
            theory
            meter
            (variables |> Array.map (fun x -> special[x]))
            (variables |> Array.map (fun x -> general[x]))
