using FemtoService.Engine.Events;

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

    protected override ToyEvent[] Draw(Random random)
    {
        var (first, second) = (SoftTrack(random, MeanPt, MaxEta), SoftTrack(random, MeanPt, MaxEta));
        var isAccepted = Ceiling * random.NextDouble() < Correlation(first.OnShell(ParticleTable.PionMass), second.OnShell(ParticleTable.PionMass));
        return isAccepted ? [new([first, second])] : KeepsRefusedTracks ? [new([first]), new([second])] : [];
    }
}
