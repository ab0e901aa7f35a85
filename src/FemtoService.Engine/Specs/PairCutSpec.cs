namespace FemtoService.Engine.Specs;

/// <summary>
/// Rejects pairs of tracks that a detector cannot tell apart, and each triplet that holds such a pair: alike within
/// events and between them. What is rejected still counts toward the totals. Any one cut rejects.
/// </summary>
public sealed record PairCutSpec
{
    /// <summary>Rejects a pair whose Q is below this, in GeV.</summary>
    /// <example>0.02</example>
    public double? MinQ { get; init; }

    /// <summary>Rejects a pair that is close both in direction and in pT.</summary>
    public OpeningAngleCut? OpeningAngle { get; init; }

    /// <summary>Rejects a pair that is close inside the detector.</summary>
    public EllipseCut? Ellipse { get; init; }

    internal bool IsEmpty => (MinQ, OpeningAngle, Ellipse) is (null, null, null);

    internal void Check(Faults faults)
    {
        faults.RequireWithin(MinQ, 0, 1000, "minQ");
        OpeningAngle?.Check(faults.In("openingAngle"));
        Ellipse?.Check(faults.In("ellipse"));
    }
}

/// <summary>Rejects a pair whose opening angle and |ΔpT| are both below their limits.</summary>
public sealed record OpeningAngleCut
{
    /// <summary>The angle between the two momenta, in degrees.</summary>
    /// <example>0.5</example>
    public required double Degrees { get; init; }

    /// <summary>In GeV. By default the angle alone decides.</summary>
    /// <example>0.04</example>
    public double? DeltaPt { get; init; }

    internal void Check(Faults faults)
    {
        faults.RequireWithin(Degrees, 0.001, 180, "degrees");
        faults.Require(DeltaPt is null or > 0, "deltaPt", "Must be above 0, or left out.");
    }
}

/// <summary>
/// Rejects a pair with (Δη / deltaEta)² + (Δφ* / deltaPhiRadians)² below 1 at any of the radii that both tracks reach.
/// There, φ* = φ − asin(0.15 · charge · field · radius / pT).
/// </summary>
public sealed record EllipseCut
{
    private const int MaxRadii = 200;

    /// <summary>The half-axis in pseudorapidity.</summary>
    /// <example>0.02</example>
    public required double DeltaEta { get; init; }

    /// <summary>The half-axis in φ*, in radians.</summary>
    /// <example>0.045</example>
    public required double DeltaPhiRadians { get; init; }

    /// <summary>The magnetic field along +z, with its sign, in T.</summary>
    /// <example>0.5</example>
    public required double Field { get; init; }

    /// <summary>Distances from the beam, in m.</summary>
    /// <example>[0.8, 1.2, 1.6]</example>
    public required IReadOnlyList<double> Radii { get; init; }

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
