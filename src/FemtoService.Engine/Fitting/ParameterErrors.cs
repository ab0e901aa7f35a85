using System.Runtime.CompilerServices;
using FemtoService.Engine.Errors;
using MathNet.Numerics.LinearAlgebra;

namespace FemtoService.Engine.Fitting;

/// <summary>
/// Carries the jackknife through a fit. To first order, this is the fit repeated on each replica with the same
/// dispersions.
/// </summary>
internal sealed class ParameterErrors
{
    private readonly double[] _reference;
    private readonly double[] _pairTerm;
    private readonly double[] _normalized;
    private readonly double _b;

    // For each parameter, how far it moves with each bin's excess and P; 0 in the bins that are not fitted.
    private readonly double[][] _toExcess;
    private readonly double[][]? _toPairTerm;

    // How a deviation moves the excess and P in each of its bins.
    private readonly double[] _ofExcess;
    private readonly double[] _ofPairTerm;

    /// <param name="data">The fitted bins.</param>
    /// <param name="curve">1 + K in every bin.</param>
    /// <param name="b">The strength of the pair term within that curve.</param>
    /// <param name="response">How the parameters follow the fitted bins.</param>
    public ParameterErrors(FitData data, double[] curve, double b, FitResponse response)
    {
        double[] InAllBins(IEnumerable<double> inFittedBins)
        {
            var all = new double[Vectors.Padded(curve.Length)];
            foreach (var (bin, value) in data.Bins.Zip(inFittedBins))
            {
                all[bin] = value;
            }

            return all;
        }

        _reference = data.Spectrum.Reference;
        _pairTerm = data.PairTerm;
        _normalized = InAllBins(data.Bins.Select(bin => curve[bin] - 1));
        _b = b;
        _toExcess = [.. response.ToExcess.ToRowArrays().Select(InAllBins)];
        _toPairTerm = response.ToPairTerm?.ToRowArrays().Select(InAllBins).ToArray();
        _ofExcess = new double[curve.Length];
        _ofPairTerm = new double[curve.Length];
    }

    /// <summary>The parameters' covariance, and the number of groups that add to it.</summary>
    /// <param name="deviations">As the estimation gives them. For triplets they must follow aab.</param>
    public (Matrix<double> Covariance, int Groups) Propagate(IEnumerable<Deviation> deviations)
    {
        var parameters = _toExcess.Length;
        var covariance = Matrix<double>.Build.Dense(parameters, parameters);
        var groups = 0;

        // A group's shift is a sum over all bins, which come a few at a time.
        List<double[]> shifts = [];
        foreach (var deviation in deviations)
        {
            var place = deviation.Place ?? 0;
            if (place == shifts.Count)
            {
                shifts.Add(new double[parameters]);
            }

            AddShift(deviation, shifts[place]);
            if (deviation.FirstBin + deviation.Bins == _reference.Length)
            {
                var shift = CreateVector.Dense(shifts[place]);
                covariance += deviation.Weight * shift.OuterProduct(shift);
                groups += deviation.Place is null || shift.L1Norm() == 0 ? 0 : 1;
                Array.Clear(shifts[place]);
            }
        }

        return (covariance, groups);
    }

    [MethodImpl(Compile.Hot)]
    private void AddShift(Deviation deviation, double[] shift)
    {
        var (first, bins) = (deviation.FirstBin, deviation.Bins);
        FindExcess(deviation);
        if (deviation.Followed is [var aab])
        {
            FindPairTerm(deviation, aab);
        }

        for (var parameter = 0; parameter < shift.Length; parameter++)
        {
            shift[parameter] += Vectors.Dot(_toExcess[parameter].AsSpan(first, bins), _ofExcess);
            if (_toPairTerm is not null)
            {
                shift[parameter] += Vectors.Dot(_toPairTerm[parameter].AsSpan(first, bins), _ofPairTerm);
            }
        }
    }

    [MethodImpl(Compile.Leaf)]
    private void FindExcess(Deviation deviation)
    {
        var excess = _ofExcess.AsSpan(0, deviation.Bins).AsVectors();
        var cumulant = deviation.Cumulant.AsVectors()[..excess.Length];
        var reference = deviation.Reference.AsVectors()[..excess.Length];
        var normalized = _normalized.AsSpan(deviation.FirstBin).AsVectors()[..excess.Length];
        for (var at = 0; at < excess.Length; at++)
        {
            excess[at] = cumulant[at] - normalized[at] * reference[at];
        }

        for (var at = excess.Length * System.Numerics.Vector<double>.Count; at < deviation.Bins; at++)
        {
            _ofExcess[at] = deviation.Cumulant[at] - _normalized[deviation.FirstBin + at] * deviation.Reference[at];
        }
    }

    /// <summary>Finds the shift of P, which also moves the excess.</summary>
    [MethodImpl(Compile.Hot)]
    private void FindPairTerm(Deviation deviation, double[] aab)
    {
        for (var at = 0; at < deviation.Bins; at++)
        {
            var bin = deviation.FirstBin + at;
            var hasReference = _reference[bin] > 0;
            var timesReference = hasReference ? aab[at] - (1 + _pairTerm[bin]) * deviation.Reference[at] : 0;
            _ofExcess[at] -= 3 * _b * timesReference;
            _ofPairTerm[at] = hasReference ? timesReference / _reference[bin] : 0;
        }
    }
}
