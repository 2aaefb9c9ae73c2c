/// The sizes past which Kore input is refused, beside those of `Limits`.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Kore.KoreLimits

open Mgu.Core

/// `SortMInt{Sort8{}}` has two names. The limit lets code recurse over sorts.
let sortNames: Capacity = { Subject = "a sort"; Most = 256L; Units = "names" }

/// Quantifiers and fixpoints around one pattern.
let nestedBinders: Capacity = { Subject = "this pattern"; Most = 1_000L; Units = "nested binders" }

/// In one pattern or in all the rules of a definition, with repeated uses of an alias counted once.
let aliasNodes: Capacity = { Subject = "the expansion of aliases"; Most = 2_000_000L; Units = "nodes" }

/// Shared parts are counted each time, since each occurrence of an `\or` chooses for itself.
let connectiveNodes: Capacity = Limits.inputNodes.Of "a pattern with connectives"

/// The precision of a float, and the width of a machine integer.
let literalBits: Capacity = { Subject = "the format of this number"; Most = 65_536L; Units = "bits" }

/// The significant digits of a float, and the zeros between them and the point if its format can hold it.
let floatDigits: Capacity = { Subject = "this float"; Most = 100_000L; Units = "digits" }

let collectionItems: Capacity = { Subject = "a map, set or list"; Most = 4_000_000L; Units = "items" }

let basisVectors: Capacity = {
    Subject = "the basis of an equation between maps or sets"
    Most = 4_000_000L
    Units = "vectors"
}

/// The closure of an order takes a bit for each two members.
let orderMembers: Capacity = { Subject = "the order of subsorts or overloads"; Most = 20_000L; Units = "members" }

let textLength: Capacity = { Subject = "a string"; Most = 64_000_000L; Units = "characters" }

/// Calls that wait for the value of another. A call that ends its function's equation does not wait.
let openCalls: Capacity = { Subject = "the evaluation"; Most = 5_000_000L; Units = "nested calls" }

/// A left side is matched once for each way to choose among its `\or`s.
let alternatives: Capacity = { Subject = "a rule or equation"; Most = 10_000L; Units = "alternatives" }

/// Past this many steps of the solver, a condition is kept as a constraint.
[<Literal>]
let DecisionSteps = 20_000_000L
