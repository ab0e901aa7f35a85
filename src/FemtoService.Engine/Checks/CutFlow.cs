using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Checks;

/// <summary>The events and tracks that are left after each cut, down to those that are analyzed.</summary>
internal static class CutFlow
{
    /// <param name="ofSelection">The selector's own steps, after one pass over all events.</param>
    /// <param name="census">The events that passed.</param>
    /// <param name="analyzed">Those in the subsamples.</param>
    /// <param name="mixing">Has the classes, if any.</param>
    public static List<CutFlowStep> Of(
        List<CutFlowStep> ofSelection, MultiplicityCensus census, AnalyzedCounts analyzed, MixingSpec mixing)
    {
        static CutFlowStep Step(string cut, IEnumerable<CountSums> parts)
        {
            var sums = parts.Aggregate(default(CountSums), (sum, part) => sum + part);
            return new() { Cut = cut, Events = sums.Events, Tracks = sums.First };
        }

        var inClasses = census.Cells.Where(cell => cell.Key.MixingClass >= 0).Select(cell => cell.Sums[0]);
        var inSubsamples = analyzed.BySubsample
            .SelectMany(counts => counts.EventsByCount.Select((events, count) => CountSums.Of(count, events)));
        return
        [
            .. ofSelection,
            .. mixing.ClassAxes is [] ? [] : new[] { Step("mixing", inClasses) },
            Step("analyzed", inSubsamples),
        ];
    }

    public static IEnumerable<string> Warnings(IEnumerable<CutFlowStep> steps) =>
        from step in steps
        where step.WithoutValue > 0
        select $"{step.Cut}: {(TrackSet.IsPointsField(step.Cut) ? WithoutPoint(step) : WithoutValue(step))}";

    private static string WithoutValue(CutFlowStep step)
    {
        var what = step.Cut.StartsWith("eventCuts.", StringComparison.Ordinal) ? "event" : "track";
        return $"{Plural.Of(step.WithoutValue, $"[{what} has|{what}s have]")} no value in this column, and so failed "
            + $"the cut. Check that the files give one for every {what} that should be kept.";
    }

    private static string WithoutPoint(CutFlowStep step) => Plural.Of(
        step.WithoutValue,
        $"of {step.Tracks + step.WithoutValue:N0} selected tracks [has|have] no emission point, and [was|were] left "
        + "out of every observable with a wave function. N still counts [it|them].");
}
