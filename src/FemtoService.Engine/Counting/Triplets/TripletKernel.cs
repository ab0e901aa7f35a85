using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.Pairs;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>
/// Enumerates aaa, aab and abc as <see cref="TripletRuns"/>. In aab the lone track is track 1. With two species, track
/// 1 is the partner, and <typeparamref name="TPair"/> gives its Q² with the other two. Track 1 brings its
/// event's weight with it, since its candidates can be of several events.
/// </summary>
internal sealed class TripletKernel<TLanes, TKey, TPair> : IKernel
    where TLanes : struct, ILanes<TLanes>
    where TKey : struct, IGhpKey
    where TPair : struct, IPairKey
{
    private readonly int _set;
    private readonly int _setOfFirsts;
    private readonly bool _hasProducts;
    private readonly TrackColumns _columns;
    private readonly TrackColumns _ofFirsts;
    private readonly TripletsByMatrix<TLanes, TKey, TPair> _inSmallEvents;
    private readonly TripletsByNeighbors<TLanes, TKey, TPair> _inLargeEvents;
    private readonly Collectors _collectors;
    private readonly LagCollectors _aab;
    private readonly LagCollectors? _aaPrimeB;
    private readonly LagCollectors _abc;
    private readonly RejectedTriplets<TLanes, TKey>? _rejected;

    public TripletKernel(KernelSetup setup)
    {
        var edges = KeyEdges.OfSquares(setup.Axes.OfVariable[0].Edges, TKey.FactorFor(pairs: 3));
        var batch = new Batch<TLanes>([edges], setup.Axes.SliceKeys, hasWeights: setup.Weighing is not null);
        var exact = new ExactTriplets<TKey>(setup.Axes, setup.PartnersDifferInMass);
        _set = setup.Particles;
        _setOfFirsts = setup.Partners ?? setup.Particles;
        _columns = new(setup.Weighing);
        _ofFirsts = setup.Partners is null ? _columns : new(setup.Weighing);
        _hasProducts = setup.HasProducts;
        _inSmallEvents = new(_ofFirsts, _columns, batch, exact);
        _inLargeEvents = new(_ofFirsts, _columns, batch, exact);
        _collectors = new Collectors(setup);
        _aab = _collectors.Of(setup.Observable.Terms[1])!;
        _aaPrimeB = _collectors.Of(Term.AaPrimeB);
        _abc = _collectors.Of(setup.Observable.Terms[^1])!;
        _rejected = setup.CreateVeto<TLanes>(withPartner: true) is { } veto
            ? new(veto, setup.CreateVeto<TLanes>(withPartner: false)!, exact, _ofFirsts, _columns)
            : null;
    }

    [MethodImpl(Compile.Hot)]
    public void Count(Lineup lineup, WorkMeter meter)
    {
        var (tracks, firsts) = (lineup[_set], lineup[_setOfFirsts]);
        var (lags, part) = (lineup.Lags, lineup.Part);
        var lagsPerRun = _collectors.LagsPerRun(lineup);
        _columns.Fill(tracks);
        if (firsts != tracks)
        {
            _ofFirsts.Fill(firsts);
        }

        for (var position = 0; position < lineup.Events; position++)
        {
            var a = tracks.At(position);
            var own = firsts.At(position);
            _collectors.Sibling.Weigh(ofOtherEvents: 1);
            Count(new(own, a, a, IsOneEvent: firsts == tracks), part, _collectors.Sibling, meter);
            for (var lag = 1; lag <= lags; lag += lagsPerRun)
            {
                _aab[lag].Weigh(lineup.WeightAt(position));
                Count(new(firsts.At(position + lag, lagsPerRun), a, a, IsOneEvent: false), part, _aab[lag], meter);
            }

            for (var lag = 1; lag <= lags; lag++)
            {
                var b = tracks.At(position + lineup.TripletShift + lag);
                var c = tracks.At(position - lag);
                var (ofB, ofC) = (lineup.WeightAt(position + lag), lineup.WeightAt(position - lag));
                _abc[lag].Weigh(ofB * ofC);
                Count(new(own, b, c, IsOneEvent: false), part, _abc[lag], meter);
                if (_aaPrimeB is not null)
                {
                    _aaPrimeB[lag].Weigh(ofB);
                    Count(new(own, a, b, IsOneEvent: false), part, _aaPrimeB[lag], meter);
                    _aaPrimeB[lag].Weigh(ofC);
                    Count(new(own, a, c, IsOneEvent: false), part, _aaPrimeB[lag], meter);
                }

                if (_hasProducts)
                {
                    var partner = tracks.At(position + lag);
                    Count(new(own, partner, partner, IsOneEvent: false), part, _aab[lag], meter);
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
            var analyzed = lineup[_setOfFirsts].At(first, Math.Min(partner, lineup.Events) - first);
            var b = tracks.At(partner);
            _aab[1].Weigh(lineup.WeightAt(partner));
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
        if (Math.Max(runs.Seconds.Length, runs.Thirds.Length) <= ClosePairs<TLanes, TKey>.MaxTracks)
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
