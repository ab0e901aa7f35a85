using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.PairCuts;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>
/// Enumerates aaa, aab and abc as three track runs, for tracks 1, 2 and 3. Within one run, each combination is taken
/// once, in the order of its tracks. In aab the lone track is track 1.
/// </summary>
internal sealed class TripletKernel<TLanes, TKey> : IKernel
    where TLanes : struct, ILanes<TLanes>
    where TKey : struct, ITripletKey
{
    private readonly int _set;
    private readonly TripletsByMatrix<TLanes, TKey> _inSmallEvents;
    private readonly TripletsByNeighbors<TLanes, TKey> _inLargeEvents;
    private readonly Collectors<KeyCollector> _collectors;
    private readonly LagCollectors<KeyCollector> _aab;
    private readonly LagCollectors<KeyCollector> _abc;
    private readonly RejectedTriplets<TKey>? _rejected;

    public TripletKernel(KernelSetup setup)
    {
        var axes = new KeyAxes([new(setup.Observable.VariableEdges()[0], TKey.ValueOf)], setup.Slices);
        _set = setup.Particles;
        _inSmallEvents = new(axes.Limit);
        _inLargeEvents = new(axes.Limit);
        _collectors = new(setup, () => new KeyCollector(axes));
        _aab = _collectors.Of(Term.Aab)!;
        _abc = _collectors.Of(Term.Abc)!;
        _rejected = setup.CreateVeto() is { } veto ? new(veto, axes.Limit) : null;
    }

    [MethodImpl(Compile.Hot)]
    public void Count(Lineup lineup, WorkMeter meter)
    {
        var tracks = lineup[_set];
        var lagsPerRun = _collectors.LagsPerRun(lineup);
        for (var position = 0; position < lineup.Events; position++)
        {
            var a = tracks.At(position);
            Count(a, a, a, _collectors.Sibling, meter);
            for (var lag = 1; lag <= lineup.Lags; lag += lagsPerRun)
            {
                Count(tracks.At(position + lag, lagsPerRun), a, a, _aab[lag], meter);
            }

            for (var lag = 1; lag <= lineup.Lags; lag++)
            {
                Count(a, tracks.At(position + lag), tracks.At(position + lag), _aab[lag], meter);
                var b = tracks.At(position + lineup.TripletShift + lag);
                var c = tracks.At(position - lag);
                Count(a, b, c, _abc[lag], meter);
            }

            _collectors.EndEvent(lineup, position);
        }
    }

    public ObservableCounts Take() => _collectors.Take();

    [MethodImpl(Compile.Hot)]
    private void Count(in TrackRun firsts, in TrackRun seconds, in TrackRun thirds, KeyCollector into, WorkMeter meter)
    {
        var pairs = seconds.PairsWith(thirds);
        var triplets = firsts.Is(seconds) ? pairs * (firsts.Length - 2) / 3 : pairs * firsts.Length;
        if (triplets == 0)
        {
            return;
        }

        into.AddToTotal(triplets);
        _rejected?.Count(firsts, seconds, thirds, into, meter);
        if (Math.Max(seconds.Length, thirds.Length) <= TripletsByMatrix<TLanes, TKey>.MaxTracks)
        {
            _inSmallEvents.Count(firsts, seconds, thirds, into);
            meter.Add(triplets);
            return;
        }

        var isOneRun = firsts.Is(seconds);
        for (var first = firsts.Start; first < firsts.End; first++)
        {
            var later = firsts with { Start = first + 1 };
            ref readonly var pivot = ref firsts.Tracks.Rows[first];
            _inLargeEvents.Count(pivot, isOneRun ? later : seconds, isOneRun ? later : thirds, into);
            meter.Add(triplets / firsts.Length);
        }
    }
}
