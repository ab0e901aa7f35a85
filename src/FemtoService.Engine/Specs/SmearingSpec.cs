namespace FemtoService.Engine.Specs;

/// <summary>
/// A detector's momentum resolution. Tracks are selected by their true momenta, and then moved by Gaussian errors. A
/// wave function keeps the true momenta.
/// </summary>
public sealed record SmearingSpec
{
    /// <summary>The standard deviation of pT, as a share of it.</summary>
    public Resolution? RelativePt { get; init; }

    /// <summary>The standard deviation of the azimuth, in radians.</summary>
    public Resolution? PhiRadians { get; init; }

    /// <summary>The standard deviation of the polar angle, in radians.</summary>
    public Resolution? ThetaRadians { get; init; }

    /// <summary>The same seed moves the same track in the same way, in any observable. By default 1.</summary>
    /// <example>1</example>
    public int Seed { get; init; } = 1;

    internal void Check(Faults faults)
    {
        RelativePt?.Check(faults.In("relativePt"), "a share of pT, not percent");
        PhiRadians?.Check(faults.In("phiRadians"), "in radians");
        ThetaRadians?.Check(faults.In("thetaRadians"), "in radians");
        faults.Require(
            new[] { RelativePt, PhiRadians, ThetaRadians }.Any(each => each is not null && each != new Resolution()),
            "relativePt",
            "Give a resolution above 0 here, in phiRadians or in thetaRadians, or leave out the smearing.");
    }
}

/// <summary>A standard deviation √(constant² + (rising · pT)² + (falling / pT)²), with pT in GeV.</summary>
public sealed record Resolution
{
    private const double Largest = 0.3;

    /// <summary>The part that is the same at any pT. By default 0.</summary>
    /// <example>0.01</example>
    public double Constant { get; init; }

    /// <summary>The part that grows with pT, as that of a curvature does, at 1 GeV. By default 0.</summary>
    /// <example>0.005</example>
    public double Rising { get; init; }

    /// <summary>The part that falls with pT, as multiple scattering does, at 1 GeV. By default 0.</summary>
    /// <example>0.001</example>
    public double Falling { get; init; }

    /// <summary>At most 1, which only a track of extreme pT would pass.</summary>
    internal double At(double pt) => Math.Min(double.Hypot(Constant, double.Hypot(Rising * pt, Falling / pt)), 1);

    internal void Check(Faults faults, string unit)
    {
        foreach (var (field, value) in new[] { ("constant", Constant), ("rising", Rising), ("falling", Falling) })
        {
            faults.Require(value is >= 0 and <= Largest, field, $"Must be from 0 to {Largest}. It is {unit}.");
        }
    }
}
