namespace Mgu.Core

open Mgu.Core.Terms
open Mgu.Core.Equational

/// Equations to be solved together modulo a theory.
[<NoComparison; RequireQualifiedAccess; StructuredFormatDisplay("{Text}")>]
type Problem<'Term> = {
    /// The operators that obey equations.
    Theory: Theory<'Term>
    /// The equations; in matching, patterns with their subjects.
    Equations: ('Term * 'Term) list
    /// Variables that answers say nothing of, as for `_` in the notation. Answers that differ only there count as one.
    Hidden: LogicalVar list
} with

    /// The declarations and the equations, as they are written.
    member problem.Text: string =
        let show (term: 'Term) : string = problem.Theory.Shape.Show(term, Limits.LongestString)
        let equations = problem.Equations |> List.map (fun (left, right) -> show left + " = " + show right)
        (problem.Theory.Text + " " + String.concat ", " equations + ".").TrimStart()

    override problem.ToString() : string = problem.Text

/// Reads problems as the command does, and solves them.
[<RequireQualifiedAccess>]
module Problem =
    let private readAll (whole: Scanner) : Problem<Term> list =
        let problemOf (read: Question<Term>) : Problem<Term> = {
            Theory = read.Theory
            Equations = List.ofArray (Array.zip read.Lefts read.Rights)
            Hidden = List.ofArray read.Hidden
        }
        FullStopFinder(Comments.Percent).Statements(whole, (Api.parser TermNotation.Instance).Problem)
        |> List.choose (Option.map problemOf)

    /// Reads problems, each ended by a full stop. Declarations hold for the rest of the text.
    let parseAll (text: string) : Result<Problem<Term> list, Diagnostic> =
        Scanner.Parse(text, Comments.Percent, readAll)

    /// Reads declarations and then one problem, such as `ac p. p(X, a) = p(b, _), Z = X.`
    let parse (text: string) : Result<Problem<Term>, Diagnostic> =
        let readOne (whole: Scanner) : Problem<Term> =
            match readAll whole with
            | [ only ] -> only
            | [] -> whole.Fail "there is no problem"
            | _ -> whole.Fail "there is more than one problem"
        Scanner.Parse(text, Comments.Percent, readOne)

    let private solutions (isMatching: bool) (problem: Problem<'Term>) : Solutions<'Term> =
        let lefts, rights = problem.Equations |> List.toArray |> Array.unzip
        Solutions(
            Api.question problem.Theory isMatching (List.toArray problem.Hidden) lefts rights,
            Budget.unlimited,
            true
        )

    /// The most general unifiers.
    let unifiers (problem: Problem<'Term>) : Solutions<'Term> = solutions false problem

    /// The substitutions that take each left side to its right side, whose variables are constants.
    let matchers (problem: Problem<'Term>) : Solutions<'Term> = solutions true problem
