using FemtoService.Engine.Counting;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Cumulants;

/// <summary>
/// One F₂ for a whole range of N, outside the sums: the reference is that factor times the averaged mixed density.
/// </summary>
internal sealed class OverallFactor
{
    private readonly Sums _range;
    private readonly double[] _reference = [];

    /// <param name="observable">The observable, which must be of pairs.</param>
    /// <param name="subsamples">The total counts of each, which are enumerated twice.</param>
    public OverallFactor(ObservableSpec observable, IEnumerable<GroupCounts> subsamples)
    {
        var exact = new Estimator(observable);
        _range = subsamples.Select(Sums.Of).Aggregate((sum, next) => sum + next);
        var mixed = _range.Particles / _range.Weight * (_range.Partners / _range.Weight);
        Value = mixed == 0 ? 0 : observable.SiblingWeight * _range.Pairs / _range.Weight / mixed;
        foreach (var subsample in subsamples)
        {
            Array.Resize(ref _reference, subsample.Sibling.Length);
            foreach (var (bin, density) in exact.DensitiesOf(subsample).ByTerm[^1].Index())
            {
                _reference[bin] += Value * density * subsample.Sums.Events / _range.Events;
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
        var own = Sums.Of(counts);
        double Excess(Func<Sums, double> sum) => sum(own) / own.Events / (sum(_range) / _range.Events) - 1;
        var pull = Excess(s => s.Pairs) - Excess(s => s.Particles) - Excess(s => s.Partners) + Excess(s => s.Weight);
        return (_reference, Value == 0 ? 0 : pull);
    }

    /// <summary>Unlike counts, which each subsample has in its own units, these add up over a range.</summary>
    private readonly record struct Sums(double Events, double Weight, double Particles, double Partners, double Pairs)
    {
        public static Sums Of(GroupCounts counts) => new(
            counts.Sums.Events,
            counts.EventWeight,
            counts.SumOf(particles: 1, partners: 0),
            counts.SumOf(particles: 0, partners: 1),
            counts.SiblingUnit * counts.Sibling.Total);

        public static Sums operator +(Sums a, Sums b) => new(
            a.Events + b.Events,
            a.Weight + b.Weight,
            a.Particles + b.Particles,
            a.Partners + b.Partners,
            a.Pairs + b.Pairs);
    }
}
