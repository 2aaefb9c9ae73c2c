namespace Mgu.Core.Kore

open System
open System.Collections.Generic
open System.Globalization
open Mgu.Core

/// A rewrite rule.
[<ReferenceEquality>]
type internal KoreRule = {
    /// Its `UNIQUE_ID`, or else `#` and the number that `RewriteAxioms.rules` gives it.
    Id: string
    Label: string option
    /// The file and line of the K source.
    Origin: string option
    Priority: int
    Left: KoreTerm
    Requires: KoreTerm
    Right: KoreTerm
    /// Those of all three terms.
    Variables: KoreTerm[]
}

[<RequireQualifiedAccess>]
module internal KoreRule =
    /// The term of a constrained pattern, and the conjunction of its predicates. A negated term stays in the term.
    let split (meter: Meter) (pattern: KoreTerm) : KoreTerm * KoreTerm =
        let terms, predicates = ResizeArray<KoreTerm>(), ResizeArray<KoreTerm>()
        let seen = HashSet<KoreTerm>(HashIdentity.Reference)
        let enter (term: KoreTerm) =
            meter.Spend 1
            if not (seen.Add term) then
                Array.empty
            elif term.IsConnective Connective.And then
                term.Arguments
            else
                (if term.Has Traits.Predicate then predicates else terms).Add term
                Array.empty
        Tree.walk enter pattern
        let conjunction (parts: seq<KoreTerm>) = Build.junction Connective.And pattern.Sort (Array.ofSeq parts)
        (if terms.Count = 0 then pattern else conjunction terms),
        conjunction (predicates |> Seq.filter (fun predicate -> not (predicate.IsConnective Connective.Top)))

    /// The priority of an axiom: lower goes first.
    let priority (heading: Heading) : int =
        match heading.Text "priority" with
        | None -> if heading.Has "owise" then 200 else 50
        | Some text ->
            match Int32.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture) with
            | true, number -> number
            | false, _ -> Refuse.at (heading.Attribute "priority").Value.Offset "a priority is a whole number"

    /// `Source(a/imp.k)` and `Location(32,20,32,77)` give `imp.k:32`.
    let private origin (heading: Heading) : string option =
        let attribute (name: string) = heading.Text("org'Stop'kframework'Stop'attributes'Stop'" + name)
        let words (text: string) = text.Split([| '('; ')'; ','; '/' |], StringSplitOptions.RemoveEmptyEntries)
        match attribute "Source" |> Option.map words, attribute "Location" |> Option.map words with
        | Some path, Some numbers when path.Length > 1 && numbers.Length > 1 -> Some(Array.last path + ":" + numbers[1])
        | _ -> None

    /// The rule of an axiom whose pattern is a `\rewrites`, with no anti-left: see `RewriteAxioms`.
    let ofAxiom (meter: Meter) (checker: PatternChecker) (number: int) (axiom: AxiomSentence) : KoreRule =
        let sides = checker.Check(axiom.Heading.Parameters, axiom.Pattern, Array.empty).Arguments
        let left, requires = split meter sides[0]
        {
            Id = axiom.Heading.Text "UNIQUE'Unds'ID" |> Option.defaultValue ("#" + string (number + 1))
            Label = axiom.Heading.Text "label"
            Origin = origin axiom.Heading
            Priority = priority axiom.Heading
            Left = left
            Requires = requires
            Right = sides[1]
            Variables = Traverse.leaves meter Traits.Variables [| left; requires; sides[1] |]
        }

    /// The rule with primes on the variables whose names are taken.
    let apart (meter: Meter) (taken: HashSet<string>) (rule: KoreRule) : KoreRule =
        match Traverse.renaming taken rule.Variables with
        | [||] -> rule
        | renaming ->
            let rename = Traverse.substitution meter renaming
            {
                rule with
                    Left = rename rule.Left
                    Requires = rename rule.Requires
                    Right = rename rule.Right
                    Variables = Array.map rename rule.Variables
            }
