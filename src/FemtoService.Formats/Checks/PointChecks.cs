using FemtoService.Engine.Events;

namespace FemtoService.Formats.Checks;

/// <summary>Finds events whose emission points are unlikely to be where their particles last interacted.</summary>
internal sealed class PointChecks
{
    // Fewer can share a time or a place as the daughters of one decay.
    private const int FewestPoints = 6;

    // In fm and fm/c. A sudden freeze-out comes before this time, and any source is wider than this.
    private const double EarliestOutput = 25;
    private const double NarrowestSource = 0.001;

    private long _atOneTime;
    private long _atOnePlace;

    public void Add(EventBatch batch)
    {
        if (!batch.HasPoints)
        {
            return;
        }

        var across = batch.TrackColumn(EmissionPoint.Columns[0]);
        var times = batch.TrackColumn(EmissionPoint.Columns[^1]);
        for (var index = 0; index < batch.Events; index++)
        {
            var tracks = batch.Offsets[index]..batch.Offsets[index + 1];
            var (x, t) = (RangeOf(across[tracks]), RangeOf(times[tracks]));
            _atOneTime += t.Count >= FewestPoints && t.Min == t.Max && t.Min >= EarliestOutput ? 1 : 0;
            _atOnePlace += x.Count >= FewestPoints && x.Max - x.Min < NarrowestSource ? 1 : 0;
        }
    }

    public void Report(ImportWarnings warnings)
    {
        warnings.Count(
            _atOneTime,
            "[event has|events have] one late time for all emission points, which are then likely the positions at the "
            + "model's output time. A wave function would give wrong radii from those. Have the model write where "
            + "each particle last interacted.");
        warnings.Count(
            _atOnePlace,
            $"[event has|events have] all emission points within {NarrowestSource} fm of each other in x. If a table "
            + "has them in another unit than fm, end the columns' names with it, as in 'emissionX [mm]'.");
    }

    private static ValueRange RangeOf(ReadOnlySpan<double> values)
    {
        var range = new ValueRange();
        range.Add(values);
        return range;
    }
}
