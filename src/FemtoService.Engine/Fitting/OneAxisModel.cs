namespace FemtoService.Engine.Fitting;

/// <summary>The model in Q, or in the size of a triplet.</summary>
internal sealed class OneAxisModel : IBinnedModel
{
    private readonly BinNodes[] _bins;
    private readonly double _pairs;
    private readonly bool _hasPeak;
    private readonly CoulombGrid? _grid;

    // For the nodes of all bins in a row.
    private readonly double[] _points;
    private readonly double[] _gamow;
    private readonly Func<double[], double>[] _interpolations;
    private readonly RecentResults<Source> _correlations;

    public OneAxisModel(BinNodes[] bins, int order, CoulombForce? force)
    {
        _bins = bins;

        // Each of a triplet's three pairs adds half of a pair's exponent, so that R is the source's in both orders.
        _pairs = order == 3 ? 1.5 : 1;
        _hasPeak = force?.Pair.AreIdentical != false;
        _points = [.. bins.SelectMany(bin => bin.Points)];
        _gamow = Array.ConvertAll(_points, q => force?.Pair.Gamow(q) ?? 1);
        _grid = force?.GridUpTo(_points.Max());
        _interpolations = _grid is null ? [] : Array.ConvertAll(_points, _grid.InterpolationAt);
        _correlations = new(CorrelationsOf);
    }

    public void Evaluate(ModelValues at, double[] values)
    {
        var (lambda, source, norm, background) = at;
        var (correlations, next) = (_correlations[source], 0);
        foreach (var (bin, (points, weights)) in _bins.Index())
        {
            values[bin] = 0;
            for (var node = 0; node < points.Length; node++)
            {
                var peak = 1 - lambda + lambda * correlations[next++];
                values[bin] += weights[node] * norm * background.At(points[node]) * peak;
            }
        }
    }

    private double[] CorrelationsOf(Source source)
    {
        var (table, scale) = (_grid?.Table(source.Side, source.Alpha), source.Side / Constants.HbarC);
        var correlations = new double[_points.Length];
        for (var node = 0; node < correlations.Length; node++)
        {
            var free = _hasPeak ? 1 + Math.Exp(-_pairs * Math.Pow(_points[node] * scale, source.Alpha)) : 1;
            correlations[node] = _gamow[node] * (table is null ? 1 : _interpolations[node](table)) * free;
        }

        return correlations;
    }
}
