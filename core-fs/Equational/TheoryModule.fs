namespace Mgu.Core

open System
open Mgu.Core.Terms
open Mgu.Core.Equational

/// Unification, matching and comparison modulo C, AC and ACU. An operator is named by its `Head`; for a `Term`, that is
/// its symbol. What returns a plain value raises `GaveUpException` for a term past the limits on size.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Theory =
    /// The theory in which every operator is free.
    [<GeneralizableValue>]
    let empty<'Term when 'Term :> IUnifiable<'Term>> : Theory<'Term> = Theory UnifiableShape<'Term>.Instance

    /// The theory in which the operator also obeys the axioms.
    /// <exception cref="System.ArgumentException">
    /// It has other axioms already, or the unit is not a constant.
    /// </exception>
    let declare (head: obj) (axioms: Axioms<'Term>) (theory: Theory<'Term>) : Theory<'Term> =
        match theory.Declare(head, axioms) with
        | Ok larger -> larger
        | Error cause -> invalidArg (nameof axioms) cause

    /// Reads declarations such as `comm k. ac p. acu u unit e.`
    let parse (text: string) : Result<Theory<Term>, Diagnostic> =
        Scanner.Parse(text, Comments.Percent, ProblemParser(TermSyntax.Instance).Declarations)

    let private solutions
        (isMatching: bool)
        (theory: Theory<'Term>)
        (equations: ('Term * 'Term) list)
        : Solutions<'Term> =
        let lefts, rights = equations |> List.toArray |> Array.unzip
        Solutions(
            {
                Theory = theory
                Lefts = lefts
                Rights = rights
                IsMatching = isMatching
                Hidden = [||]
            },
            Budget.unlimited,
            true
        )

    /// The most general unifiers of the equations. Each is idempotent, and binds only the equations' variables.
    let unifyAll (theory: Theory<'Term>) (equations: ('Term * 'Term) list) : Solutions<'Term> =
        solutions false theory equations

    /// The substitutions that take each pattern to its subject, whose variables are constants.
    let matchAll (theory: Theory<'Term>) (equations: ('Term * 'Term) list) : Solutions<'Term> =
        solutions true theory equations

    /// `unifyAll` of one equation.
    let unify (theory: Theory<'Term>) (left: 'Term) (right: 'Term) : Solutions<'Term> =
        unifyAll theory [ (left, right) ]

    /// `matchAll` of one pattern and its subject.
    let matchTerm (theory: Theory<'Term>) (pattern: 'Term) (subject: 'Term) : Solutions<'Term> =
        matchAll theory [ (pattern, subject) ]

    /// Whether the terms are equal modulo the theory.
    let areEqual (theory: Theory<'Term>) (left: 'Term) (right: 'Term) : bool =
        Ask.areEqual theory (Meter.Unlimited()) left right

    /// An equal term with its sums flattened and their units dropped.
    let normalize (theory: Theory<'Term>) (term: 'Term) : 'Term = Ask.normalize theory (Meter.Unlimited()) term

    /// Whether some substitution takes `general` to `special`.
    let isInstance (theory: Theory<'Term>) (special: 'Term) (general: 'Term) : bool =
        Ask.areInstances theory (Meter.Unlimited()) [| special |] [| general |]

    /// Whether each term is an instance of the other.
    let isVariant (theory: Theory<'Term>) (left: 'Term) (right: 'Term) : bool =
        isInstance theory left right && isInstance theory right left

    /// Whether `special` agrees on the variables with `t @@ general`, for some t.
    let isSubstInstance
        (theory: Theory<'Term>)
        (variables: LogicalVar list)
        (special: Subst<'Term>)
        (general: Subst<'Term>)
        : bool =
        Ask.isSubstInstance theory (Meter.Unlimited()) (List.toArray variables) special general

    /// Whether each substitution is an instance of the other on the variables.
    let isSubstVariant
        (theory: Theory<'Term>)
        (variables: LogicalVar list)
        (left: Subst<'Term>)
        (right: Subst<'Term>)
        : bool =
        isSubstInstance theory variables left right && isSubstInstance theory variables right left

/// Theories from text that is known to be right, as in a script.
[<AutoOpen>]
module TheoryLiterals =
    /// The theory that the text declares.
    /// <exception cref="System.FormatException">The text is not a list of declarations.</exception>
    let theory (text: string) : Theory<Term> =
        match Theory.parse text with
        | Ok theory -> theory
        | Error diagnostic -> raise (FormatException diagnostic.Message)
