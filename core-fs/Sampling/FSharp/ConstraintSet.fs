namespace Mgu.Core

open System
open Mgu.Core.Linear
open Mgu.Core.Sampling

/// Constraints on natural numbers that have been read and found well formed, with what holds of every variable.
/// `Sampler.compile` solves them. They print as they were written.
[<Sealed; StructuredFormatDisplay("{Text}")>]
type ConstraintSet internal (system: RawSystem, isCryptol: bool, max: bigint option, allowsInfinity: bool) =
    member internal _.System: RawSystem = system

    member private _.Text: string =
        let remarks = [
            if max.IsSome then
                "values up to " + Integers.decimal max.Value
            if allowsInfinity <> isCryptol then
                if allowsInfinity then "with infinity" else "without infinity"
        ]
        String.Join(", ", Api.written system)
        + (if remarks.IsEmpty then "" else " // " + String.concat ", " remarks)

    /// The variables, in order of first appearance.
    member _.Variables: string list = List.ofArray (Api.variables system)

    /// The constraints as they were written. Each link of a chain such as `1 <= i < n` is one.
    member _.Constraints: Constraint list = [ for text in Api.written system -> Constraint text ]

    /// Cryptol's class constraints, such as `Eq a`, which say nothing about numbers and were left out.
    member _.Skipped: string list = List.ofArray (Api.skipped system)

    /// Whether they were read in the Cryptol dialect.
    member _.IsCryptol: bool = isCryptol

    /// The largest finite value, if one was set.
    member _.Max: bigint option = max

    /// Whether a variable without `fin` may be infinite.
    member _.AllowsInfinity: bool = allowsInfinity

    override set.ToString() : string = set.Text

    override set.Equals(other: obj) : bool =
        match other with
        | :? ConstraintSet as other ->
            (set.Text, set.Variables, set.Skipped, isCryptol) =
                (other.Text, other.Variables, other.Skipped, other.IsCryptol)
        | _ -> false

    override set.GetHashCode() : int = hash set.Text

/// Reads and builds constraints for sampling.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module ConstraintSet =
    let private read (isCryptol: bool) (scanner: Scanner) : ConstraintSet =
        ConstraintSet(Api.read isCryptol scanner, isCryptol, None, isCryptol)

    /// Reads the linear dialect: rational coefficients, `!=`, `%` by a constant, `fin` and `prime`.
    let parse (text: string) : Result<ConstraintSet, Diagnostic> = Scanner.Parse(text, Comments.Slashes, read false)

    /// Reads Cryptol's type-level constraints, or a whole signature. A variable without `fin` may be infinite.
    let parseCryptol (text: string) : Result<ConstraintSet, Diagnostic> =
        Scanner.Parse(text, Comments.Slashes, read true)

    /// Constraints built from quantities, in the linear dialect. The line of a diagnostic is a place in the list.
    let ofConstraints (constraints: Constraint seq) : Result<ConstraintSet, Diagnostic> =
        Constraint.Parse(constraints, read false)

    /// The same in the Cryptol dialect, where `/` rounds down and `-` is partial.
    let ofCryptolConstraints (constraints: Constraint seq) : Result<ConstraintSet, Diagnostic> =
        Constraint.Parse(constraints, read true)

    /// Sets the largest finite value of every variable. Without one, only those that have no bound are capped.
    let withMax (max: bigint) (constraints: ConstraintSet) : ConstraintSet =
        if max.Sign < 0 then
            invalidArg (nameof max) "The largest value is a natural number."
        ConstraintSet(constraints.System, constraints.IsCryptol, Some max, constraints.AllowsInfinity)

    /// Says whether a variable without `fin` may be infinite.
    let withInfinity (isAllowed: bool) (constraints: ConstraintSet) : ConstraintSet =
        ConstraintSet(constraints.System, constraints.IsCryptol, constraints.Max, isAllowed)

/// Constraints that no values satisfy together.
[<RequireQualifiedAccess; NoComparison; StructuredFormatDisplay("{Text}")>]
type Conflict = {
    /// A smallest set that conflicts, unless the search for one met a limit; it conflicts in any case.
    Constraints: Constraint list
    /// The largest finite value that was allowed, if there was one.
    Max: bigint option
} with

    member private conflict.Text: string =
        Api.describeConflict [| for each in conflict.Constraints -> each.Text |] conflict.Max

    /// As in `these cannot hold together: prime(n), n = 4`.
    override conflict.ToString() : string = conflict.Text
