using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Fitting;

/// <summary>
/// A source's Coulomb factor over that of a point, on a grid in ln Q. A fit has far more points than that, and
/// interpolates. Below the grid, the ratio no longer changes.
/// </summary>
internal sealed class CoulombGrid
{
    private const double Step = 0.1;

    // The points that an interpolation takes. Two of them lie below its interval.
    private const int Stencil = 6;
    private const int Below = Stencil / 2 - 1;

    private readonly bool _areIdentical;
    private readonly double _lowestQ;
    private readonly CoulombIntegral[] _integrals;

    public CoulombGrid(CoulombPair pair, double highestQ)
    {
        _areIdentical = pair.AreIdentical;
        _lowestQ = Math.Abs(pair.EtaTimesQ) / CoulombIntegral.StrongestEta;
        var points = (int)PlaceOf(highestQ) + Stencil - Below;
        var etas = Enumerable.Range(0, points).Select(point => pair.EtaTimesQ / QAt(point));
        _integrals = [.. etas.Select(eta => new CoulombIntegral(eta, _areIdentical))];
    }

    /// <summary>Where a Q lies, in steps of the grid.</summary>
    public double PlaceOf(double q) => Math.Max(Math.Log(q / _lowestQ) / Step, Below);

    /// <summary>At each point: C over the Gamow factor, and over what C is without the Coulomb force.</summary>
    public double[] Table(double radius, double alpha) =>
    [
        .. _integrals.Select((integral, at) => QAt(at) * radius / Constants.HbarC is var size && _areIdentical
            ? integral.OverGamow(size, alpha) / (1 + Math.Exp(-Math.Pow(size, alpha)))
            : integral.OverGamow(size, alpha)),
    ];

    /// <summary>What interpolates any table at one Q, to 10⁻⁶.</summary>
    public Func<double[], double> InterpolationAt(double q)
    {
        var place = PlaceOf(q);
        var first = (int)place - Below;
        var points = Enumerable.Range(first, Stencil);
        double Lagrange(int own) =>
            points.Where(other => other != own).Aggregate(1.0, (all, other) => all * (place - other) / (own - other));

        double[] weights = [.. points.Select(Lagrange)];
        return table => Vectors.Dot(weights, table.AsSpan(first, Stencil));
    }

    private double QAt(int point) => _lowestQ * Math.Exp(Step * point);
}
