namespace Mgu;

/// <summary>
/// All the solutions of a <see cref="LinearSystem"/>: each is one inhomogeneous vector, plus any sum of homogeneous
/// ones, plus any integer combination of free ones. No vector can be left out.
/// </summary>
/// <param name="Variables">What the entries of a vector stand for.</param>
/// <param name="Inhomogeneous">
/// The solutions that are no other solution plus a homogeneous one, in lexicographic order; null if all the constants
/// are 0.
/// </param>
/// <param name="Homogeneous">
/// The Hilbert basis of the system with its constants set to 0, in lexicographic order.
/// </param>
/// <param name="Free">
/// A basis, in Hermite form, of the directions in which solutions extend both ways; empty unless a variable is free.
/// </param>
[JsonConverter(typeof(Json.MguJsonConverter))]
public sealed record MinimalSolutions(
    ValueList<string> Variables,
    VectorList? Inhomogeneous,
    VectorList Homogeneous,
    VectorList Free
);
