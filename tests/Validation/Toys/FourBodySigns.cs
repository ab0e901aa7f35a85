using FemtoService.Engine.Events;

namespace FemtoService.Validation.Toys;

/// <summary>
/// Four independent tracks, which become an event in proportion to 1 + ε s₁s₂s₃s₄, where s is the sign of pz. Any three of them are independent.
/// </summary>
internal sealed record FourBodySigns(int Draws) : DrawnToy(Draws)
{
    public const double Epsilon = 0.5;

    // Without a gap in pz, small quadruplets would have any signs, and K4 would be near 0 in every bin.
    private const double LeastPz = 0.3;

    public static Momentum[] Independent(Random random) =>
    [
        .. Enumerable.Range(0, 4).Select(_ => SoftTrack(random, meanPt: 0.2, maxEta: 0.7))
            .Select(track => track with { Pz = track.Pz + double.CopySign(LeastPz, track.Pz) }),
    ];

    public static int Signs(Momentum[] tracks) => tracks.Aggregate(1, (product, track) => product * Math.Sign(track.Pz));

    protected override ToyEvent[] Draw(Random random)
    {
        var tracks = Independent(random);
        return (1 + Epsilon) * random.NextDouble() < 1 + Epsilon * Signs(tracks) ? [new(tracks)] : [];
    }
}
