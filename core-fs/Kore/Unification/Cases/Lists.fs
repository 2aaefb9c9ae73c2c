/// Unifies lists: what they share at either end is peeled off, a lone variable takes the rest, and anything else is
/// a constraint.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Lists

let private isElement (item: KoreTerm) : bool = item.Kind.IsElement

/// Whether the first list has more elements than the second, which has nothing else, can take.
let private overflows (first: KoreTerm[]) (second: KoreTerm[]) : bool =
    Array.forall isElement second
    && (first |> Array.sumBy (fun item -> if isElement item then 1 else 0)) > second.Length

/// Decides a pair of which one at least is built by `symbol`'s family, and neither is a free variable.
let decide (context: Context) (symbol: KoreSymbol) (left: KoreTerm) (right: KoreTerm) : Decision =
    let items (side: KoreTerm) =
        let list = Build.concat symbol (Collections.spread context side)
        if list.Kind.IsList then list.Arguments else [| list |]
    let firsts, seconds = items left, items right
    let shorter = min firsts.Length seconds.Length
    let aligned (first: KoreTerm, second: KoreTerm) = (isElement first && isElement second) || first.Is second
    let peel (most: int) (pairAt: int -> KoreTerm * KoreTerm) =
        Seq.init most pairAt |> Seq.takeWhile aligned |> Array.ofSeq
    let prefix = peel shorter (fun place -> firsts[place], seconds[place])
    let suffix =
        peel (shorter - prefix.Length) (fun back ->
            firsts[firsts.Length - 1 - back], seconds[seconds.Length - 1 - back])
    let rest (all: KoreTerm[]) = Build.concat symbol all[prefix.Length .. all.Length - 1 - suffix.Length]
    let isLoneVariable (all: KoreTerm[]) = all.Length = 1 && all[0].Kind.IsVariable
    if overflows firsts seconds || overflows seconds firsts then
        Decision.fail ClashKind.Sizes left right
    elif firsts.Length = seconds.Length && prefix.Length = shorter then
        Decision.decompose prefix
    elif prefix.Length + suffix.Length > 0 || isLoneVariable firsts || isLoneVariable seconds then
        Decision.decompose (Array.concat [ prefix; Array.rev suffix; [| rest firsts, rest seconds |] ])
    else
        Decision.constrain
