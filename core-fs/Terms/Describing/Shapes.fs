namespace Mgu.Core.Terms

open System
open Microsoft.FSharp.Reflection
open Mgu.Core

/// The shape of each F# term type, worked out at its first use: from its `IUnifiable` if it has one, or else from its cases.
[<AbstractClass; Sealed>]
type internal Shapes<'Term> private () =
    static let describe () : Shape<'Term> =
        let isUnifiable (face: Type) : bool =
            face.Name = "IUnifiable`1" && face.GenericTypeArguments = [| typeof<'Term> |]
        if typeof<'Term>.GetInterfaces() |> Array.exists isUnifiable then
            // By its name, since F# has no other way to call a static member of an interface that 'Term may lack.
            let shapeType = Type.GetType("Mgu.Core.UnifiableShape`1").MakeGenericType typeof<'Term>
            let shape = Activator.CreateInstance(shapeType, true) :?> Shape<'Term>
            match box (shape.ToTerm { Level = 0; Name = "X" }) with
            | :? IHasShape<'Term> as own -> own.Shape
            | _ -> shape
        elif FSharpType.IsUnion(typeof<'Term>, true) then
            UnionShape<'Term>()
        else
            invalidOp (
                "Mgu cannot describe " + typeof<'Term>.Name + ": a term type is a union, or implements IUnifiable."
            )

    static let described: Lazy<Shape<'Term>> = lazy describe ()

    static member Instance: Shape<'Term> = described.Value

[<RequireQualifiedAccess>]
module internal Shapes =
    let Of<'Term> : Shape<'Term> = Shapes<'Term>.Instance
