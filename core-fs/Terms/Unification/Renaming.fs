/// Gives a term variables that another does not have, as is needed before the two are unified.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Terms.Renaming

open System.Collections.Generic
open Mgu.Core

/// Gives each variable another name. It keeps its sort, and all that it carries.
let by (shape: Shape<'Term>) (rename: LogicalVar -> LogicalVar) (term: 'Term) : 'Term =
    {
        new QuickMap<'Term>(shape) with
            member _.OnVariable(own, variable) = shape.VariableLike(own, rename variable)
    }
        .Run
        term

/// Moves every variable to the level, keeping its name. Variables that differ only in level become one.
let toLevel (shape: Shape<'Term>) (level: int) (term: 'Term) : 'Term =
    by shape (fun variable -> { variable with Level = level }) term

/// Moves every variable to the level. Of variables that share a name, all but the first get an unused one.
let apart (shape: Shape<'Term>) (level: int) (term: 'Term) : 'Term =
    let variables = Structure.variables shape [ term ]
    /// For each name in use, the last suffix that was tried on it; 0 until a variable has kept the name.
    let suffixes = Dictionary<string, int>()
    for variable in variables do
        suffixes[variable.Name] <- 0
    let unusedLike (name: string) : string =
        let numbered () : string = name + "_" + string suffixes[name]
        suffixes[name] <- suffixes[name] + 1
        while suffixes[name] > 1 && not (suffixes.TryAdd(numbered (), 1)) do
            suffixes[name] <- suffixes[name] + 1
        if suffixes[name] = 1 then name else numbered ()
    let renamed = Dictionary<LogicalVar, LogicalVar> Variables.comparer
    for variable in variables do
        renamed[variable] <- { Level = level; Name = unusedLike variable.Name }
    by shape (fun variable -> renamed[variable]) term
