namespace Mgu.Core.Kore

/// What the unifier can do with a pair of patterns.
[<RequireQualifiedAccess>]
type KoreAction =
    /// They unify with no more said.
    | Discharge
    /// They do not unify, which ends the branch.
    | Fail
    /// The left one, a variable, takes the right one as its value.
    | Bind
    /// Other pairs take their place.
    | Decompose
    /// Their equation is set aside as a constraint, and tried again if bindings change it.
    | Constrain
    /// They are maps or sets, whose equation waits for the pairs that do not branch.
    | AcEquation

    override action.ToString() : string =
        match action with
        | Discharge -> "discharge"
        | Fail -> "fail"
        | Bind -> "bind"
        | Decompose -> "decompose"
        | Constrain -> "constrain"
        | AcEquation -> "ac-equation"

/// One step of the unifier.
[<RequireQualifiedAccess; NoComparison; StructuredFormatDisplay("{Display}")>]
type KoreStep = {
    /// What it did.
    Action: KoreAction
    /// The first pattern of the pair.
    Left: Pattern
    /// The second.
    Right: Pattern
    /// 0 before the first fork, and then how many alternatives had been entered.
    Branch: int
} with

    override step.ToString() : string =
        let brief (side: Pattern) = side.ToString(PatternFormat.K, Wording.ShownLength)
        step.Action.ToString().PadRight 12 + brief step.Left + " = " + brief step.Right

    member private step.Display: string = step.ToString()

    static member internal Of(signature: Signature, traced: TracedStep) : KoreStep = {
        Action =
            match traced.Action with
            | Action.Discharge -> KoreAction.Discharge
            | Action.Fail _ -> KoreAction.Fail
            | Action.Bind _ -> KoreAction.Bind
            | Action.Decompose _ -> KoreAction.Decompose
            | Action.Constrain -> KoreAction.Constrain
            | Action.AcEquation -> KoreAction.AcEquation
        Left = Pattern(signature, fst traced.Terms)
        Right = Pattern(signature, snd traced.Terms)
        Branch = traced.Branch
    }

/// How a unification went. It prints as its verdict, and then a line for each step.
[<RequireQualifiedAccess; NoComparison; StructuredFormatDisplay("{Display}")>]
type KoreExplanation = {
    /// The steps in order, up to 10,000.
    Steps: KoreStep list
    /// Whether it took more steps than these.
    HasMoreSteps: bool
    /// Why there is no unifier; `None` if there is one.
    Clash: KoreClash option
} with

    override explanation.ToString() : string =
        String.concat "\n" [
            match explanation.Clash with
            | Some clash -> "no solution: " + clash.Reason
            | None -> "solved"
            for branch, steps in explanation.Steps |> List.groupBy _.Branch do
                if branch > 0 then "  branch " + string branch
                for step in steps do
                    (if branch > 0 then "    " else "  ") + step.ToString()
            if explanation.HasMoreSteps then
                "  (further steps are not kept)"
        ]

    member private explanation.Display: string = explanation.ToString()
