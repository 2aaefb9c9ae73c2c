namespace Mgu.Core

open Mgu.Core.Terms

/// A term as text, in three pieces, so that the middle one can be shown marked.
[<StructuredFormatDisplay("{Text}")>]
type MarkedText = {
    /// The text before the marked subterm.
    Before: string
    /// The marked subterm.
    Marked: string
    /// The text after it.
    After: string
} with

    /// The three pieces, with the middle one in guillemets: `f(a, «b»)`.
    member text.Text: string = text.Before + "«" + text.Marked + "»" + text.After

    override text.ToString() : string = text.Text

/// Finds a subterm in the text of a term of any type: prints the term with an unlikely variable in the subterm's place.
[<RequireQualifiedAccess>]
module internal Highlight =
    /// A context longer than this is not shown.
    [<Literal>]
    let private Longest = 4000

    let private marker: LogicalVar = { Level = 0; Name = "_MguMarker" }

    /// The whole term marked.
    let whole (shape: Shape<'Term>) (term: 'Term) : MarkedText = {
        Before = ""
        Marked = shape.Show(term, Longest)
        After = ""
    }

    let private replace (shape: Shape<'Term>) (variable: LogicalVar) (value: 'Term) (term: 'Term) : 'Term =
        Subst.OfPairs(shape, [ variable, value ]).Apply term

    /// The context with the part in the place of `hole`, which is the marker as a term.
    let private split (shape: Shape<'Term>) (hole: 'Term) (context: 'Term) (part: 'Term) : MarkedText =
        let hole, marked = shape.Show(hole, Longest), shape.Show(part, Longest)
        match shape.Show(context, Longest).Split(hole, 2) with
        | [| before; after |] ->
            let after = after.Replace(hole, marked)
            if shape.Show(replace shape marker part context, Longest) = before + "(" + marked + ")" + after then
                { Before = before + "("; Marked = marked; After = ")" + after }
            else
                { Before = before; Marked = marked; After = after }
        | _ -> whole shape part

    /// The term with its subterm at the path marked; `otherwise` alone if it has no such path.
    let atPath (shape: Shape<'Term>) (path: int list) (otherwise: 'Term) (term: 'Term) : MarkedText =
        let child (parent: 'Term option) (index: int) = parent |> Option.bind (shape.Children >> Array.tryItem index)
        let plug (parent: 'Term option, index: int) (child: 'Term) : 'Term =
            shape.Rebuild(parent.Value, Array.updateAt index child (shape.Children parent.Value))
        let reached = List.scan child (Some term) path
        let above = Seq.zip reached path
        let fits (hole: 'Term) (parent: 'Term option, index: int) : bool =
            SortOrder.isSubsort (shape.SortOf hole) (shape.ChildSort(parent.Value, index))
        match List.last reached with
        | None -> whole shape otherwise
        | Some part ->
            match shape.TryVariableAbove(marker, shape.SortOf part) with
            | ValueSome hole when Option.forall (fits hole) (Seq.tryLast above) ->
                split shape hole (Seq.foldBack plug above hole) part
            | _ -> whole shape part

    /// The term with the first occurrence of the variable marked.
    let atVariable (shape: Shape<'Term>) (variable: 'Term) (term: 'Term) : MarkedText =
        let hole = shape.VariableLike(variable, marker)
        split shape hole (replace shape (shape.VariableOf variable) hole term) variable
