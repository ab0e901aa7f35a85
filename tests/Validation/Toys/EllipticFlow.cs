using FemtoService.Engine.Events;

namespace FemtoService.Validation.Toys;

/// <summary>Independent tracks whose azimuth follows 1 + 2 v₂ cos 2(φ − ψ), around an event plane ψ that is flat from 0 to π.</summary>
internal sealed record EllipticFlow(int Draws) : DrawnToy(Draws)
{
    private const double V2 = 0.15;

    public override string Column => "psi";

    protected override ToyEvent[] Draw(Random random)
    {
        var psi = Math.PI * random.NextDouble();
        bool IsKept(Momentum track) => (1 + 2 * V2) * random.NextDouble() < 1 + 2 * V2 * Math.Cos(2 * (Math.Atan2(track.Py, track.Px) - psi));
        var tracks = Enumerable.InfiniteSequence(0, 1).Select(_ => SoftTrack(random, meanPt: 0.5, maxEta: 0.8)).Where(IsKept);
        return [new([.. tracks.Take(random.Next(29, 32))], psi)];
    }
}
