namespace Mgu.Core.Linear

open Mgu.Core

/// A vertex of a polyhedron. Each line gives a quantity, times the denominator, in terms of the slacks that are zero
/// at the vertex, and ends in its value there. Lines are never changed, so tableaux share them.
[<NoEquality; NoComparison>]
type internal Tableau = {
    /// The parameters, then the slack of each row.
    Lines: bigint[][]
    Cost: bigint[]
    /// The line whose slack each column stands for.
    Owners: int[]
    Denominator: bigint
}

/// The exact simplex method, with Edmonds' integer pivoting. It turns to Bland's rule before it could cycle.
[<RequireQualifiedAccess>]
module internal LinearProgram =
    let private pivot (meter: Meter) (tableau: Tableau) (row: int) (column: int) : Tableau =
        let source = tableau.Lines[row]
        let sign = bigint source[column].Sign
        let denominator = bigint.Abs source[column]
        let sameScale = denominator.Equals tableau.Denominator
        let update (line: bigint[]) : bigint[] =
            let factor = line[column] * sign
            if factor.IsZero && sameScale then
                line
            else
                meter.Spend(line.Length, denominator)
                let updated = Array.zeroCreate line.Length
                for index in 0 .. line.Length - 1 do
                    if source[index].IsZero && (sameScale || line[index].IsZero) then
                        updated[index] <- line[index]
                    else
                        updated[index] <- (line[index] * denominator - factor * source[index]) / tableau.Denominator
                updated[column] <- factor
                updated
        meter.Spend tableau.Lines.Length
        {
            Lines = Array.map update tableau.Lines
            Cost = update tableau.Cost
            Owners = Array.updateAt column row tableau.Owners
            Denominator = denominator
        }

    let private lineOf (meter: Meter) (tableau: Tableau) (form: LinearForm) : bigint[] =
        let line = Array.zeroCreate (tableau.Owners.Length + 1)
        line[line.Length - 1] <- form.Constant * tableau.Denominator
        for column, coefficient in Form.terms form do
            meter.Spend(line.Length, tableau.Denominator)
            tableau.Lines[column]
            |> Array.iteri (fun index value -> line[index] <- line[index] + coefficient * value)
        line

    /// Of the indices from `first` to `last` that qualify, the first that no other beats; -1 if there is none.
    let inline private best (first: int) (last: int) (qualifies: int -> bool) (beats: int -> int -> bool) : int =
        let mutable found = -1
        for index in first..last do
            if qualifies index && (found < 0 || beats index found) then
                found <- index
        found

    /// The dual method. `patience` is the number of pivots before Bland's rule takes over.
    [<TailCall>]
    let rec private dual (meter: Meter) (tableau: Tableau) (patience: int) : Tableau option =
        let width, lines, cost = tableau.Owners.Length, tableau.Lines, tableau.Cost
        let worse (a: int) (b: int) = patience > 0 && lines[a][width] < lines[b][width]
        match best width (lines.Length - 1) (fun row -> lines[row].[width].Sign < 0) worse with
        | -1 -> Some tableau
        | row ->
            let line = lines[row]
            let cheaper (a: int) (b: int) =
                let order = bigint.Compare(cost[a] * line[b], cost[b] * line[a])
                order < 0 || (order = 0 && tableau.Owners[a] < tableau.Owners[b])
            match best 0 (width - 1) (fun column -> line[column].Sign > 0) cheaper with
            | -1 -> None
            | column -> dual meter (pivot meter tableau row column) (patience - 1)

    /// From a vertex outside the polyhedron to one nearby inside it; None if it is empty.
    let private restore (meter: Meter) (start: Tableau) : Tableau option =
        dual meter { start with Cost = Array.create start.Cost.Length start.Denominator } (4 * start.Lines.Length)

    /// A vertex where no row is negative, near the lower bounds. The rows must not leave a whole line free.
    let create (meter: Meter) (dimension: int) (rows: LinearForm seq) : Tableau option =
        let dense (form: LinearForm) =
            meter.Spend dimension
            Array.init (dimension + 1) (fun column ->
                if column = dimension then form.Constant else form.Coefficient column)
        let rank (row: LinearForm) = 2 * row.Columns.Length + (if row.Leading.Sign > 0 then 0 else 1)
        let lines =
            Seq.append (Seq.init dimension Form.variable) (Seq.sortBy rank rows) |> Seq.map dense |> Seq.toArray
        let enter (tableau: Tableau) (column: int) =
            let usable (row: int) = not tableau.Lines[row].[column].IsZero
            pivot meter tableau (best dimension (lines.Length - 1) usable (fun _ _ -> false)) column
        let cost = dense (Form.constant 0I)
        let start = { Lines = lines; Cost = cost; Owners = Array.zeroCreate dimension; Denominator = 1I }
        restore meter (Seq.fold enter start (Seq.init dimension id))

    let vertex (meter: Meter) (shape: Polyhedron) : Tableau option = create meter shape.Dimension shape.Rows

    let restrict (meter: Meter) (rows: LinearForm list) (tableau: Tableau) : Tableau option =
        let added = rows |> List.map (lineOf meter tableau) |> List.toArray
        restore meter { tableau with Lines = Array.append tableau.Lines added }

    [<TailCall>]
    let rec private primal (meter: Meter) (tableau: Tableau) (patience: int) : bigint voption =
        let width, lines, cost = tableau.Owners.Length, tableau.Lines, tableau.Cost
        let steeper (a: int) (b: int) =
            if patience > 0 then cost[a] < cost[b] else tableau.Owners[a] < tableau.Owners[b]
        match best 0 (width - 1) (fun column -> cost[column].Sign < 0) steeper with
        | -1 -> ValueSome(Integers.ceilingDivide cost[width] tableau.Denominator)
        | column ->
            let sooner (a: int) (b: int) = lines[a][width] * lines[b][column] > lines[b][width] * lines[a][column]
            match best width (lines.Length - 1) (fun row -> lines[row].[column].Sign < 0) sooner with
            | -1 -> ValueNone
            | row -> primal meter (pivot meter tableau row column) (patience - 1)

    /// The least value of a form, rounded up; none if it falls without end.
    let least (meter: Meter) (start: Tableau) (form: LinearForm) : bigint voption =
        primal meter { start with Cost = lineOf meter start form } (4 * start.Lines.Length)

    /// The greatest value of a form, rounded down; none if it rises without end.
    let greatest (meter: Meter) (tableau: Tableau) (form: LinearForm) : bigint voption =
        least meter tableau (Form.negate form) |> ValueOption.map bigint.Negate

    let private numerator (tableau: Tableau) (parameter: int) : bigint = Array.last tableau.Lines[parameter]

    /// The integer point nearest to the vertex.
    let rounded (tableau: Tableau) : Point =
        Array.init tableau.Owners.Length (fun parameter ->
            Integers.floorDivide (2I * numerator tableau parameter + tableau.Denominator) (2I * tableau.Denominator))

    /// The last parameter that is not whole at the vertex, with its value rounded down.
    let fractional (tableau: Tableau) : (int * bigint) option =
        Seq.init tableau.Owners.Length id
        |> Seq.tryFindBack (fun parameter -> not (numerator tableau parameter % tableau.Denominator).IsZero)
        |> Option.map (fun parameter ->
            parameter, Integers.floorDivide (numerator tableau parameter) tableau.Denominator)
