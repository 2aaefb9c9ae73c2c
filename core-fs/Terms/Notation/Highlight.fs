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

    /// `context` has `hole` in the part's place.
    let private split (shape: Shape<'Term>) (hole: 'Term) (context: 'Term) (part: 'Term) : MarkedText =
        let hole, marked = shape.Show(hole, Longest), shape.Show(part, Longest)
        let filled =
            Replacer(shape, fun variable -> if variable = marker then ValueSome part else ValueNone).Run context
        match shape.Show(context, Longest).Split(hole, 2) with
        | [| before; after |] ->
            let after = after.Replace(hole, marked)
            if shape.Show(filled, Longest) = before + "(" + marked + ")" + after then
                { Before = before + "("; Marked = marked; After = ")" + after }
            else
                { Before = before; Marked = marked; After = after }
        | _ -> whole shape part

    /// The term with its subterm at the path marked; `otherwise` alone if it has no such path.
    let atPath (shape: Shape<'Term>) (path: int list) (otherwise: 'Term) (term: 'Term) : MarkedText =
        let descend (reached: (('Term * int) list * 'Term) option) (index: int) : (('Term * int) list * 'Term) option =
            reached
            |> Option.bind (fun (above, parent) ->
                Array.tryItem index (shape.Children parent)
                |> Option.map (fun child -> (parent, index) :: above, child))
        let plug (child: 'Term) (parent: 'Term, index: int) : 'Term =
            shape.Rebuild(parent, Array.updateAt index child (shape.Children parent))
        match List.fold descend (Some([], term)) path with
        | Some(above, part) ->
            let fits (hole: 'Term) (parent: 'Term, index: int) : bool =
                SortOrder.isSubsort (shape.SortOf hole) (shape.ChildSort(parent, index))
            match shape.TryVariableAbove(marker, shape.SortOf part) with
            | ValueSome hole when List.tryHead above |> Option.forall (fits hole) ->
                split shape hole (List.fold plug hole above) part
            | _ -> whole shape part
        | None -> whole shape otherwise

    /// The term with the first occurrence of the variable marked.
    let atVariable (shape: Shape<'Term>) (variable: 'Term) (term: 'Term) : MarkedText =
        let hole = shape.VariableLike(variable, marker)
        split shape hole (Subst.OfPairs(shape, [ (shape.VariableOf variable, hole) ]).Apply term) variable
