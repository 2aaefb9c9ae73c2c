/// Unifiers and the reasons for failure, in words and K's notation.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Wording

open System.IO
open Mgu.Core

/// Characters for each term in a reason or a step.
[<Literal>]
let ShownLength = 200

/// How many of the last steps of its path a reason shows.
[<Literal>]
let private ShownSteps = 12

let private brief (term: KoreTerm) : string = KNotation.show false ShownLength term

/// Writes a unifier, as in `{X = a} if #Equals(f(Y), b)`.
let unifier (solution: Solution) (writer: TextWriter) : unit =
    let write (before: string) (term: KoreTerm) =
        writer.Write before
        Layout.write (KNotation.ofTerm false) term writer
    writer.Write '{'
    for place in 0 .. solution.Variables.Length - 1 do
        write (if place > 0 then ", " else "") solution.Variables[place]
        write " = " solution.Values[place]
    writer.Write '}'
    Array.append solution.Constraints solution.Defined
    |> Array.iteri (fun place condition -> write (if place > 0 then " and " else " if ") condition)

/// A term under conditions, as in `f(X) if #Equals(g(X), b)`.
let conditional (term: KoreTerm) (conditions: KoreTerm list) : string =
    Layout.cut Limits.LongestString (fun writer ->
        for place, part in List.indexed (term :: conditions) do
            writer.Write(
                if place = 0 then ""
                elif place = 1 then " if "
                else " and "
            )
            Layout.write (KNotation.ofTerm false) part writer)

/// A condition that is false. A Boolean that was to be true is shown by itself.
let private untrue (condition: KoreTerm) : string =
    let isTest = condition.IsConnective Connective.Equality && condition.Arguments[1].Name = "true"
    brief (if isTest then condition.Arguments[0] else condition) + " does not hold"

/// Why a state has no instance: the rule that gave it, if any, and an undefined term or a false predicate.
let vacuous (rule: KoreRule option) (cause: KoreTerm) : string =
    let place =
        rule |> Option.fold (fun _ taken -> "after the rule " + defaultArg taken.Label taken.Id + ", ") ""
    if cause.IsConnective Connective.Bottom then
        place + "the state is #Bottom, or has a constraint that is false"
    elif cause.Has Traits.Predicate then
        place + untrue cause
    else
        place + brief cause + " is undefined"

/// The cells around a clash, such as `<k>`; where there are none, each symbol with its argument, such as `pair.2`.
let path (clash: TracedClash) : string[] =
    match clash.Path |> Array.filter _.At.Symbol.IsCell with
    | [||] -> clash.Path |> Array.map (fun step -> KNames.symbol step.At.Name + "." + string (step.Child + 1))
    | cells -> cells |> Array.map (fun step -> KNames.symbol step.At.Name)

/// Why two patterns do not unify, as in `at <k>: a clashes with b`.
let reason (clash: TracedClash) : string =
    let left, right = brief clash.Left, brief clash.Right
    let sorted (shown: string) (term: KoreTerm) = shown + " of sort " + KNames.sort term.Bare.Sort
    let place =
        match path clash with
        | [||] -> ""
        | steps ->
            let skipped = if steps.Length > ShownSteps then Layout.Ellipsis + "/" else ""
            "at " + skipped + String.concat "/" steps[steps.Length - ShownSteps ..] + ": "
    let cause =
        match clash.Kind with
        | ClashKind.Heads when left <> right -> left + " clashes with " + right
        | ClashKind.Heads
        | ClashKind.Sorts -> sorted left clash.Left + " clashes with " + sorted right clash.Right
        | ClashKind.Cycle -> left + " and " + right + " clash, as a variable would contain itself"
        | ClashKind.Sizes -> left + " and " + right + " cannot have the same number of elements"
        | ClashKind.LeftElement -> left + " unifies with no element of " + right
        | ClashKind.RightElement -> "no element of " + left + " unifies with " + right
        | ClashKind.RepeatedKey -> "a map or set would hold a key twice: " + left + " and " + right
        | ClashKind.Alternatives -> "every way to unify " + left + " with " + right + " fails"
        | ClashKind.Bottom when clash.Right.IsConnective Connective.Top -> "the condition " + untrue clash.Left
        | ClashKind.Bottom
        | ClashKind.Function -> left + " cannot equal " + right
    place + cause

/// Why no rule applies to a state of this sort.
let noRule (rules: KoreRule[]) (sort: Sort) : string =
    if rules.Length > 0 && not (rules |> Array.exists _.Left.Sort.Is(sort)) then
        "no rule rewrites the sort "
        + KNames.sort sort
        + "; the first rewrites "
        + KNames.sort rules[0].Left.Sort
    else
        "no rule unifies with the state"

[<Literal>]
let NoOverlap = "no two rules of equal priority overlap"
