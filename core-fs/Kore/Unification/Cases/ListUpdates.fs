/// Unifies `L[I <- V]` with a list. Item `I` of that list is `V`, and `L` is the list with anything at `I`: so
/// `L[1 <- V] = ListItem(a) ListItem(b)` gives `V = b` and `L = ListItem(a) ListItem(_1)`. An update is undefined
/// unless `0 <= I < size(L)`.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.ListUpdates

open System
open System.Globalization

/// The number that an integer spells, or for one too large the nearest that 32 bits hold.
let private position (index: KoreTerm) : int =
    match Int32.TryParse(index.Name, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture) with
    | true, number -> number
    | false, _ -> if index.Name.StartsWith '-' then Int32.MinValue else Int32.MaxValue

/// How many elements stand before the first variable or function, and so have known positions.
let private placed (items: KoreTerm[]) : int =
    items
    |> Array.tryFindIndex (fun item -> not item.Kind.IsElement)
    |> Option.defaultValue items.Length

/// Decides an update against a collection that is a list. An index that is free takes each position of a list of known
/// length; that fork waits, so an index that another pair binds costs none.
let decide (context: Context) (swapped: bool) (update: KoreTerm) (list: KoreTerm) : Decision =
    let source, index, value =
        update.Arguments[0], context.Store.Resolve update.Arguments[1], update.Arguments[2]
    let items, originals = Lists.items context list.Symbol list, Lists.items context list.Symbol source
    let isClosed (parts: KoreTerm[]) = placed parts = parts.Length
    let replaced (parts: KoreTerm[]) (place: int) (item: KoreTerm) =
        context.Meter.Spend parts.Length
        Build.concat list.Symbol (Array.updateAt place (Build.element parts[place].Symbol [| item |]) parts)
    let oriented = Array.map (Sides.orient swapped)
    let at (place: int) = [|
        value, items[place].Arguments[0]
        source, replaced items place (context.Store.Fresh value.Sort)
    |]
    let fails = Sides.orient swapped (update, list) ||> Decision.fail ClashKind.Function
    let isInteger = context.Signature.HookOf index.Sort = "INT.Int"
    if items.Length = 0 || originals.Length = 0 then
        fails
    elif isInteger && index.Kind.IsValue then
        match position index with
        | place when place < 0 -> fails
        | place when place < placed items -> Decision.decompose (oriented (at place))
        | place when place < placed originals ->
            // The item that is overwritten must be defined all the same, which binding a variable to it demands.
            let overwritten = originals[place].Arguments[0], context.Store.Fresh value.Sort
            Decision.decompose (oriented [| replaced originals place value, list; overwritten |])
        | _ -> if isClosed items || isClosed originals then fails else Decision.constrain
    elif isInteger && index.Kind.IsVariable && isClosed items then
        let choose (place: int) =
            oriented (Array.append [| index, Build.value (string place) index.Sort |] (at place))
        Decision.among (Array.init items.Length id) choose fails
    else
        Decision.constrain
