using FemtoService.Engine.Counting;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Errors;

/// <summary>
/// The paper's equations (130) and (142): the covariance over events of two estimates of an event's effect on the
/// result, one made with its partners at odd lags and one with those at even lags.
/// </summary>
internal static class ProductCounterErrors
{
    /// <param name="counts">A subsample's counts.</param>
    /// <param name="products">The same subsample's product counters.</param>
    /// <param name="estimator">Gives the factors, which are held fixed.</param>
    /// <param name="isTraditional">
    /// Whether to overlook, as equation (131) does, that an event is also others' partner.
    /// </param>
    public static BinCovariances Of(GroupCounts counts, ProductSums products, Estimator estimator, bool isTraditional)
    {
        var events = counts.Sums.Events;
        var (x1, r1) = Coefficients(counts, estimator, isTraditional, lags: (products.Lags + 1) / 2);
        var (x2, r2) = Coefficients(counts, estimator, isTraditional, lags: products.Lags / 2);
        var result = BinCovariances.Zero(counts.Sibling.Length);
        for (var bin = 0; bin < counts.Sibling.Length; bin++)
        {
            for (var i = 0; i < products.Counters; i++)
            {
                for (var j = 0; j < products.Counters; j++)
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

    /// <summary>What one count of each counter adds to an event's effect on κ and on the reference.</summary>
    private static (double[] InCumulant, double[] InReference) Coefficients(
        GroupCounts counts, Estimator estimator, bool isTraditional, double lags)
    {
        var observable = estimator.Observable;
        List<double> inCumulant = [observable.SiblingWeight];
        List<double> inReference = [0];
        foreach (var (term, _, _, scale) in estimator.MixedTerms(counts))
        {
            if (scale.Integral == 0)
            {
                inCumulant.Add(0);
                inReference.Add(0);
            }
            else if (term == Term.Aab)
            {
                // A count in aab stands for two ordered triplets.
                inCumulant.Add(term.Multiplier * 2 * (scale.InCumulant / (counts.Sums.M2 * counts.Sums.M1)) / lags);
                inReference.Add(0);
            }
            else
            {
                // The event can be any of the events of a fully mixed combination.
                var roles = isTraditional ? 1.0 : observable.Order;
                var perCount = roles / scale.Integral / (observable.HasOrderedPairs ? 2 : 1);
                inCumulant.Add(perCount * (term.Multiplier * scale.InCumulant) / lags);
                inReference.Add(perCount * scale.InReference / lags);
            }
        }

        return ([.. inCumulant], [.. inReference]);
    }
}
