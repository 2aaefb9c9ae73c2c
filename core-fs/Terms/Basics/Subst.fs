namespace Mgu.Core

open System
open System.Collections.Generic
open System.Text
open Mgu.Core.Terms

/// A substitution: a function from variables to terms.
///
/// It is finite if it changes a known, finite set of variables, as unifiers and their compositions do. A finite one can
/// be listed, printed and compared by value. One made from an arbitrary function can only be applied and composed.
[<Sealed; StructuredFormatDisplay("{Text}")>]
[<Text.Json.Serialization.JsonConverter(typeof<CoreJsonConverter>)>]
type Subst<'Term>
    private (shape: Shape<'Term>, bindings: Binding<'Term>[], count: int, representation: Representation<'Term>) =
    /// So many bindings are searched one by one, which is quicker than hashing them.
    [<Literal>]
    static let Few = 8

    /// Built at the first look-up in a long list. Threads that race to build it build the same.
    let mutable places: Dictionary<LogicalVar, int> = null

    let placeOf (variable: LogicalVar) : int =
        if count <= Few then
            Binding.placeOf bindings count variable.Name variable.Level
        else
            if isNull places then
                let table = Dictionary(count, Variables.comparer)
                for place in 0 .. count - 1 do
                    table[bindings[place].Variable] <- place
                Threading.Volatile.Write(&places, table)
            places.GetValueOrDefault(variable, -1)

    /// The first `count` bindings, which are for different variables and map none to itself.
    internal new(shape: Shape<'Term>, bindings: Binding<'Term>[], count: int) =
        Subst(shape, bindings, count, Representation.Table)

    internal new(shape: Shape<'Term>, lookup: LogicalVar -> 'Term) =
        Subst(shape, [||], 0, Representation.Function lookup)

    /// Takes over the first `count` bindings, which are for different variables, and drops those that map one to itself.
    static member internal Of(shape: Shape<'Term>, bindings: Binding<'Term>[], count: int) : Subst<'Term> =
        let mutable kept = 0
        for place in 0 .. count - 1 do
            Variables.requireName bindings[place].Variable
            match shape.TryVariable bindings[place].Value with
            | ValueSome variable when Variables.same variable bindings[place].Variable -> ()
            | _ ->
                if kept < place then bindings[kept] <- bindings[place]
                kept <- kept + 1
        Array.Clear(bindings, kept, count - kept)
        Subst(shape, bindings, kept)

    /// Bindings for different variables; those that map a variable to itself are dropped.
    static member internal Of(shape: Shape<'Term>, bindings: seq<Binding<'Term>>) : Subst<'Term> =
        let copy = Array.ofSeq bindings
        Subst.Of(shape, copy, copy.Length)

    /// Of two bindings for one variable, the first counts.
    static member internal OfPairs(shape: Shape<'Term>, pairs: seq<LogicalVar * 'Term>) : Subst<'Term> =
        let mutable distinct: Binding<'Term>[] = Array.zeroCreate 2
        let mutable count = 0
        // The first few variables are searched one by one, and this holds the rest.
        let mutable later: HashSet<LogicalVar> = null
        for variable, term in pairs do
            Variables.requireName variable
            if count = Few && isNull later then
                later <- HashSet Variables.comparer
            let isEarly = Binding.placeOf distinct (min count Few) variable.Name variable.Level >= 0
            if not isEarly && (count < Few || later.Add variable) then
                if count = distinct.Length then
                    Array.Resize(&distinct, 2 * count)
                distinct[count] <- { Variable = variable; Value = term }
                count <- count + 1
        Subst.Of(shape, distinct, count)

    member internal _.Shape: Shape<'Term> = shape
    member internal _.Count: int = count
    member internal _.At(place: int) : Binding<'Term> = bindings[place]
    member internal _.Entries: seq<Binding<'Term>> = ArraySegment(bindings, 0, count)
    member private _.Representation: Representation<'Term> = representation

    /// For a finite substitution: the variable's term, if it changes.
    member internal _.TryFind(variable: LogicalVar) : 'Term voption =
        match placeOf variable with
        | -1 -> ValueNone
        | place -> ValueSome bindings[place].Value

    /// Replaces every variable of the term, all at once. Subterms that do not change are kept, and sharing is too.
    member subst.Apply(term: 'Term) : 'Term =
        match representation with
        | Representation.Table ->
            if count = 0 then term
            elif count <= Few then Applier.Apply(shape, bindings, count, term)
            else Replacer(shape, subst.TryFind).Run term
        | Representation.Function lookup -> Replacer(shape, lookup >> ValueSome).Run term
        | Representation.Composition _ ->
            let pending = Stack [ subst ]
            let mutable result = term
            while pending.Count > 0 do
                let next = pending.Pop()
                match next.Representation with
                | Representation.Composition(outer, inner) ->
                    pending.Push outer
                    pending.Push inner
                | _ -> result <- next.Apply result
            result

    /// The term that the function gives for a variable.
    member subst.Item
        with get (variable: LogicalVar): 'Term = subst.Apply(shape.ToTerm variable)

    /// Whether the substitution can be listed and compared.
    member _.IsFinite: bool =
        match representation with
        | Representation.Table -> true
        | _ -> false

    /// The variables that a finite substitution changes, with their terms.
    /// <exception cref="System.InvalidOperationException">The substitution is not finite.</exception>
    member subst.Bindings: (LogicalVar * 'Term) list =
        if not subst.IsFinite then
            invalidOp "A substitution made from a function cannot be listed."
        List.init count (fun place -> bindings[place].Variable, bindings[place].Value)

    /// This after `inner`.
    member internal outer.After(inner: Subst<'Term>) : Subst<'Term> =
        if not (outer.IsFinite && inner.IsFinite) then
            Subst(shape, [||], 0, Representation.Composition(outer, inner))
        elif count = 0 || inner.Count = 0 then
            if count = 0 then inner else outer
        else
            let replacer = Replacer(shape, outer.TryFind)
            let through =
                inner.Entries |> Seq.map (fun binding -> { binding with Value = replacer.Run binding.Value })
            let beside = outer.Entries |> Seq.filter (fun binding -> (inner.TryFind binding.Variable).IsNone)
            Subst.Of(shape, Seq.append through beside)

    /// The bindings in term notation, as in `{X = a, Y = f(Z)}`.
    member subst.Text: string =
        let text = StringBuilder "{"
        for binding in subst.Entries do
            let room = Limits.LongestString - text.Length
            if room > 0 then
                if text.Length > 1 then text.Append ", " |> ignore
                text.Append(binding.Variable.Text).Append(" = ").Append(shape.Show(binding.Value, room)) |> ignore
        if subst.IsFinite then text.Append('}').ToString() else "<substitution>"

    override subst.ToString() : string = subst.Text

    /// Finite substitutions are equal if they are the same function. Any other equals only itself.
    override subst.Equals(other: obj) : bool =
        match other with
        | :? Subst<'Term> as other when subst.IsFinite && other.IsFinite ->
            let mutable visited = VisitedPairs()
            let mutable agree = count = other.Count
            for binding in subst.Entries do
                match other.TryFind binding.Variable with
                | ValueSome value when agree ->
                    agree <- (Structure.firstDifference shape &visited binding.Value value).IsNone
                | _ -> agree <- false
            agree
        | _ -> Object.ReferenceEquals(subst, other)

    override subst.GetHashCode() : int =
        let hashOf = Structure.hasher shape
        subst.Entries
        |> Seq.fold (fun sum binding -> sum + HashCode.Combine(binding.Variable, hashOf binding.Value)) 0

and [<NoEquality;
      NoComparison;
      RequireQualifiedAccess;
      CompilationRepresentation(CompilationRepresentationFlags.UseNullAsTrueValue)>] private Representation<'Term> =
    | Table
    | Function of (LogicalVar -> 'Term)
    | Composition of outer: Subst<'Term> * inner: Subst<'Term>
