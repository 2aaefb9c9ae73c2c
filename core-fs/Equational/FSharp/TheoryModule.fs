namespace Mgu.Core

open Mgu.Core.Terms
open Mgu.Core.Equational

/// Unification, matching and comparison modulo associativity, commutativity and units, with sorts or without.
/// An operator of a union is named by its case,
/// as in `nameof Add`; of a `Term`, by its symbol; of an `IUnifiable`, by its `Head`.
/// What returns a plain value raises `GaveUpException` for a term past the limits on size; its twin in
/// `Theory.Within` takes a budget, and returns the limit.
[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module Theory =
    /// The theory in which every operator is free.
    [<GeneralizableValue>]
    let empty<'Term> : Theory<'Term> = Theory Shapes.Of<'Term>

    /// The theory in which the operator also obeys the axioms.
    /// <exception cref="System.ArgumentException">
    /// No term can have the operator, it has other axioms already, or the unit is not a constant.
    /// </exception>
    let declare (head: obj) (axioms: Axioms<'Term>) (theory: Theory<'Term>) : Theory<'Term> =
        Api.declare (Require.notNull (nameof head) head) axioms theory

    /// The theory that also has these sorts. From then on every operator and variable that is used needs a sort, and a
    /// term that has none raises `ArgumentException`.
    let declareSorts (sorts: string list) (theory: Theory<'Term>) : Theory<'Term> =
        Require.noNulls (nameof sorts) sorts
        |> Array.fold (fun larger sort -> Api.declareSort sort larger) theory

    /// The theory in which every term of the lower sort has the upper sort too.
    /// <exception cref="System.ArgumentException">A sort is not declared, or this makes a cycle.</exception>
    let declareSubsort (lower: string) (upper: string) (theory: Theory<'Term>) : Theory<'Term> =
        Api.declareSubsort (Require.notNull (nameof lower) lower) (Require.notNull (nameof upper) upper) theory

    /// The theory in which the operator, over arguments of the domain's sorts, has the range's. It may have several such
    /// profiles. It is named by its symbol, by its case or by an example.
    /// <exception cref="System.ArgumentException">A sort is not declared.</exception>
    let declareProfile (head: obj) (domain: string list) (range: string) (theory: Theory<'Term>) : Theory<'Term> =
        Api.declareProfile
            (Require.notNull (nameof head) head)
            (Require.noNulls (nameof domain) domain)
            (Require.notNull (nameof range) range)
            theory

    /// The theory in which the variable, at any level, stands only for terms of the sort.
    /// <exception cref="System.ArgumentException">The sort is not declared.</exception>
    let declareVariable (variable: LogicalVar) (sort: string) (theory: Theory<'Term>) : Theory<'Term> =
        Variables.requireName variable
        Api.declareVariable variable (Require.notNull (nameof sort) sort) theory

    /// The least of the declared sorts that a term has, or why it has none.
    let sortOf (theory: Theory<'Term>) (term: 'Term) : Result<string, string> =
        try
            Ok(Api.sortOf theory (Meter.Unlimited()) term)
        with :? IllSortedException as fault ->
            Error fault.Message

    /// The run that a term stands for under an associative operator: its arguments if it has that operator, none if it is
    /// the unit, and otherwise the term alone. It reads the value of a sequence variable.
    /// <exception cref="System.ArgumentException">The theory does not declare the operator associative.</exception>
    let operands (theory: Theory<'Term>) (head: obj) (term: 'Term) : 'Term list =
        List.ofArray (Api.operands theory (Require.notNull (nameof head) head) term)

    /// Reads declarations such as `comm k. ac p. acu u unit e.`
    let parse (text: string) : Result<Theory<Term>, Diagnostic> =
        Scanner.Parse(text, Comments.Percent, Api.readTheory TermNotation.Instance)

    let private solutions
        (isMatching: bool)
        (theory: Theory<'Term>)
        (equations: ('Term * 'Term) list)
        : Solutions<'Term> =
        let lefts, rights = equations |> List.toArray |> Array.unzip
        Solutions(Api.question theory isMatching [||] lefts rights, Budget.unlimited, true)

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

    /// The comparisons below, under a budget.
    [<RequireQualifiedAccess>]
    module Within =
        let private values (variables: LogicalVar list) (subst: Subst<'Term>) : 'Term[] = [|
            for x in variables -> subst[x]
        |]

        /// Whether the terms are equal modulo the theory.
        let areEqual (budget: Budget) (theory: Theory<'Term>) (left: 'Term) (right: 'Term) : Result<bool, Limit> =
            Meter.Spending(budget, fun meter -> Api.areEqual theory meter left right)

        /// The one term that stands for all that equal this one.
        let normalize (budget: Budget) (theory: Theory<'Term>) (term: 'Term) : Result<'Term, Limit> =
            Meter.Spending(budget, fun meter -> Api.normalize theory meter term)

        /// Whether some substitution takes `general` to `special`.
        let isInstance
            (budget: Budget)
            (theory: Theory<'Term>)
            (special: 'Term)
            (general: 'Term)
            : Result<bool, Limit> =
            Meter.Spending(budget, fun meter -> Api.areInstances theory meter [| special |] [| general |])

        /// Whether each term is an instance of the other.
        let isVariant (budget: Budget) (theory: Theory<'Term>) (left: 'Term) (right: 'Term) : Result<bool, Limit> =
            Meter.Spending(budget, fun meter -> Api.areVariants theory meter [| left |] [| right |])

        /// Whether `special` agrees on the variables with `t @@ general`, for some t.
        let isSubstInstance
            (budget: Budget)
            (theory: Theory<'Term>)
            (variables: LogicalVar list)
            (special: Subst<'Term>)
            (general: Subst<'Term>)
            : Result<bool, Limit> =
            Meter.Spending(
                budget,
                fun meter -> Api.areInstances theory meter (values variables special) (values variables general)
            )

        /// Whether each substitution is an instance of the other on the variables.
        let isSubstVariant
            (budget: Budget)
            (theory: Theory<'Term>)
            (variables: LogicalVar list)
            (left: Subst<'Term>)
            (right: Subst<'Term>)
            : Result<bool, Limit> =
            Meter.Spending(
                budget,
                fun meter -> Api.areVariants theory meter (values variables left) (values variables right)
            )

    let private orRaise (result: Result<'Value, Limit>) : 'Value =
        result |> Result.defaultWith (GaveUpException >> raise)

    /// Whether the terms are equal modulo the theory.
    let areEqual (theory: Theory<'Term>) (left: 'Term) (right: 'Term) : bool =
        orRaise (Within.areEqual Budget.unlimited theory left right)

    /// The one term that stands for all that equal this one: its sums and words are flat, it holds no unit that can go, and arguments that
    /// commute are in a fixed order.
    let normalize (theory: Theory<'Term>) (term: 'Term) : 'Term =
        orRaise (Within.normalize Budget.unlimited theory term)

    /// Equality modulo the theory, so that terms can be the keys of a `Dictionary` or a `HashSet`.
    let comparer (theory: Theory<'Term>) : System.Collections.Generic.IEqualityComparer<'Term> = Api.comparer theory

    /// Whether some substitution takes `general` to `special`.
    let isInstance (theory: Theory<'Term>) (special: 'Term) (general: 'Term) : bool =
        orRaise (Within.isInstance Budget.unlimited theory special general)

    /// Whether each term is an instance of the other.
    let isVariant (theory: Theory<'Term>) (left: 'Term) (right: 'Term) : bool =
        orRaise (Within.isVariant Budget.unlimited theory left right)

    /// Whether `special` agrees on the variables with `t @@ general`, for some t.
    let isSubstInstance
        (theory: Theory<'Term>)
        (variables: LogicalVar list)
        (special: Subst<'Term>)
        (general: Subst<'Term>)
        : bool =
        orRaise (Within.isSubstInstance Budget.unlimited theory variables special general)

    /// Whether each substitution is an instance of the other on the variables.
    let isSubstVariant
        (theory: Theory<'Term>)
        (variables: LogicalVar list)
        (left: Subst<'Term>)
        (right: Subst<'Term>)
        : bool =
        orRaise (Within.isSubstVariant Budget.unlimited theory variables left right)

/// Theories from text that is known to be right, as in a script.
[<AutoOpen>]
module TheoryLiterals =
    /// The theory that the text declares.
    /// <exception cref="System.FormatException">The text is not a list of declarations.</exception>
    let theory (text: string) : Theory<Term> = Diagnostic.OrRaise(Theory.parse text)
