/// The limits on size for searches modulo a theory. Each stands for about a gigabyte.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Equational.EquationalLimits

open Mgu.Core

let nodes: Capacity = { Subject = "the search"; Most = 8_000_000L; Units = "distinct subterms" }
let arguments: Capacity = { Subject = "the search"; Most = 50_000_000L; Units = "arguments in its subterms" }
let summands: Capacity = { Subject = "a sum"; Most = Limits.inputNodes.Most; Units = "arguments" }
let shares: Capacity = { Subject = "a match"; Most = 10_000_000L; Units = "pairs of a variable and an argument" }
let coefficients: Capacity = { Subject = "a system of sums"; Most = 20_000_000L; Units = "coefficients" }
let basis: Capacity = { Subject = "the basis of a system of sums"; Most = 80_000_000L; Units = "entries" }
let wordProblems: Capacity = { Subject = "the search among words"; Most = 500_000L; Units = "distinct subproblems" }
let sorts: Capacity = { Subject = "the signature"; Most = 10_000L; Units = "sorts" }
let sortCases: Capacity = {
    Subject = "the check of an operator"
    Most = 2_000_000L
    Units = "lists of argument sorts"
}
let candidates: Capacity = { Subject = "the set to be minimized"; Most = 2_000_000L; Units = "unifiers" }
