namespace Mgu.Core.Sampling

open System
open System.Collections.Generic
open Mgu.Core
open Mgu.Core.Linear

/// The solutions of a group in which just these variables are infinite. No two cases share a solution.
[<NoEquality; NoComparison>]
type internal Case = {
    /// For each of the group's variables. The model holds the infinite ones at 0.
    Infinite: bool[]
    /// The rows and atoms as the constraints gave them.
    Raw: Model
    Model: Model
}

/// Says whether a variable of the system is infinite, where that is settled.
type internal KnownInfinite = int -> bool option

/// Splits a group by which variables are infinite: `n + 1 == m` has a case with both finite and one with neither.
[<RequireQualifiedAccess>]
module internal InfinityCases =
    /// Where nothing else reads a number of bits, its bounds are bounds on the argument, and the atom can go.
    let private dropUnreadBits (atom: Atom) (model: Model) : Model =
        let reads (variable: int) (other: Atom) =
            match other with
            | Atom.Product(_, first, second)
            | Atom.Power(_, first, second)
            | Atom.Min(_, first, second) -> first = variable || second = variable
            | Atom.Bits(_, argument, _)
            | Atom.Prime argument -> argument = variable
            | Atom.NonZero form -> not (form.Coefficient variable).IsZero
        match atom with
        | Atom.Bits(count, argument, discount) ->
            let range = model.Box[count]
            let inRow (row: LinearForm) = not (row.Coefficient count).IsZero
            let isRead =
                List.exists inRow (model.Equations @ model.Inequalities) || List.exists (reads count) model.Atoms
            let isHuge = ValueOption.defaultValue range.Low range.High > bigint SamplingLimits.coefficient.Most
            if isRead || range.IsEmpty || isHuge then
                model
            else
                Model.without atom model
                |> Model.within argument (Atoms.withBits (Integers.tryPower Limits.numberBits.Most 2I) discount range)
                |> Model.within count (Interval.only range.Low)
        | _ -> model

    let private toCase (settings: ValueRange) (infinite: bool[]) (arithmetic: CryptolArithmetic) : Case =
        let range (variable: int) : Interval =
            if variable >= infinite.Length then Interval.naturals
            elif infinite[variable] then Interval.only 0I
            else { Low = 0I; High = settings.Max }
        let raw = arithmetic.ToModel range
        let model = Model.require raw.Equations raw.Inequalities { raw with Equations = []; Inequalities = [] }
        SamplingLimits.rows.Check(model.Equations.Length + model.Inequalities.Length + model.Atoms.Length)
        { Infinite = infinite; Raw = raw; Model = List.foldBack dropUnreadBits model.Atoms model }

    /// Lowers the group. `decide` says whether a variable that is not known is infinite, or a value zero.
    let private translate (meter: Meter) (group: Group) (known: KnownInfinite) (decide: unit -> bool) : Case option =
        let arithmetic = CryptolArithmetic(meter, group.Variables.Length)
        let infinite =
            group.Variables |> Array.map (fun index -> lazy (Option.defaultWith decide (known index)))
        let valueOf (index: int) =
            let variable = Array.BinarySearch(group.Variables, index)
            if infinite[variable].Value then Amount.Infinite else Amount.Whole(Form.variable variable)
        Array.iter (Lowering(meter, arithmetic, valueOf, decide).Add) group.Constraints
        let finish () = toCase group.Settings (infinite |> Array.map _.Value) arithmetic
        if arithmetic.Impossible then None else Some(finish ())

    /// Every case that is not plainly impossible, those with the fewest infinities first. The questions of a
    /// translation are numbered as they come, and a case is named by those that it answers with yes, latest first.
    let private all (meter: Meter) (group: Group) (known: KnownInfinite) : Case seq =
        seq {
            let pending = Queue [ List.empty<int> ]
            let mutable tried = 0
            while pending.Count > 0 do
                tried <- tried + 1
                SamplingLimits.cases.Check tried
                let yeses, asked = pending.Dequeue(), ref 0
                let decide () =
                    asked.Value <- asked.Value + 1
                    List.contains (asked.Value - 1) yeses
                let case = translate meter group known decide
                for question in (if yeses.IsEmpty then 0 else yeses.Head + 1) .. asked.Value - 1 do
                    if int64 pending.Count <= SamplingLimits.cases.Most then
                        pending.Enqueue(question :: yeses)
                yield! Option.toList case
        }

    /// If the constraints on finite variables alone conflict, no choice among the other variables can help.
    let private conflictsWhereFinite (meter: Meter) (finite: HashSet<int>) (group: Group) : bool =
        let core = group.Constraints |> Array.filter (Group.mentioned meter >> finite.IsSupersetOf)
        let conflicts () =
            all meter (Group.ofConstraints meter group.Settings core) (fun _ -> Some false)
            |> Seq.forall (fun case -> (BranchAndBound.find meter case.Model).IsNone)
        core.Length < group.Constraints.Length
        && meter.Attempt(SamplingLimits.decision.Most / 20L, conflicts) = Some true

    /// The cases that have a solution, each with one.
    /// A case that cannot be decided is passed over, and gives up at the end.
    let solvedWith (meter: Meter) (given: KnownInfinite) (group: Group) : (Case * Point) seq =
        seq {
            SamplingLimits.coupled.Check group.Variables.Length
            let finite = Group.finite meter group
            let known (index: int) = if finite.Contains index then Some false else given index
            let hopeless = lazy (conflictsWhereFinite meter finite group)
            let mutable undecided = None
            let mutable found = false
            let mutable ended = false
            use cases = (all meter group known).GetEnumerator()
            while not ended && cases.MoveNext() do
                let case = cases.Current
                let search () =
                    meter.Try(SamplingLimits.decision.Most * 9L / 10L, fun () -> BranchAndBound.find meter case.Model)
                match meter.Within(SamplingLimits.decision, search) with
                | Ok(Some point) ->
                    found <- true
                    yield case, point
                | Ok None -> ended <- not found && hopeless.Value
                | Error limit -> undecided <- Some(GaveUpException limit)
            if not ended then Option.iter raise undecided
        }

    let solved (meter: Meter) (group: Group) : (Case * Point) seq = solvedWith meter (fun _ -> None) group

    /// The values of the group's variables at a point of the model.
    let values (case: Case) (point: Point) : Point =
        case.Infinite
        |> Array.mapi (fun variable infinite -> if infinite then Extended.infinity else point[variable])
