/// Unifies lists: their lengths may show that parts are empty, what they share at either end is peeled off, a lone
/// variable takes the rest, and anything else is a constraint.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.Lists

open System.Collections.Generic

let private isElement (item: KoreTerm) : bool = item.Kind.IsElement

/// The elements, free variables and functions that a list is made of, in order.
let items (context: Context) (symbol: KoreSymbol) (side: KoreTerm) : KoreTerm[] =
    let list = Build.concat symbol (Collections.spread context side)
    if list.Kind.IsList then list.Arguments else [| list |]

/// The items of `longer` that `shorter` has a counterpart for, and the variables and functions that are left over.
/// It is `None` if `shorter` has a variable or function that `longer` lacks, and so may be of any length.
let private surplus (longer: KoreTerm[]) (shorter: KoreTerm[]) : (KoreTerm[] * KoreTerm[]) option =
    let owed = Dictionary<KoreTerm, int>()
    for item in shorter do
        if not (isElement item) then
            owed[item] <- owed.GetValueOrDefault item + 1
    let hasCounterpart (item: KoreTerm) =
        if not (isElement item) then
            owed[item] <- owed.GetValueOrDefault item - 1
        isElement item || owed[item] >= 0
    let parted = Array.partition hasCounterpart longer
    if owed.Values |> Seq.exists (fun count -> count > 0) then None else Some parted

/// What lengths alone decide. Where one side has every variable and function of the other, it may not have more
/// elements; and if it has as many, all else in it is empty. So `P ListItem(X) Q = ListItem(a)` empties `P` and `Q`.
let private byLength
    (symbol: KoreSymbol)
    (left: KoreTerm, firsts: KoreTerm[])
    (right: KoreTerm, seconds: KoreTerm[])
    : Decision option =
    let join (parts: KoreTerm[]) = Build.concat symbol parts
    let compare (swapped: bool) (longer: KoreTerm[]) (shorter: KoreTerm[]) =
        match surplus longer shorter with
        | Some(kept, _) when kept.Length > shorter.Length -> Some(Decision.fail ClashKind.Sizes left right)
        | Some(kept, extra) when kept.Length = shorter.Length && extra.Length > 0 && longer.Length > 1 ->
            let emptied = extra |> Array.map (fun part -> part, join Array.empty)
            let rest = if kept.Length = 0 then Array.empty else [| join kept, join shorter |]
            Some(Decision.decompose (Array.append emptied rest |> Array.map (Sides.orient swapped)))
        | _ -> None
    compare false firsts seconds |> Option.orElseWith (fun () -> compare true seconds firsts)

/// Decides a variable against a list in which it occurs, as in `L = L P`.
let cyclic (context: Context) (symbol: KoreSymbol) (left: KoreTerm) (right: KoreTerm) : Decision =
    byLength symbol (left, items context symbol left) (right, items context symbol right)
    |> Option.defaultValue Decision.constrain

let private byEnds (symbol: KoreSymbol) (firsts: KoreTerm[]) (seconds: KoreTerm[]) : Decision =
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
    if firsts.Length = seconds.Length && prefix.Length = shorter then
        Decision.decompose prefix
    elif prefix.Length + suffix.Length > 0 || isLoneVariable firsts || isLoneVariable seconds then
        Decision.decompose (Array.concat [ prefix; Array.rev suffix; [| rest firsts, rest seconds |] ])
    else
        Decision.constrain

/// Decides a pair of which one at least is built by `symbol`'s family, and neither is a free variable.
let decide (context: Context) (symbol: KoreSymbol) (left: KoreTerm) (right: KoreTerm) : Decision =
    let firsts, seconds = items context symbol left, items context symbol right
    byLength symbol (left, firsts) (right, seconds)
    |> Option.defaultWith (fun () -> byEnds symbol firsts seconds)
