using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>Enumerates aaa, aab and abc as <see cref="TripletRuns"/>. In aab the lone track is track 1.</summary>
internal sealed class TripletKernel<TLanes, TKey> : IKernel
    where TLanes : struct, ILanes<TLanes>
    where TKey : struct, ITripletKey
{
    private readonly int _set;
    private readonly bool _hasProducts;
    private readonly TrackColumns _columns = new();
    private readonly TripletsByMatrix<TLanes, TKey> _inSmallEvents;
    private readonly TripletsByNeighbors<TLanes, TKey> _inLargeEvents;
    private readonly Collectors _collectors;
    private readonly LagCollectors _aab;
    private readonly LagCollectors _abc;
    private readonly RejectedTriplets<TLanes, TKey>? _rejected;

    public TripletKernel(KernelSetup setup)
    {
        var edges = KeyEdges.OfSquares(setup.Axes.OfVariable[0].Edges, TKey.Factor);
        var batch = new Batch<TLanes>([edges], setup.Axes.SliceKeys);
        var exact = new ExactTriplets<TKey>(setup.Axes);
        _set = setup.Particles;
        _hasProducts = setup.HasProducts;
        _inSmallEvents = new(_columns, batch, exact);
        _inLargeEvents = new(_columns, batch, exact);
        _collectors = new Collectors(setup);
        _aab = _collectors.Of(Term.Aab)!;
        _abc = _collectors.Of(Term.Abc)!;
        _rejected = setup.CreateVeto<TLanes>() is { } veto ? new(veto, exact) : null;
    }

    [MethodImpl(Compile.Hot)]
    public void Count(Lineup lineup, WorkMeter meter)
    {
        var tracks = lineup[_set];
        var (lags, part) = (lineup.Lags, lineup.Part);
        var lagsPerRun = _collectors.LagsPerRun(lineup);
        _columns.Fill(tracks);
        for (var position = 0; position < lineup.Events; position++)
        {
            var a = tracks.At(position);
            Count(new(a, a, a, IsOneEvent: true), part, _collectors.Sibling, meter);
            for (var lag = 1; lag <= lags; lag += lagsPerRun)
            {
                Count(new(tracks.At(position + lag, lagsPerRun), a, a, IsOneEvent: false), part, _aab[lag], meter);
            }

            for (var lag = 1; lag <= lags; lag++)
            {
                var b = tracks.At(position + lineup.TripletShift + lag);
                Count(new(a, b, tracks.At(position - lag), IsOneEvent: false), part, _abc[lag], meter);
                if (_hasProducts)
                {
                    var partner = tracks.At(position + lag);
                    Count(new(a, partner, partner, IsOneEvent: false), part, _aab[lag], meter);
                }
            }

            _collectors.EndEvent(lineup, position);
        }

        if (!_hasProducts)
        {
            CountPartnersPairs(lineup, meter);
        }
    }

    public ObservableCounts Take() => _collectors.Take();

    /// <summary>
    /// The part of aab with a pair from the partner. All the analyzed events that have one partner are one run, which
    /// fills the lanes better than each would alone. Product counters need each event's counts apart.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private void CountPartnersPairs(Lineup lineup, WorkMeter meter)
    {
        var tracks = lineup[_set];
        for (var partner = 1; partner < lineup.Events + lineup.Lags; partner++)
        {
            var first = Math.Max(partner - lineup.Lags, 0);
            var analyzed = tracks.At(first, Math.Min(partner, lineup.Events) - first);
            var b = tracks.At(partner);
            Count(new(analyzed, b, b, IsOneEvent: false), lineup.Part, _aab[1], meter);
        }
    }

    [MethodImpl(Compile.Leaf)]
    private void Count(in TripletRuns whole, EventPart part, Collector into, WorkMeter meter)
    {
        if (part.IsFirst)
        {
            into.AddToTotal(whole.Triplets);
        }

        var runs = whole with { Firsts = part.Of(whole.Firsts) };
        var triplets = runs.Triplets;
        if (triplets == 0)
        {
            return;
        }

        _rejected?.TakeOut(runs, into, meter);
        if (Math.Max(runs.Seconds.Length, runs.Thirds.Length) <= TripletsByMatrix<TLanes, TKey>.MaxTracks)
        {
            _inSmallEvents.Count(runs, into);
            meter.Add(triplets);
            return;
        }

        for (var first = runs.Firsts.Start; first < runs.Firsts.End; first++)
        {
            _inLargeEvents.Count(runs, first, into, meter);
            meter.Add(triplets / runs.Firsts.Length);
        }
    }
}
