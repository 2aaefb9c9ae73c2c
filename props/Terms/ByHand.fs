/// A caller's own term type that is no union. It is a record, which System.Text.Json can store.
module Mgu.Props.ByHand

open Mgu.Core

/// A term type described by hand, to both languages.
[<ReferenceEquality>]
type Node = {
    Hole: LogicalVar option
    Label: string
    Below: Node list
} with

    interface IUnifiable<Node> with
        static member ToTerm variable = { Hole = Some variable; Label = ""; Below = [] }
        member node.GetVar = node.Hole
        member node.Head = node.Label
        member node.Subterms = node.Below
        member node.Rebuild below = { node with Below = below }

    interface Mgu.ITerm<Node> with
        static member FromVariable variable = toTerm { Level = variable.Level; Name = variable.Name }
        member node.AsVariable() =
            node.Hole |> Option.map (fun x -> Mgu.LogicalVar(x.Name, x.Level)) |> Option.toNullable
        member node.Head() = node.Label
        member node.Children() = Mgu.ValueList.ToValueList node.Below
        member node.WithChildren below = { node with Below = List.ofSeq below }
