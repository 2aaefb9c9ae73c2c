namespace Mgu.Core.Kore

open System
open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Kore

/// Why a pattern is being checked.
type internal Purpose =
    /// A caller's pattern: injections must follow the subsorts, and a name stands for one variable.
    | Problem = 0
    /// A sentence, only to find its faults: aliases are not expanded.
    | Sentence = 1
    /// A rewrite rule. Its anti-left, a negated alias that lists the stronger rules, is dropped unexpanded.
    | Rule = 2

/// What the names in a pattern stand for.
[<NoEquality; NoComparison>]
type private Scope = {
    Sorts: Map<string, Sort>
    Terms: Map<string, Term>
    Binders: int
    InAlias: bool
    /// The large patterns that are done, since one that was built in memory may share its parts.
    Done: Lazy<Dictionary<Syntax, Term>>
}

[<RequireQualifiedAccess>]
module private Literals =
    let private integer (offset: int) (text: string) : string =
        let digits = if text.StartsWith '-' || text.StartsWith '+' then text.Substring 1 else text
        if digits.Length = 0 || not (String.forall Char.IsAsciiDigit digits) then
            Refuse.at offset "an integer is written as digits, with a sign if need be"
        match digits.TrimStart '0' with
        | "" -> "0"
        | magnitude -> if text[0] = '-' then "-" + magnitude else magnitude

    /// The one spelling of a value of a sort with the given hook.
    let canonical (hook: string) (literal: Syntax) : string =
        match hook, literal.Name with
        | "INT.Int", text -> integer literal.Offset text
        | "BOOL.Bool", text when text <> "true" && text <> "false" ->
            Refuse.at literal.Offset "a Boolean is true or false"
        | "BYTES.Bytes", text when String.exists (fun character -> character > '\u00FF') text ->
            Refuse.at literal.Offset "bytes are written as characters below 256"
        | ("MAP.Map" | "SET.Set" | "LIST.List"), _ -> Refuse.at literal.Offset "a collection has no domain values"
        | _, text -> text

