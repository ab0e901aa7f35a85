using FemtoService.Engine.Counting;
using FemtoService.Engine.Cumulants;

namespace FemtoService.Engine.Errors;

/// <summary>Errors as if each bin's count were an independent Poisson variable, with all totals fixed.</summary>
internal static class PoissonErrors
{
    public static BinCovariances Of(GroupCounts counts, Estimator estimator)
    {
        var result = BinCovariances.Zero(counts.Sibling.Length);

        // A count has itself for a variance, and each of its entries moves κ and the reference by a fixed step.
        void Add(Counter counter, double cumulant, double reference, long per)
        {
            foreach (var (bin, count) in (per == 0 ? [] : counter.Bins).Index())
            {
                result.Add(bin, count, cumulant / per, reference / per);
            }
        }

        Add(counts.Sibling, estimator.Observable.SiblingWeight, 0, per: counts.Sums.Events);
        foreach (var (term, _, counter, scale) in estimator.MixedTerms(counts))
        {
            Add(counter, term.Multiplier * scale.InCumulant, scale.InReference, per: counter.Total);
        }

        return result;
    }
}
