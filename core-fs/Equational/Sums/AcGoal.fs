namespace Mgu.Core.Equational

open System
open System.Collections.Generic
open Mgu.Core

/// What is left of matching one sum: patterns whose values are not known yet, and the arguments they have to share.
[<NoEquality; NoComparison>]
type internal AcGoal = { Pair: Pair; Symbol: Symbol; Patterns: Node[]; Subjects: Node[] }

[<RequireQualifiedAccess>]
module internal AcGoal =
    let create (pattern: Node) (subject: Node) : AcGoal = {
        Pair = struct (pattern, subject)
        Symbol = pattern.Symbol
        Patterns = pattern.Children
        Subjects = Sum.summands pattern.Symbol subject
    }

    /// Up to this many pairs of a pattern and a subject, every pattern is weighed before one is chosen.
    [<Literal>]
    let private WeighedPairs = 4096L

    /// Whether the patterns can take so many subjects: a rigid pattern takes one, and any other may take more.
    let private sizesFit (sum: AcGoal) : bool =
        let mutable rigid = 0
        for pattern in sum.Patterns do
            if pattern.IsRigid then rigid <- rigid + 1
        if rigid = sum.Patterns.Length then
            rigid = sum.Subjects.Length
        else
            (if sum.Symbol.Unit.IsNone then sum.Patterns.Length else rigid) <= sum.Subjects.Length

    /// Takes the patterns that have values out of both sides. None if the goal cannot be met.
    let simplify (meter: Meter) (bindings: Bindings) (sum: AcGoal) : AcGoal option =
        meter.Spend(sum.Patterns.Length + sum.Subjects.Length)
        let known, unknown = ResizeArray<Node>(), ResizeArray<Node> sum.Patterns.Length
        for pattern in sum.Patterns do
            match bindings.ValueOf pattern with
            | ValueNone -> unknown.Add pattern
            | _ when known.Count > sum.Subjects.Length -> ()
            | ValueSome value -> known.AddRange(Sum.summands sum.Symbol value)
        if unknown.Count = sum.Patterns.Length then
            Option.filter sizesFit (Some sum)
        else
            let taken = known.ToArray()
            Multiset.sort (Span taken)
            let rest = Multiset.without taken sum.Subjects
            if rest.Length + taken.Length = sum.Subjects.Length then
                Some { sum with Patterns = unknown.ToArray(); Subjects = rest } |> Option.filter sizesFit
            else
                None

    /// Whether there are subjects enough for the rigid patterns of each symbol, and the other patterns could share the
    /// subjects that no rigid one can take. Without this, every way to place the rigid patterns would fail in turn.
    let private symbolsFit (sum: AcGoal) : bool =
        let wanted = Dictionary<int, int>()
        let mutable step = 0
        for struct (pattern, count) in Multiset.counted sum.Patterns do
            if pattern.IsRigid then
                wanted[pattern.Symbol.Id] <- wanted.GetValueOrDefault pattern.Symbol.Id + count
            else
                step <- int (Numerics.BigInteger.GreatestCommonDivisor(step, count))
        let mutable shareable = true
        for struct (subject, count) in Multiset.counted sum.Subjects do
            if wanted.ContainsKey subject.Symbol.Id then
                wanted[subject.Symbol.Id] <- wanted[subject.Symbol.Id] - count
            else
                shareable <- shareable && step > 0 && count % step = 0
        shareable && wanted.Values |> Seq.forall (fun missing -> missing <= 0)

    let private subjectsFor (meter: Meter) (mayMatch: Node -> Node -> bool) (sum: AcGoal) (pattern: Node) : Node[] =
        let subjects = ResizeArray()
        meter.Spend(4 * sum.Subjects.Length)
        for i in 0 .. sum.Subjects.Length - 1 do
            let subject = sum.Subjects[i]
            if (i = 0 || not (Identity.same subject sum.Subjects[i - 1])) && mayMatch pattern subject then
                subjects.Add subject
        subjects.ToArray()

    /// The rigid pattern with the fewest distinct subjects to try, its sum, and those subjects. None if no pattern is
    /// rigid. `mayMatch` is a quick look at a rigid pattern and a subject.
    let mostConstrained
        (meter: Meter)
        (mayMatch: Node -> Node -> bool)
        (sums: AcGoal list)
        : (AcGoal * Node * Node[]) option =
        let mutable best = None
        let mutable fewest = Int32.MaxValue
        for sum in sums do
            let rigid = sum.Patterns |> Array.filter _.IsRigid
            let isSmall = int64 rigid.Length * int64 sum.Subjects.Length <= WeighedPairs
            let isHopeless = rigid.Length > 3 && not (symbolsFit sum)
            for pattern in (if isSmall then rigid else rigid |> Array.distinctBy _.Symbol.Id) do
                if fewest > 1 then
                    let subjects = if isHopeless then [||] else subjectsFor meter mayMatch sum pattern
                    if subjects.Length < fewest then
                        best <- Some(sum, pattern, subjects)
                        fewest <- subjects.Length
        best
