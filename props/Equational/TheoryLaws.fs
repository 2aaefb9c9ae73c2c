/// The laws of unification and matching for words, units and sorts, stated once and run on each family of problems.
module Mgu.Props.TheoryLaws

open FsCheck.FSharp
open Xunit
open Mgu.Core
open Mgu.Props.TermTypes
open Mgu.Props.EquationalProblems

/// The first unifiers, and whether they are all.
let private firstOf (solutions: Solutions<Term>) =
    let found, most = ResizeArray(), 12
    try
        solutions.Within(Budget.ofSteps 300_000L) |> Seq.truncate (most + 1) |> Seq.iter found.Add
        List.ofSeq found, found.Count <= most
    with :? GaveUpException ->
        List.ofSeq found, false

let private withSorts equations =
    Gen.listOfLength 3 (Gen.elements ("top" :: EquationalReferee.sorts))
    |> Gen.map (fun sorts ->
        let sorted =
            substOfList [ for name, sort in List.zip [ "X"; "Y"; "Z" ] sorts -> var name, term (name + "@" + sort) ]
        [ for left, right in equations -> app sorted left, app sorted right ])

/// `signatures` has the sets of symbols that a problem may use, and `values` the small ground terms.
[<AbstractClass>]
type Family(signatures: (string * int) list list, values: string list, isSorted: bool) =
    let axioms = if isSorted then EquationalReferee.sortedAxioms else EquationalReferee.axioms
    let values = List.map term ([ "a"; "b"; "e" ] @ values)

    let anyProblem =
        gen {
            let! symbols = Gen.elements signatures
            let! count = Gen.elements [ 1; 1; 1; 2 ]
            let flat = termOver symbols (List.map term [ "X"; "Y"; "Z"; "X"; "Y"; "Z"; "a"; "b" ]) 1
            let! equations = Gen.listOfLength count (Gen.frequency [ 2, equationOver symbols; 1, Gen.two flat ])
            return! if isSorted then withSorts equations else Gen.constant equations
        }

    let shrunk = shrinking (Smaller.list smallerPairs)
    let problems = shrunk anyProblem

    let assignments equations =
        let extend found x =
            List.allPairs found (List.filter (EquationalReferee.accepts x) values)
            |> List.map (fun (bindings, value) -> (x, value) :: bindings)
        variablesOf equations |> List.fold extend [ [] ] |> List.map substOfList

    /// Many subjects are instances of their patterns, and some have values that can be cut in several ways.
    let matches =
        let instances equations =
            Gen.elements (assignments equations)
            |> Gen.map (fun ground -> [ for pattern, _ in equations -> pattern, app ground pattern ])
        let loose =
            gen {
                let! symbols = Gen.elements signatures
                let! pattern = termOver symbols (List.map term [ "X"; "Y"; "Z" ]) 1
                let! parts = Gen.listOfLength 3 (termOver symbols (List.map term [ "a"; "b" ]) 1)
                let equations = [ pattern, app (substOfList (List.zip (List.map var [ "X"; "Y"; "Z" ]) parts)) pattern ]
                return! if isSorted then withSorts equations else Gen.constant equations
            }
        Gen.oneof [ anyProblem; Gen.bind instances anyProblem; loose ]

    /// Every small ground solution is an instance of one of the unifiers, which may have no end.
    let covers shown equations (solutions: Solutions<Term>) =
        let stream = Seq.cache (solutions.Within(Budget.ofSteps 50_000_000L))
        assignments equations
        |> List.filter (solves equations)
        |> List.forall (fun ground -> stream |> Seq.exists (fun s -> EquationalReferee.subsumes shown s ground))

    /// Where the list may have no end, a unifier is only compared with those before it.
    let isMinimal shown (solutions: Solutions<Term>) =
        match firstOf solutions with
        | all, true -> pairwiseIncomparable shown all
        | first, false ->
            List.indexed first
            |> List.forall (fun (place, s) ->
                List.take place first
                |> List.forall (fun earlier -> not (EquationalReferee.subsumes shown earlier s)))

    [<Fact>]
    member _.``many problems have unifiers, many several, and many none``() =
        let cases = sampleOf 150 anyProblem
        let counts = cases |> Array.map (Theory.unifyAll axioms >> firstOf >> fst >> List.length)
        let matchers = sampleOf 150 matches |> Array.map (Theory.matchAll axioms >> Seq.length)
        let howMany test = Array.filter test >> Array.length
        Assert.InRange(howMany ((<) 0) counts, 45, 140)
        Assert.InRange(howMany ((<) 1) counts, 5, 150)
        Assert.InRange(howMany ((<) 0) matchers, 60, 145)
        Assert.InRange(howMany ((<) 1) matchers, 5, 150)
        Assert.InRange(howMany (fun equations -> List.exists (solves equations) (assignments equations)) cases, 40, 150)

    [<Law(MaxTest = 200)>]
    member _.``unifiers are sound, well sorted and idempotent``() =
        forAll problems (fun equations ->
            let solutions = Theory.unifyAll axioms equations
            fst (firstOf solutions) @ fst (firstOf solutions.Unminimized)
            |> List.forall (fun s ->
                solves equations s
                && s @@ s = s
                && s.Bindings
                   |> List.forall (fun (x, value) ->
                       List.contains x (variablesOf equations) && EquationalReferee.accepts x value)))

    [<Law(MaxTest = 100)>]
    member _.``unifiers cover every small ground solution``() =
        forAll problems (fun equations -> covers (variablesOf equations) equations (Theory.unifyAll axioms equations))

    [<Law(MaxTest = 200)>]
    member _.``unifiers are pairwise incomparable``() =
        forAll problems (fun equations -> isMinimal (variablesOf equations) (Theory.unifyAll axioms equations))

    [<Law(MaxTest = 60)>]
    member _.``with a hidden variable, unifiers are complete and minimal on the others``() =
        forAll problems (fun equations ->
            let hidden = List.truncate 1 (variablesOf equations)
            let shown = variablesOf equations |> List.except hidden
            let solutions = Problem.unifiers { Problem.Theory = axioms; Equations = equations; Hidden = hidden }
            covers shown equations solutions && isMinimal shown solutions)

    [<Law(MaxTest = 200)>]
    member _.``counting unifiers agrees with listing them``() =
        forAll problems (fun equations ->
            let solutions = Theory.unifyAll axioms equations
            match firstOf solutions, solutions.Within(Budget.ofSteps 600_000L).Count() with
            | (all, true), Solved count -> count = bigint all.Length
            | (all, true), outcome -> outcome.IsFailed && all.IsEmpty
            | (_, false), Solved count -> count = bigint (Seq.length solutions)
            | (first, false), outcome -> outcome.IsStopped || first.IsEmpty)

    [<Law(MaxTest = 300)>]
    member _.``matchers are the referee's, each once, with hidden variables too``() =
        forAll (Cases.zip (shrunk matches) (Cases.among [ 0; 1; 2 ])) (fun (equations, count) ->
            matchersAreRight axioms (List.truncate count (variablesOf equations)) equations)

    [<Law(MaxTest = 100)>]
    member _.``equality, normal forms and least sorts are the referee's``() =
        forAll
            problems
            (List.forall (fun (left, right) ->
                Theory.areEqual axioms left right = EquationalReferee.equal left right
                && Theory.normalize axioms left = Theory.normalize axioms (EquationalReferee.normal left)
                && (not isSorted || Theory.sortOf axioms left = Ok(EquationalReferee.leastSort left))))

