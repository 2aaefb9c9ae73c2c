namespace Mgu.Core.Kore

open System.Collections.Generic
open Mgu.Core

/// Why a pattern is being checked.
[<RequireQualifiedAccess>]
type internal CheckedAs =
    /// A caller's pattern: injections must follow the subsorts, and a name stands for one variable.
    | Problem
    /// A sentence, only to find its faults: aliases are not expanded.
    | Sentence
    /// A rule or an equation: aliases are expanded, and injections are taken on trust.
    | Rule

/// What the names in a pattern stand for.
[<NoEquality; NoComparison>]
type private Scope = {
    Sorts: Map<string, Sort>
    Terms: Map<string, KoreTerm>
    Binders: int
    InAlias: bool
    /// The alias whose body this is, if its variables must all be in `Terms`.
    ClosedIn: string option
    /// The large patterns that are done, since one that was built in memory may share its parts.
    Done: Lazy<Dictionary<SurfacePattern, KoreTerm>>
}

/// Checks patterns against a signature and makes terms of them. It refuses at the offset of the first fault.
[<Sealed>]
type internal PatternChecker(signature: Signature, purpose: CheckedAs, meter: Meter) =
    let variables = Dictionary<string, KoreTerm>()
    let expansions = Dictionary<KoreTerm, KoreTerm>()
    /// The sorts without parameters that have been found declared. Most nodes name one.
    let plainSorts = HashSet<Sort>()
    let mutable aliasNodes = 0

    static let requireOneSort (offset: int) (variable: KoreTerm) (sort: Sort) : unit =
        if not (variable.Sort.Is sort) then
            let sorts = variable.Sort.ToString() + " and " + sort.ToString()
            Refuse.at offset ("the variable " + variable.Name + " has two sorts, " + sorts)

    let newTable () = lazy Dictionary<SurfacePattern, KoreTerm>(HashIdentity.Reference)
    let table (keys: string[]) (values: 'Value[]) =
        if keys.Length = 0 then Map.empty else Array.zip keys values |> Map.ofArray
    let parameters (formal: Sort[]) (actual: Sort[]) = table (formal |> Array.map _.Name) actual

    let sortsOf (scope: Scope) (pattern: SurfacePattern) : Sort[] =
        for sort in pattern.Sorts do
            if not (plainSorts.Contains sort) then
                signature.CheckSort(scope.Sorts.ContainsKey, pattern.Offset, sort)
                if not sort.IsVariable && sort.Arguments.IsEmpty then
                    plainSorts.Add sort |> ignore
        if scope.InAlias then
            pattern.Sorts |> Array.map _.Instantiate(scope.Sorts)
        else
            pattern.Sorts

    let expect (owner: SurfacePattern) (wanted: Sort) (operand: SurfacePattern) (term: KoreTerm) : unit =
        if not (term.Sort.Is wanted) then
            let isSubsort = signature.Subsorts.IsBelow(term.Sort, wanted)
            let hint = if isSubsort then "; a subsort needs an injection" else ""
            let sorts = wanted.ToString() + " here, not " + term.Sort.ToString()
            Refuse.at operand.Offset (owner.Name + " takes the sort " + sorts + hint)

    let variable (scope: Scope) (pattern: SurfacePattern) : KoreTerm =
        let sort = (sortsOf scope pattern)[0]
        let term =
            match scope.Terms.TryFind pattern.Name with
            | Some known -> known
            | None when scope.ClosedIn.IsSome ->
                Refuse.at
                    pattern.Offset
                    ("the variable " + pattern.Name + " is free in the alias " + scope.ClosedIn.Value)
            | None when not purpose.IsProblem -> Build.variable pattern.Name sort
            | None ->
                if not (variables.ContainsKey pattern.Name) then
                    variables[pattern.Name] <- Build.variable pattern.Name sort
                variables[pattern.Name]
        requireOneSort pattern.Offset term sort
        term

    let within (scope: Scope) (operands: SurfacePattern[]) =
        operands |> Array.map (fun operand -> struct (operand, scope))

    let binder (scope: Scope) (pattern: SurfacePattern) (sorts: Sort[]) =
        if int64 scope.Binders >= KoreLimits.nestedBinders.Most then
            Refuse.at pattern.Offset KoreLimits.nestedBinders.Refusal
        let declared = pattern.Arguments[0]
        // A binder never has the name of one around it, so none can capture another's variable.
        let hides = scope.Binders > 0 && (scope.InAlias || scope.Terms.ContainsKey declared.Name)
        let name = if hides then declared.Name + "-" + string scope.Binders else declared.Name
        let bound = Build.bound name ((sortsOf scope declared)[0])
        let sort = if sorts.Length = 0 then bound.Sort else sorts[0]
        let terms = scope.Terms.Add(declared.Name, bound)
        let inner = { scope with Terms = terms; Binders = scope.Binders + 1; Done = newTable () }
        let finish (body: KoreTerm[]) =
            expect pattern sort pattern.Arguments[1] body[0]
            Visit.Done(Build.connective pattern.Name sorts sort [| bound; body[0] |])
        Visit.Needs(within inner [| pattern.Arguments[1] |], finish)

    let connective (scope: Scope) (pattern: SurfacePattern) =
        let sorts = sortsOf scope pattern
        let finish (operands: KoreTerm[]) =
            Array.iter2 (expect pattern sorts[0]) pattern.Arguments operands
            if pattern.Name = Connective.And || pattern.Name = Connective.Or then
                Visit.Done(Build.junction pattern.Name sorts[0] operands)
            else
                Visit.Done(Build.connective pattern.Name sorts (Array.last sorts) operands)
        match pattern.Name with
        | Connective.DomainValue ->
            Visit.Done(
                Build.value (DomainValues.canonical meter (signature.HookOf sorts[0]) pattern.Arguments[0]) sorts[0]
            )
        | name when Connective.binds name -> binder scope pattern sorts
        | _ -> Visit.Needs(within scope pattern.Arguments, finish)

    let expand (scope: Scope) (call: KoreTerm) =
        match expansions.TryGetValue call with
        | true, known -> Visit.Done known
        | false, _ ->
            let rule = signature.Alias call.Name
            let inner = {
                Sorts = parameters call.Symbol.Parameters call.Sorts
                Terms = table (rule.Head.Arguments |> Array.map _.Name) call.Arguments
                Binders = scope.Binders
                InAlias = true
                ClosedIn = None
                Done = newTable ()
            }
            let finish (body: KoreTerm[]) =
                expansions[call] <- body[0]
                Visit.Done body[0]
            Visit.Needs(within inner [| rule.Body |], finish)

    /// In K every sort but `K` is a `KItem`, which old definitions do not always declare.
    let checkInjection (scope: Scope) (pattern: SurfacePattern) (source: Sort) (target: Sort) : unit =
        let intoItem = target.Name = "SortKItem" && source.Name <> "SortK"
        if purpose.IsProblem && not (scope.InAlias || intoItem || signature.Subsorts.IsBelow(source, target)) then
            Refuse.at pattern.Offset (source.ToString() + " is not a subsort of " + target.ToString())

    /// The operands of nested concatenations and pushes, taken at once so that flattening takes linear time.
    let concatenated (collection: Collection) (pattern: SurfacePattern) : SurfacePattern[] =
        let operands = ResizeArray<SurfacePattern>()
        let pushes (part: SurfacePattern) =
            match signature.Symbols.TryGetValue part.Name with
            | true, symbol -> symbol.Role.IsListPush && Identity.same symbol.Collection.Value collection
            | false, _ -> false
        let enter (part: SurfacePattern) =
            meter.Spend 1
            let isRoot = Identity.same part pattern
            let mayNest = part.Arguments.Length = 2 && part.Sorts.Length = 0 && (isRoot || part.Meaning.IsNone)
            if mayNest && collection.IsList && pushes part then
                let item = part.Arguments[..0]
                [|
                    SurfacePattern(PatternKind.Application, collection.Element, Array.empty, item, part.Offset, None)
                    part.Arguments[1]
                |]
            elif mayNest && (part.Applies pattern.Name || part.Applies collection.Concat) then
                part.Arguments
            else
                operands.Add part
                KoreLimits.collectionItems.Check operands.Count
                Array.empty
        Tree.walk enter pattern
        operands.ToArray()

    let declared (pattern: SurfacePattern) : KoreSymbol =
        let refuse (wanted: int) (noun: string) (given: int) =
            Refuse.at pattern.Offset (Refuse.count pattern.Name wanted noun given)
        match signature.Symbols.TryGetValue pattern.Name with
        | false, _ when pattern.Name[0] = '\\' -> Refuse.at pattern.Offset ("there is no connective " + pattern.Name)
        | false, _ -> Refuse.at pattern.Offset ("the symbol " + pattern.Name + " is not declared")
        | true, symbol when symbol.Parameters.Length <> pattern.Sorts.Length ->
            refuse symbol.Parameters.Length "sort" pattern.Sorts.Length
        | true, symbol when symbol.Arguments.Length <> pattern.Arguments.Length ->
            refuse symbol.Arguments.Length "argument" pattern.Arguments.Length
        | true, symbol -> symbol

    let application (scope: Scope) (pattern: SurfacePattern) =
        let symbol = declared pattern
        let sorts = sortsOf scope pattern
        let actual = if sorts.Length = 0 then Map.empty else parameters symbol.Parameters sorts
        let joins = symbol.Role.IsConcat || symbol.Role.IsListPush
        let operands = if joins then concatenated symbol.Collection.Value pattern else pattern.Arguments
        let finish (arguments: KoreTerm[]) =
            let sort = symbol.Result.Instantiate actual
            for place in 0 .. arguments.Length - 1 do
                let wanted = if joins then sort else symbol.Arguments[place].Instantiate actual
                expect pattern wanted operands[place] arguments[place]
            match symbol.Role with
            | SymbolRole.Injection ->
                checkInjection scope pattern sorts[0] sort
                Visit.Done(signature.Inject(sort, arguments[0]))
            | SymbolRole.Element -> Visit.Done(Build.element symbol arguments)
            | SymbolRole.Unit
            | SymbolRole.Concat -> Visit.Done(Build.concat symbol arguments)
            | SymbolRole.ListPush ->
                Visit.Done(Build.concat signature.Symbols[symbol.Collection.Value.Concat] arguments)
            | SymbolRole.EmptyBytes -> Visit.Done(Build.value "" sort)
            | SymbolRole.Alias when not purpose.IsSentence ->
                expand scope (Build.application symbol sorts sort arguments)
            | _ -> Visit.Done(Build.application symbol sorts sort arguments)
        Visit.Needs(within scope operands, finish)

    let rec remembering (scope: Scope) (pattern: SurfacePattern) (step: Visit<_, KoreTerm>) =
        match step with
        | Visit.Needs(nodes, next) -> Visit.Needs(nodes, next >> remembering scope pattern)
        | Visit.Done term ->
            scope.Done.Value[pattern] <- term
            step

    let visit (struct (pattern: SurfacePattern, scope: Scope)) =
        meter.Spend 1
        if scope.InAlias then
            aliasNodes <- aliasNodes + 1
            KoreLimits.aliasNodes.Check aliasNodes
        let compound () =
            if pattern.Kind.IsApplication then application scope pattern else connective scope pattern
        let isChecked (meaning: Meaning) = Identity.same meaning.Owner signature && not (meaning.Term.Has Traits.Bound)
        match pattern.Meaning, pattern.Kind with
        | Some meaning, _ when scope.Binders = 0 && isChecked meaning -> Visit.Done meaning.Term
        | _, PatternKind.Variable -> Visit.Done(variable scope pattern)
        | _, PatternKind.StringLiteral -> Refuse.at pattern.Offset "a string literal stands only inside \\dv"
        // What was read from a text shares nothing.
        | _ when pattern.Size <= Tree.SmallSize || pattern.Offset > 0 -> compound ()
        | _ when scope.Done.Value.ContainsKey pattern -> Visit.Done scope.Done.Value[pattern]
        | _ -> remembering scope pattern (compound ())

    let check
        (closedIn: string option)
        (sortVariables: Sort[])
        (pattern: SurfacePattern)
        (formals: KoreTerm[])
        : KoreTerm =
        let terms = table (formals |> Array.map _.Name) formals
        let sorts = parameters sortVariables sortVariables
        let scope = {
            Sorts = sorts
            Terms = terms
            Binders = 0
            InAlias = false
            ClosedIn = closedIn
            Done = newTable ()
        }
        Tree.fold visit (struct (pattern, scope))

    /// The variables of terms that were checked apart, in order of appearance. It refuses a name that has two sorts.
    static member Variables(meter: Meter, terms: KoreTerm[]) : KoreTerm[] =
        let variables = Traverse.leaves meter Traits.Variables terms
        let named = Dictionary<string, KoreTerm>()
        for variable in variables do
            if not (named.TryAdd(variable.Name, variable)) then
                requireOneSort 0 named[variable.Name] variable.Sort
        variables

    /// The term of a pattern in which the given sort variables may occur, and the variables `formals` have their sorts.
    member _.Check(sortVariables: Sort[], pattern: SurfacePattern, formals: KoreTerm[]) : KoreTerm =
        check None sortVariables pattern formals

    /// The term of an alias's body, in which no variable but its `formals` may be free.
    member _.CheckBody(alias: SymbolSentence, formals: KoreTerm[]) : KoreTerm =
        check (Some alias.Heading.Name) alias.Heading.Parameters alias.Alias.Value.Body formals
