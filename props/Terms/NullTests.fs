/// A null head, child or name is refused by name, through every public entry of F# and of C#.
module Mgu.Props.NullTests

open System
open Xunit
open Mgu.Core
open Mgu.Props.ByHand

let private missing<'Value> = Unchecked.defaultof<'Value>

/// A term type that is described by its cases.
type Plain =
    | Unknown of LogicalVar
    | Sum of Plain list

/// A public entry, applied to two equal terms that are different objects. One that only looks for variables has no
/// reason to ask a hand-written type for its heads.
type private Entry<'Term> = { Name: string; ReadsHeads: bool; Call: 'Term -> 'Term -> unit }

let private comparing name (call: 'Term -> 'Term -> 'Result) = {
    Name = name
    ReadsHeads = true
    Call = fun left right -> ignore (call left right)
}

let private walking name (call: 'Term -> 'Result) = { comparing name (fun t _ -> call t) with ReadsHeads = false }

let private fromFSharp (axioms: Theory<'Term>) : Entry<'Term> list =
    let x, budget = var "X", Budget.unlimited
    let some = x ->- toTerm<'Term>(var "Y")
    let problem left right : Problem<'Term> = { Theory = axioms; Equations = [ (left, right) ]; Hidden = [] }
    [
        comparing "mgu" mgu
        comparing "listUnify" (fun a b -> listUnify [ a ] [ b ])
        comparing "matchTerm" matchTerm
        comparing "sameKind" sameKind
        comparing "generalize" (fun a b -> generalize [ a; b ])
        comparing "generalizeWithin" (fun a b -> generalizeWithin budget [ a; b ])
        comparing "Subst.Equals" (fun a b -> (x ->- a).Equals(x ->- b))
        walking "app" (app some)
        walking "compose" (fun t -> some @@ substOfList [ (var "Z", t) ])
        walking "substOfFunction" (app (substOfFunction toTerm))
        walking "varsIn" varsIn
        walking "renameVars" (renameVars 1)
        walking "renameApart" (renameApart 1)
        walking "Solver.resolve" (Solver.resolve Solver.empty)
        comparing "Solver.add" (fun a b -> Solver.add 0 a b Solver.empty)
        comparing "Inference.TryUnify" (fun a b -> Inference<'Term>().TryUnify(a, b))
        comparing "Inference.Unify" (fun a b -> Inference<'Term>().Unify(a, b, "tag"))
        walking "Inference.Resolve" (fun t -> Inference<'Term>().Resolve t)
        walking "Inference.Generalize" (fun t -> Inference<'Term>().Generalize t)
        walking "Inference.Restrict" (fun t -> Inference<'Term>().Restrict t)
        comparing "TermIndex.add" (fun t _ -> TermIndex.add t 0 TermIndex.empty)
        comparing "TermIndex.ofSeq" (fun t _ -> TermIndex.ofSeq [ (t, 0) ])
        comparing "TermIndex.remove" (fun t _ -> TermIndex.remove t 0 TermIndex.empty)
        comparing "TermIndex.unifiable" (fun t _ -> TermIndex.unifiable t TermIndex.empty<_, int>)
        comparing "TermIndex.generalizations" (fun t _ -> TermIndex.generalizations t TermIndex.empty<_, int>)
        comparing "TermIndex.instances" (fun t _ -> TermIndex.instances t TermIndex.empty<_, int>)
        comparing "TermIndex.unifiablePairs" (fun a b -> List.ofSeq (TermIndex.unifiablePairs budget [ a; b ]))
        comparing "TermIndex.countUnifiablePairs" (fun a b -> TermIndex.countUnifiablePairs budget [ a; b ])
        for theory in [ Theory.empty; axioms ] do
            comparing "Theory.unify" (fun a b -> (Theory.unify theory a b).First())
            comparing "Theory.unifyAll" (fun a b -> (Theory.unifyAll theory [ (a, b) ]).Count())
            comparing "Theory.matchTerm" (fun a b -> (Theory.matchTerm theory a b).All())
            comparing "Theory.matchAll" (fun a b -> (Theory.matchAll theory [ (a, b) ]).Explain())
            comparing "Theory.areEqual" (Theory.areEqual theory)
            comparing "Theory.isInstance" (Theory.isInstance theory)
            comparing "Theory.isVariant" (Theory.isVariant theory)
            comparing "Theory.isSubstInstance" (fun a b -> Theory.isSubstInstance theory [ x ] (x ->- a) (x ->- b))
            comparing "Theory.isSubstVariant" (fun a b -> Theory.isSubstVariant theory [ x ] (x ->- a) (x ->- b))
        comparing "Theory.comparer" (fun t _ -> (Theory.comparer axioms).GetHashCode t)
        comparing "Theory.normalize" (fun t _ -> Theory.normalize axioms t)
        comparing "Problem.unifiers" (fun a b -> (Problem.unifiers (problem a b)).First())
        comparing "Problem.matchers" (fun a b -> (Problem.matchers (problem a b)).First())
    ]

let private fromCSharp () : Entry<Node> list =
    let x = Mgu.LogicalVar "X"
    let bind (value: Node) = Mgu.Substitution.Of(x, value)
    let some, variables = bind (toTerm (var "Y")), Mgu.ValueList.ToValueList [ x ]
    let solver, index = Mgu.Solver.Empty<Node>(), Mgu.TermIndex.Empty<Node, int>()
    let axioms = Mgu.Theory.Empty<Node>().WithAssociativeCommutative "p"
    let problem left right = Mgu.Problem(axioms, Mgu.ValueList.ToValueList [ Mgu.Equation(left, right) ])
    [
        comparing "Unify" (fun a b -> Mgu.TermExtensions.Unify<Node>(a, b))
        comparing "Unify of equations" (fun a b -> Mgu.TermExtensions.Unify [ Mgu.Equation(a, b) ])
        comparing "Match" (fun a b -> Mgu.TermExtensions.Match<Node>(a, b))
        comparing "IsInstanceOf" (fun a b -> Mgu.TermExtensions.IsInstanceOf<Node>(a, b))
        comparing "IsVariantOf" (fun a b -> Mgu.TermExtensions.IsVariantOf<Node>(a, b))
        comparing "Generalize" (fun a b -> Mgu.TermExtensions.Generalize [ a; b ])
        comparing "UnifiablePairs" (fun a b -> (Mgu.TermExtensions.UnifiablePairs [ a; b ]).AllOrFailure())
        walking "Variables" (fun t -> Mgu.TermExtensions.Variables<Node> t)
        walking "RenameVariables" (fun t -> Mgu.TermExtensions.RenameVariables<Node>(t, 1))
        walking "RenameApart" (fun t -> Mgu.TermExtensions.RenameApart<Node>(t, 1))
        walking "Substitution.Apply" some.Apply
        walking "Substitution.Compose" (bind >> some.Compose)
        comparing "Substitution.Unify" (fun a b -> some.Unify(a, b))
        comparing "Substitution.Equals" (fun a b -> (bind a).Equals(bind b))
        comparing "Solver.Add" (fun a b -> solver.Add(a, b))
        walking "Solver.Resolve" solver.Resolve
        comparing "Inference.TryUnify" (fun a b -> Mgu.Inference<Node>().TryUnify(a, b))
        comparing "Inference.Unify" (fun a b -> Mgu.Inference<Node>().Unify(a, b))
        walking "Inference.Resolve" (fun t -> Mgu.Inference<Node>().Resolve t)
        walking "Inference.Generalize" (fun t -> Mgu.Inference<Node>().Generalize t)
        walking "Inference.Restrict" (fun t -> Mgu.Inference<Node>().Restrict t)
        walking "Scheme.Of" (fun t -> Mgu.Scheme.Of<Node> t)
        comparing "TermIndex.Add" (fun t _ -> index.Add(t, 0))
        comparing "TermIndex.Remove" (fun t _ -> index.Remove(t, 0))
        comparing "TermIndex.Unifiable" (fun t _ -> index.Unifiable t)
        comparing "TermIndex.Generalizations" (fun t _ -> index.Generalizations t)
        comparing "TermIndex.Instances" (fun t _ -> index.Instances t)
        comparing "ToTermIndex" (fun t _ -> Mgu.TermIndex.ToTermIndex<Node, int>([ 0 ], fun _ -> t))
        comparing "Theory.Unify" (fun a b -> axioms.Unify(a, b).FirstOrFailure())
        comparing "Theory.Match" (fun a b -> axioms.Match(a, b).CountOrFailure())
        comparing "Theory.Normalize" (fun t _ -> axioms.Normalize t)
        comparing "Theory.Comparer" (fun a b -> axioms.Comparer.Equals(a, b))
        comparing "Theory.AreEqual" (fun a b -> axioms.AreEqual(a, b))
        comparing "Theory.IsInstance" (fun (a: Node) b -> axioms.IsInstance(a, b))
        comparing "Theory.IsVariant" (fun (a: Node) b -> axioms.IsVariant(a, b))
        comparing "Theory.IsInstance of substitutions" (fun a b -> axioms.IsInstance(bind a, bind b, variables))
        comparing "Theory.IsVariant of substitutions" (fun a b -> axioms.IsVariant(bind a, bind b, variables))
        comparing "Problem.ExplainUnify" (fun a b -> (problem a b).ExplainUnify())
        comparing "Problem.ExplainMatch" (fun a b -> (problem a b).ExplainMatch())
    ]

/// What went wrong, unless the call was refused in these words.
let private unlessRefused (name: string) (words: string) (call: unit -> 'Result) : string list =
    match Record.Exception(fun () -> ignore (call ())) with
    | :? ArgumentException as error when error.Message.Contains words -> []
    | null -> [ $"{name} did not refuse: {words}" ]
    | error -> [ $"{name} did not say {words}: {error.GetType().Name}: {error.Message}" ]

/// Each fault is the words that name it, and a way to make a term that has it.
let private through (entries: Entry<'Term> list) (faults: (string * (unit -> 'Term)) list) : string list = [
    for entry in entries do
        for words, make in faults do
            let isAsked = entry.ReadsHeads || words <> "null head" || typeof<'Term> = typeof<Term>
            // `sameKind` looks at one layer.
            if isAsked && not (entry.Name = "sameKind" && words = "null name") then
                yield!
                    unlessRefused $"{entry.Name} on {typeof<'Term>.Name}" words (fun () ->
                        entry.Call (make ()) (make ()))
]

let private faultsOf (compound: string -> 'Term list -> 'Term) : (string * (unit -> 'Term)) list = [
    "null head", fun () -> compound null [ toTerm (var "X"); toTerm (var "Y") ]
    "null child, at index 1", fun () -> compound "p" [ toTerm (var "X"); missing ]
    "null name", fun () -> compound "p" [ toTerm (var "X"); toTerm (var null) ]
]

let private builders () : string list =
    let atom, sort = Mgu.Compound("a", Mgu.ValueList()), Kore.Sort.create "S" []
    let theirSort = Mgu.Kore.Sort("S", Mgu.ValueList())
    let nulls () : Mgu.ValueList<'Item> = Mgu.ValueList.ToValueList [ missing<'Item> ]
    let none = Mgu.ValueList()
    let defined = Kore.KoreLiterals.definition "[] module M sort S{} [] endmodule []"
    let variable = Kore.Pattern.Variable("X", sort)
    List.concat [
        unlessRefused "Compound" "symbol" (fun () -> Mgu.Compound(null, Mgu.ValueList()))
        unlessRefused "Compound" "argument" (fun () -> Mgu.Compound("f", nulls ()))
        unlessRefused "Variable" "Name" (fun () -> Mgu.Variable null)
        unlessRefused "Substitution.Of" "name" (fun () -> Mgu.Substitution.Of<Mgu.Term>(Mgu.LogicalVar(), atom))
        unlessRefused "Substitution.Of" "Value" (fun () -> Mgu.Substitution.Of<Mgu.Term>(Mgu.LogicalVar "X", missing))
        unlessRefused "equations" "Right" (fun () -> Mgu.TermExtensions.Unify [ Mgu.Equation<Mgu.Term>(atom, null) ])
        unlessRefused "WithCommutative" "head" (fun () -> Mgu.Theory.Empty<Mgu.Term>().WithCommutative null)
        unlessRefused "a unit" "unit" (fun () -> Mgu.Theory.Empty<Mgu.Term>().WithAssociativeCommutative("u", null))
        unlessRefused "Theory.declare" "head" (fun () -> Theory.declare null Axioms.Commutative Theory.empty<Term>)
        unlessRefused "a unit" "term" (fun () ->
            Theory.declare "u" (Axioms.AssociativeCommutativeUnit missing) Theory.empty<Term>)
        unlessRefused "singleSubst" "null name" (fun () -> var null ->- term "a")
        unlessRefused "substOfList" "null name" (fun () -> substOfList [ (var null, term "a") ])
        unlessRefused "singleSubst" "term" (fun () -> var "X" ->- missing<Term>)
        unlessRefused "listUnify" "term" (fun () -> listUnify [ term "a" ] [ missing ])
        unlessRefused "Theory.unifyAll" "term" (fun () ->
            (Theory.unifyAll (theory "ac p.") [ (term "a", missing) ]).First())
        unlessRefused "Term.Text" "null text" (fun () -> mgu (Term.Text null) (term "a"))
        unlessRefused "Term.Compound" "null list" (fun () -> string (Term.Compound("f", missing)))

        unlessRefused "Sort.create" "name" (fun () -> Kore.Sort.create null [])
        unlessRefused "Sort.create" "arguments" (fun () -> Kore.Sort.create "S" [ missing ])
        unlessRefused "Sort.variable" "name" (fun () -> Kore.Sort.variable null)
        unlessRefused "Pattern.Variable" "name" (fun () -> Kore.Pattern.Variable(null, sort))
        unlessRefused "Pattern.Variable" "sort" (fun () -> Kore.Pattern.Variable("X", missing))
        unlessRefused "Pattern.Application" "symbol" (fun () -> Kore.Pattern.Application(null, [], []))
        unlessRefused "Pattern.Application" "sorts" (fun () -> Kore.Pattern.Application("f", [ missing ], []))
        unlessRefused "Pattern.Application" "arguments" (fun () -> Kore.Pattern.Application("f", [], [ missing ]))
        unlessRefused "Pattern.DomainValue" "sort" (fun () -> Kore.Pattern.DomainValue(missing, "1"))
        unlessRefused "Pattern.DomainValue" "value" (fun () -> Kore.Pattern.DomainValue(sort, null))
        unlessRefused "Pattern.StringLiteral" "value" (fun () -> Kore.Pattern.StringLiteral null)
        unlessRefused "Pattern.Connective" "name" (fun () -> Kore.Pattern.Connective(null, [], []))
        unlessRefused "Pattern.Connective" "operands" (fun () ->
            Kore.Pattern.Connective("\\not", [ sort ], [ missing ]))
        unlessRefused "Definition.Check" "pattern" (fun () -> defined.Check missing)
        unlessRefused "Definition.Unify" "right" (fun () -> defined.Unify(variable, missing))
        unlessRefused "Definition.MatchRules" "pattern" (fun () -> defined.MatchRules missing)

        unlessRefused "Sort" "name" (fun () -> Mgu.Kore.Sort(null, Mgu.ValueList()))
        unlessRefused "Sort" "sort" (fun () -> Mgu.Kore.Sort("S", nulls ()))
        unlessRefused "Variable" "name" (fun () -> Mgu.Kore.Pattern.Variable(null, theirSort))
        unlessRefused "Variable" "sort" (fun () -> Mgu.Kore.Pattern.Variable("X", null))
        unlessRefused "Application" "symbol" (fun () -> Mgu.Kore.Pattern.Application(null, none))
        unlessRefused "Application" "argument" (fun () -> Mgu.Kore.Pattern.Application("f", nulls ()))
        unlessRefused "Application" "sort" (fun () -> Mgu.Kore.Pattern.Application("f", nulls (), none))
        unlessRefused "DomainValue" "value" (fun () -> Mgu.Kore.Pattern.DomainValue(theirSort, null))
        unlessRefused "Connective" "name" (fun () -> Mgu.Kore.Pattern.Connective(null, Mgu.ValueList(), none))
        unlessRefused "Connective" "argument" (fun () ->
            Mgu.Kore.Pattern.Connective("\\not", Mgu.ValueList(), nulls ()))
    ]

[<Fact>]
let ``every entry refuses a null head, child or name, and says which it was`` () =
    let ac (name: string) : Theory<'Term> = Theory.declare name Axioms.AssociativeCommutative Theory.empty
    let ofTerms = faultsOf (fun symbol arguments -> Term.Compound(symbol, arguments))
    let ofNodes = faultsOf (fun label below -> { Hole = None; Label = label; Below = below })
    let ofTerm = [
        comparing "Term.Equals" ((=): Term -> Term -> bool)
        comparing "Term.CompareTo" compare
        comparing "Term.GetHashCode" (fun t _ -> hash t)
        comparing "Term.ToString" (fun t _ -> string t)
    ]
    let failures =
        through (fromFSharp (ac "p") @ ofTerm) ofTerms
        @ through (fromFSharp (ac "p") @ fromCSharp ()) ofNodes
        // The head of a union's case is its name.
        @ through (fromFSharp (ac (nameof Sum))) (List.tail (faultsOf (fun _ parts -> Sum parts)))
        @ builders ()
    Assert.True(failures.IsEmpty, String.concat "\n" failures)
