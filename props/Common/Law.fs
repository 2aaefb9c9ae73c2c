namespace Mgu.Props

open FsCheck.Xunit

/// A property with a fixed seed, so that every run tries the same cases.
type LawAttribute() =
    inherit PropertyAttribute(Replay = "(2026,1221)", MaxTest = 300, QuietOnSuccess = true)
