namespace Mgu.Props

open FsCheck.FSharp
open Xunit
open Mgu.Core
open Mgu.Core.Terms
open Mgu.Testing
open Mgu.Props.TermTypes

// Generated terms are a few levels deep, and so is the recursion.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

/// The laws of substitutions and of syntactic unification through the F# functions, for any term type.
[<AbstractClass>]
type SubstitutionLaws<'T when 'T :> IUnifiable<'T> and 'T: equality>(kit: TermKit<'T>) =
    let anyTerm = kit.Terms
    let variable = Cases.among [ var "X"; var "Y"; { Level = 1; Name = "X" } ]
    let finite = Cases.listOf 2 (Cases.zip variable anyTerm) |> Arb.convert substOfList _.Bindings

    /// Some are finite; the others change every variable, and shrink to finite ones.
    let substitution =
        let everywhere (s: Subst<'T>) = substOfFunction (fun x -> s[{ x with Level = x.Level + 1 }])
        let smaller (s: Subst<'T>) =
            if s.IsFinite then
                finite.Shrinker s
            else
                [ substOfList [ for x in [ var "X"; var "Y"; var "Z" ] -> x, s[x] ] ]
        shrinking smaller (Gen.oneof [ finite.Generator; Gen.map everywhere finite.Generator ])

    let agreeOn t (first: Subst<'T>) (second: Subst<'T>) = app first t = app second t
    let pairs = pairsOf kit

    let systems =
        Gen.choose (0, 2)
        |> Gen.bind (fun count -> Gen.listOfLength count pairs.Generator)
        |> shrinking (Smaller.list smallerPairs)
        |> Arb.convert List.unzip (fun (lefts, rights) -> List.zip lefts rights)

    let agreesWithReferee (lefts, rights) result =
        let variables = List.collect varsIn (lefts @ rights)
        match result, TermReferee.listUnify lefts rights with
        | Ok(u: Subst<'T>), [ expected ] -> variables |> List.forall (fun x -> u[x] = expected x)
        | Error _, [] -> true
        | _ -> false

    [<Fact>]
    member _.``the kit finds every law kept``() = kit.CheckLaws()

    [<Fact>]
    member _.``most generated pairs are unifiable, and some are not``() =
        let solved =
            sampleOf 1000 pairs.Generator |> Array.filter (fun (left, right) -> Result.isOk (mgu left right))
        Assert.InRange(solved.Length, 700, 950)

    [<Fact>]
    member _.``a false law is reported at a small case``() =
        let left, right = counterexample pairs (fun (t1, t2) -> varsIn t1 = varsIn t2)
        Assert.Empty(subterms left @ subterms right)

    [<Law>]
    member _.``mgu is sound, idempotent and most general``() =
        forAll kit.UnifiablePairs (fun pair ->
            let s =
                substOfList [
                    for binding in pair.Unifier.Bindings ->
                        { Level = binding.Variable.Level; Name = binding.Variable.Name }, binding.Value
                ]
            mgu pair.Left pair.Right
            |> Result.exists (fun u -> app u pair.Left = app u pair.Right && u @@ u = u && s @@ u = s))

    [<Law>]
    member _.``a variable is a term with no subterms``() =
        forAll variable (fun x -> getVar (toTerm<'T> x) = Some x && List.isEmpty (subterms (toTerm<'T> x)))

    [<Law>]
    member _.``terms are of one kind exactly when they differ at most in their subterms and variables``() =
        let blank (t: 'T) =
            let hole = toTerm<'T>(var "X")
            match getVar t, subterms t with
            | Some _, _ -> hole
            | None, [] -> t
            | None, children -> t.Rebuild(children |> List.map (fun _ -> hole))
        forAll (Cases.two anyTerm) (fun (t1, t2) -> sameKind t1 t2 = (blank t1 = blank t2))

    [<Law>]
    member _.``nullSubst changes nothing``() =
        forAll (Cases.zip variable anyTerm) (fun (x, t) -> app nullSubst t = t && nullSubst<'T>[x] = toTerm x)

    [<Law>]
    member _.``a single substitution changes its variable alone``() =
        forAll (Cases.zip3 variable variable anyTerm) (fun (x, y, t) ->
            app (x ->- t) (toTerm y) = (if y = x then t else toTerm y))

    [<Law>]
    member _.``app extends the function to terms``() =
        forAll (Cases.zip substitution anyTerm) (fun (s, t) -> app s t = TermReferee.app (fun x -> s[x]) t)

    [<Law>]
    member _.``compose applies its right argument first``() =
        forAll (Cases.zip3 substitution substitution anyTerm) (fun (s1, s2, t) ->
            app (s1 @@ s2) t = (app s1 << app s2) t)

    [<Law>]
    member _.``nullSubst is a right unit``() =
        forAll (Cases.zip substitution anyTerm) (fun (s, t) -> agreeOn t (s @@ nullSubst) s)

    [<Law>]
    member _.``nullSubst is a left unit``() =
        forAll (Cases.zip substitution anyTerm) (fun (s, t) -> agreeOn t (nullSubst @@ s) s)

    [<Law>]
    member _.``compose is associative``() =
        forAll (Cases.zip (Cases.three substitution) anyTerm) (fun ((s1, s2, s3), t) ->
            agreeOn t ((s1 @@ s2) @@ s3) (s1 @@ (s2 @@ s3)))

    [<Law>]
    member _.``finite substitutions that are one function are equal and hash alike``() =
        forAll (Cases.three finite) (fun (s1, s2, s3) ->
            let left, right = (s1 @@ s2) @@ s3, s1 @@ (s2 @@ s3)
            left = right && hash left = hash right && substOfList (List.rev left.Bindings) = left)

    [<Law>]
    member _.``varsIn lists variables from left to right``() = forAll anyTerm (fun t -> varsIn t = TermReferee.varsIn t)

    [<Law>]
    member _.``renameVars sets the level, and renameApart merges nothing``() =
        forAll anyTerm (fun t ->
            renameVars 5 t = TermReferee.app (fun x -> toTerm { x with Level = 5 }) t
            && TermReferee.areVariants [ t ] [ renameApart 5 t ]
            && varsIn (renameApart 5 t) |> List.forall (fun x -> x.Level = 5))

    [<Law>]
    member _.``mgu is the referee's``() =
        forAll pairs (fun (left, right) -> agreesWithReferee ([ left ], [ right ]) (mgu left right))

    [<Law>]
    member _.``listUnify is the referee's``() =
        forAll systems (fun (lefts, rights) -> agreesWithReferee (lefts, rights) (listUnify lefts rights))

    [<Law>]
    member _.``the unifier for large terms is the referee's``() =
        forAll systems (fun (lefts, rights) ->
            Huet(Shapes.Of<'T>, Meter.Unlimited(), None).Solve(List.toArray lefts, List.toArray rights)
            |> agreesWithReferee (lefts, rights))

    [<Law>]
    member _.``lists of different lengths do not unify``() =
        forAll anyTerm (fun t -> listUnify [ t; t ] [ t ] = Error(Lengths(2, 1)))

    [<Law>]
    member _.``a failure gives true evidence``() =
        let rec reaches path (found: 'T) (t: 'T) =
            match path with
            | _ when (getVar t).IsSome -> true
            | [] -> sameKind t found
            | index :: rest -> reaches rest found (List.item index (subterms t))
        forAll (Cases.two anyTerm) (fun (t1, t2) ->
            match mgu t1 t2 with
            | Error(Clash(path, left, right)) ->
                reaches path left t1 && reaches path right t2 && not (sameKind left right)
            | Error(Cycle(x, t)) -> List.contains x (varsIn t) && (getVar t).IsNone
            | other -> Result.isOk other)

    [<Law>]
    member _.``matchTerm finds the matcher exactly when there is one``() =
        let instances = Gen.zip anyTerm.Generator finite.Generator |> Gen.map (fun (t, s) -> t, app s t)
        forAll (shrinking smallerPairs (Gen.oneof [ instances; pairs.Generator ])) (fun (pattern, subject) ->
            match matchTerm pattern subject with
            | Ok s -> app s pattern = subject
            | Error _ -> not (TermReferee.matches [ pattern, subject ]))

    [<Law>]
    member _.``a generalization gives back its inputs, and is the most specific that does``() =
        forAll (Cases.zip anyTerm (Cases.three finite)) (fun (common, (s1, s2, s3)) ->
            let inputs = [ s1; s2; s3 ] |> List.map (fun s -> app s common)
            let found = generalize inputs
            List.map (fun s -> app s found.Pattern) found.Substitutions = inputs
            && TermReferee.matches [ common, found.Pattern ])

type TermSubstitutionLaws() =
    inherit SubstitutionLaws<Term>(terms)

type TypeSubstitutionLaws() =
    inherit SubstitutionLaws<Ty>(types)
