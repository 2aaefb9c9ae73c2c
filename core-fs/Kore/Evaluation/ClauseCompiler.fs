namespace Mgu.Core.Kore

open Mgu.Core
open Mgu.Core.Rewriting

/// A rule or an equation, in parts.
[<NoEquality; NoComparison>]
type internal Axiom = {
    /// The function whose arguments the patterns are; `None` for a rule, which has one pattern.
    Head: Head option
    Patterns: Value[]
    Requires: Value list
    /// The variables whose values must be concrete.
    Concrete: Value[]
    Right: Value
    Priority: int
    Source: int
}

[<RequireQualifiedAccess>]
module internal ClauseCompiler =
    /// The operands of nested `\and`s, without `\top`.
    let conjuncts (root: Value) : Value list =
        let found = ResizeArray<Value>()
        let enter (value: Value) =
            if not (value.IsConnective Connective.And || Predicates.isTop value) then
                found.Add value
            if value.IsConnective Connective.And then value.Arguments else Array.empty
        Tree.walk enter root
        List.ofSeq found

    /// Patterns without an `\or` between terms, which together match what the pattern does.
    let alternatives (meter: Meter) (vocabulary: Vocabulary) (root: Value) : Value list =
        let product (choices: Value list) (tails: Value list list) =
            KoreLimits.alternatives.Check(int64 choices.Length * int64 tails.Length)
            List.allPairs choices tails |> List.map List.Cons
        let visit (value: Value) =
            meter.Spend 4
            if value.IsConnective Connective.Or && value.Has Facts.Several then
                Visit.Needs(value.Arguments, List.concat >> Visit.Done)
            elif value.Has Facts.Several && not (value.IsConnective Connective.Not) then
                let rebuild (children: Value list) =
                    Conversion.apply meter vocabulary value.Head (Array.ofList children)
                Visit.Needs(
                    value.Children,
                    fun parts -> Visit.Done(Array.foldBack product parts [ [] ] |> List.map rebuild)
                )
            else
                Visit.Done [ value ]
        Tree.fold visit root

    /// A right side without the quantifiers at its root, and the variables that those bound.
    let opened (right: Value) : Value * Value list =
        let parts, bound = ResizeArray<Value>(), ResizeArray<Value>()
        let enter (value: Value) =
            if value.IsConnective Connective.Exists && value.Has Facts.Several then
                bound.Add value.Arguments[0]
                [| value.Arguments[1] |]
            elif value.IsConnective Connective.And then
                value.Arguments
            else
                if not (Predicates.isTop value) then parts.Add value
                Array.empty
        Tree.walk enter right
        let isPlain = parts.Count = 1 && not (Predicates.isPredicate parts[0])
        (if isPlain then
             parts[0]
         else
             Make.connective Connective.And right.Carrier (parts.ToArray())),
        List.ofSeq bound

    /// A Boolean that is to be true is evaluated by itself, which is quicker than its equation with `true`.
    let condition (predicate: Value) : Value =
        match predicate.Arguments with
        | [| one; other |] when predicate.IsConnective Connective.Equality && one.Carrier.Hook = "BOOL.Bool" ->
            if other.Has Facts.True then one
            elif one.Has Facts.True then other
            else predicate
        | _ -> predicate

    let private compile (meter: Meter) (vocabulary: Vocabulary) (calleeOf: Head -> Callee) (axiom: Axiom) : Clause =
        let code = ExpressionCompiler(meter, calleeOf, axiom.Patterns.Length)
        let unbound (value: Value) = Conversion.variables meter [ value ] |> Array.filter (code.Knows >> not)
        let giveUp () = code.Emit(Opcode.Match(0, Probe.Undecidable))
        let inner = PatternCompiler(meter, vocabulary, code).Compile(axiom.Head, axiom.Patterns)
        for variable in axiom.Concrete |> Array.filter code.Knows do
            code.Emit(Opcode.Match((code.Compile variable).Slot, Probe.IsConcrete))
        for predicate in inner @ axiom.Requires |> List.collect conjuncts do
            if (unbound predicate).Length > 0 then
                giveUp ()
            else
                code.Emit(Opcode.Require(code.Compile(condition predicate)))
        let right, quantified = opened axiom.Right
        let fresh = quantified @ List.ofArray (unbound right)
        let isGeneric (value: Value) = value.Head.Sorts |> Array.exists _.IsVariable && not (Make.isLazy value.Head)
        // A function has one value, and its sorts are those of the call.
        if
            axiom.Head.IsSome
            && not (fresh.IsEmpty && (Conversion.find meter Facts.Symbolic isGeneric [ right ]).Length = 0)
        then
            giveUp ()
        code.Emit Opcode.Commit
        for variable in fresh do
            code.Learn(variable, Operand.In(code.Into(fun target -> Opcode.Fresh(variable, target))))
        code.Finish(right, axiom.Head.IsSome, axiom.Priority, axiom.Source)

    /// What the automaton sees of a pattern: its head, if every match has that.
    let private skeleton (whole: Value) : Skeleton<Value> =
        let isRigid (pattern: Value) =
            pattern.Head.Number >= 0 && not pattern.Kind.IsFunction && not (pattern.Has Facts.Undefined)
        match conjuncts whole |> List.tryFind isRigid with
        | Some pattern -> Skeleton.Rigid(pattern.Head.Number, pattern.Arguments)
        | None -> Skeleton.Anything

    /// Compiles the rules, or the equations of one function.
    let compileAll (vocabulary: Vocabulary) (calleeOf: Head -> Callee) (axioms: Axiom list) : Clauses =
        let meter = Meter.Unlimited()
        let tuple = Make.undeclared HeadKind.Element "" Make.predicates
        let expanded = [
            for axiom in List.sortBy _.Priority axioms do
                for patterns in alternatives meter vocabulary (Make.rigid tuple axiom.Patterns) do
                    for right in
                        (if axiom.Head.IsSome then [ axiom.Right ] else alternatives meter vocabulary axiom.Right) do
                        { axiom with Patterns = patterns.Arguments; Right = right }
        ]
        {
            All = expanded |> Seq.map (compile meter vocabulary calleeOf) |> Array.ofSeq
            Start = RuleAutomaton.build skeleton (expanded |> List.map _.Patterns |> List.indexed)
            Everything =
                Array.init expanded.Length (fun number -> { Rule = number; Tests = [||]; Slots = [||]; Repeats = [||] })
        }
