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
    private const double UnitsPerWeight = 1 << 23;

    public static long OfResults(IReadOnlyList<Subsample> subsamples, AnalysisSpec spec)
    {
        var sets = new TrackSets(spec);
        return subsamples.Sum(subsample => spec.Observables.Sum(observable =>
        {
            if (observable.IsSpectrum)
            {
                return 2L * observable.Bins;
            }

            var layout = new MixingLayout(subsample.Events, spec.Mixing);
            var counters = observable.Terms.Count;
            var typicalCount = subsample.Events * WorkSize.PerEvent(observable, subsample, sets, layout.Lags)
                / layout.Groups / observable.Bins / counters;
            double BytesOf(double unitsPerCount) => observable.Bins > Counter.MostPlainBins
                ? PackedBytes(typicalCount, unitsPerCount)
                : 1 + (long)Math.Log2(1 + typicalCount * unitsPerCount) / 7;
            var standIns = observable.WaveFunction is null ? 0 : counters - 1;
            var ofGroup = spec.SumsWeights(observable)
                ? (counters + standIns) * BytesOf(UnitsPerWeight) + BytesOf(1)
                : counters * BytesOf(1);
            var products = spec.ProductCounters && observable.HasCumulant ? (counters + 1) * (counters + 1) : 0;
            var densities = HistogramRow.HoldsDensities(observable, spec) ? HistogramBytesPerBin : 0;
            return (long)(observable.Bins * (densities + layout.Groups * ofGroup + products * BytesPerProductSum));
        }));
    }

    /// <summary>Every count takes the space of the largest, and a byte more if empty bins are left out.</summary>
    private static double PackedBytes(double typicalCount, double unitsPerCount)
    {
        var largest = Math.Max(1, FullestOverTypical * typicalCount) * unitsPerCount;
        var size = largest <= sbyte.MaxValue ? 1 : largest <= short.MaxValue ? 2 : largest <= int.MaxValue ? 4 : 8;
        return Math.Min(size, (size + 1) * typicalCount + (double)sizeof(int) / PackedBins.Run);
    }
}
