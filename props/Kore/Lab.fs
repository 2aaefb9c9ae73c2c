/// The signature that the Kore laws are stated over, and the making of its patterns.
module Mgu.Props.Kore.Lab

open System
open System.IO
open Mgu
open Mgu.Kore

let rec private checkout (folder: string) : string =
    if File.Exists(Path.Combine(folder, "Hybrid.sln")) then
        folder
    else
        checkout (Path.GetDirectoryName folder)

let text: string =
    File.ReadAllText(Path.Combine(checkout AppContext.BaseDirectory, "tests/Mgu.Tests/Kore/lab.kore"))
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

let rec subpatterns (pattern: Pattern) : Pattern list =
    match pattern with
    | :? Pattern.Application as application -> pattern :: List.collect subpatterns (List.ofSeq application.Arguments)
    | :? Pattern.Connective as logical -> pattern :: List.collect subpatterns (List.ofSeq logical.Operands)
    | _ -> [ pattern ]

/// The name and the sort of each variable.
let variables (patterns: seq<Pattern>) : (string * string) list =
    List.distinct [
        for part in Seq.collect subpatterns patterns do
            match part with
            | :? Pattern.Variable as found -> found.Name, found.Sort.Name
            | _ -> ()
    ]

let unifiers (options: KoreOptions) (left: Pattern) (right: Pattern) : KoreUnifier list =
    List.ofSeq (definition.Unify(left, right, options).OrThrow())
