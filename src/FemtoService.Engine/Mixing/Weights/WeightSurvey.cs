using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Mixing.Weights;

/// <summary>
/// Chooses the <see cref="WeightUnits"/> before anything is counted. It sums the weights of all combinations without
/// their signs, ring by ring, and no bin can exceed that sum.
/// </summary>
internal sealed class WeightSurvey
{
    // A sum may take 61 of its 63 bits. The lightest combination gets 20, as more would only enlarge what is stored.
    private const int BitsOfSum = 61;
    private const int BitsOfLightest = 20;

    // A wave function multiplies a weight by up to 6, and Coulomb attraction rarely by more.
    private const int BitsOfWave = 3;

    // The largest powers of two by which weights are scaled, in single and in double precision.
    private const int WidestSingle = 120;
    private const int WidestDouble = 1000;
    private const int LeastExponent = -200;

    // For each subsample and observable; null where that has no weights.
    private readonly Tally?[][] _tallies;

    public WeightSurvey(IReadOnlyList<Subsample> subsamples, AnalysisSpec spec)
    {
        var sets = new TrackSets(spec);
        Dictionary<(int Observable, int Lags), WeightedTotals> shared = [];
        Tally? Begin(Subsample subsample, ObservableSpec observable, int index)
        {
            var layout = new MixingLayout(subsample.Events, spec.Mixing);
            ref var totals = ref CollectionsMarshal.GetValueRefOrAddDefault(shared, (index, layout.Lags), out _);
            return spec.SumsWeights(observable)
                ? new(observable, sets.Of(observable), layout, totals ??= new(observable, layout.Lags))
                {
                    HasWeights = spec.Weighs(observable),
                }
                : null;
        }

        _tallies = spec.HasWeights
            ? [.. subsamples.Select(each => spec.Observables.Select((o, index) => Begin(each, o, index)).ToArray())]
            : [];
    }

    /// <summary>To be called for every event of a subsample, in order.</summary>
    [MethodImpl(Compile.Inline)]
    public void Add(int subsample, SelectedEvent selected)
    {
        foreach (var tally in _tallies.Length > 0 ? _tallies[subsample] : [])
        {
            tally?.Add(selected);
        }
    }

    /// <summary>The segment with its subsample's units, once all events have been added.</summary>
    public Segment WithUnits(Segment segment) => _tallies.Length == 0
        ? segment
        : segment with { Units = Array.ConvertAll(_tallies[segment.Subsample], tally => tally?.Units) };

    private sealed class Tally(
        ObservableSpec observable, (int Particles, int Partners) sets, MixingLayout layout, WeightedTotals totals)
    {
        private const int RowLength = WeightedTotals.RowLength;

        private readonly double[] _sums = new double[WeightedTotals.CountFor(observable)];

        // The current ring, with room on both sides for the events that come round.
        private double[] _rows = [];
        private (long Start, long End) _ring;
        private long _events;
        private Magnitudes _ofEvents = new();
        private Magnitudes _ofTracks = new();

        /// <summary>False if the observable has only a wave function.</summary>
        public required bool HasWeights { get; init; }

        public WeightUnits Units => field ??= ChooseUnits();

        [MethodImpl(Compile.Hot)]
        public void Add(SelectedEvent selected)
        {
            if (_events == _ring.End)
            {
                _ring = layout.BlockAround(_events);
                var length = (int)(_ring.End - _ring.Start + 2 * layout.Lags) * RowLength;
                _rows = _rows.Length < length ? new double[length] : _rows;
            }

            var row = _rows.AsSpan((int)(_events++ - _ring.Start + layout.Lags) * RowLength, RowLength);
            totals.Describe(selected, sets, areAbsolute: true, row);
            _ofEvents.Add([selected.Weight]);
            _ofTracks.Add(selected.WeightsOf(sets.Particles));
            _ofTracks.Add(sets.Partners == sets.Particles ? [] : selected.WeightsOf(sets.Partners));
            if (_events == _ring.End)
            {
                SumRing((int)(_ring.End - _ring.Start), layout.Lags);
            }
        }

        [MethodImpl(Compile.Hot)]
        private void SumRing(int events, int lags)
        {
            _rows.AsSpan(events * RowLength, lags * RowLength).CopyTo(_rows);
            _rows.AsSpan(lags * RowLength, lags * RowLength).CopyTo(_rows.AsSpan((lags + events) * RowLength));
            for (var sum = 0; sum < _sums.Length; sum++)
            {
                for (var index = lags; index < lags + events; index++)
                {
                    _sums[sum] += totals.Of(sum, _rows, index);
                }
            }
        }

        private WeightUnits ChooseUnits()
        {
            static int Fitting(double sum) =>
                sum > 0 ? Math.Max(Math.ILogB(sum) + 1 - BitsOfSum, -WidestDouble) : -WidestDouble;

            // The exponent of a combination whose tracks and events all have the given ones.
            int Of(Term term, int track, int ofEvent) => observable.Order * track + term.ByEvent.Length * ofEvent;
            int Precise(Term term) => Of(term, _ofTracks.Least, _ofEvents.Least) - BitsOfLightest;
            int Scalable(Term term) => Of(term, _ofTracks.Above, _ofEvents.Above) - WidestSingle;

            var moments = WeightedTotals.Moments.Length;
            var headroom = observable.WaveFunction is null ? 1 : 1 << BitsOfWave;
            int[] ofTerms =
            [
                .. observable.Terms.Zip(_sums[moments..], (term, sum) =>
                    Math.Max(Fitting(sum * headroom), Math.Max(Precise(term), Scalable(term)))),
            ];

            // No wave function enters the fully mixed term, so without weights it holds plain counts.
            ofTerms[^1] = HasWeights ? ofTerms[^1] : 0;
            return new(
                _ofTracks.Above,
                _ofEvents.Above,
                [.. _sums[..moments].Select(Fitting), .. ofTerms],
                IsCoarse: ofTerms[0] > Precise(observable.Terms[0]));
        }
    }

    /// <summary>The powers of two between which all weights but 0 lie.</summary>
    private struct Magnitudes()
    {
        private double _least = double.MaxValue;
        private double _most;

        public readonly int Least => _most > 0 ? Math.ILogB(_least) : 0;

        public readonly int Above => _most > 0 ? Math.Max(Math.ILogB(_most) + 1, LeastExponent) : 0;

        [MethodImpl(Compile.Inline)]
        public void Add(ReadOnlySpan<double> weights)
        {
            foreach (var weight in weights)
            {
                _least = weight == 0 ? _least : double.MinNative(_least, Math.Abs(weight));
                _most = double.MaxNative(_most, Math.Abs(weight));
            }
        }
    }
}
