namespace Mgu.Core

open System
open System.Collections.Generic
open Mgu.Core.Terms

/// A term with some generic variables, for which each instance has fresh ones. It is immutable. One that has no other
/// variables, such as the type of a built-in, may be used by any number of inferences and threads.
[<Sealed; StructuredFormatDisplay("{Text}")>]
type Scheme<'Term> internal (shape: Shape<'Term>, whole: SchemePart<'Term>, steps: SchemeStep<'Term>[]) =
    /// The scheme in which just these variables of the term are generic.
    static member internal Over(shape: Shape<'Term>, generic: seq<LogicalVar>, body: 'Term) : Scheme<'Term> =
        let cells = Cells shape
        for variable in generic do
            cells.Adopt(variable, 1) |> ignore
        let struct (whole, steps) = Generalizer(shape, cells).Generalize(body, 0)
        Scheme(shape, whole, steps)

    member internal _.Build(instantiator: Instantiator<'Term>) : 'Term = instantiator.Run(whole, steps)

    /// The generic variables, from left to right.
    member _.Generic: LogicalVar list = [
        for step in steps do
            if step.Parts.Length = 0 then shape.VariableOf step.Model
    ]

    /// The term. Its other variables are its inference's, which may have bound them.
    member scheme.Body: 'Term = scheme.Build(Instantiator(shape, id))

    /// As in `forall A B. pair(A, B)`. Generic variables that an inference made are given letters.
    member scheme.Text: string =
        let taken = HashSet(Structure.variables shape [ scheme.Body ], Variables.comparer)
        let letter (index: int) : LogicalVar = {
            Level = 0
            Name = string (char (int 'A' + index % 26)) + (if index < 26 then "" else string (index / 26))
        }
        use letters = (Seq.initInfinite letter |> Seq.filter (taken.Contains >> not)).GetEnumerator()
        let names = ResizeArray<string>()
        let rename (generic: 'Term) : 'Term =
            let isMade = (shape.VariableOf generic).Level = Spelling.FreshLevel
            let shown =
                if isMade && letters.MoveNext() then
                    shape.VariableLike(generic, letters.Current)
                else
                    generic
            names.Add(shape.Show(shown, Limits.LongestString))
            shown
        let body = shape.Show(scheme.Build(Instantiator(shape, rename)), Limits.LongestString)
        if names.Count = 0 then body else "forall " + String.Join(" ", names) + ". " + body

    override scheme.ToString() : string = scheme.Text

/// Schemes that are written, not inferred.
[<RequireQualifiedAccess>]
module Scheme =
    /// The scheme in which just these variables of the term are generic.
    let over (generic: seq<LogicalVar>) (body: 'Term) : Scheme<'Term> = Scheme.Over(Shapes.Of<'Term>, generic, body)

    /// The scheme in which every variable of the term is generic.
    let ofTerm (body: 'Term) : Scheme<'Term> = over (Structure.variables Shapes.Of<'Term> [ body ]) body
