using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Simulation;

/// <summary>A toy sample of charged pions.</summary>
internal record SimulationSpec : ICheckable
{
    /// <summary>How the momenta within an event are correlated.</summary>
    /// <example>boseEinstein</example>
    public required SimulationModel Model { get; init; }

    /// <summary>The number of events, from 1 to 100 million. By default 20000.</summary>
    /// <example>20000</example>
    public int Events { get; init; } = 20_000;

    /// <summary>The same seed and parameters give the same events. By default one is drawn, and reported.</summary>
    /// <example>1</example>
    public int Seed { get; init; } = Random.Shared.Next();

    /// <summary>The mean of the negative-binomial N, in tracks. By default 16.</summary>
    /// <example>16</example>
    public double MeanMultiplicity { get; init; } = 16;

    /// <summary>The negative binomial's k, dimensionless: var N = mean + mean² / k. By default 4.</summary>
    /// <example>4</example>
    public double Shape { get; init; } = 4;

    /// <summary>Gives every event this N, in tracks, in place of the negative binomial.</summary>
    /// <example>16</example>
    public int? FixedMultiplicity { get; init; }

    /// <summary>
    /// The share of a neutral event's pions that are accepted, from 0 to 1. The higher it is, the more charge
    /// conservation narrows n; at 0, charges are independent. By default 0.7.
    /// </summary>
    /// <example>0.7</example>
    public double AcceptedFraction { get; init; } = 0.7;

    /// <summary>The mean of the pT·exp(−2pT / mean) spectrum, in GeV. By default 0.4.</summary>
    /// <example>0.4</example>
    public double MeanPt { get; init; } = 0.4;

    /// <summary>Pseudorapidity is flat between minus and plus this. By default 1.</summary>
    /// <example>1</example>
    public double MaxEta { get; init; } = 1;

    /// <summary>
    /// For `boseEinstein` and `gaussianSource`: the source's standard deviation on each lab axis, in fm. By default 2.
    /// </summary>
    /// <example>2</example>
    public double Radius { get; init; } = 2;

    /// <summary>For `clusters`: the tracks in a cluster. By default 3.</summary>
    /// <example>3</example>
    public int ClusterSize { get; init; } = 3;

    /// <summary>For `clusters`: the Gaussian spread of each momentum component, in GeV. By default 0.1.</summary>
    /// <example>0.1</example>
    public double ClusterWidth { get; init; } = 0.1;

    /// <summary>For `gaussianSource`: its standard deviation along the beam, in fm. By default the radius.</summary>
    /// <example>3</example>
    public double? RadiusLong { get; init; }

    /// <summary>For `gaussianSource`: the standard deviation of the emission time, in fm/c. By default 0.</summary>
    /// <example>1.5</example>
    public double Lifetime { get; init; }

    /// <summary>
    /// For `gaussianSource`: the transverse flow rapidity at one radius from the axis. The side radius is then
    /// radius / √(1 + 2 flow² mT / meanPt). By default 0.
    /// </summary>
    /// <example>0.5</example>
    public double Flow { get; init; }

    internal double ExpectedTracks => Events * (FixedMultiplicity ?? MeanMultiplicity);

    public virtual void Check(Faults faults)
    {
        faults.RequireWithin(Events, 1, 100_000_000, "events");
        faults.RequireWithin(MeanMultiplicity, 0.1, 10_000, "meanMultiplicity");
        faults.RequireWithin(Shape, 0.5, 1_000_000, "shape");
        faults.RequireWithin(FixedMultiplicity, 1, 10_000, "fixedMultiplicity");
        faults.RequireWithin(AcceptedFraction, 0, 1, "acceptedFraction");
        faults.RequireWithin(MeanPt, 0.05, 10, "meanPt");
        faults.RequireWithin(MaxEta, 0.1, 10, "maxEta");
        faults.RequireWithin(Radius, 0.1, 50, "radius");
        faults.RequireWithin(RadiusLong, 0.1, 50, "radiusLong");
        faults.RequireWithin(Lifetime, 0, 50, "lifetime");
        faults.RequireWithin(Flow, 0, 1, "flow");
        foreach (var (field, value) in new[] { ("radiusLong", RadiusLong), ("lifetime", Lifetime), ("flow", Flow) })
        {
            faults.Require(
                value is null or 0 || Model == SimulationModel.GaussianSource,
                field,
                "Applies only to gaussianSource.");
        }

        faults.RequireWithin(ClusterSize, 2, 100, "clusterSize");
        faults.RequireWithin(ClusterWidth, 0.001, 10, "clusterWidth");
    }
}

/// <summary>
/// `uncorrelated`: independent tracks. `clusters`: tracks bunched in momentum, whatever their charge. `boseEinstein`:
/// interference between like-sign pions from a chaotic source. `gaussianSource`: independent tracks with emission
/// points, as a transport model gives them, for an observable's `waveFunction`.
/// </summary>
internal enum SimulationModel
{
    Uncorrelated,
    Clusters,
    BoseEinstein,
    GaussianSource,
}
