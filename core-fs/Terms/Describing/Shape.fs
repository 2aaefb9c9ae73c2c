namespace Mgu.Core.Terms

open System
open System.Runtime.CompilerServices
open Mgu.Core

/// The order of the sorts of a `Shape`.
[<RequireQualifiedAccess>]
module internal SortOrder =
    let isSubsort (lower: obj) (upper: obj) : bool =
        match lower, upper with
        | _, null -> true
        | (:? Type as lower), (:? Type as upper) -> upper.IsAssignableFrom lower
        | _ -> upper.Equals lower

    /// The next sort up.
    let above (sort: obj) : obj =
        match sort with
        | :? Type as sort when sort.BaseType <> typeof<obj> -> sort.BaseType
        | _ -> null

    /// The least sort that holds both.
    [<TailCall>]
    let rec join (first: obj) (second: obj) : obj = if isSubsort second first then first else join (above first) second

/// What a description of a term type must never give.
[<RequireQualifiedAccess>]
module internal Described =
    let refuseNull (term: 'Term) (what: string) : 'Never =
        raise (ArgumentException("A term of the type " + term.GetType().Name + " has a null " + what + "."))

    let head (term: 'Term) (head: obj) : obj = if isNull head then refuseNull term "head" else head

    let children (term: 'Term) (children: 'Term[]) : 'Term[] =
        for i in 0 .. children.Length - 1 do
            if isNull (box children[i]) then
                refuseNull term ("child, at index " + string i)
        children

    let variable (term: 'Term) (variable: LogicalVar) : LogicalVar =
        if isNull variable.Name then refuseNull term "name" else variable

    let subterms (term: 'Term) (subterms: 'Term list) : 'Term[] =
        if isNull (box subterms) then
            refuseNull term "list of children"
        else
            children term (List.toArray subterms)

    /// A term that is no child: a side of an equation, a value in a substitution, a key of an index.
    let term (term: 'Term) : 'Term = Require.notNull (nameof term) term

/// What `Shape.TryZip` finds. An option of a `bool` would not stay in a register.
type internal Zipped =
    /// One of the terms may be a variable.
    | NotTried = 0
    | Agree = 1
    | Differ = 2

/// One layer of a term type. Every algorithm sees terms through this, whichever language they were described in.
///
/// A sort is any value with equality, and null is the sort of everything. Sorts that are types are ordered by
/// inheritance, so any two have at most one greatest common subsort, and unifiers stay unique. `isSorted` is false
/// where every variable accepts every term.
[<AbstractClass>]
type internal Shape<'Term>(isSorted: bool, walksItself: bool, usualVariable: obj) =
    new() = Shape(false, false, null)

    /// The variable as a term; where there are sorts, of the usual one.
    abstract ToTerm: LogicalVar -> 'Term
    abstract IsVariable: 'Term -> bool
    /// For variables only.
    abstract VariableOf: 'Term -> LogicalVar
    /// For non-variables only: a value that is equal exactly when the operator is.
    abstract Head: 'Term -> obj
    /// The caller must not change the array.
    abstract Children: 'Term -> 'Term[]
    /// The same operator over other children. It keeps the array.
    abstract Rebuild: 'Term * 'Term[] -> 'Term

    abstract SameHead: 'Term * 'Term -> bool
    default shape.SameHead(left, right) = Object.Equals(shape.Head left, shape.Head right)

    abstract HeadHash: 'Term -> int
    default shape.HeadHash(term) = (shape.Head term).GetHashCode()

    /// True only for a term that has no variable, where that is known without a walk.
    abstract IsKnownGround: 'Term -> bool
    default _.IsKnownGround(_) = false

    /// Whether a sum with this operator may be rebuilt with more than two children. Unless the type says, it is tried.
    abstract IsVariadic: 'Term -> bool

    default shape.IsVariadic(term) =
        let children = shape.Children term
        try
            let wider = lazy shape.Rebuild(term, [| children[0]; children[1]; children[1] |])
            children.Length > 2 || (shape.Children wider.Value).Length = 3 && shape.SameHead(term, wider.Value)
        with error when not (error :? OutOfMemoryException) ->
            false

    /// The head of the operator that a theory's declaration names, or why no term can have it.
    abstract OperatorNamed: name: obj -> Result<obj, string>
    default _.OperatorNamed(name) = Ok name

    // One layer without an array. A type that overrides these is as quick as code written for it.

    /// A variable's name and level; null for any other term. Use `TryVariable`.
    abstract VariableName: 'Term * level: outref<int> -> string

    default shape.VariableName(term, level) =
        let variable = if shape.IsVariable term then shape.VariableOf term else Unchecked.defaultof<LogicalVar>
        level <- variable.Level
        variable.Name

    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member shape.TryVariable(term: 'Term) : LogicalVar voption =
        let mutable level = 0
        match shape.VariableName(term, &level) with
        | null -> ValueNone
        | name -> ValueSome { Level = level; Name = name }

    /// For two non-variables: whether they have one symbol and then, asked from the left, `pair` holds of their children.
    abstract Zip: 'Term * 'Term * pair: Func<'Term, 'Term, bool> -> bool

    default shape.Zip(left, right, pair) =
        shape.SameHead(left, right) && shape.ZipAll(shape.Children left, shape.Children right, pair)

    member _.ZipAll(lefts: 'Term[], rights: 'Term[], pair: Func<'Term, 'Term, bool>) : bool =
        let mutable index = 0
        while index < lefts.Length && lefts.Length = rights.Length && pair.Invoke(lefts[index], rights[index]) do
            index <- index + 1
        index = lefts.Length && index = rights.Length

    /// For a non-variable: the term with `map` applied to each child from the left; the same object if none changes.
    abstract Map: 'Term * map: Func<'Term, 'Term> -> 'Term

    default shape.Map(term, map) =
        if shape.IsKnownGround term then term else shape.MapAll(term, shape.Children term, map)

    member shape.MapAll(term: 'Term, children: 'Term[], map: Func<'Term, 'Term>) : 'Term =
        let mutable changed: 'Term[] = null
        for i in 0 .. children.Length - 1 do
            let child = map.Invoke children[i]
            if not (Identity.same child children[i]) then
                if isNull changed then
                    changed <- ReadOnlySpan(children).ToArray()
                changed[i] <- child
        if isNull changed then term else shape.Rebuild(term, changed)

    /// `Map`, where the term may be a variable.
    abstract MapAny: 'Term * map: Func<'Term, 'Term> -> 'Term
    default shape.MapAny(term, map) =
        if shape.IsVariable term then term else shape.MapAll(term, shape.Children term, map)

    abstract ChildAt: 'Term * index: int -> 'Term
    default shape.ChildAt(term, index) = (shape.Children term)[index]

    /// A small number that terms of one case share; -1 if the type has none. It is even if the case has one operator,
    /// with a fixed number of children, and has the bit 2 if the case never has children.
    abstract CaseNumber: 'Term -> int
    default _.CaseNumber(_) = -1

    // A shape may go more than one layer down by itself, as a generated one goes all the way to the variables. That burns
    // fuel, and means nothing if the fuel ends below 0. It may stop anywhere, so `pair` and `map` take any terms.

    /// Whether `ZipBelow` goes further than one layer.
    member _.WalksItself: bool = walksItself

    /// `Zip`, where the right one may be a variable.
    abstract ZipBelow: 'Term * 'Term * pair: Func<'Term, 'Term, bool> * fuel: byref<int> -> bool
    default shape.ZipBelow(left, right, pair, _) = not (shape.IsVariable right) && shape.Zip(left, right, pair)

    abstract MapBelow: 'Term * map: Func<'Term, 'Term> * fuel: byref<int> -> 'Term
    default shape.MapBelow(term, map, _) = shape.Map(term, map)

    // A term with children is no variable. Where that question costs more than the children do, as it does of a
    // hand-written ITerm, the shape gives a `usualVariable`, and terms of other classes are asked for their children first.

    /// Only a guess at the quicker order: a term of any class may be a variable.
    [<MethodImpl(MethodImplOptions.AggressiveInlining)>]
    member _.AsksChildrenFirst(term: 'Term) : bool =
        not (isNull usualVariable) && Type.op_Inequality ((box term).GetType(), usualVariable.GetType())

    /// `Zip`, for any terms that it `AsksChildrenFirst`.
    abstract TryZip: 'Term * 'Term * pair: Func<'Term, 'Term, bool> -> Zipped
    default _.TryZip(_, _, _) = Zipped.NotTried

    // Sorts

    member _.IsSorted: bool = isSorted

    /// The least sort of a term. That of a variable is the sort of the terms that it stands for.
    abstract SortOf: 'Term -> obj
    default _.SortOf(_) = null

    /// The sort that a term's child at this index must have.
    abstract ChildSort: 'Term * index: int -> obj
    default _.ChildSort(_, _) = null

    /// The variable as a term of just this sort, if the sort has variables.
    abstract TryVariableOfSort: LogicalVar * sort: obj -> 'Term voption
    default shape.TryVariableOfSort(variable, _) = ValueSome(shape.ToTerm variable)

    /// For a variable: whether it may stand for the term. Use `Accepts`.
    abstract HasSortFor: variable: 'Term * value: 'Term -> bool
    default shape.HasSortFor(variable, value) = SortOrder.isSubsort (shape.SortOf value) (shape.SortOf variable)

    member shape.Accepts(variable: 'Term, value: 'Term) : bool = not isSorted || shape.HasSortFor(variable, value)

    /// For a variable: another of its sort and its kind, with all that it carries.
    abstract VariableLike: example: 'Term * LogicalVar -> 'Term

    default shape.VariableLike(example, variable) =
        if isSorted then
            shape.TryVariableOfSort(variable, shape.SortOf example).Value
        else
            shape.ToTerm variable

    /// The variable as a term of the least sort that has variables and holds this sort.
    member shape.TryVariableAbove(variable: LogicalVar, sort: obj) : 'Term voption =
        match shape.TryVariableOfSort(variable, sort) with
        | ValueNone when not (isNull sort) -> shape.TryVariableAbove(variable, SortOrder.above sort)
        | found -> found

    /// Whether a term can be rebuilt over these children.
    member shape.CanHold(term: 'Term, children: ReadOnlySpan<'Term>) : bool =
        let mutable fits = true
        for i in 0 .. (if isSorted then children.Length - 1 else -1) do
            fits <- fits && SortOrder.isSubsort (shape.SortOf children[i]) (shape.ChildSort(term, i))
        fits

    /// For a non-variable: what names its operator whatever data it has, such as its type.
    abstract CaseOf: 'Term -> obj
    default shape.CaseOf(term) = shape.Head term

    /// Whether a term with this head may be a child of another.
    abstract CanNest: head: obj -> bool
    default _.CanNest(_) = true

    /// A head as a declaration writes it.
    abstract ShowHead: head: obj -> string

    default _.ShowHead(head) =
        match head with
        | :? string as symbol -> Spelling.atom symbol
        | :? Type as case -> case.Name
        | _ -> Spelling.briefly head

    /// The term as text, cut after about so many characters.
    abstract Show: 'Term * most: int -> string
    default _.Show(term, most) = Spelling.show most term
