using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Checks;

/// <summary>
/// A few events that hold most of a subsample's combinations. Nearly all of its reference then comes from their mixing
/// with far smaller events, and the jackknife cannot measure an error from so few.
/// </summary>
/// <param name="Multiplicities">The N of their subsample.</param>
/// <param name="Events">How many they are.</param>
/// <param name="Largest">The number of particles in the largest of them.</param>
/// <param name="Share">Their share of the subsample's pairs, triplets or quadruplets.</param>
internal sealed record DominantEvents(ClosedRange Multiplicities, long Events, long Largest, double Share)
{
    private const int MostEvents = 5;

    // An event stands out if it has this many times the particles of the median one, with a margin for rare species.
    private const double TimesMedian = 3;
    private const double Margin = 2;

    /// <summary>Finds the dominant events with the most particles in any subsample; null if there are none.</summary>
    /// <param name="plan">The division of the events into subsamples.</param>
    /// <param name="set">The track set that is combined.</param>
    /// <param name="order">The tracks in a combination.</param>
    public static DominantEvents? Find(SubsamplePlan plan, int set, int order) => plan.Subsamples
        .Select((subsample, index) => In(subsample, plan.CellsOf(index), set, order))
        .MaxBy(found => found?.Largest);

    private static DominantEvents? In(Subsample subsample, IReadOnlyList<CensusCell> cells, int set, int order)
    {
        double Combinations(CountSums sums) => order switch
        {
            2 => sums.Second,
            3 => sums.Third,
            _ => sums.RoughM4 * sums.Events,
        };

        var descending = cells.Select(cell => cell.Sums[set]).OrderByDescending(sums => sums.M1).ToList();
        long passed = 0;
        var median = descending.First(sums => (passed += sums.Events) > subsample.Events / 2).M1;
        passed = 0;
        var outliers = descending
            .TakeWhile(sums => sums.M1 > TimesMedian * (median + Margin) && (passed += sums.Events) <= MostEvents)
            .ToList();
        var share = outliers.Sum(Combinations) / descending.Sum(Combinations);
        return share > 0.5
            ? new(subsample.Multiplicities, outliers.Sum(sums => sums.Events), (long)outliers[0].M1, share)
            : null;
    }
}
