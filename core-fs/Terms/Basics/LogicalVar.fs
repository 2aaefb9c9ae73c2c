namespace Mgu.Core

open System
open System.Collections.Generic
open System.Globalization
open Mgu.Core.Terms

/// A variable. The level tells apart variables of one name, such as those of two uses of a clause.
[<Struct; StructuredFormatDisplay("{Text}")>]
[<Text.Json.Serialization.JsonConverter(typeof<CoreJsonConverter>)>]
type LogicalVar = {
    /// The level; 0 for a variable written without one. The least `int` is kept for the variables that a solver makes.
    Level: int
    /// The name.
    Name: string
} with

    /// The variable in term notation: `X`, or `X#2` at level 2.
    member variable.Text: string =
        let name = Spelling.variable variable.Name
        match variable.Level with
        | 0 -> name
        | Spelling.FreshLevel -> name + "#fresh"
        | level -> name + "#" + level.ToString CultureInfo.InvariantCulture

    override variable.ToString() : string = variable.Text

/// Equality of variables, without the boxing of the generated one.
[<RequireQualifiedAccess>]
module internal Variables =
    let requireName (variable: LogicalVar) : unit =
        if isNull variable.Name then
            invalidArg (nameof variable) "A variable has a null name."

    /// Names are short, and those that differ mostly do in their last characters, which spares the call.
    let inline sameName (left: string) (right: string) : bool =
        let last = left.Length - 1
        Identity.same left right
        || last = right.Length - 1
           && (last < 0 || left[last] = right[last] && (last = 0 || String.Equals(left, right)))

    let inline same (left: LogicalVar) (right: LogicalVar) : bool =
        left.Level = right.Level && sameName left.Name right.Name

    let comparer: IEqualityComparer<LogicalVar> = {
        new IEqualityComparer<LogicalVar> with
            member _.Equals(left, right) = same left right
            member _.GetHashCode variable = variable.Name.GetHashCode() + variable.Level
    }

    /// The variable's term in a table of bindings.
    let lookUp (bindings: Dictionary<LogicalVar, 'Term>) (variable: LogicalVar) : 'Term voption =
        match bindings.TryGetValue variable with
        | true, term -> ValueSome term
        | _ -> ValueNone

/// A set of variables. A few are searched one by one, which is quicker than hashing them.
[<Sealed>]
type internal VariableSet() =
    let items = ResizeArray<LogicalVar>()
    let mutable table: HashSet<LogicalVar> = null

    /// Says whether the variable is new.
    member _.Add(variable: LogicalVar) : bool =
        let mutable isNew = true
        if items.Count < 8 then
            for i in 0 .. items.Count - 1 do
                isNew <- isNew && not (Variables.same items[i] variable)
        else
            if isNull table then
                table <- HashSet(items, Variables.comparer)
            isNew <- table.Add variable
        if isNew then items.Add variable
        isNew
