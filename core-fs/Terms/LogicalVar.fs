namespace Mgu.Core

open System.Globalization
open Mgu.Core.Terms

/// A variable. The level tells apart variables of one name, such as those of two uses of a clause.
[<Struct; StructuredFormatDisplay("{Text}")>]
type LogicalVar = {
    /// The level; 0 for a variable written without one.
    Level: int
    /// The name.
    Name: string
} with

    /// The variable in term notation: `X`, or `X#2` at level 2.
    member variable.Text: string =
        let name = Spelling.variable variable.Name
        if variable.Level = 0 then
            name
        else
            name + "#" + variable.Level.ToString CultureInfo.InvariantCulture

    override variable.ToString() : string = variable.Text
