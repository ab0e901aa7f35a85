namespace FemtoService.Engine.Specs;

/// <summary>
/// Rejects pairs of tracks that a detector cannot tell apart, and each combination that holds such a pair: alike
/// within events and between them. What is rejected still counts toward the totals. Any one cut rejects.
/// </summary>
public sealed record PairCutSpec
{
    /// <summary>Rejects a pair whose Q is below this, in GeV.</summary>
    /// <example>0.02</example>
    public double? MinQ { get; init; }

    /// <summary>Rejects a pair that is close both in direction and in pT.</summary>
    public OpeningAngleCut? OpeningAngle { get; init; }

    /// <summary>Rejects a pair that is within an ellipse in Δη and Δφ* inside the detector.</summary>
    public EllipseCut? Ellipse { get; init; }

    /// <summary>Rejects a pair that is within a box in Δη and Δφ* inside the detector.</summary>
    public BoxCut? Box { get; init; }

    internal bool IsEmpty => (MinQ, OpeningAngle, Ellipse, Box) is (null, null, null, null);

    internal DetectorCut[] InDetector => [.. new DetectorCut?[] { Ellipse, Box }.OfType<DetectorCut>()];

    internal void Check(Faults faults)
    {
        faults.RequireWithin(MinQ, 0, 1000, "minQ");
        OpeningAngle?.Check(faults.In("openingAngle"));
        foreach (var cut in InDetector)
        {
            cut.Check(faults.In(cut.Name));
        }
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
