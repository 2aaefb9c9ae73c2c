/// The signature that the Kore laws are stated over, and the making of its patterns.
module Mgu.Props.Kore.Lab

open System
open System.IO
open Mgu
open Mgu.Kore

let text: string =
    DirectoryInfo AppContext.BaseDirectory
    |> Seq.unfold (fun folder -> Some(folder.FullName, folder.Parent))
    |> Seq.find (fun folder -> File.Exists(Path.Combine(folder, "Hybrid.sln")))
    |> fun checkout -> File.ReadAllText(Path.Combine(checkout, "tests/Mgu.Tests/Kore/lab.kore"))

let definition: Definition = Definition.Parse(Source.FromText text).OrThrow()

let sortNamed (name: string) : Sort = Sort(name, ValueList<Sort>())
let variable (name: string) (sort: string) : Pattern = Pattern.Variable(name, sortNamed sort)
let apply (symbol: string) (arguments: Pattern list) : Pattern = Pattern.Application(symbol, arguments.ToValueList())
let constant (symbol: string) : Pattern = apply symbol []
let value (sort: string) (spelling: string) : Pattern = Pattern.DomainValue(sortNamed sort, spelling)

let inject (source: string) (target: string) (pattern: Pattern) : Pattern =
    Pattern.Application("inj", [ sortNamed source; sortNamed target ].ToValueList(), [ pattern ].ToValueList())

let connective (name: string) (sort: string) (operands: Pattern list) : Pattern =
    Pattern.Connective(name, [ sortNamed sort ].ToValueList(), operands.ToValueList())

/// The concatenation of any number of parts, by the symbols of one collection.
let join (empty: string) (concat: string) (parts: Pattern list) : Pattern =
    if parts.IsEmpty then
        constant empty
    else
        parts |> List.reduce (fun first second -> apply concat [ first; second ])

/// Combines each pattern with the results of its arguments or operands.
let fold (combine: Pattern -> 'Result list -> 'Result) (root: Pattern) : 'Result =
    let visit (pattern: Pattern) =
        let children =
            match pattern with
            | :? Pattern.Application as application -> application.Arguments
            | :? Pattern.Connective as logical -> logical.Operands
            | _ -> ValueList()
        Mgu.Core.Visit.Needs(Array.ofSeq children, List.ofArray >> combine pattern >> Mgu.Core.Visit.Done)
    Mgu.Core.Tree.fold visit root

/// The name and the sort of each variable.
let variables (patterns: seq<Pattern>) : (string * string) list =
    let gather (pattern: Pattern) (inner: (string * string) list list) =
        match pattern with
        | :? Pattern.Variable as found -> [ found.Name, found.Sort.Name ]
        | _ -> List.concat inner
    patterns |> Seq.collect (fold gather) |> Seq.distinct |> List.ofSeq

let unifiers (options: KoreOptions) (left: Pattern) (right: Pattern) : KoreUnifier list =
    List.ofSeq (definition.Unify(left, right, options).OrThrow())