/// Checks patterns against a signature and makes terms of them. It refuses at the offset of the first fault.
[<Sealed>]
type internal Checker(signature: Signature, purpose: Purpose, meter: Meter) =
    let variables = Dictionary<string, Term>()
    let expansions = Dictionary<Term, Term>()
    let mutable aliasNodes = 0

    let newTable () = lazy Dictionary<Syntax, Term>(HashIdentity.Reference)
    let table (keys: string[]) (values: 'Value[]) = Array.zip keys values |> Map.ofArray
    let parameters (formal: Sort[]) (actual: Sort[]) = table (formal |> Array.map _.Name) actual

    let sortsOf (scope: Scope) (syntax: Syntax) : Sort[] =
        for sort in syntax.Sorts do
            signature.CheckSort(scope.Sorts.ContainsKey, syntax.Offset, sort)
        if scope.InAlias then
            syntax.Sorts |> Array.map _.Instantiate(scope.Sorts)
        else
            syntax.Sorts

    let expect (owner: Syntax) (wanted: Sort) (operand: Syntax) (term: Term) : unit =
        if not (term.Sort.Is wanted) then
            let hint =
                if signature.Subsorts.IsBelow(term.Sort, wanted) then
                    "; a subsort needs an injection"
                else
                    ""
            let sorts = wanted.ToString() + " here, not " + term.Sort.ToString()
            Refuse.at operand.Offset (owner.Name + " takes the sort " + sorts + hint)

    let variable (scope: Scope) (syntax: Syntax) : Term =
        let sort = (sortsOf scope syntax)[0]
        let term =
            match scope.Terms.TryFind syntax.Name with
            | Some known -> known
            | None when purpose <> Purpose.Problem -> Build.variable syntax.Name sort
            | None ->
                if not (variables.ContainsKey syntax.Name) then
                    variables[syntax.Name] <- Build.variable syntax.Name sort
                variables[syntax.Name]
        if not (term.Sort.Is sort) then
            Refuse.at syntax.Offset (Checker.TwoSorts(syntax.Name, term.Sort, sort))
        term

    let within (scope: Scope) (operands: Syntax[]) = operands |> Array.map (fun operand -> struct (operand, scope))

    let binder (scope: Scope) (syntax: Syntax) (sorts: Sort[]) =
        if scope.Binders >= Limits.NestedBinders then
            Refuse.at syntax.Offset (Capacity.describe "this pattern" (int64 Limits.NestedBinders) "nested binders")
        let declared = syntax.Arguments[0]
        // A binder never has the name of one around it, so none can capture another's variable.
        let hides = scope.Binders > 0 && (scope.InAlias || scope.Terms.ContainsKey declared.Name)
        let name = if hides then declared.Name + "-" + string scope.Binders else declared.Name
        let bound = Build.bound name ((sortsOf scope declared)[0])
        let sort = if sorts.Length = 0 then bound.Sort else sorts[0]
        let inner = {
            scope with
                Terms = scope.Terms.Add(declared.Name, bound)
                Binders = scope.Binders + 1
                Done = newTable ()
        }
        let finish (body: Term[]) =
            expect syntax sort syntax.Arguments[1] body[0]
            Visit.Done(Build.connective syntax.Name sorts sort [| bound; body[0] |])
        Visit.Needs(within inner [| syntax.Arguments[1] |], finish)

    let isAlias (syntax: Syntax) =
        match signature.Symbols.TryGetValue syntax.Name with
        | true, symbol -> syntax.Form = Form.Application && symbol.Role = Role.Alias
        | false, _ -> false

    let connective (scope: Scope) (syntax: Syntax) =
        let sorts = sortsOf scope syntax
        let finish (operands: Term[]) =
            Array.iter2 (expect syntax sorts[0]) syntax.Arguments operands
            if syntax.Name = Connective.And || syntax.Name = Connective.Or then
                Visit.Done(Build.junction syntax.Name sorts[0] operands)
            else
                Visit.Done(Build.connective syntax.Name sorts (Array.last sorts) operands)
        match syntax.Name with
        | Connective.DomainValue ->
            Visit.Done(Build.value (Literals.canonical (signature.HookOf sorts[0]) syntax.Arguments[0]) sorts[0])
        | Connective.Not when purpose = Purpose.Rule && isAlias syntax.Arguments[0] ->
            Visit.Done(Build.junction Connective.And sorts[0] Array.empty)
        | name when Connective.binds name -> binder scope syntax sorts
        | _ -> Visit.Needs(within scope syntax.Arguments, finish)

    let expand (scope: Scope) (call: Term) =
        match expansions.TryGetValue call with
        | true, known -> Visit.Done known
        | false, _ ->
            let rule = signature.Alias call.Name
            let inner = {
                Sorts = parameters call.Symbol.Parameters call.Sorts
                Terms = table (rule.Head.Arguments |> Array.map _.Name) call.Arguments
                Binders = scope.Binders
                InAlias = true
                Done = newTable ()
            }
            let finish (body: Term[]) =
                expansions[call] <- body[0]
                Visit.Done body[0]
            Visit.Needs(within inner [| rule.Body |], finish)

    /// In K every sort but `K` is a `KItem`, which old definitions do not always declare.
    let checkInjection (scope: Scope) (syntax: Syntax) (source: Sort) (target: Sort) : unit =
        let intoItem = target.Name = "SortKItem" && source.Name <> "SortK"
        if
            purpose = Purpose.Problem
            && not (scope.InAlias || intoItem || signature.Subsorts.IsBelow(source, target))
        then
            Refuse.at syntax.Offset (source.ToString() + " is not a subsort of " + target.ToString())

    /// The operands of nested concatenations, taken at once so that flattening takes linear time.
    let concatenated (syntax: Syntax) : Syntax[] =
        let operands = ResizeArray<Syntax>()
        let enter (part: Syntax) =
            meter.Spend 1
            let nested = part.Applies syntax.Name && part.Arguments.Length = 2 && part.Sorts.Length = 0
            if Tree.same part syntax || (nested && part.Meaning.IsNone) then
                part.Arguments
            else
                operands.Add part
                Build.checkItems (int64 operands.Count)
                Array.empty
        Tree.walk enter syntax
        operands.ToArray()

    let declared (syntax: Syntax) : Symbol =
        match signature.Symbols.TryGetValue syntax.Name with
        | false, _ -> Refuse.at syntax.Offset ("the symbol " + syntax.Name + " is not declared")
        | true, symbol when symbol.Parameters.Length <> syntax.Sorts.Length ->
            Refuse.at syntax.Offset (Refuse.count syntax.Name symbol.Parameters.Length "sort" syntax.Sorts.Length)
        | true, symbol when symbol.Arguments.Length <> syntax.Arguments.Length ->
            Refuse.at
                syntax.Offset
                (Refuse.count syntax.Name symbol.Arguments.Length "argument" syntax.Arguments.Length)
        | true, symbol -> symbol

    let application (scope: Scope) (syntax: Syntax) =
        let symbol = declared syntax
        let sorts = sortsOf scope syntax
        let actual = if sorts.Length = 0 then Map.empty else parameters symbol.Parameters sorts
        let operands = if symbol.Role = Role.Concat then concatenated syntax else syntax.Arguments
        let finish (arguments: Term[]) =
            let sort = symbol.Result.Instantiate actual
            for place in 0 .. arguments.Length - 1 do
                let wanted = if symbol.Role = Role.Concat then sort else symbol.Arguments[place].Instantiate actual
                expect syntax wanted operands[place] arguments[place]
            match symbol.Role with
            | Role.Injection ->
                checkInjection scope syntax sorts[0] sort
                Visit.Done(signature.Inject(sort, arguments[0]))
            | Role.Element -> Visit.Done(Build.element symbol arguments)
            | Role.Unit
            | Role.Concat -> Visit.Done(Build.concat symbol arguments)
            | Role.EmptyBytes -> Visit.Done(Build.value "" sort)
            | Role.Alias when purpose <> Purpose.Sentence ->
                expand scope (Build.application symbol sorts sort arguments)
            | _ -> Visit.Done(Build.application symbol sorts sort arguments)
        Visit.Needs(within scope operands, finish)

    let rec remembering (scope: Scope) (syntax: Syntax) (step: Visit<struct (Syntax * Scope), Term>) =
        match step with
        | Visit.Needs(nodes, next) -> Visit.Needs(nodes, next >> remembering scope syntax)
        | Visit.Done term ->
            scope.Done.Value[syntax] <- term
            step

    let visit (struct (syntax: Syntax, scope: Scope)) =
        meter.Spend 1
        if scope.InAlias then
            aliasNodes <- aliasNodes + 1
            if aliasNodes > Limits.AliasNodes then
                Capacity.exceeded "the expansion of aliases" (int64 Limits.AliasNodes) "nodes"
        let compound () =
            if syntax.IsConnective then connective scope syntax else application scope syntax
        match syntax.Meaning, syntax.Form with
        | Some meaning, _ when
            Tree.same meaning.Owner (box signature) && scope.Binders = 0 && not (meaning.Term.Has Traits.Bound)
            ->
            Visit.Done meaning.Term
        | _, Form.Variable -> Visit.Done(variable scope syntax)
        | _, Form.Text -> Refuse.at syntax.Offset "a string literal stands only inside \\dv"
        // What was read from a text shares nothing.
        | _ when syntax.Size <= Tree.SmallSize || syntax.Offset > 0 -> compound ()
        | _ when scope.Done.Value.ContainsKey syntax -> Visit.Done scope.Done.Value[syntax]
        | _ -> remembering scope syntax (compound ())

    static member TwoSorts(name: string, first: Sort, second: Sort) : string =
        "the variable " + name + " has two sorts, " + first.ToString() + " and " + second.ToString()

    /// The term of a pattern in which the given sort variables may occur, and the variables `formals` have their sorts.
    member _.Check(sortVariables: Sort[], syntax: Syntax, formals: Term[]) : Term =
        let terms = table (formals |> Array.map _.Name) formals
        let sorts = parameters sortVariables sortVariables
        Tree.fold
            visit
            (struct (syntax, { Sorts = sorts; Terms = terms; Binders = 0; InAlias = false; Done = newTable () }))
