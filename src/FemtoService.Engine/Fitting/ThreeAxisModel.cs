using System.Numerics;
using System.Runtime.CompilerServices;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Fitting;

/// <summary>
/// Any model in out, side and long. The Coulomb factor is that of a sphere with R² = (γ² R_out² + R_side² + R_long²)/3,
/// at Q² = q_out²/γ² + q_side² + q_long², averaged over the pairs' γ. The background is a function of the length of q.
/// </summary>
internal sealed class ThreeAxisModel : IBinnedModel
{
    private readonly ThreeAxisNodes _nodes;
    private readonly bool _hasPeak;
    private readonly CoulombGrid? _grid;

    // For each γ and node: its weight times its Gamow factor, and its place on the grid.
    private readonly (double Gamma, float[] Weights, float[] Places)[] _boosts;
    private readonly double[] _terms;
    private readonly RecentResults<Source> _correlations;
    private readonly RecentResults<Background> _backgrounds;

    /// <param name="nodes">Those of the bins.</param>
    /// <param name="force">Null without one.</param>
    /// <param name="gammas">With a force: the Lorentz factors of equal shares of the pairs.</param>
    /// <param name="minQ">The lowest Q that the close-pair cuts leave.</param>
    public ThreeAxisModel(ThreeAxisNodes nodes, CoulombForce? force, double[] gammas, double minQ)
    {
        _nodes = nodes;
        _hasPeak = force?.Pair.AreIdentical != false;
        _terms = new double[nodes.Weights.Length];
        _grid = force?.GridUpTo(Enumerable.Range(0, _terms.Length).Max(node => nodes.QOf(node, gamma: 1)));
        _boosts = force is null
            ? []
            : Array.ConvertAll(gammas, gamma => (gamma, new float[_terms.Length], new float[_terms.Length]));
        for (var bin = 0; force is not null && bin < nodes.Starts.Length - 1; bin++)
        {
            WeighByForce(bin, force.Pair, minQ);
        }

        _correlations = new(CorrelationsOf);
        _backgrounds = new(MeansOf);
    }

    public void Evaluate(ModelValues at, double[] values)
    {
        var (correlations, backgrounds) = (_correlations[at.Source], _backgrounds[at.Background]);
        var (floor, height) = (at.Norm * (1 - at.Lambda), at.Norm * at.Lambda);
        for (var bin = 0; bin < values.Length; bin++)
        {
            values[bin] = backgrounds[bin] * (floor + height * correlations[bin]);
        }
    }

    private void WeighByForce(int bin, CoulombPair pair, double minQ)
    {
        var points = (
            from boost in _boosts
            from node in Enumerable.Range(_nodes.Starts[bin], _nodes.Starts[bin + 1] - _nodes.Starts[bin])
            select (Boost: boost, Node: node, Q: _nodes.QOf(node, boost.Gamma))).ToList();

        // A bin can hold a few pairs above the cut though it has no node there.
        var kept = points.FindAll(point => point.Q >= minQ) is [_, ..] above ? above : points;
        var total = kept.Sum(point => _nodes.Weights[point.Node]);
        foreach (var (boost, node, q) in kept)
        {
            boost.Weights[node] = (float)(_nodes.Weights[node] / total * pair.Gamow(q));
            boost.Places[node] = (float)(_grid?.PlaceOf(q) ?? 0);
        }
    }

    private double[] MeansOf(Background background)
    {
        for (var node = 0; node < _terms.Length; node++)
        {
            _terms[node] = _nodes.Weights[node] * background.At(_nodes.QOf(node, gamma: 1));
        }

        return _nodes.SumsOf(_terms);
    }

    [MethodImpl(Compile.Hot)]
    private double[] CorrelationsOf(Source source)
    {
        if (_boosts is [])
        {
            _nodes.Weights.CopyTo(_terms, 0);
        }
        else
        {
            Array.Clear(_terms);
        }

        foreach (var (gamma, weights, places) in _boosts)
        {
            var sphere = double.Hypot(gamma * source.Out, double.Hypot(source.Side, source.Long)) / Math.Sqrt(3);
            var table = _grid?.Table(sphere, source.Alpha) ?? [1, 1];
            for (var node = 0; node < _terms.Length; node++)
            {
                var below = (int)places[node];
                _terms[node] += weights[node] * double.Lerp(table[below], table[below + 1], places[node] - below);
            }
        }

        if (_hasPeak)
        {
            MultiplyByPeak(source);
        }

        return _nodes.SumsOf(_terms);
    }

    [MethodImpl(Compile.Hot)]
    private void MultiplyByPeak(Source source)
    {
        static double Scale(double radius) => Math.Pow(radius / Constants.HbarC, 2);

        var terms = _terms.AsVectors();
        var (outward, sideward, along) = (Scale(source.Out), Scale(source.Side), Scale(source.Long));

        // Keeps the library's functions on their quick paths.
        var (least, most) = (Vector.Create(1e-30), Vector.Create(100.0));
        for (int at = 0, node = 0; at < terms.Length; at++, node += Vector<double>.Count)
        {
            var square = outward * new Vector<double>(_nodes.OutSquared, node)
                + sideward * new Vector<double>(_nodes.SideSquared, node)
                + along * new Vector<double>(_nodes.LongSquared, node);
            var exponent = source.Alpha switch
            {
                2 => square,
                1 => Vector.SquareRoot(square),
                _ => Vector.Exp(source.Alpha / 2 * Vector.Log(Vector.Max(square, least))),
            };
            terms[at] *= Vector<double>.One + Vector.Exp(-Vector.Min(exponent, most));
        }
    }
}
