using FemtoService.Engine.Counting;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Storage.Database;

/// <summary>
/// Estimates the bytes of an analysis's histograms and group counts, as if all combinations were in range.
/// </summary>
internal static class StoredSize
{
    // Eight or nine columns, as SQLite holds them: in decimal digits. PostgreSQL needs half of this.
    private const int HistogramBytesPerBin = 160;
    private const int BytesPerProductSum = 5;
    private const int FullestOverTypical = 4;

    public static long OfResults(IReadOnlyList<Subsample> subsamples, AnalysisSpec spec)
    {
        var sets = new TrackSets(spec);
        return subsamples.Sum(subsample => spec.Observables.Sum(observable =>
        {
            var layout = new MixingLayout(subsample.Events, spec.Mixing);
            var counters = observable.Terms.Count;
            var typicalCount = subsample.Events * WorkSize.PerEvent(observable, subsample, sets, layout.Lags)
                / layout.Groups / observable.Bins / counters;
            var bytesPerCount = observable.Bins > Counter.MostPlainBins
                ? PackedBytes(typicalCount)
                : 1 + (long)Math.Log2(1 + typicalCount) / 7;
            var products = spec.ProductCounters && observable.HasCumulant ? (counters + 1) * (counters + 1) : 0;
            var densities = HistogramRow.HoldsDensities(observable) ? HistogramBytesPerBin : 0;
            return (long)(observable.Bins
                * (densities + layout.Groups * counters * bytesPerCount + products * BytesPerProductSum));
        }));
    }

    /// <summary>Every count takes the space of the largest, and a byte more if empty bins are left out.</summary>
    private static double PackedBytes(double typicalCount)
    {
        var largest = FullestOverTypical * typicalCount;
        var size = largest <= sbyte.MaxValue ? 1 : largest <= short.MaxValue ? 2 : 4;
        return Math.Min(size, (size + 1) * typicalCount + (double)sizeof(int) / PackedBins.Run);
    }
}
