namespace Mgu.Core.Terms

open System
open System.IO
open Mgu.Core

/// A compound whose children are being written.
[<Struct>]
type private OpenTerm<'Term> = {
    Children: 'Term[]
    mutable Next: int
    /// What goes between two children; null in a list, where that depends on the tail.
    Separator: string
    /// The priority of the places of the children after the first.
    Priority: int
    Closer: string
}

/// Writes terms in the notation that `Parser` reads, without recursion. It stops after about `most` characters.
[<Sealed>]
type internal Printer<'Term>(syntax: Syntax<'Term>, buffer: char[], writer: TextWriter, most: int64) =
    let mutable used = 0
    let mutable written = 0L
    let mutable opened: OpenTerm<'Term>[] = null
    let mutable depth = 0

    let flush () : unit =
        writer.Write(buffer, 0, used)
        written <- written + int64 used
        used <- 0

    let putLong (text: string) : unit =
        flush ()
        writer.Write text
        written <- written + int64 text.Length

    let put (text: string) : unit =
        if text.Length > buffer.Length - used then
            putLong text
        elif text.Length <= 4 then
            // Most tokens are this short, and a call to copy them costs more than the loop.
            for i in 0 .. text.Length - 1 do
                buffer[used + i] <- text[i]
            used <- used + text.Length
        else
            text.CopyTo(Span(buffer, used, text.Length))
            used <- used + text.Length

    let openTerm (children: 'Term[]) (next: int) (separator: string) (priority: int) (closer: string) : unit =
        if isNull opened then
            opened <- Array.zeroCreate 4
        elif depth = opened.Length then
            Array.Resize(&opened, 2 * depth)
        opened[depth] <- {
            Children = children
            Next = next
            Separator = separator
            Priority = priority
            Closer = closer
        }
        depth <- depth + 1

    /// Writes the term if it has no children, and says whether it did.
    let putLeaf (term: 'Term) (priority: int) : bool =
        match syntax.SymbolOf term with
        | null when syntax.IsVariable term ->
            put (syntax.VariableOf term).Text
            true
        | null ->
            let text = syntax.Spell term
            put (if text[0] = '-' && priority < Operator.Loosest then "(" + text + ")" else text)
            true
        | symbol when (syntax.Children term).Length = 0 ->
            put (Spelling.atom symbol)
            true
        | _ -> false

    /// Writes a term down its leftmost compounds, and leaves the rest of each on the stack.
    let start (first: 'Term) (firstPriority: int) : unit =
        let mutable term = first
        let mutable priority = firstPriority
        let mutable going = not (putLeaf term priority)
        while going do
            let symbol, children = syntax.SymbolOf term, syntax.Children term
            let infix = if children.Length = 2 then Operator.named symbol else null
            let mutable next = 0
            if not (isNull infix) then
                if infix.Priority > priority then put "("
                openTerm children 1 infix.Spaced infix.RightPriority (if infix.Priority > priority then ")" else "")
                priority <- infix.LeftPriority
            elif children.Length = 2 && symbol = Spelling.Cons then
                put "["
                openTerm children 1 null Operator.Loosest "]"
                priority <- Operator.Loosest
            else
                let negated = children.Length = 1 && symbol = "-"
                let bare = negated && priority >= Operator.negation.Priority && syntax.IsVariable children[0]
                put (if negated then symbol else Spelling.atom symbol)
                if not bare then put "("
                priority <- Operator.Loosest
                while next < children.Length && written <= most && putLeaf children[next] priority do
                    next <- next + 1
                    put (
                        if next < children.Length then ", "
                        elif bare then ""
                        else ")"
                    )
                if next < children.Length then
                    openTerm children (next + 1) ", " priority ")"
            if next < children.Length then term <- children[next]
            going <- next < children.Length && written <= most && not (putLeaf term priority)

    let continueList (tail: 'Term) : unit =
        let children = syntax.Children tail
        match syntax.SymbolOf tail with
        | Spelling.Nil when children.Length = 0 -> ()
        | Spelling.Cons when children.Length = 2 ->
            put ", "
            opened[depth - 1] <- { opened[depth - 1] with Children = children; Next = 1 }
            start children[0] Operator.Loosest
        | _ ->
            put " | "
            start tail Operator.Loosest

    member _.Write(text: string) : unit = put text

    member _.Write(term: 'Term) : unit =
        start term Operator.Loosest
        while depth > 0 && written <= most do
            let current = opened[depth - 1]
            if current.Next = current.Children.Length then
                put current.Closer
                depth <- depth - 1
            else
                opened[depth - 1].Next <- current.Next + 1
                if isNull current.Separator then
                    continueList current.Children[1]
                else
                    put current.Separator
                    start current.Children[current.Next] current.Priority

    member _.Flush() : unit = flush ()

/// Terms and substitutions as text.
[<RequireQualifiedAccess>]
module internal Print =
    let private through
        (syntax: Syntax<'Term>)
        (writer: TextWriter)
        (most: int64)
        (write: Printer<'Term> -> unit)
        : unit =
        let buffer = Buffers.ArrayPool<char>.Shared.Rent(int (min most 1024L))
        let printer = Printer(syntax, buffer, writer, most)
        write printer
        printer.Flush()
        Buffers.ArrayPool<char>.Shared.Return buffer

    let term (syntax: Syntax<'Term>) (writer: TextWriter) (term: 'Term) : unit =
        through syntax writer Int64.MaxValue (fun printer -> printer.Write term)

    /// `X = a, Y = b`, which reads back as a problem with this unifier.
    let bindings (syntax: Syntax<'Term>) (writer: TextWriter) (subst: Subst<'Term>) : unit =
        through syntax writer Int64.MaxValue (fun printer ->
            for place in 0 .. subst.Count - 1 do
                let binding = subst.At place
                if place > 0 then printer.Write ", "
                printer.Write binding.Variable.Text
                printer.Write " = "
                printer.Write binding.Value)

    let toString (syntax: Syntax<'Term>) (most: int) (term: 'Term) : string =
        use writer = new StringWriter()
        through syntax writer (int64 most) (fun printer -> printer.Write term)
        Spelling.abbreviate most (writer.ToString())
