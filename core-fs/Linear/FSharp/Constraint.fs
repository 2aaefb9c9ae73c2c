namespace Mgu.Core

/// One constraint, such as `x + y <= 20`. Comparing two quantities builds one. Two are equal when their texts are.
[<Sealed; StructuredFormatDisplay("{Text}")>]
type Constraint internal (text: string) =
    /// The constraint in the notation that is read.
    member _.Text: string = text

    /// One a line, so that the line of a diagnostic is the place of a constraint in the list.
    static member internal Parse(constraints: Constraint seq, read: Scanner -> 'Value) : Result<'Value, Diagnostic> =
        Scanner.Parse(constraints |> Seq.map _.Text |> String.concat ",\n", Comments.Slashes, read)
        |> Result.mapError (fun fault -> { fault with Position = { fault.Position with Source = "<constraints>" } })

    override _.ToString() : string = text

    override _.Equals(other: obj) : bool =
        match other with
        | :? Constraint as other -> text = other.Text
        | _ -> false

    override _.GetHashCode() : int = hash text
