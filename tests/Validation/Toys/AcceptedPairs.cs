using FemtoService.Engine.Events;
using MathNet.Numerics.Distributions;

namespace FemtoService.Validation.Toys;

/// <summary>Two independent tracks, which become an event with a probability proportional to a correlation function.</summary>
/// <param name="Draws">The pairs that are tried.</param>
/// <param name="Correlation">At most <see cref="Ceiling"/>.</param>
internal sealed record AcceptedPairs(int Draws, Func<FourMomentum, FourMomentum, double> Correlation) : DrawnToy(Draws)
{
    public const double Ceiling = 2;

    public double MeanPt { get; init; } = 0.25;

    public double MaxEta { get; init; } = 0.7;

    /// <summary>
    /// Accepting pairs also bends the one-particle spectrum, and with it the reference. Keeping each refused track as an event of its own restores
    /// that spectrum, so that 1 + K2 is exactly proportional to the correlation function.
    /// </summary>
    public bool KeepsRefusedTracks { get; init; } = true;

    /// <summary>Is added to every track's px, in GeV.</summary>
    public double Drift { get; init; }

    /// <summary>The share of the pairs that come from one cluster, and the spread of each component about its center.</summary>
    public (double Share, double Width) Clusters { get; init; }

    /// <summary>Multiplies the correlation function by the weight of two emission points that are drawn for each pair.</summary>
    public PairSource? Source { get; init; }

    protected override ToyEvent[] Draw(Random random)
    {
        Momentum Track() => SoftTrack(random, MeanPt, MaxEta) is var soft ? soft with { Px = soft.Px + Drift } : default;
        double Spread(double center) => Normal.Sample(random, center, Clusters.Width);
        Momentum Around(Momentum center) => new(Spread(center.Px), Spread(center.Py), Spread(center.Pz));

        var (first, second) = (Track(), Track());
        (first, second) = Clusters.Share > 0 && random.NextDouble() < Clusters.Share ? (Around(first), Around(first)) : (first, second);
        var (a, b) = (first.OnShell(ParticleTable.PionMass), second.OnShell(ParticleTable.PionMass));
        var isAccepted = Ceiling * random.NextDouble() < Correlation(a, b) * (Source?.Weight(a, b, random) ?? 1);
        return isAccepted ? [new([first, second])] : KeepsRefusedTracks ? [new([first]), new([second])] : [];
    }
}