type Associative() =
    inherit
        Family([ [ "s", 2; "s", 3 ]; [ "s", 2; "s", 3; "h", 1 ] ], [ "s(a, b)"; "s(b, a)"; "s(a, a)"; "h(a)" ], false)

type AssociativeWithUnit() =
    inherit
        Family([ [ "l", 2; "l", 3 ]; [ "l", 2; "l", 3; "h", 1 ] ], [ "l(a, b)"; "l(b, a)"; "l(a, a)"; "h(e)" ], false)

type CommutativeWithUnit() =
    inherit Family([ [ "m", 2 ]; [ "m", 2; "m", 2; "h", 1 ] ], [ "m(a, b)"; "m(a, a)"; "h(e)" ], false)

type UnitAlone() =
    inherit Family([ [ "n", 2 ]; [ "n", 2; "n", 2; "h", 1 ] ], [ "n(a, b)"; "n(b, a)"; "n(a, a)"; "h(e)" ], false)

let private mixes = [
    [ "s", 2; "s", 3; "p", 2 ]
    [ "l", 2; "u", 2; "h", 1 ]
    [ "s", 2; "n", 2; "k", 2 ]
    [ "l", 3; "m", 2; "n", 2 ]
    [ "p", 2; "u", 2; "m", 2 ]
]

