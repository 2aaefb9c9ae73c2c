/// Lays patterns out as KORE text, which `PatternReader` reads back as the same pattern.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.KoreText

open System

let layout (pattern: SurfacePattern) : Layout<SurfacePattern> =
    match pattern.Kind with
    | PatternKind.Variable -> Layout.Leaf(pattern.Name + ":" + pattern.Sorts[0].ToString())
    | PatternKind.StringLiteral -> Layout.Leaf(QuotedString.write pattern.Name)
    | _ -> Layout.call (pattern.Name + "{" + String.Join<Sort>(", ", pattern.Sorts) + "}(") pattern.Arguments
