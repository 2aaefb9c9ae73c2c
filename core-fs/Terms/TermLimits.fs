/// The limits on size for terms, beside those of `Limits`.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Terms.TermLimits

open Mgu.Core

let problem: Capacity = { Subject = "the problem"; Most = Limits.inputNodes.Most; Units = "subterms" }

let generalization: Capacity = problem.Of "the generalization"

/// Only an alias that expands without end comes near this.
let expansions: Capacity = { Subject = "the equation"; Most = 100_000L; Units = "expansions of aliases" }

/// Likewise, only a hook that answers without end comes near this.
let hookExpansions: Capacity = { expansions with Units = "answers from the hook" }
