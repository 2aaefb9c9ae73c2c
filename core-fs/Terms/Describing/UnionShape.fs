namespace Mgu.Core

open System
open System.Collections
open System.Collections.Generic
open Microsoft.FSharp.Reflection
open Mgu.Core.Terms

// The recursion is over the depth of a type, and stops at eight.
// fsharplint:disable EnsureTailCallDiagnosticsInRecursiveFunctions

/// The operator of a case that has more to it than its name.
[<Sealed>]
type internal UnionHead(name: string, data: obj[]) =
    let key: obj = Array.append [| box name |] data
    member _.Key: obj = key

    override _.Equals(other: obj) : bool =
        match other with
        | :? UnionHead as other -> StructuralComparisons.StructuralEqualityComparer.Equals(key, other.Key)
        | _ -> false

    override _.GetHashCode() : int = StructuralComparisons.StructuralEqualityComparer.GetHashCode key
    override _.ToString() : string = name + "(" + String.Join(", ", data) + ")"

/// A field of a term, or a part of one, with the parts that it has in turn.
[<Struct; NoEquality; NoComparison>]
type private Piece = { Role: FieldRole; Value: obj; Width: int }

/// The shape of an F# union, derived by reflection. A case whose one field is a `LogicalVar` is a variable. Fields of the
/// union's own type are children, also inside lists, arrays, options, tuples, records and other unions.
[<Sealed>]
type internal UnionShape<'Term>() =
    inherit Shape<'Term>()

    let layout = UnionLayout typeof<'Term>
    let readTag, cases = layout.TagReader typeof<'Term>, layout.CasesOf typeof<'Term>
    let root = FieldRole.Parts(readTag, lazy cases)
    let tagOf (term: 'Term) : int = readTag (box term)
    let fieldsOf (term: 'Term) : obj[] = cases[tagOf term].Read(box term)
    let compared (case: CaseLayout) : FieldRole[] = case.Roles |> Array.filter (fun role -> not role.IsCarried)

    /// For each case, the place of its variable; -1 if it is no variable.
    let variablePlaces: int[] =
        cases
        |> Array.map (fun case ->
            match case.Roles |> Array.tryFindIndex _.IsData with
            | Some place when (compared case).Length = 1 && case.Fields[place].PropertyType = typeof<LogicalVar> ->
                place
            | _ -> -1)

    let isListOfChildren (role: FieldRole) : bool =
        match role with
        | FieldRole.Items(item, _) -> item.IsChild
        | _ -> false

    /// For each case, whether its name and its number of children say all about its operator.
    let isPlain: bool[] =
        cases
        |> Array.map (fun case ->
            match compared case |> Array.filter (fun role -> not role.IsChild) with
            | [| only |] -> isListOfChildren only
            | others -> others.Length = 0)

    /// The term's fields and their parts in preorder, down to its children.
    let piecesOf (term: 'Term) : ResizeArray<Piece> =
        let pieces, pending = ResizeArray<Piece>(), Stack<struct (FieldRole * obj)>()
        pending.Push(struct (root, box term))
        while pending.Count > 0 do
            let struct (role, value) = pending.Pop()
            let waiting = pending.Count
            match role with
            | FieldRole.Items(item, _) ->
                for part in value :?> IEnumerable |> Seq.cast<obj> |> Seq.rev do
                    pending.Push(struct (item, part))
            | FieldRole.Parts(caseOf, layouts) ->
                let case = layouts.Value[caseOf value]
                let parts = case.Read value
                for i in parts.Length - 1 .. -1 .. 0 do
                    pending.Push(struct (case.Roles[i], parts[i]))
            | FieldRole.Child
            | FieldRole.Data
            | FieldRole.Carried -> ()
            pieces.Add { Role = role; Value = value; Width = pending.Count - waiting }
        pieces

    let variableCase: int =
        match variablePlaces |> Array.tryFindIndex (fun place -> place >= 0) with
        | Some tag -> tag
        | None ->
            invalidOp (
                "Mgu cannot describe "
                + typeof<'Term>.Name
                + ": it needs a case for variables, such as Hole of LogicalVar."
            )

    /// What a new variable carries: a record of such values, an empty string or list, None, or zero.
    let rec blank (depth: int) (kind: Type) : obj =
        if kind = typeof<string> then
            ""
        elif FSharpType.IsRecord(kind, true) && depth < 8 then
            FSharpValue.MakeRecord(
                kind,
                FSharpType.GetRecordFields(kind, true) |> Array.map (_.PropertyType >> blank (depth + 1)),
                true
            )
        elif FSharpType.IsUnion(kind, true) && depth < 8 then
            let case = FSharpType.GetUnionCases(kind, true) |> Array.minBy _.GetFields().Length
            FSharpValue.MakeUnion(case, case.GetFields() |> Array.map (_.PropertyType >> blank (depth + 1)), true)
        elif kind.IsValueType then
            Runtime.CompilerServices.RuntimeHelpers.GetUninitializedObject kind
        else
            null

    let blankFields: obj[] = cases[variableCase].Fields |> Array.map (_.PropertyType >> blank 0)

    let withVariable (tag: int) (fields: obj[]) (variable: LogicalVar) : 'Term =
        cases[tag].Build(Array.updateAt variablePlaces[tag] (box variable) fields) :?> 'Term

    member _.Cases: CaseLayout[] = cases

    override _.ToTerm(variable) = withVariable variableCase blankFields variable
    override _.IsVariable(term) = variablePlaces[tagOf term] >= 0
    override _.VariableOf(term) =
        Described.variable term ((fieldsOf term).[variablePlaces[tagOf term]] :?> LogicalVar)
    override _.VariableLike(example, variable) = withVariable (tagOf example) (fieldsOf example) variable

    override _.CaseOf(term) = cases[tagOf term].Name

    override _.Head(term) =
        if isPlain[tagOf term] then
            cases[tagOf term].Name
        else
            let data = [|
                for piece in Seq.tail (piecesOf term) do
                    match piece.Role with
                    | FieldRole.Data -> piece.Value
                    | FieldRole.Items _ -> box piece.Width
                    | FieldRole.Parts(caseOf, _) -> box (caseOf piece.Value)
                    | FieldRole.Child
                    | FieldRole.Carried -> ()
            |]
            UnionHead(cases[tagOf term].Name, data)

    override shape.SameHead(left, right) =
        tagOf left = tagOf right && (isPlain[tagOf left] || (shape.Head left).Equals(shape.Head right))

    override _.Children(term) =
        let children = ResizeArray<'Term>()
        for piece in piecesOf term do
            if piece.Role.IsChild then
                children.Add(Unchecked.unbox piece.Value)
        Described.children term (children.ToArray())

    /// Goes through the pieces backwards, so that each finds its parts on a stack. Extra children go to the one list.
    override _.Rebuild(term, children) =
        let pieces, built = piecesOf term, Stack<obj>()
        let mutable next = children.Length
        let mutable extra = children.Length - (pieces |> Seq.filter _.Role.IsChild |> Seq.length)
        let take (count: int) : obj[] = Array.init count (fun _ -> built.Pop())
        for i in pieces.Count - 1 .. -1 .. 0 do
            let piece = pieces[i]
            match piece.Role with
            | FieldRole.Child ->
                next <- next - 1
                if next >= 0 then built.Push(box children[next])
            | FieldRole.Items(_, build) ->
                for _ in 1..extra do
                    next <- next - 1
                    built.Push(box children[next])
                built.Push(build (take (piece.Width + extra)))
                extra <- 0
            | FieldRole.Parts(caseOf, layouts) -> built.Push(layouts.Value[caseOf piece.Value].Build(take piece.Width))
            | FieldRole.Data
            | FieldRole.Carried -> built.Push piece.Value
        built.Pop() :?> 'Term

    override _.IsVariadic(term) =
        match compared cases[tagOf term] with
        | [| only |] -> isListOfChildren only
        | _ -> false

    override shape.OperatorNamed(name) =
        match name, cases |> Array.tryFindIndex (fun case -> name.Equals case.Name) with
        | :? UnionHead, _ -> Ok name
        | :? 'Term as example, _ when (shape.Children example).Length >= 2 -> Ok(shape.Head example)
        | _, Some tag when
            isPlain[tag]
            && (compared cases[tag] |> Array.sumBy (fun role -> if role.IsChild then 1 else 2)) >= 2
            ->
            Ok name
        | _, Some tag when variablePlaces[tag] < 0 && not isPlain[tag] ->
            Error(cases[tag].Name + " has more to its operator than its name, so give an example of it")
        | _ -> Error("name a case of " + typeof<'Term>.Name + " that has two subterms, by nameof or by an example")
