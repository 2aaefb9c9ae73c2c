/// Drops the unifiers that are instances of others.
///
/// The index has a bitset of unifiers for each feature. The possible instances of a unifier are the intersection over
/// its features, 64 of them to a machine word, and only those go to the matcher. Unifiers with few features are the
/// most general, so they go first, and most of the rest are gone before their turn.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.Subsumption

open System.Linq
open System.Numerics

/// Whether `special` is an instance of `general`, both being the values of the same variables, which are unbound.
let subsumes (space: Workspace) (general: Node[]) (special: Node[]) : bool =
    let pairs = List.init general.Length (fun place -> struct (general[place], special[place]))
    Matcher(space, Purpose.Continue).Search(pairs).Succeeds()

/// For each feature, the unifiers that have it or might. A rare feature has no bitset, which bounds the memory.
let private index (featureCount: int) (vectors: FeatureVector[]) (words: int) : uint64[][] =
    let holders = Array.zeroCreate<int> featureCount
    let unknown = Array.zeroCreate<uint64> words
    let set (bits: uint64[]) (place: int) : unit = bits[place >>> 6] <- bits[place >>> 6] ||| (1UL <<< place)
    for place in 0 .. vectors.Length - 1 do
        if vectors[place].IsUnknown then set unknown place
        for feature in vectors[place].Features do
            holders[feature] <- holders[feature] + 1
    let bitsets =
        holders |> Array.map (fun count -> if count * 8 >= words then Array.copy unknown else null)
    for place in 0 .. vectors.Length - 1 do
        for feature in vectors[place].Features do
            if not (isNull bitsets[feature]) then
                set bitsets[feature] place
    bitsets

let private filter (space: Workspace) (unifiers: Node[][]) : int[] =
    let extractor = FeatureExtractor space.Nodes
    let vectors = Array.map extractor.Extract unifiers
    let words = (unifiers.Length + 63) / 64
    let bitsets = index extractor.FeatureCount vectors words
    let alive =
        Array.init words (fun word ->
            if unifiers.Length - 64 * word >= 64 then ~~~0UL else (1UL <<< unifiers.Length) - 1UL)
    let isAlive (place: int) : bool = alive[place >>> 6] &&& (1UL <<< place) <> 0UL
    for general in Enumerable.Range(0, unifiers.Length).OrderBy(fun place -> vectors[place].Features.Length) do
        if isAlive general then
            let filters = vectors[general].Features |> Array.map (Array.get bitsets) |> Array.filter (isNull >> not)
            space.Meter.Spend words
            for word in 0 .. words - 1 do
                let mutable candidates = alive[word]
                let mutable next = 0
                while candidates <> 0UL && next < filters.Length do
                    candidates <- candidates &&& filters[next][word]
                    next <- next + 1
                while candidates <> 0UL do
                    space.Meter.Spend 4
                    let special = 64 * word + BitOperations.TrailingZeroCount candidates
                    candidates <- candidates &&& (candidates - 1UL)
                    if
                        special <> general
                        && FeatureExtractor.SupportsAllow(vectors[general], vectors[special])
                        && subsumes space unifiers[general] unifiers[special]
                    then
                        alive[word] <- alive[word] &&& ~~~(1UL <<< special)
    Array.init unifiers.Length id |> Array.filter isAlive

/// The places of the unifiers that are kept. Of several that are instances of each other, one is.
let minimal (space: Workspace) (unifiers: Node[][]) : int[] =
    if unifiers.Length < 2 then Array.init unifiers.Length id else filter space unifiers
