/// The same laws again, through the C# API and on its own term type.
module Mgu.Props.TermShellLaws

open Xunit
open FsCheck
open FsCheck.FSharp
open Mgu
open Mgu.Testing

let private compound symbol arity (argument: Gen<Term>) =
    Gen.listOfLength arity argument
    |> Gen.map (fun all -> Compound(symbol, ValueList.ToValueList all) :> Term)

let private kit =
    TermKit.For(fun (argument: Gen<Term>) ->
        Gen.oneof [
            Gen.elements [ IntegerLiteral 1I :> Term; FloatLiteral 1.0; StringLiteral "a"; Compound("a", ValueList()) ]
            compound "f" 2 argument
            compound "g" 3 argument
        ])

let private anyTerm, private substitution = kit.Terms, kit.Substitutions
let private identity = Substitution.Identity<Term>()

[<Fact>]
let ``the kit finds every law kept`` () = kit.CheckLaws()

[<Law>]
let ``substitutions are a monoid that acts on terms`` () =
    forAll (Cases.zip (Cases.three substitution) anyTerm) (fun ((s1, s2, s3), t) ->
        identity.Apply t = t
        && s1.Compose(s2).Apply t = s1.Apply(s2.Apply t)
        && s1.Compose identity = s1
        && identity.Compose s1 = s1
        && s1.Compose(s2).Compose s3 = s1.Compose(s2.Compose s3))

[<Law>]
let ``a single substitution changes its variable alone`` () =
    forAll anyTerm (fun t ->
        let s = Substitution.Of(LogicalVar "X", t)
        s[LogicalVar "X"] = t && s[LogicalVar("X", 1)] = Variable("X", 1))

[<Law>]
let ``a unifier is sound, idempotent and most general`` () =
    forAll kit.UnifiablePairs (fun pair ->
        let u = pair.Left.Unify(pair.Right).OrThrow()
        u.Apply pair.Left = u.Apply pair.Right && u.Compose u = u && pair.Unifier.Compose u = pair.Unifier)

[<Law>]
let ``unifying and printing agree with the F# side`` () =
    let related = kit.UnifiablePairs.Generator |> Gen.map (fun pair -> pair.Left, pair.Right)
    let pairs = Gen.frequency [ 3, related; 1, Gen.two anyTerm.Generator ]
    forAll (shrinking (Smaller.pair anyTerm.Shrinker anyTerm.Shrinker) pairs) (fun (left, right) ->
        let read (t: Term) = Core.TermLiterals.term (string t)
        match Core.Substitutions.mgu (read left) (read right), left.Unify right with
        | Ok expected, found -> string expected = string (found.OrThrow())
        | Error _, found -> found.IsLeft)
