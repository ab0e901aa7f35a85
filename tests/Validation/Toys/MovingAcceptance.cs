using FemtoService.Engine.Events;
using MathNet.Numerics.Distributions;

namespace FemtoService.Validation.Toys;

/// <summary>Independent tracks in a Gaussian window of η, which moves with the vertex. That is flat within ±10 cm.</summary>
internal sealed record MovingAcceptance(int Draws) : DrawnToy(Draws)
{
    public const double MaxZ = 10;

    private const double EtaWidth = 0.6;
    private const double EtaPerCm = -0.06;

    protected override ToyEvent[] Draw(Random random)
    {
        var z = MaxZ * (2 * random.NextDouble() - 1);
        Momentum Track() => Momentum.FromPtEtaPhi(Gamma.Sample(random, 2, 5), Normal.Sample(random, EtaPerCm * z, EtaWidth), Math.Tau * random.NextDouble());
        return [new([.. Enumerable.Range(0, random.Next(4, 7)).Select(_ => Track())], z)];
    }
}
