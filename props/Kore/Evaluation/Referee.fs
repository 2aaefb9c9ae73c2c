namespace Mgu.Props.Kore.Evaluation

open Mgu.Props.Kore.Evaluation.Language
open Mgu.Props.Kore.Evaluation.Builtins

/// Values for variables.
type Assignment = Map<Term, Term>

/// Raised where a definition leaves the value open: equations of one priority give different ones, say.
exception UnspecifiedException

/// What the concatenation of two sets with a common element is.
type SetOverlap =
    | Union
    | Undefined
    | Open

type private Goal =
    /// A left side matches a value. An `anywhere` symbol and `L[I <- V]` are taken apart there.
    | Matches of pattern: Term * value: Term
    | HasValue of term: Term * value: Term
    | Holds of predicate: Term

/// Evaluates and steps ground terms in the slow and obvious way. `note` is told of each equation that is applied.
type Referee(axioms: Axiom list, overlap: SetOverlap, note: Axiom -> unit) =
    let equations =
        axioms @ prelude
        |> List.groupBy (fun one ->
            match one.Left with
            | App(name, _) when not (isRule one) -> name
            | _ -> "")
        |> Map

    let isClosed (known: Assignment) (term: Term) = variables term |> List.forall known.ContainsKey
    let all (values: Term option list) = if List.contains None values then None else Some(List.choose id values)

    /// The ways for a part of a pattern to take some of the elements, each with those that are left.
    let rec splits (concat: string) (elements: Term list) : (Term list * Term list) list =
        match elements with
        | _ when concat = "list" -> [ for count in 0 .. elements.Length -> List.splitAt count elements ]
        | [] -> [ [], [] ]
        | first :: rest -> [
            for taken, left in splits concat rest do
                first :: taken, left
                taken, first :: left
          ]

    let concatenate (concat: string) (parts: Term list) : Term option =
        let elements = List.collect (partsOf concat) parts
        match concat, overlap with
        | _ when concat = "list" || (List.distinctBy keyOf elements).Length = elements.Length ->
            Some(collection concat elements)
        | "set", Union -> Some(collection concat (List.distinct elements))
        | "set", Open -> raise UnspecifiedException
        | _ -> None

    let strongest (priority: 'Found -> int) (found: 'Found list) : 'Found list =
        found |> List.filter (fun one -> found |> List.forall (fun other -> priority one <= priority other))

    let rec quantified (predicate: Term) : Term list * Term =
        match predicate with
        | App("\\exists", [ bound; body ]) -> quantified body |> fun (others, inner) -> bound :: others, inner
        | _ -> [], predicate

    let rec value (known: Assignment) (term: Term) : Term option =
        let test (condition: Term) (yes: Term) (no: Term) =
            value known condition
            |> Option.bind (fun result -> value known (if result = truth true then yes else no))
        match term with
        | Var _ -> Some known[term]
        | Number _ -> Some term
        | App("ite", [ condition; yes; no ]) -> test condition yes no
        | App(("and" | "andThen"), [ first; second ]) -> test first second (truth false)
        | App(("or" | "orElse"), [ first; second ]) -> test first (truth true) second
        | App("implies", [ first; second ]) -> test first second (truth true)
        | App("\\bottom", _) -> None
        | App("\\and", operands) ->
            let predicates, terms = List.partition isPredicate operands
            match List.map (value known) terms |> List.distinct with
            | [ single ] when List.forall (holds known) predicates -> single
            | _ -> None
        | App(name, arguments) -> List.map (value known) arguments |> all |> Option.bind (apply name)

    and apply (name: string) (arguments: Term list) : Term option =
        match symbolNamed[name] with
        | _ when elementOf.ContainsKey name -> concatenate name arguments
        | { Role = Constructor } -> Some(construct name arguments)
        | { Hook = ""; Role = role } ->
            let applied = [
                for one in equations.TryFind name |> Option.defaultValue [] do
                    for known in matches one (App(name, arguments)) -> one, known
            ]
            let result (one: Axiom, known: Assignment) =
                note one
                value known (App("\\and", [ one.Right; isTrue one.Ensures ]))
            match strongest (fst >> _.Priority) applied |> List.map result |> List.distinct with
            | [ single ] -> single
            | [] when role = Anywhere -> Some(App(name, arguments))
            | [] when role = Partial && equations.ContainsKey name -> None
            | _ -> raise UnspecifiedException
        | _ -> hook name arguments

    and holds (known: Assignment) (predicate: Term) : bool =
        match predicate with
        | App(("\\top" | "\\and"), operands) -> List.forall (holds known) operands
        | App(("\\bottom" | "\\or"), operands) -> List.exists (holds known) operands
        | App("\\not", [ operand ]) -> not (holds known operand)
        | App("\\implies", [ premise; conclusion ]) -> not (holds known premise) || holds known conclusion
        | App("\\iff", [ one; other ]) -> holds known one = holds known other
        | App("\\equals", [ one; other ]) -> value known one = value known other
        | App("\\ceil", [ operand ]) -> (value known operand).IsSome
        | App("\\in", [ one; other ]) ->
            value known one
            |> Option.forall (fun found -> not (Seq.isEmpty (solve known [ HasValue(other, found) ])))
        | App("\\exists", _) ->
            let bound, body = quantified predicate
            not (Seq.isEmpty (solve (List.foldBack Map.remove bound known) [ Holds body ]))
        | _ -> invalidArg (nameof predicate) predicate.Display

    /// The alternatives that a match comes down to; `None` while it waits for a variable.
    and takeApart (known: Assignment) (isLeftSide: bool) (pattern: Term, subject: Term) : Goal list list option =
        let goal = if isLeftSide then Matches else HasValue
        let provided (condition: bool) = Some(if condition then [ [] ] else [])
        let family (name: string) = name.Replace("vals", "exps").Replace("Vals", "Exps")
        let isRigid (name: string) =
            symbolNamed.TryFind name
            |> Option.exists (fun one -> one.Role = Constructor || isLeftSide && one.Role = Anywhere)
        match pattern, subject with
        | _ when isPredicate pattern -> Some [ [ Holds pattern ] ]
        | App("\\and", operands), _ -> Some [ [ for operand in operands -> goal (operand, subject) ] ]
        | App("\\or", operands), _ -> Some [ for operand in operands -> [ goal (operand, subject) ] ]
        | App("update", [ whole; index; item ]), App("list", items) when isLeftSide && isClosed known index ->
            match value known index with
            | Some(Number at) when 0I <= at && at < bigint items.Length ->
                Some [ [ goal (whole, subject); goal (item, keyOf items[int at]) ] ]
            | _ -> Some []
        | App("update", _), _ when isLeftSide && sortOf subject <> "List" -> Some []
        | App(concat, parts), App(own, elements) when elementOf.ContainsKey concat && own = concat ->
            match parts with
            | [] -> provided elements.IsEmpty
            | [ last ] -> Some [ [ goal (last, subject) ] ]
            | first :: rest ->
                Some [
                    for taken, left in splits concat elements ->
                        [ goal (first, App(own, taken)); goal (App(own, rest), App(own, left)) ]
                ]
        | App(name, _), App(own, [ element ]) when elementOf.TryFind own = Some name ->
            Some [ [ goal (pattern, element) ] ]
        | App(name, parts), App(own, values) when isRigid name && (name = own || name = family own) ->
            Some [ List.zip parts values |> List.map goal ]
        | App(name, _), _ when isRigid name -> Some []
        | _ when isClosed known pattern -> provided (value known pattern = Some subject)
        | _ -> None

    and advance (known: Assignment) (goal: Goal) : (Assignment * Goal list) list option =
        let unchanged = Option.map (List.map (fun goals -> known, goals))
        match goal with
        | Matches(Var(_, sort) as unknown, subject)
        | HasValue(Var(_, sort) as unknown, subject) when not (known.ContainsKey unknown) ->
            Some [
                if isBelow (sortOf subject) sort then
                    known.Add(unknown, subject), []
            ]
        | Matches(pattern, subject) -> takeApart known true (pattern, subject) |> unchanged
        | HasValue(pattern, subject) -> takeApart known false (pattern, subject) |> unchanged
        | Holds(App("\\and", operands)) -> Some [ known, List.map Holds operands ]
        | Holds predicate when isClosed known predicate -> Some [ if holds known predicate then known, [] ]
        | Holds(App(("\\equals" | "\\in"), [ one; other ])) ->
            [ one, other; other, one ]
            |> List.tryPick (fun (closed, pattern) ->
                if isClosed known closed then
                    value known closed |> Option.map (fun found -> [ known, [ HasValue(pattern, found) ] ])
                else
                    None)
        | Holds _ -> None

    /// A variable that no match gives a value is tried with a few of its sort, and with parts of the other values.
    and guesses (known: Assignment) (unknown: Term) : Assignment list =
        let isValue (part: Term) = flattened part = part && isBelow (sortOf part) (sortOf unknown)
        let parts = known.Values |> Seq.collect subterms |> Seq.filter isValue |> List.ofSeq
        [ for guess in List.distinct (valuesOf (sortOf unknown) @ parts) -> known.Add(unknown, guess) ]

    and solve (known: Assignment) (goals: Goal list) : seq<Assignment> =
        let ready (place: int, goal: Goal) =
            advance known goal |> Option.map (fun ways -> List.removeAt place goals, ways)
        match goals, List.tryPick ready (List.indexed goals) with
        | [], _ -> Seq.singleton known
        | _, Some(others, ways) -> ways |> Seq.collect (fun (more, parts) -> solve more (parts @ others))
        | (Matches(waiting, _) | HasValue(waiting, _) | Holds waiting) :: _, None ->
            variables waiting
            |> List.find (known.ContainsKey >> not)
            |> guesses known
            |> Seq.collect (fun more -> solve more goals)

    and matches (one: Axiom) (subject: Term) : Assignment list =
        let goals =
            match one.Left, subject with
            | App(_, patterns), App(_, values) when not (isRule one) -> List.zip patterns values |> List.map Matches
            | _ -> [ Matches(one.Left, subject) ]
        solve Map.empty goals |> Seq.filter (fun known -> holds known (isTrue one.Requires)) |> List.ofSeq

    new(axioms: Axiom list, overlap: SetOverlap) = Referee(axioms, overlap, ignore)

    /// `None` if it is undefined.
    member _.Value(known: Assignment, term: Term) : Term option = value known term

    member _.Holds(known: Assignment, predicate: Term) : bool = holds known predicate

    /// The values of a term where some predicates hold, each with an assignment that extends the given one.
    member _.Instances(known: Assignment, term: Term, predicates: Term list) : (Assignment * Term) list = [
        for solved in solve known (List.map Holds (predicates @ [ App("\\ceil", [ term ]) ])) ->
            solved, (value solved term).Value
    ]

    member _.Applies(rule: Axiom, state: Term) : bool = not (matches rule state).IsEmpty

    /// The next states, each with the place of its rule; `None` if no rule applies.
    member referee.Step(state: Term) : (int * Term) list option =
        let applied = [
            for place, rule in List.indexed axioms do
                for known in (if isRule rule then matches rule state else []) -> place, rule, known
        ]
        let next = [
            for place, rule, known in applied |> strongest (fun (_, rule, _) -> rule.Priority) do
                for _, reached in referee.Instances(known, rule.Right, [ isTrue rule.Ensures ]) -> place, reached
        ]
        if applied.IsEmpty then None else Some(List.distinct next)
