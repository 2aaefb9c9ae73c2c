namespace Mgu.Core

open System
open System.Collections.Generic
open System.Reflection
open Microsoft.FSharp.Reflection

/// Marks what a union's terms carry along and Mgu never compares, such as source spans. On a type, it marks every field of
/// that type. On a case, it marks the fields that it names.
[<Sealed; AttributeUsage(AttributeTargets.All)>]
type CarriedAttribute([<ParamArray>] fields: string[]) =
    inherit Attribute()

    /// The names of the fields.
    member _.Fields: string[] = fields

/// What a field of a union's case is to Mgu.
[<RequireQualifiedAccess; ReferenceEquality>]
type internal FieldRole =
    | Child
    /// It belongs to the operator.
    | Data
    | Carried
    /// A list or an array that holds children. Its length belongs to the operator.
    | Items of item: FieldRole * build: (obj[] -> obj)
    /// A tuple, record, option or other union that holds children. Its case belongs to the operator.
    | Parts of caseOf: (obj -> int) * cases: Lazy<CaseLayout[]>

and [<ReferenceEquality>] internal CaseLayout = {
    Name: string
    Fields: PropertyInfo[]
    Roles: FieldRole[]
    Read: obj -> obj[]
    Build: obj[] -> obj
}

/// Works out, once, where the values of a union hold their children.
[<Sealed>]
type internal UnionLayout(termType: Type) =
    let anyAccess = BindingFlags.Public ||| BindingFlags.NonPublic
    let roles = Dictionary<Type, FieldRole>()
    let refuse (cause: string) : 'Never = invalidOp ("Mgu cannot describe " + termType.Name + ": " + cause + ".")
    let isCarried (kind: Type) : bool = kind.IsDefined(typeof<CarriedAttribute>, false)
    let typesOf (fields: PropertyInfo[]) : Type[] = fields |> Array.map _.PropertyType

    let inside (kind: Type) : Type[] =
        if kind.IsArray then
            [| kind.GetElementType() |]
        elif FSharpType.IsRecord(kind, anyAccess) then
            typesOf (FSharpType.GetRecordFields(kind, anyAccess))
        elif FSharpType.IsUnion(kind, anyAccess) then
            FSharpType.GetUnionCases(kind, anyAccess) |> Array.collect (_.GetFields() >> typesOf)
        else
            kind.GenericTypeArguments

    /// Whether a value of the type can hold a term, or something to carry.
    let matters (root: Type) : bool =
        let seen = HashSet<Type>()
        root
        |> Tree.walk (fun kind ->
            if seen.Add kind && seen.Count < 10_000 && not (isCarried kind) then inside kind else [||])
        seen.Contains termType || Seq.exists isCarried seen

    member private layout.CaseOf
        (name: string, fields: PropertyInfo[], carried: string[], read: obj -> obj[], build: obj[] -> obj)
        : CaseLayout =
        for missing in Array.except (fields |> Array.map _.Name) carried do
            refuse ("the case " + name + " has no field " + missing + " to carry")
        let roleOf (field: PropertyInfo) : FieldRole =
            if Array.contains field.Name carried then
                FieldRole.Carried
            else
                layout.RoleOf field.PropertyType
        {
            Name = name
            Fields = fields
            Roles = Array.map roleOf fields
            Read = read
            Build = build
        }

    member layout.CasesOf(union: Type) : CaseLayout[] = [|
        for case in FSharpType.GetUnionCases(union, anyAccess) do
            let carried =
                case.GetCustomAttributes typeof<CarriedAttribute>
                |> Array.collect (fun mark -> (mark :?> CarriedAttribute).Fields)
            let read, build =
                FSharpValue.PreComputeUnionReader(case, anyAccess),
                FSharpValue.PreComputeUnionConstructor(case, anyAccess)
            layout.CaseOf(case.Name, case.GetFields(), carried, read, build)
    |]

    member layout.TagReader(union: Type) : obj -> int = FSharpValue.PreComputeUnionTagReader(union, anyAccess)

    member private layout.Container(kind: Type) : FieldRole =
        let single (case: Lazy<CaseLayout>) : FieldRole = FieldRole.Parts((fun _ -> 0), lazy [| case.Value |])
        if kind.IsSZArray then
            let build (items: obj[]) : obj =
                let array = Array.CreateInstance(kind.GetElementType(), items.Length)
                Array.Copy(items, array, items.Length)
                array
            FieldRole.Items(layout.RoleOf(kind.GetElementType()), build)
        elif kind.IsGenericType && kind.GetGenericTypeDefinition() = typedefof<obj list> then
            let cases = FSharpType.GetUnionCases kind |> Array.map FSharpValue.PreComputeUnionConstructor
            let build (items: obj[]) : obj =
                Array.foldBack (fun item rest -> cases[1] [| item; rest |]) items (cases[0] [||])
            FieldRole.Items(layout.RoleOf kind.GenericTypeArguments[0], build)
        elif FSharpType.IsTuple kind then
            single (
                lazy
                    {
                        Name = ""
                        Fields = [||]
                        Roles = FSharpType.GetTupleElements kind |> Array.map layout.RoleOf
                        Read = FSharpValue.PreComputeTupleReader kind
                        Build = FSharpValue.PreComputeTupleConstructor kind
                    }
            )
        elif FSharpType.IsRecord(kind, anyAccess) then
            let read, build =
                FSharpValue.PreComputeRecordReader(kind, anyAccess),
                FSharpValue.PreComputeRecordConstructor(kind, anyAccess)
            single (lazy layout.CaseOf(kind.Name, FSharpType.GetRecordFields(kind, anyAccess), [||], read, build))
        elif FSharpType.IsUnion(kind, anyAccess) then
            for case in FSharpType.GetUnionCases(kind, anyAccess) do
                if typesOf (case.GetFields()) = [| typeof<LogicalVar> |] then
                    refuse (
                        "a variable can only stand for one type, so make "
                        + kind.Name
                        + "."
                        + case.Name
                        + " a case of "
                        + termType.Name
                    )
            FieldRole.Parts(layout.TagReader kind, lazy layout.CasesOf kind)
        else
            refuse (
                "it holds terms in a "
                + kind.Name.Split('`').[0]
                + "; use a list, an array, an option, a tuple, a record or a union"
            )

    member private layout.RoleOf(kind: Type) : FieldRole =
        if not (roles.ContainsKey kind) then
            roles[kind] <-
                if kind = termType then FieldRole.Child
                elif isCarried kind then FieldRole.Carried
                elif matters kind then layout.Container kind
                else FieldRole.Data
            // The role is known before its parts are, since a type may hold itself.
            match roles[kind] with
            | FieldRole.Parts(_, cases) -> cases.Force() |> ignore
            | _ -> ()
        roles[kind]
