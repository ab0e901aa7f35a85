using FemtoService.Engine.Counting;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Cumulants;

/// <summary>
/// One F₂ for a whole range of N, outside the sums: the reference is that factor times the averaged mixed density.
/// </summary>
internal sealed class OverallFactor
{
    private readonly GroupCounts _range;
    private readonly double[] _reference;

    /// <param name="observable">The observable, which must be of pairs.</param>
    /// <param name="subsamples">The total counts of each, which are enumerated twice.</param>
    public OverallFactor(ObservableSpec observable, IEnumerable<GroupCounts> subsamples)
    {
        var exact = new Estimator(observable);
        _range = GroupCounts.Sum(subsamples);
        var scale = exact.MixedTerms(_range)[^1].Scale;
        Value = scale.Integral == 0 ? 0 : scale.InReference / scale.Integral;
        _reference = new double[_range.Sibling.Length];
        foreach (var subsample in subsamples)
        {
            foreach (var (bin, mixed) in exact.DensitiesOf(subsample).ByTerm[^1].Index())
            {
                _reference[bin] += Value * mixed * subsample.Sums.Events / _range.Sums.Events;
            }
        }
    }

    public double Value { get; }

    /// <summary>
    /// A subsample's first-order pull on the factor, as a term of its reference. These terms average to zero over the
    /// range, and carry the factor's fluctuation into the jackknife.
    /// </summary>
    public (double[] Density, double Factor) Fluctuation(GroupCounts counts)
    {
        double Excess(Func<GroupCounts, double> sum) =>
            sum(counts) / counts.Sums.Events / (sum(_range) / _range.Sums.Events) - 1;

        var pull = Value == 0 ? 0 : Excess(c => c.Sibling.Total) - Excess(c => c.Sums.First) - Excess(c => c.Partners);
        return (_reference, pull);
    }
}
