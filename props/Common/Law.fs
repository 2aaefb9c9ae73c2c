namespace Mgu.Props

open System
open FsCheck
open FsCheck.FSharp
open FsCheck.Xunit

/// Every run tries the same cases, unless MGU_LAW_SEED names another seed.
module Seed =
    let value =
        match UInt64.TryParse(Environment.GetEnvironmentVariable "MGU_LAW_SEED") with
        | true, seed -> seed
        | _ -> 2026UL

/// A seeded property.
type LawAttribute() =
    inherit PropertyAttribute(Replay = $"({Seed.value},1221)", MaxTest = 300, QuietOnSuccess = true)

/// What all the laws are stated with.
[<AutoOpen>]
module Laws =
    /// Cases from the generator, with the smaller cases to try in place of one that fails.
    let shrinking (smaller: 'T -> seq<'T>) (generator: Gen<'T>) = Arb.fromGenShrink (generator, smaller)

    let forAll (cases: Arbitrary<'T>) (holds: 'T -> bool) = Prop.forAll cases holds

    /// Values of the generator, the same on every run.
    let sampleOf count (generator: Gen<'T>) = Gen.sampleWithSeed (Rnd 2026UL) 40 count generator

    /// The case at which a false law is reported, once it has been shrunk.
    let counterexample (cases: Arbitrary<'T>) (holds: 'T -> bool) : 'T =
        let found = ResizeArray<obj>()
        let runner = {
            new IRunner with
                member _.OnStartFixture _ = ()
                member _.OnArguments(_, _, _) = ()
                member _.OnShrink(_, _) = ()

                member _.OnFinished(_, result) =
                    match result with
                    | TestResult.Failed(_, _, shrunk, _, _, _, _) -> found.AddRange shrunk
                    | _ -> ()
        }
        let config = Config.Quick.WithReplay(2026UL, 1221UL).WithMaxTest(300).WithRunner runner
        Check.One(config.WithStartSize 40, forAll cases holds)
        Seq.exactlyOne found :?> 'T

/// Shrinkers from the shrinkers of parts.
[<RequireQualifiedAccess>]
module Smaller =
    /// Towards zero.
    let int (value: int) = [ 0; value / 2; value - sign value ] |> Seq.distinct |> Seq.filter ((<>) value)

    let pair first second (a, b) =
        Seq.append (first a |> Seq.map (fun a -> a, b)) (second b |> Seq.map (fun b -> a, b))

    /// The list with one item made smaller.
    let oneItem smaller (items: 'T list) =
        Seq.indexed items
        |> Seq.collect (fun (place, item) -> smaller item |> Seq.map (fun less -> List.updateAt place less items))

    /// The list without one item, or with one made smaller.
    let list smaller (items: 'T list) =
        Seq.append (Seq.init items.Length (fun place -> List.removeAt place items)) (oneItem smaller items)

/// Cases from the cases of parts. They shrink part by part.
[<RequireQualifiedAccess>]
module Cases =
    /// One of the values, which shrinks to those before it.
    let among (values: 'T list) =
        shrinking (fun value -> List.takeWhile ((<>) value) values) (Gen.elements values)

    let zip (first: Arbitrary<'A>) (second: Arbitrary<'B>) =
        shrinking (Smaller.pair first.Shrinker second.Shrinker) (Gen.zip first.Generator second.Generator)

    let zip3 first second third =
        zip first (zip second third)
        |> Arb.convert (fun (a, (b, c)) -> a, b, c) (fun (a, b, c) -> a, (b, c))

    let two cases = zip cases cases
    let three cases = zip3 cases cases cases

    /// Lists of so many, which shrink to shorter ones too.
    let listOf count (item: Arbitrary<'T>) =
        shrinking (Smaller.list item.Shrinker) (Gen.listOfLength count item.Generator)
