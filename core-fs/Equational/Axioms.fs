namespace Mgu.Core

/// The equations that an operator obeys.
[<RequireQualifiedAccess>]
type Axioms<'Term> =
    /// `k(x, y) = k(y, x)`, for the operator with two subterms.
    | Commutative
    /// Commutative, and `p(x, p(y, z)) = p(p(x, y), z)`, for the operator with two or more subterms.
    | AssociativeCommutative
    /// Associative and commutative, and `u(x, unit) = x`. The unit is a constant.
    | AssociativeCommutativeUnit of unit: 'Term
    /// `s(x, s(y, z)) = s(s(x, y), z)`, for the operator with two or more subterms.
    | Associative
    /// Associative, and `w(x, unit) = w(unit, x) = x`. The unit is a constant.
    | AssociativeUnit of unit: 'Term
    /// Commutative, and `m(x, unit) = x`, for the operator with two subterms. The unit is a constant.
    | CommutativeUnit of unit: 'Term
    /// `n(x, unit) = n(unit, x) = x`, for the operator with two subterms. The unit is a constant.
    | Unit of unit: 'Term

    /// The word that declares them.
    member internal axioms.Keyword: string =
        match axioms with
        | Commutative -> "comm"
        | AssociativeCommutative -> "ac"
        | AssociativeCommutativeUnit _ -> "acu"
        | Associative -> "assoc"
        | AssociativeUnit _ -> "au"
        | CommutativeUnit _ -> "cu"
        | Unit _ -> "u"

    /// Whether nested uses of the operator are one, with any number of subterms from two up.
    member internal axioms.IsVariadic: bool =
        match axioms with
        | Commutative
        | CommutativeUnit _
        | Unit _ -> false
        | AssociativeCommutative
        | AssociativeCommutativeUnit _
        | Associative
        | AssociativeUnit _ -> true

    member internal axioms.Commutes: bool =
        match axioms with
        | Associative
        | AssociativeUnit _
        | Unit _ -> false
        | Commutative
        | CommutativeUnit _
        | AssociativeCommutative
        | AssociativeCommutativeUnit _ -> true

    member internal axioms.TryUnit: 'Term option =
        match axioms with
        | Commutative
        | AssociativeCommutative
        | Associative -> None
        | AssociativeCommutativeUnit unit
        | AssociativeUnit unit
        | CommutativeUnit unit
        | Unit unit -> Some unit
