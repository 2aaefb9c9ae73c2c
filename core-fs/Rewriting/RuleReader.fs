namespace Mgu.Core.Rewriting

open System
open Mgu.Core
open Mgu.Core.Terms
open Mgu.Core.Equational

/// Reads declarations, rules and terms in turn. A rule is `rule left => right`, perhaps with `if a = b, c \= d`, and is
/// named by its own text.
[<Sealed>]
type internal RuleReader<'Term>(notation: Notation<'Term>) =
    let parser = Parser(notation, Anonymous.Numbered)
    let declarations = DeclarationReader(notation, parser)
    let rules, places = ResizeArray<RewriteRule<'Term>>(), ResizeArray<Diagnostic>()
    /// The rules so far, unless something has been declared since they were compiled.
    let mutable compiled: RuleSet<'Term> option = None

    let acceptWord (scanner: Scanner) (word: string) : bool =
        let first = scanner.Offset
        let found = scanner.AtName && scanner.Name().SequenceEqual(word.AsSpan())
        if not found then scanner.Offset <- first
        found

    /// `rule` starts a rule unless the statement is a term, as `rule(a)` and `rule - 1` are.
    let startsRule (scanner: Scanner) : bool =
        let first = scanner.Offset
        let starts =
            acceptWord scanner "rule"
            && (scanner.SkipLayout()
                scanner.AtName || not (Statement.isTermBefore notation _.AtEnd scanner first))
        if not starts then scanner.Offset <- first
        starts

    /// The number that the parser gives a `_` would mean nothing to the rule's author.
    let blame (fault: RuleFault<'Term>) : 'Term * string =
        match notation.TryVariable fault.Blamed with
        | ValueSome variable when fault.Side > 0 && Array.exists (Variables.same variable) parser.Anonymous ->
            fault.Blamed, "each _ is a new variable, which the left side does not bind"
        | _ -> fault.Blamed, fault.Cause

    let readRule (scanner: Scanner) : RewriteRule<'Term> =
        let theory = declarations.Theory scanner
        let readSide (side: int) (left: 'Term option) : 'Term =
            let start = scanner.Offset
            let faultIn (term: 'Term) = RuleCheck.inSide theory (defaultArg left term) side term
            let term = parser.Term scanner
            match faultIn term with
            | None -> term
            | Some _ -> parser.FailIn(scanner, start, faultIn >> Option.get >> blame)
        let left = readSide 0 None
        if not (scanner.Accept "=>" || scanner.Accept '⇒') then
            scanner.Expected "an operator or '=>'"
        let right = readSide 1 (Some left)
        let readCondition () : RuleCondition<'Term> =
            let one = readSide 2 (Some left)
            if scanner.Accept "\\=" || scanner.Accept '≠' then
                RuleCondition.Different(one, readSide 2 (Some left))
            elif scanner.Accept '=' then
                RuleCondition.Equal(one, readSide 2 (Some left))
            else
                scanner.Expected "an operator, '=' or '\\='"
        let conditions = [
            if acceptWord scanner "if" then
                readCondition ()
                while scanner.Accept ',' do
                    readCondition ()
        ]
        Statement.expectEnd
            scanner
            (if conditions.IsEmpty then
                 "an operator, 'if' or a full stop"
             else
                 "an operator, ',' or a full stop")
        let show (term: 'Term) : string = notation.Show(term, 200)
        let tests = [
            for RuleCondition.Equal(one, other) | RuleCondition.Different(one, other) as condition in conditions ->
                show one + (if condition.IsEqual then " = " else " \\= ") + show other
        ]
        let name =
            show left + " => " + show right + (if tests.IsEmpty then "" else " if " + String.concat ", " tests)
        RewriteRule(name, left, RightSide.Term right, conditions, [])

    /// Reads the statement if it is a declaration or a rule, and says whether it was.
    let tryDefinition (scanner: Scanner) : bool =
        parser.BeginStatement scanner
        let first = scanner.Offset
        let isRule = startsRule scanner
        if isRule then
            rules.Add(readRule scanner)
            places.Add(scanner.Place first)
        let isDefinition = isRule || not (declarations.IsTerm scanner) && declarations.TryRead scanner
        if isDefinition then compiled <- None
        isDefinition

    /// A later declaration may have made an earlier rule faulty.
    member _.Rules(scanner: Scanner) : RuleSet<'Term> =
        if compiled.IsNone then
            let theory = declarations.Theory scanner
            for number in 0 .. (if theory.IsEmpty then -1 else rules.Count - 1) do
                RuleCheck.find theory rules[number]
                |> Option.iter (fun fault -> scanner.FailAt(places[number], fault.Cause))
            compiled <- Some(RuleSet(theory, rules.ToArray()))
        compiled.Value

    /// Reads a term, with the rules that hold for it; none for a declaration or a rule.
    member reader.Problem(scanner: Scanner) : struct (RuleSet<'Term> * 'Term) voption =
        if tryDefinition scanner then
            ValueNone
        else
            let set = reader.Rules scanner
            let term = SortedText.term parser set.Theory scanner
            if scanner.Rest.StartsWith("=>".AsSpan()) || scanner.Peek = '⇒' then
                scanner.Fail "a rule starts with the word 'rule'"
            Statement.expectEnd scanner "an operator or a full stop"
            ValueSome(struct (set, term))

    /// Reads a whole text of declarations and rules.
    member reader.Everything(whole: Scanner) : RuleSet<'Term> =
        let define (statement: Scanner) : unit =
            if not (tryDefinition statement) then
                statement.Expected "a rule or a declaration"
        FullStopFinder(Comments.Percent).Statements(whole, define) |> ignore
        reader.Rules whole
