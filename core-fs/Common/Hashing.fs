/// 64-bit hashes that are the same in every process, so that answers come in the same order on every run.
[<RequireQualifiedAccess>]
module internal Mgu.Core.Hashing

open System

let mix (seed: int64) (value: int64) : int64 =
    let sum = uint64 seed * 0x9E3779B97F4A7C15UL + uint64 value
    let spread = (sum ^^^ (sum >>> 32)) * 0xD6E8FEB86659FD93UL
    int64 (spread ^^^ (spread >>> 29))

/// Takes a hash on through more text, as FNV-1a does.
let extend (seed: int64) (text: ReadOnlySpan<char>) : int64 =
    let mutable hash = seed
    for character in text do
        hash <- (hash ^^^ int64 character) * 0x100000001B3L
    hash

let text (name: string) : int64 = mix (extend (int64 name.Length) (name.AsSpan())) 1L
