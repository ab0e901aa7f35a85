using FemtoService.Engine.Counting;
using FemtoService.Engine.Cumulants;

namespace FemtoService.Engine.Errors;

/// <summary>
/// The paper's errors, (schb) and (scq): the covariance over events of two estimates of an event's effect on the
/// result, made with disjoint partners.
/// </summary>
internal static class ProductCounterErrors
{
    /// <param name="counts">A subsample's.</param>
    /// <param name="products">The same subsample's.</param>
    /// <param name="estimator">Gives the factors, which are held fixed.</param>
    /// <param name="isTraditional">Whether to overlook, as (schc) does, that an event is also others' partner.</param>
    public static BinCovariances Of(GroupCounts counts, ProductSums products, Estimator estimator, bool isTraditional)
    {
        var (observable, integrals, events) = (estimator.Observable, estimator.IntegralsOf(counts), counts.Sums.Events);
        var roles = isTraditional ? 1.0 : observable.Order;
        var perMixed = integrals.Mixed == 0 ? 0 : roles / integrals.Mixed / (observable.HasOrderedPairs ? 2 : 1);
        var perPartlyMixed = integrals.PartlyMixed == 0 ? 0 : integrals.PartlyMixed / (counts.Sums.M2 * counts.Sums.M1);

        // The coefficients of the raw counters, averaged over the lags of one half. A count in aab is two ordered ones.
        double[] Cumulant(double lags) => observable.Order == 2
            ? [observable.SiblingWeight, perMixed * integrals.InCumulant / lags]
            : [observable.SiblingWeight, -3 * 2 * perPartlyMixed / lags, perMixed * integrals.InCumulant / lags];
        double[] Reference(double lags) => [.. new double[observable.Order - 1], perMixed * integrals.Reference / lags];

        var (oddLags, evenLags) = ((products.Lags + 1) / 2, products.Lags / 2);
        var (x1, x2, r1, r2) = (Cumulant(oddLags), Cumulant(evenLags), Reference(oddLags), Reference(evenLags));
        var result = BinCovariances.Zero(counts.Sibling.Bins.Length);
        for (var bin = 0; bin < counts.Sibling.Bins.Length; bin++)
        {
            for (var i = 0; i < observable.Order; i++)
            {
                for (var j = 0; j < observable.Order; j++)
                {
                    var ofMeans = products.Covariance(bin, i + 1, j + 1, events) / events;
                    result.CumulantVariance[bin] += x1[i] * x2[j] * ofMeans;
                    result.ReferenceVariance[bin] += r1[i] * r2[j] * ofMeans;
                    result.Covariance[bin] += (x1[i] * r2[j] + r1[i] * x2[j]) / 2 * ofMeans;
                }
            }
        }

        return result;
    }
}
