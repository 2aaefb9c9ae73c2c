/// Shows the steps from a group's constraints to its solved form.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Sampling.ExplainSteps

open System
open Mgu.Core
open Mgu.Core.Linear

/// Names that the user's variables do not have.
let private fresh (taken: string[]) (prefix: string) : string seq =
    Seq.initInfinite (fun index -> prefix + string (index + 1))
    |> Seq.filter (fun name -> not (Array.contains name taken))

/// A form with its added terms first, as in `19 - 2*y`.
let private sum (names: string[]) (form: LinearForm) : string =
    let terms = [
        for column, value in Form.terms form do
            Some names[column], value
        if not form.Constant.IsZero then None, form.Constant
    ]
    terms |> List.sortBy (fun (_, value) -> -value.Sign) |> Form.spell |> String.concat ""

/// Equations `row = 0` as an augmented matrix. In a reduced one, each is divided by its first coefficient.
let private matrix (meter: Meter) (names: string[]) (isReduced: bool) (rows: LinearForm seq) : string list =
    let cells (row: LinearForm) =
        meter.Spend(100 * names.Length)
        let entry (value: bigint) = Rational.Of(value, (if isReduced then row.Coefficients[0] else 1I)).ToString()
        [| yield! Seq.init names.Length (row.Coefficient >> entry); "|"; entry -row.Constant |]
    let table = Array.append names [| ""; "" |] :: List.ofSeq (Seq.map cells rows)
    let widths =
        Array.init (names.Length + 2) (fun column -> table |> List.map (fun line -> line[column].Length) |> List.max)
    let align (line: string[]) =
        ("  " + String.Join("  ", Array.map2 (fun (cell: string) width -> cell.PadLeft width) line widths)).TrimEnd()
    List.map align table

/// An inequality takes a slack variable of its own, which is whole because the row is in integers.
let private matrices (meter: Meter) (names: string[]) (raw: Model) : string list =
    let width = names.Length + raw.Inequalities.Length
    let withSlack (index: int) (row: LinearForm) =
        let slackened = Form.subtract row (Form.variable (names.Length + index))
        if row.Coefficients[0].Sign < 0 then Form.negate slackened else slackened
    let rows = raw.Equations @ List.mapi withSlack raw.Inequalities
    let columns = Array.append names (fresh names "s" |> Seq.take raw.Inequalities.Length |> Seq.toArray)
    let mirror = Form.rename (fun column -> width - 1 - column)
    let reduced () =
        (Gauss.reduce meter (List.map mirror rows)).Value
        |> Array.map mirror
        |> Array.sortBy (fun row -> row.Columns[0])
    [
        if not rows.IsEmpty then
            yield! "matrix:" :: matrix meter columns false rows
            yield! "reduced:" :: matrix meter columns true (reduced ())
    ]

let private atom (names: string[]) (atom: Atom) : string =
    match atom with
    | Atom.Product(product, left, right) -> names[product] + " = " + names[left] + " * " + names[right]
    | Atom.Power(power, root, exponent) -> names[power] + " = " + names[root] + " ^^ " + names[exponent]
    | Atom.Bits(bits, argument, discount) ->
        names[bits] + (if discount = 0 then " = width " else " = lg2 ") + names[argument]
    | Atom.Min(least, first, second) -> names[least] + " = min " + names[first] + " " + names[second]
    | Atom.NonZero form -> sum names form + " != 0"
    | Atom.Prime prime -> "prime(" + names[prime] + ")"

/// Bounds on each parameter, then the other variables. A parameter that is a variable has its name.
let private solvedForm (meter: Meter) (names: string[]) (region: Region) : string list =
    let model = { region.Model with Atoms = [] }
    let polyhedron = (Model.polyhedron meter model).Value
    let own (parameter: int) = polyhedron.Coordinates |> Array.tryFindIndex ((=) (Form.variable parameter))
    let spare = fresh names "t" |> Seq.take polyhedron.Dimension |> Collections.Generic.Queue
    let parameters =
        Array.init polyhedron.Dimension (fun parameter ->
            own parameter |> Option.map (Array.get names) |> Option.defaultWith spare.Dequeue)
    let bound (row: LinearForm) =
        let rest = Form.combine 1I row -row.Leading (Form.variable row.Last)
        let text, divisor = sum parameters (Form.scale (bigint -row.Leading.Sign) rest), abs row.Leading
        if divisor.IsOne then text else "(" + text + ")/" + Integers.decimal divisor
    let bounds (combine: string) (rows: LinearForm[]) =
        let each = String.Join(", ", Array.map bound rows)
        if rows.Length = 1 then each else combine + "(" + each + ")"
    // A number of bits that was turned into bounds is held at a value that means nothing.
    let isDropped (variable: int) (atom: Atom) =
        match atom with
        | Atom.Bits(bits, _, _) -> bits = variable && not (List.contains atom region.Case.Model.Atoms)
        | _ -> false
    [
        match FourierMotzkin.create meter model with
        | Some solved ->
            for name, range in Seq.zip parameters solved.Parameters do
                bounds "max" range.Lowers + " <= " + name + " <= " + bounds "min" range.Uppers
        | None -> yield! polyhedron.Rows |> Seq.map (fun row -> sum parameters row + " >= 0")
        for variable, name in Seq.indexed names do
            if variable < region.Users && region.Case.Infinite[variable] then
                name + " = inf"
            elif not (Array.contains name parameters || List.exists (isDropped variable) region.Case.Raw.Atoms) then
                name + " = " + sum parameters polyhedron.Coordinates[variable]
        yield! List.map (atom names) region.Model.Atoms
    ]

/// The lines for one region of a group whose variables have these names.
let lines (meter: Meter) (users: string[]) (region: Region) : string list =
    let raw = region.Case.Raw
    let names =
        Array.append users (fresh users "_" |> Seq.take (raw.Box.Length - users.Length) |> Seq.toArray)
    let definitions = raw.Atoms |> List.filter (fun atom -> not atom.IsFilter)
    let section (title: string) (lines: string list) = if lines.IsEmpty then [] else title :: List.map ((+) "  ") lines
    section "non-linear terms:" (List.map (atom names) definitions)
    @ matrices meter names raw
    @ section "solved form:" (solvedForm meter names region)
