/// Unifies lists: what they share at either end is peeled off, a lone variable takes the rest, and anything else is
/// a constraint.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Lists

open Mgu.Core.Kore

let private isElement (item: Term) : bool = item.Kind = Kind.Element

/// Whether the first list has more elements than the second, which has nothing else, can take.
let private overflows (first: Term[]) (second: Term[]) : bool =
    Array.forall isElement second
    && (first |> Array.sumBy (fun item -> if isElement item then 1 else 0)) > second.Length

/// Decides a pair of which one at least is built by `symbol`'s family, and neither is a free variable.
let decide (context: Context) (symbol: Symbol) (left: Term) (right: Term) : Decision =
    let items (side: Term) =
        let list = Build.concat symbol (Collections.spread context side)
        if list.Kind = Kind.List then list.Arguments else [| list |]
    let firsts, seconds = items left, items right
    let shorter = min firsts.Length seconds.Length
    let aligned (first: Term, second: Term) = (isElement first && isElement second) || first.Is second
    let peel (most: int) (pairAt: int -> Term * Term) = Seq.init most pairAt |> Seq.takeWhile aligned |> Array.ofSeq
    let prefix = peel shorter (fun place -> firsts[place], seconds[place])
    let suffix =
        peel (shorter - prefix.Length) (fun back ->
            firsts[firsts.Length - 1 - back], seconds[seconds.Length - 1 - back])
    let rest (all: Term[]) = Build.concat symbol all[prefix.Length .. all.Length - 1 - suffix.Length]
    let isLoneVariable (all: Term[]) = all.Length = 1 && all[0].Kind = Kind.Variable
    if overflows firsts seconds || overflows seconds firsts then
        Decide.fail Cause.Sizes left right
    elif firsts.Length = seconds.Length && prefix.Length = shorter then
        Decide.decompose prefix
    elif prefix.Length + suffix.Length > 0 || isLoneVariable firsts || isLoneVariable seconds then
        Decide.decompose (Array.concat [ prefix; Array.rev suffix; [| rest firsts, rest seconds |] ])
    else
        Decide.constrain
