/// Levels give the types that Damas and Milner's algorithm W does, which searches the environment at each `let`.
module Mgu.Props.HindleyMilnerLaws

open FsCheck.FSharp
open Xunit
open Mgu.Core

// Generated programs are a few levels deep, and so is the recursion.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

/// A name is a place in the environment, innermost first and modulo its size.
type Program =
    | Name of int
    | Lambda of Program
    | Call of Program * Program
    | Let of isGeneral: bool * Program * Program

/// A union with no interface, which is described by reflection.
type Mono =
    | Unknown of LogicalVar
    | Int
    | Arrow of Mono * Mono
    | Pair of Mono * Mono

let private builtIns =
    let a, b = Unknown(var "A"), Unknown(var "B")
    [ Int; Arrow(a, Arrow(b, Pair(a, b))); Arrow(a, Arrow(a, a)) ]

let rec private programsOf depth =
    let name = Gen.map Name (Gen.frequency [ 2, Gen.choose (0, 2); 1, Gen.choose (0, 9) ])
    if depth = 0 then
        name
    else
        let part = programsOf (depth - 1)
        Gen.frequency [
            1, name
            3, Gen.map Lambda part
            2, Gen.map Call (Gen.zip name part)
            1, Gen.map Call (Gen.two part)
            3, Gen.map Let (Gen.zip3 (Gen.elements [ true; true; false ]) part part)
        ]

let rec private smaller program =
    match program with
    | Name place -> Seq.map Name (Smaller.int place)
    | Lambda body -> Seq.append [ body ] (Seq.map Lambda (smaller body))
    | Call(f, x) -> Seq.append [ f; x ] (Smaller.pair smaller smaller (f, x) |> Seq.map Call)
    | Let(general, x, body) ->
        Seq.append
            [ x; body ]
            (Smaller.pair smaller smaller (x, body) |> Seq.map (fun (x, body) -> Let(general, x, body)))

let private programs = shrinking smaller (programsOf 5)

let private algorithmW program =
    let count, solved = ref 0, ref (Some(substOfList<Mono> []))
    let fresh () =
        count.Value <- count.Value + 1
        Unknown { Name = "T"; Level = count.Value }
    let resolve ty = solved.Value |> Option.fold (fun ty s -> app s ty) ty
    let rec infer scope program =
        match program with
        | Name place ->
            let generic, ty = InferenceLaws.pick scope place
            app (substOfList [ for variable in generic -> variable, fresh () ]) ty
        | Lambda body ->
            let parameter = fresh ()
            Arrow(parameter, infer (([], parameter) :: scope) body)
        | Call(f, x) ->
            let called, given, result = infer scope f, infer scope x, fresh ()
            let further = mgu (resolve called) (resolve (Arrow(given, result))) |> Result.toOption
            solved.Value <- Option.map2 compose further solved.Value
            result
        | Let(general, x, body) ->
            let ty = resolve (infer scope x)
            let free = scope |> List.collect (fun (generic, ty) -> List.except generic (varsIn (resolve ty)))
            infer (((if general then List.except free (varsIn ty) else []), ty) :: scope) body
    let ty = infer [ for ty in builtIns -> varsIn ty, ty ] program
    solved.Value |> Option.map (fun s -> app s ty)

let private withLevels program =
    let context, typed = Inference<Mono>(), ref true
    let rec infer scope program =
        match program with
        | Name place -> context.Instantiate(InferenceLaws.pick scope place)
        | Lambda body ->
            let parameter = context.Fresh()
            Arrow(parameter, infer (context.Restrict parameter :: scope) body)
        | Call(f, x) ->
            let called, given, result = infer scope f, infer scope x, context.Fresh()
            typed.Value <- typed.Value && context.TryUnify(called, Arrow(given, result))
            result
        | Let(general, x, body) ->
            context.EnterLevel()
            let ty = infer scope x
            context.LeaveLevel()
            infer ((if general then context.Generalize ty else context.Restrict ty) :: scope) body
    let ty = infer (List.map Scheme.ofTerm builtIns) program
    if typed.Value then Some(context.Resolve ty) else None

[<Law(MaxTest = 1000)>]
let ``levels give the principal type`` () =
    forAll programs (fun program ->
        match withLevels program, algorithmW program with
        | Some ours, Some expected -> Result.isOk (matchTerm ours expected) && Result.isOk (matchTerm expected ours)
        | ours, expected -> ours = expected)

[<Fact>]
let ``some programs have a type and some have none`` () =
    Assert.InRange(sampleOf 200 programs.Generator |> Seq.choose algorithmW |> Seq.length, 40, 180)