type Mixed() =
    inherit
        Family(
            [ "l", 2; "r", 2; "s", 2; "t", 2 ] :: mixes,
            [ "z"; "s(a, b)"; "l(a, b)"; "p(a, b)"; "u(a, b)"; "n(a, b)" ],
            false
        )

type SortedSums() =
    inherit
        Family(
            [
                [ "h", 1; "k", 2 ]
                [ "p", 2; "p", 3; "h", 1 ]
                [ "u", 2; "u", 3; "h", 1 ]
                [ "m", 2; "n", 2; "h", 1 ]
            ],
            [ "c"; "z"; "h(a)"; "p(a, c)"; "u(a, b)"; "n(a, b)" ],
            true
        )

type SortedWords() =
    inherit
        Family(
            [ "s", 2; "s", 3; "h", 1 ] :: [ "l", 2; "l", 3; "h", 1 ] :: mixes,
            [ "c"; "z"; "s(a, b)"; "s(a, a)"; "l(a, b)"; "l(a, c)" ],
            true
        )

let private commuting =
    Gen.two (Gen.elements (List.map term [ "X"; "Y"; "a"; "s(a, b)"; "s(X, a)"; "s(Y, X)" ]))
    |> Gen.map (fun (x, y) -> [ Term.Compound("s", [ x; y ]), Term.Compound("s", [ y; x ]) ])

[<Law(MaxTest = 40)>]
let ``without units, even an endless list is minimal, smallest first`` () =
    forAll (shrinking (Smaller.list smallerPairs) commuting) (fun equations ->
        let first, names =
            fst (firstOf (Theory.unifyAll EquationalReferee.axioms equations)), variablesOf equations
        let letters (s: Subst<Term>) = names |> List.sumBy (fun x -> max 1 (subterms s[x]).Length)
        pairwiseIncomparable names first && List.map letters first = List.sort (List.map letters first))

[<Fact>]
let ``many words that commute do so in endless ways`` () =
    let isEndless equations =
        (Theory.unifyAll EquationalReferee.axioms equations |> firstOf |> fst).Length > 12
    Assert.InRange(sampleOf 40 commuting |> Array.filter isEndless |> Array.length, 10, 40)

/// Two words in which each variable occurs at most so many times.
let private wordsRepeating times =
    gen {
        let! symbol = Gen.elements [ "s"; "l" ]
        let! letters =
            Gen.shuffle ([ "a"; "a"; "b"; "b" ] @ List.collect (List.replicate times) [ "X"; "Y"; "Z"; "V" ])
        let! middle = Gen.choose (2, 5)
        let word part = Term.Compound(symbol, [ for letter in part -> term letter ])
        return [ word letters[.. middle - 1], word letters[middle..7] ]
    }
    |> shrinking (Smaller.list smallerPairs)

let private within equations =
    (Theory.unifyAll EquationalReferee.axioms equations).Within(Budget.ofSteps 50_000_000L)

[<Law(MaxTest = 100)>]
let ``the search ends if no variable is repeated`` () =
    forAll (wordsRepeating 1) (fun equations -> not ((within equations).All().IsStopped))

[<Law(MaxTest = 100)>]
let ``the search decides, and counts or finds a cycle, if no variable occurs more than twice`` () =
    forAll (wordsRepeating 2) (fun equations ->
        not ((within equations).First().IsStopped) && (within equations).Count() <> Stopped Limit.Steps)
