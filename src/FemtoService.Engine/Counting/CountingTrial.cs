using System.Diagnostics;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Mixing.Weights;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Counting;

/// <summary>
/// Predicts the counting time by counting for a moment. A formula would not do: the time for one combination varies a
/// hundredfold with the variable, the axis and the events.
/// </summary>
internal sealed class CountingTrial
{
    private const int Strata = 4;
    private const int EventsKept = 64;

    // Bounds the events in memory. The time for one combination hardly depends on the depth.
    private const int MostDepth = 10;

    private static readonly TimeSpan Moment = TimeSpan.FromMilliseconds(15);

    private readonly SubsamplePlan _plan;
    private readonly AnalysisSpec _spec;
    private readonly double _combinations;
    private readonly List<int> _typical = [];
    private readonly Dictionary<int, List<SelectedEvent>> _events;

    /// <summary>Divides the work into equal parts, each of which the subsample at its middle stands for.</summary>
    public CountingTrial(SubsamplePlan plan, AnalysisSpec spec)
    {
        var mixing = spec.Mixing.Depth <= MostDepth && spec.Mixing.LeadIn <= 5 * MostDepth
            ? spec.Mixing
            : new MixingSpec { Scheme = spec.Mixing.Scheme, Depth = Math.Min(spec.Mixing.Depth, MostDepth) };
        _plan = plan;
        _spec = spec with { Mixing = mixing.WithDefaults() };
        _combinations = WorkSize.Of(plan.Subsamples, spec).Combinations;
        double passed = 0;
        foreach (var (index, subsample) in plan.Subsamples.Index())
        {
            passed += WorkSize.Of([subsample], spec).Combinations;
            while (passed > _combinations * (_typical.Count + 0.5) / Strata)
            {
                _typical.Add(index);
            }
        }

        _events = _typical.Distinct().ToDictionary(index => index, _ => new List<SelectedEvent>());
    }

    /// <summary>Must be given the events that the plan was made from.</summary>
    public void Offer(SelectedEvent selected)
    {
        if (_plan.IndexOf(selected.Cell) is { } index
            && _events.GetValueOrDefault(index) is { Count: < EventsKept } kept)
        {
            kept.Add(selected.Copy());
        }
    }

    // The quickest of three, as the first run compiles the kernels, and any may be disturbed.
    public double PredictSeconds() => _typical.Sum(
        index => _combinations / Strata * Enumerable.Range(0, 3).Min(_ => SecondsPerCombination(index)));

    private double SecondsPerCombination(int subsample)
    {
        var events = _events[subsample];
        var next = 0;
        var start = 0L;
        var done = 0L;
        var counter = new SegmentCounter(_spec, new WorkMeter(Report, reportEvery: 1 << 16), VectorWidths.Best);
        void Report(long combinations)
        {
            done = combinations;
            if (Stopwatch.GetElapsedTime(start) > Moment)
            {
                throw new OperationCanceledException();
            }
        }

        // The kept events come round and round. There are far more than a moment allows.
        var layout = new MixingLayout(int.MaxValue, _spec.Mixing);
        var segment = new Segment(subsample, int.MaxValue, Group: 0, layout.GroupStart(0), layout.GroupStart(1))
        {
            Units = [.. _spec.Observables.Select(WeightUnits.ForTrial)],
        };
        start = Stopwatch.GetTimestamp();
        try
        {
            counter.Count(segment, into => events[next++ % events.Count].CopyTo(into));
        }
        catch (OperationCanceledException)
        {
            // The moment is over.
        }

        return Stopwatch.GetElapsedTime(start).TotalSeconds / done;
    }
}
