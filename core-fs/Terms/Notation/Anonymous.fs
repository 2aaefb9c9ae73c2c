namespace Mgu.Core.Terms

open System
open Mgu.Core

/// How to name the anonymous variable `_`, which is a new variable each time that it is written.
[<RequireQualifiedAccess>]
type internal Anonymous =
    /// `_1`, `_2` and so on in each statement, less the names that it spells. For terms that will meet no others.
    | Numbered
    /// After a hash (FNV-1a) of all that has been read, so that no other statement or text has the same names.
    | Hashed of hash: uint64

    /// For a text that is one term.
    static member OfText: Anonymous = Hashed 14695981039346656037UL

    /// For a text of several statements.
    static member OfStatements: Anonymous = Hashed 1099511628211UL

    /// The naming for a statement that comes next.
    member naming.After(statement: ReadOnlySpan<char>) : Anonymous =
        match naming with
        | Numbered -> Numbered
        | Hashed earlier -> Hashed(uint64 (Hashing.extend (int64 earlier) statement))

    /// The variables for the `_` of a statement, by their index.
    member naming.Variables(statement: ReadOnlySpan<char>) : int -> LogicalVar =
        match naming with
        | Hashed hash ->
            let prefix = "_G" + ((hash ^^^ (hash >>> 32)) &&& 0xFFFFFFFFFFFFUL).ToString "x12" + "_"
            fun index -> { Level = 0; Name = prefix + string (index + 1) }
        | Numbered ->
            let spelled = ResizeArray()
            for i in 0 .. statement.Length - 2 do
                if statement[i] = '_' && Char.IsAsciiDigit statement[i + 1] then
                    let rest = statement.Slice(i, min 12 (statement.Length - i))
                    spelled.Add { Level = 0; Name = rest.Slice(0, Characters.nameLength rest).ToString() }
            let fresh = FreshNames spelled
            fun index -> fresh[index]
