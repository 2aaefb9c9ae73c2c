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
type internal Printer<'Term>(notation: Notation<'Term>, text: TextBuffer, most: int64) =
    let mutable opened: OpenTerm<'Term>[] = [||]
    let mutable depth = 0

    let openTerm (children: 'Term[]) (next: int) (separator: string) (priority: int) (closer: string) : unit =
        if depth = opened.Length then
            Array.Resize(&opened, max 4 (2 * depth))
        opened[depth] <- {
            Children = children
            Next = next
            Separator = separator
            Priority = priority
            Closer = closer
        }
        depth <- depth + 1

    let putLeaf (term: 'Term) (form: TermForm) (name: string) (priority: int) : unit =
        if form = TermForm.Atom then
            text.PutAtom name
        elif form = TermForm.Variable then
            text.PutVariable name
        else
            let spelled = notation.Spell term
            text.Put(if spelled[0] = '-' && priority < Operator.Loosest then "(" + spelled + ")" else spelled)

    /// Writes arguments up to the first that has children, and gives its place.
    let putLeaves (children: 'Term[]) : int =
        let mutable next = 0
        let mutable going = true
        while going do
            let struct (form, name) = notation.FormOf children[next]
            going <- form <> TermForm.Compound && text.Flushed <= most
            if going then
                putLeaf children[next] form name Operator.Loosest
                next <- next + 1
                going <- next < children.Length
                if going then text.Put(',', ' ') else text.Put ')'
        next

    /// Writes a term down its leftmost compounds, and leaves the rest of each on the stack.
    let rec start (term: 'Term) (priority: int) : unit =
        let struct (form, symbol) = notation.FormOf term
        if form <> TermForm.Compound then
            putLeaf term form symbol priority
        elif text.Flushed <= most then
            let children = notation.Children term
            let special = symbol.Length > 0 && not (Char.IsAsciiLetter symbol[0])
            let infix = if special && children.Length = 2 then Operator.named symbol else null
            let negated = special && children.Length = 1 && symbol = "-"
            if not (isNull infix) then
                if infix.Priority > priority then text.Put '('
                openTerm children 1 infix.Spaced infix.RightPriority (if infix.Priority > priority then ")" else "")
                start children[0] infix.LeftPriority
            elif special && children.Length = 2 && symbol = Spelling.Cons then
                text.Put '['
                openTerm children 1 null Operator.Loosest "]"
                start children[0] Operator.Loosest
            elif negated && priority >= Operator.negation.Priority && notation.IsVariable children[0] then
                text.Put '-'
                start children[0] priority
            elif negated && priority < Operator.negation.Priority then
                text.Put "(-("
                openTerm children 1 "" Operator.Loosest "))"
                start children[0] Operator.Loosest
            else
                if negated then text.Put '-' else text.PutAtom symbol
                text.Put '('
                let next = putLeaves children
                if next < children.Length then
                    openTerm children (next + 1) ", " Operator.Loosest ")"
                    start children[next] Operator.Loosest

    let continueList (tail: 'Term) : unit =
        let children = notation.Children tail
        match notation.FormOf tail with
        | TermForm.Atom, Spelling.Nil -> ()
        | TermForm.Compound, Spelling.Cons when children.Length = 2 ->
            text.Put(',', ' ')
            opened[depth - 1] <- { opened[depth - 1] with Children = children; Next = 1 }
            start children[0] Operator.Loosest
        | _ ->
            text.Put " | "
            start tail Operator.Loosest

    member _.Write(term: 'Term) : unit =
        start term Operator.Loosest
        while depth > 0 && text.Flushed <= most do
            let current = opened[depth - 1]
            if current.Next = current.Children.Length then
                text.Put current.Closer
                depth <- depth - 1
            else
                opened[depth - 1].Next <- current.Next + 1
                if isNull current.Separator then
                    continueList current.Children[1]
                else
                    text.Put current.Separator
                    start current.Children[current.Next] current.Priority

/// Terms and substitutions as text.
[<RequireQualifiedAccess>]
module internal Print =
    /// Sends what `put` writes to the writer, through a buffer of this size.
    let inline private buffered (writer: TextWriter) (size: int) ([<InlineIfLambda>] put: TextBuffer -> unit) : unit =
        let text = TextBuffer(writer, size)
        put text
        text.Close()

    let term (notation: Notation<'Term>) (writer: TextWriter) (term: 'Term) : unit =
        buffered writer 1024 (fun text -> Printer(notation, text, Int64.MaxValue).Write term)

    let private putBindings (notation: Notation<'Term>) (text: TextBuffer) (most: int64) (subst: Subst<'Term>) : unit =
        let printer = Printer(notation, text, most)
        for place in 0 .. subst.Count - 1 do
            let binding = subst.At place
            if text.Flushed <= most then
                if place > 0 then text.Put(',', ' ')
                if binding.Variable.Level = 0 then
                    text.PutVariable binding.Variable.Name
                else
                    text.Put binding.Variable.Text
                text.Put(' ', '=')
                text.Put ' '
                printer.Write binding.Value

    /// `X = a, Y = b`, which reads back as a problem with this unifier.
    let bindings (notation: Notation<'Term>) (writer: TextWriter) (subst: Subst<'Term>) : unit =
        buffered writer 1024 (fun text -> putBindings notation text Int64.MaxValue subst)

    /// All that `put` writes. It gives up on a text that is too long for a string, where `toString` would cut it.
    let private uncut (meter: Meter) (put: TextBuffer -> int64 -> unit) : string =
        use writer = {
            new StringWriter() with
                member _.Write(buffer: char[], index: int, count: int) =
                    meter.Spend count
                    base.Write(buffer, index, count)
        }
        buffered writer 1024 (fun text -> put text (int64 Limits.LongestString))
        Limits.answerCharacters.Check(writer.GetStringBuilder().Length)
        writer.ToString()

    let wholeText (notation: Notation<'Term>) (meter: Meter) (term: 'Term) : string =
        uncut meter (fun text most -> Printer(notation, text, most).Write term)

    let bindingsText (notation: Notation<'Term>) (meter: Meter) (subst: Subst<'Term>) : string =
        uncut meter (fun text most -> putBindings notation text most subst)

    let toString (notation: Notation<'Term>) (most: int) (term: 'Term) : string =
        match notation.FormOf term with
        | TermForm.Atom, name -> Spelling.abbreviate most (Spelling.atom name)
        | _ ->
            use writer = new StringWriter(Text.StringBuilder(min most 100))
            buffered writer 128 (fun text -> Printer(notation, text, int64 most).Write term)
            Spelling.abbreviate most (writer.ToString())
