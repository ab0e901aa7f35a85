namespace FemtoService.Engine.Specs;

/// <summary>
/// Rejects a pair that is close in η and in φ* = φ − asin(0.15 · charge · field · radius / pT). Only the radii that
/// both tracks reach are used.
/// </summary>
public abstract record DetectorCut
{
    private const int MaxRadii = 200;

    private protected DetectorCut()
    {
    }

    /// <summary>The half-width in pseudorapidity.</summary>
    /// <example>0.02</example>
    public required double DeltaEta { get; init; }

    /// <summary>The half-width in φ*, in radians.</summary>
    /// <example>0.045</example>
    public required double DeltaPhiRadians { get; init; }

    /// <summary>The magnetic field along +z, with its sign, in T.</summary>
    /// <example>0.5</example>
    public required double Field { get; init; }

    /// <summary>Distances from the beam, in m.</summary>
    /// <example>[0.8, 1.2, 1.6]</example>
    public required IReadOnlyList<double> Radii { get; init; }

    /// <summary>Judges a pair by the mean of its signed Δφ* over the radii. By default, any one rejects.</summary>
    /// <example>false</example>
    public bool MeanOverRadii { get; init; }

    /// <summary>Spares the pairs whose charges differ in sign.</summary>
    /// <example>false</example>
    public bool LikeSignOnly { get; init; }

    /// <summary>Its field in `pairCuts`.</summary>
    internal abstract string Name { get; }

    /// <summary>Whether the shape holds a Δη and a Δφ*, each in units of its half-width.</summary>
    internal abstract bool Holds(double eta, double phi);

    internal void Check(Faults faults)
    {
        faults.RequireWithin(DeltaEta, 1e-6, 100, "deltaEta");
        faults.RequireWithin(DeltaPhiRadians, 1e-6, 100, "deltaPhiRadians");
        faults.RequireWithin(Field, -100, 100, "field");
        faults.Require(
            Radii.Count is >= 1 and <= MaxRadii && Radii.All(radius => radius is >= 0 and <= 20),
            "radii",
            $"Give 1 to {MaxRadii} radii, each from 0 to 20. They are in m, not cm.");
    }
}

/// <summary>
/// Rejects a pair with (Δη / deltaEta)² + (Δφ* / deltaPhiRadians)² below 1, at the radii that both tracks reach.
/// There, φ* = φ − asin(0.15 · charge · field · radius / pT).
/// </summary>
public sealed record EllipseCut : DetectorCut
{
    internal override string Name => "ellipse";

    internal override bool Holds(double eta, double phi) => eta * eta + phi * phi < 1;
}

/// <summary>
/// Rejects a pair with |Δη| below deltaEta and |Δφ*| below deltaPhiRadians, at the radii that both tracks reach.
/// There, φ* = φ − asin(0.15 · charge · field · radius / pT).
/// </summary>
public sealed record BoxCut : DetectorCut
{
    internal override string Name => "box";

    internal override bool Holds(double eta, double phi) => Math.Abs(eta) < 1 && Math.Abs(phi) < 1;
}
