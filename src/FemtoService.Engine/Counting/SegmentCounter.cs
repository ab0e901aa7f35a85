using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.PairCuts;
using FemtoService.Engine.Counting.Waves;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Counting;

/// <summary>Counts every observable of an analysis on one thread, holding one ring or buffer in memory.</summary>
internal sealed class SegmentCounter
{
    private readonly WorkMeter _meter;
    private readonly IMixer _mixer;
    private readonly IKernel[] _kernels;
    private readonly TrackBearings[] _bearings;

    /// <summary>Counts every observable in a run of events. The spec must have its defaults filled in.</summary>
    public SegmentCounter(AnalysisSpec spec, WorkMeter meter, VectorWidth width)
    {
        var sets = new TrackSets(spec);
        _meter = meter;
        _mixer = spec.Mixing.Scheme != MixingScheme.Buffer
            ? new RingMixer(spec.Mixing, sets, spec.HasWeights)
            : new BufferMixer(spec.Mixing, sets.Count, spec.Observables.Any(observable => observable.Order == 3));
        _bearings = spec.PairCuts.IsEmpty ? [] : [.. sets.All.Select(_ => new TrackBearings(spec.PairCuts))];
        IKernel KernelFor(ObservableSpec observable, int index)
        {
            KernelSetup Setup(bool hasWeights) => new(observable, spec, sets, _bearings, width, hasWeights);
            IKernel Kernel(KernelSetup of) =>
                observable.IsSpectrum ? new SiblingKernel(KernelChoice.For(of)) : KernelChoice.For(of);

            var setup = Setup(spec.Weighs(observable));
            if (!spec.SumsWeights(observable))
            {
                return Kernel(setup);
            }

            setup.Waves = observable.WaveFunction is null ? null : new SiblingWaves(setup);
            var plain = spec.Weighs(observable) && !observable.IsSpectrum ? Kernel(Setup(hasWeights: false)) : null;
            return new WeightedKernel(index, setup, Kernel(setup), plain);
        }

        _kernels = [.. spec.Observables.Select(KernelFor)];
    }

    /// <summary>The counts of each observable, given a source as <see cref="IMixer"/> describes it.</summary>
    public ObservableCounts[] Count(Segment segment, Action<SelectedEvent> readNext)
    {
        Array.ForEach(_kernels, kernel => kernel.Begin(segment));
        foreach (var lineup in _mixer.LineUp(segment, readNext))
        {
            _meter.Add(lineup.Events);
            for (var set = 0; set < _bearings.Length; set++)
            {
                _bearings[set].Fill(lineup[set]);
            }

            foreach (var kernel in _kernels)
            {
                kernel.Count(lineup, _meter);
            }
        }

        return Array.ConvertAll(_kernels, kernel => kernel.Take());
    }
}
