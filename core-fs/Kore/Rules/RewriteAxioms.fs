/// Finds the axioms that are rewrite rules, and brings each way that K has written them to one form:
/// `\rewrites(\and(left, requires), \and(right, ensures))`, with no anti-left.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.RewriteAxioms

open Mgu.Core

/// An axiom's `\rewrites`, and the conditions that stand outside it.
[<NoEquality; NoComparison>]
type private Arrow = {
    Axiom: AxiomSentence
    Rewrite: SurfacePattern
    Requires: SurfacePattern[]
    Ensures: SurfacePattern[]
}

let private withOperands (name: string) (model: SurfacePattern) (operands: SurfacePattern[]) : SurfacePattern =
    SurfacePattern(PatternKind.Connective, name, model.Sorts, operands, model.Offset, None)

/// A glance that rules out nearly all other axioms, of which a definition has many thousands.
[<TailCall>]
let rec private mayRewrite (pattern: SurfacePattern) : bool =
    if pattern.Applies Connective.Implies then
        mayRewrite pattern.Arguments[1]
    else
        pattern.Applies Connective.Rewrites || pattern.Applies Connective.And

/// For each `\rewrites` that a root reaches through conjuncts and conclusions, the patterns from it up to the root.
let private waysToRewrite (root: SurfacePattern) : SurfacePattern list list =
    let found = ResizeArray<SurfacePattern list>()
    let enter (way: SurfacePattern list) =
        let onward (operands: SurfacePattern[]) = operands |> Array.map (fun operand -> operand :: way)
        if way.Head.Applies Connective.Rewrites then found.Add way
        if way.Head.Applies Connective.And then onward way.Head.Arguments
        elif way.Head.Applies Connective.Implies then onward way.Head.Arguments[1..]
        else Array.empty
    Tree.walk enter [ root ]
    List.ofSeq found

/// Reads `\and(requires, \and(ensures, \rewrites(l, r)))`, the same with `\implies` first, and their flat and shorter
/// forms. The rule requires the outermost condition and all down to the last premise, and ensures the others.
let private arrowOf (axiom: AxiomSentence) : Arrow option =
    match
        (if axiom.IsClaim || not (mayRewrite axiom.Pattern) then
             []
         else
             waysToRewrite axiom.Pattern)
    with
    | [ way ] ->
        let conditions = [|
            for outer, inner in List.pairwise (List.rev way) do
                for operand in outer.Arguments do
                    if not (Identity.same operand inner) then
                        operand, outer.Applies Connective.Implies
        |]
        let lastRequired = conditions |> Array.tryFindIndexBack snd |> Option.defaultValue 0
        let all = Array.map fst conditions
        Some {
            Axiom = axiom
            Rewrite = way.Head
            Requires = all[..lastRequired]
            Ensures = all[lastRequired + 1 ..]
        }
    | _ -> None

/// The left side less the conjuncts that are anti-lefts.
let private withoutAntiLeft (antiLefts: AntiLefts) (priority: int) (left: SurfacePattern) : SurfacePattern =
    let visit (pattern: SurfacePattern) =
        if pattern.Applies Connective.And then
            Visit.Needs(pattern.Arguments, withOperands Connective.And pattern >> Visit.Done)
        elif antiLefts.Includes(pattern, priority) then
            Visit.Done(withOperands Connective.Top pattern Array.empty)
        else
            Visit.Done pattern
    Tree.fold visit left

let private plain (antiLefts: AntiLefts) (arrow: Arrow) : AxiomSentence =
    let side (place: int) (conditions: SurfacePattern[]) =
        withOperands Connective.And arrow.Rewrite (Array.append [| arrow.Rewrite.Arguments[place] |] conditions)
    let left = withoutAntiLeft antiLefts (KoreRule.priority arrow.Axiom.Heading) (side 0 arrow.Requires)
    {
        arrow.Axiom with
            Pattern = withOperands Connective.Rewrites arrow.Rewrite [| left; side 1 arrow.Ensures |]
    }

/// The rules that run, as written, among axioms that have been checked. For their ids, the axioms that are a bare
/// `\rewrites` are numbered first and the others after them. One that is `non-executable` has a number too.
let rules (meter: Meter) (signature: Signature) (axioms: AxiomSentence[]) : KoreRule[] =
    let arrows = Array.choose arrowOf axioms
    let isBare (arrow: Arrow) = Identity.same arrow.Rewrite arrow.Axiom.Pattern
    let runs (arrow: Arrow) = not (arrow.Axiom.Heading.Has "non-executable")
    let lefts = [|
        for arrow in arrows do
            if isBare arrow && runs arrow then
                arrow.Rewrite.Arguments[0], KoreRule.priority arrow.Axiom.Heading
    |]
    let antiLefts = AntiLefts(signature, meter, lefts)
    let checker = PatternChecker(signature, CheckedAs.Rule, meter)
    let number (bare: int, wrapped: int) (arrow: Arrow) =
        if isBare arrow then
            (bare, arrow), (bare + 1, wrapped)
        else
            (wrapped, arrow), (bare, wrapped + 1)
    Array.mapFold number (0, (Array.filter isBare arrows).Length) arrows
    |> fst
    |> Array.filter (snd >> runs)
    |> Array.map (fun (place, arrow) -> KoreRule.ofAxiom meter checker place (plain antiLefts arrow))
