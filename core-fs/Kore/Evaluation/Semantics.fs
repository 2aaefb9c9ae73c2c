namespace Mgu.Core.Kore

open System.Linq
open Mgu.Core

/// What a definition means to the machine. Each function is compiled when it is first called and the rules when they
/// are first tried, so a definition pays for what is used of it. Threads may share it.
[<Sealed>]
type internal Semantics(signature: Signature, modules: KoreModule[], rules: KoreRule[]) =
    let equations =
        (modules
         |> Seq.collect _.Axioms
         |> Seq.choose (fun axiom -> Equations.definedSymbol axiom |> Option.map (fun name -> name, axiom)))
            .ToLookup(fst, snd)

    let vocabulary = Vocabulary(signature, modules, equations.Contains)
    let families = vocabulary.Heads.ToLookup _.Number
    let compiled: Lazy<Clauses> option[] = Array.create vocabulary.Heads.Length None

    /// A hook wins over equations.
    let calleeOf (head: Head) : Callee =
        let hook = HookTable.tryFind head.Hook
        {
            Head = head
            Hook = hook
            Equations = if hook.IsSome then None else compiled[head.Number]
        }

    do
        for family in families do
            let axioms = family |> Seq.collect (fun head -> equations[head.Name]) |> List.ofSeq
            let compile () =
                axioms
                |> List.choose (Equations.read (Meter.Unlimited()) vocabulary)
                |> ClauseCompiler.compileAll vocabulary calleeOf
            if not axioms.IsEmpty then
                compiled[family.Key] <- Some(lazy compile ())

    let axioms: Lazy<Axiom[]> =
        let axiomOf (source: int) (rule: KoreRule) : Axiom =
            let import = Conversion.importer (Meter.Unlimited()) vocabulary
            {
                Head = None
                Patterns = [| import rule.Left |]
                Requires = [ import rule.Requires ]
                Concrete = Array.empty
                Right = Conversion.inTermPlace (vocabulary.Carrier rule.Right.Sort) (import rule.Right)
                Priority = rule.Priority
                Source = source
            }
        lazy Array.mapi axiomOf rules

    let clauses = lazy ClauseCompiler.compileAll vocabulary calleeOf (List.ofArray axioms.Value)

    member _.Vocabulary: Vocabulary = vocabulary
    member _.Rules: KoreRule[] = rules

    /// The rules as values, in the same order.
    member _.RuleAxioms: Axiom[] = axioms.Value

    member _.RuleClauses: Clauses = clauses.Value

    /// The clause that evaluates a value, with others in the places of some of its variables.
    member _.Compile(meter: Meter, value: Value, replacements: seq<Value * Value>) : Clause =
        let code = ExpressionCompiler(meter, calleeOf, 0)
        for variable, replacement in replacements do
            code.Learn(variable, Operand.Of replacement)
        code.Finish(value, true, 0, -1)
