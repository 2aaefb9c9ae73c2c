/// The signature that the Kore laws are stated over, and the making and shrinking of its patterns.
module Mgu.Props.Kore.Lab

open System
open System.IO
open Mgu.Core
open Mgu.Core.Kore

let text: string =
    DirectoryInfo AppContext.BaseDirectory
    |> Seq.unfold (fun folder -> Some(folder.FullName, folder.Parent))
    |> Seq.find (fun folder -> File.Exists(Path.Combine(folder, "Hybrid.sln")))
    |> fun checkout -> File.ReadAllText(Path.Combine(checkout, "tests/Mgu.Tests/Kore/lab.kore"))

let lab: Definition = definition text

let solved (outcome: Outcome<'Answer, 'Reason>) : 'Answer =
    match outcome with
    | Solved answer -> answer
    | other -> invalidArg (nameof outcome) $"%A{other}"

let inKore (written: Pattern) : string = written.ToString PatternFormat.Kore

let sortNamed (name: string) : Sort = Sort.create name []
let variable (name: string) (sort: string) : Pattern = Pattern.Variable(name, sortNamed sort)
let apply (symbol: string) (arguments: Pattern list) : Pattern = Pattern.Application(symbol, [], arguments)
let constant (symbol: string) : Pattern = apply symbol []
let value (sort: string) (spelling: string) : Pattern = Pattern.DomainValue(sortNamed sort, spelling)

let inject (source: string) (target: string) (inner: Pattern) : Pattern =
    Pattern.Application("inj", [ sortNamed source; sortNamed target ], [ inner ])

let connective (name: string) (sort: string) (operands: Pattern list) : Pattern =
    Pattern.Connective(name, [ sortNamed sort ], operands)

/// The concatenation of any number of parts, by the symbols of one collection.
let join (empty: string) (concat: string) (parts: Pattern list) : Pattern =
    if parts.IsEmpty then
        constant empty
    else
        parts |> List.reduce (fun first second -> apply concat [ first; second ])

/// Combines each pattern with the results of its arguments.
let fold (combine: Pattern -> 'Result list -> 'Result) (root: Pattern) : 'Result =
    let visit (part: Pattern) =
        Visit.Needs(Array.ofList part.Arguments, List.ofArray >> combine part >> Visit.Done)
    Tree.fold visit root

/// The pattern and all that are within it.
let subpatterns (root: Pattern) : Pattern list = root |> fold (fun part inner -> part :: List.concat inner)

/// The name and the sort of each variable.
let variables (patterns: seq<Pattern>) : (string * string) list =
    List.distinct [
        for part in Seq.collect subpatterns patterns do
            match part with
            | Pattern.Variable(name, sort) -> name, sort.Name
            | _ -> ()
    ]

/// Every pattern of a unifier but its bound variables.
let patternsOf (unifier: KoreUnifier) : Pattern list =
    List.map snd unifier.Bindings @ unifier.Constraints @ unifier.Defined

let unifiers (options: KoreOptions) (left: Pattern) (right: Pattern) : KoreUnifier list =
    List.ofSeq (lab.Unify(left, right, options))

/// The pattern with one part replaced by the constant `a`, or by a part of that part. It may be ill sorted.
let smaller (root: Pattern) : seq<Pattern> =
    let combine (whole: Pattern) (inner: seq<Pattern> list) =
        let changed (first: int) =
            Seq.indexed inner
            |> Seq.skip first
            |> Seq.collect (fun (place, less) -> less |> Seq.map (fun one -> List.updateAt place one whole.Arguments))
        seq {
            if whole <> constant "a" then yield constant "a"
            yield! List.tail (subpatterns whole)
            match whole with
            | Pattern.Application(symbol, sorts, _) -> for less in changed 0 -> Pattern.Application(symbol, sorts, less)
            | Pattern.Connective(name, sorts, _) ->
                for less in changed (if Connective.binds name then 1 else 0) -> Pattern.Connective(name, sorts, less)
            | _ -> ()
        }
    fold combine root

/// Whether it is well formed, and of the sort `Item`.
let isItem (candidate: Pattern) : bool = (lab.Check(apply "s" [ candidate ])).IsSolved

let smallerItem (item: Pattern) : seq<Pattern> = smaller item |> Seq.filter isItem
