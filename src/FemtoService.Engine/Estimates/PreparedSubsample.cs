using FemtoService.Engine.Counting;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Estimates;

/// <summary>
/// A subsample's counts in the bins of a result, with what turns them into densities. A conjugate is a second part,
/// with moments of its own. Its densities are added, and a replica leaves the same group out of both.
/// </summary>
internal sealed class PreparedSubsample(params (ObservableCounts Counts, Estimator Estimator)[] parts)
{
    private readonly GroupCounts[] _totals = Array.ConvertAll(parts, part => part.Counts.Total());

    /// <summary>What the parts share: the events and their weights.</summary>
    private GroupCounts Events => _totals[0];

    public SubsampleEstimate Estimate(ErrorMethod method)
    {
        var densities = Densities();
        var errors = BinCovariances.Zero(densities.Sibling.Length);
        var ofWeight = Events.Weights is null ? null : new WeightCovariances(densities.Sibling.Length);
        if (method == ErrorMethod.Jackknife)
        {
            foreach (var deviation in OfGroups([], Jackknife.BinsAtOnce))
            {
                errors.Add(deviation);
                ofWeight?.Add(deviation);
            }
        }
        else if (parts.Single() is var (counts, estimator) && !estimator.LacksReference(Events))
        {
            errors = method == ErrorMethod.Poisson
                ? PoissonErrors.Of(Events, estimator)
                : ProductCounterErrors.Of(Events, counts.Products!, estimator, method == ErrorMethod.Traditional);
        }

        return new SubsampleEstimate(Events.Sums.Events, densities, errors)
        {
            Totals = (
                _totals.Sum(total => total.PlainSibling.Total),
                _totals.Sum(total => total.Weights?.PlainMixed ?? total.Counters[^1].Total),
                _totals.Sum(total => total.SiblingUnit * total.Sibling.Total)),
            Groups = parts[0].Counts.Groups.Count,
            MeanEventWeight = Events.MeanEventWeight,
            WeightErrors = ofWeight,
        };
    }

    /// <summary>
    /// What it adds to the errors of an average, each valid until the next: the deviations of its groups, and then
    /// that of its weight, which spans all bins.
    /// </summary>
    /// <param name="average">Of a range that holds this subsample.</param>
    /// <param name="followed">The terms whose densities are wanted besides κ and the reference.</param>
    /// <param name="binsAtOnce">As for <see cref="Jackknife.Deviations"/>.</param>
    public IEnumerable<Deviation> Deviations(CumulantSpectrum average, Term[] followed, int binsAtOnce)
    {
        var places = Array.ConvertAll(followed, term => average.Terms.Select(each => each.Term).ToList().IndexOf(term));
        var share = (double)Events.Sums.Events / average.Events;
        foreach (var deviation in OfGroups(places, binsAtOnce))
        {
            if (Events.Weights is not null)
            {
                deviation.DivideByWeight(average, places);
            }

            yield return deviation with { Weight = share * share * deviation.Weight, Leverage = share };
        }

        var own = Densities();
        var ofWeight = new Deviation(share / average.Events, own.Cumulant, own.Reference)
        {
            Followed = Array.ConvertAll(places, at => own.ByTerm[at]),
            MeanEventWeight = Events.MeanEventWeight,
            Leverage = share < 1 ? -1.0 / average.Events : 0,
        };
        ofWeight.DivideByWeight(average, places);
        yield return ofWeight;
    }

    private Densities Densities() =>
        parts.Zip(_totals, (part, total) => part.Estimator.DensitiesOf(total)).Aggregate((sum, next) => sum + next);

    private IEnumerable<Deviation> OfGroups(int[] followed, int binsAtOnce) => parts
        .Zip(_totals, (part, total) =>
            Jackknife.Deviations(part.Counts.Groups, total, part.Estimator, followed, binsAtOnce))
        .Aggregate((sums, next) => sums.Zip(next, (sum, added) => sum.Absorb(added)));
}
