/// The limits on size for rewriting. With them, a system that never ends takes bounded memory.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Rewriting.RewritingLimits

open Mgu.Core

let calls: Capacity = { Subject = "the rewriting"; Most = 4_000_000L; Units = "unfinished calls" }
let values: Capacity = { Subject = "the rewriting"; Most = 32_000_000L; Units = "arguments that wait" }
let nodes: Capacity = { Subject = "the rewriting"; Most = 8_000_000L; Units = "subterms in use" }
let operands: Capacity = { Subject = "the rewriting"; Most = 50_000_000L; Units = "arguments of subterms in use" }
let matches: Capacity = {
    Subject = "the rewriting"
    Most = 100_000L
    Units = "matches modulo the theory that wait for a condition"
}
let unifiers: Capacity = { Subject = "an overlap of two words"; Most = 200L; Units = "unifiers" }
