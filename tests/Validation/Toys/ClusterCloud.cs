using FemtoService.Engine;
using FemtoService.Engine.Events;
using MathNet.Numerics.Distributions;

namespace FemtoService.Validation.Toys;

/// <summary>
/// Many tracks in a Gaussian cloud, a few of them in a Gaussian cluster. The tracks are to be given a great mass, so that Q is |Δp|; K is then
/// Gaussian in Q, or in the root mean square of a triplet's Q. Unlike in events of two tracks, the bins are correlated.
/// </summary>
/// <param name="Draws">The events.</param>
/// <param name="Tracks">In each.</param>
/// <param name="Order">The tracks in a cluster.</param>
/// <param name="Lambda">The height of the peak in that order.</param>
/// <param name="Radius">Its radius, in fm.</param>
/// <param name="Dilution">The cloud's width over a cluster's. In third order, the clusters' pairs lower K3 by about 6 / Dilution³ of itself.</param>
internal sealed record ClusterCloud(int Draws, int Tracks, int Order, double Lambda, double Radius, double Dilution) : DrawnToy(Draws)
{
    // A still greater one would leave single precision no digits, and every combination would be counted again in double precision.
    public const double Mass = 50;

    // The peak is exp(−Q² (1/σ² − 1/S²) / 4) for pairs, and twice as steep for triplets, whose formula has a factor 3/2.
    private double ClusterWidth => Constants.HbarC / Radius * Math.Sqrt((1 - 1 / (Dilution * Dilution)) / (Order == 2 ? 4 : 3));

    private double ClustersPerEvent
    {
        get
        {
            var odds = Lambda / Math.Pow(Dilution, 3 * (Order - 1));
            return MathNet.Numerics.SpecialFunctions.Binomial(Tracks, Order) * odds / (1 + odds);
        }
    }

    protected override ToyEvent[] Draw(Random random)
    {
        Momentum Around(Momentum center, double width) =>
            new(Normal.Sample(random, center.Px, width), Normal.Sample(random, center.Py, width), Normal.Sample(random, center.Pz, width));

        var (width, clusters) = (ClusterWidth, (int)(ClustersPerEvent + random.NextDouble()));
        var centers = Enumerable.Range(0, clusters).Select(_ => Around(default, width * Math.Sqrt(Dilution * Dilution - 1)));
        Momentum[] tracks =
        [
            .. centers.SelectMany(center => Enumerable.Range(0, Order).Select(_ => Around(center, width))),
            .. Enumerable.Range(0, Tracks - Order * clusters).Select(_ => Around(default, width * Dilution)),
        ];
        return [new(tracks)];
    }
}
