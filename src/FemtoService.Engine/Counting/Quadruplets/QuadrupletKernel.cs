using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.Triplets;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Counting.Quadruplets;

/// <summary>
/// Enumerates aaaa, aaab, aabb, aabc and abcd as <see cref="QuadrupletRuns"/>. Track 4 brings its event's weight with
/// it, since its candidates can be of several events.
/// </summary>
internal sealed class QuadrupletKernel<TLanes, TKey> : IKernel
    where TLanes : struct, ILanes<TLanes>
    where TKey : struct, IGhpKey
{
    // Enough to fill the lanes. More would only enlarge the tables of rejected pairs.
    private const int MostLoneTracks = 1024;

    private readonly int _set;
    private readonly TrackColumns _columns;
    private readonly Collectors _collectors;
    private readonly QuadrupletVeto<TLanes>? _veto;
    private readonly QuadrupletsAroundPivot<TLanes, TKey> _aroundPivot;
    private readonly QuadrupletsByPairs<TLanes, TKey> _byPairs;

    public QuadrupletKernel(KernelSetup setup)
    {
        var edges = KeyEdges.OfSquares(setup.Axes.OfVariable[0].Edges, TKey.FactorFor(pairs: 6));
        var batch = new Batch<TLanes>([edges], setup.Axes.SliceKeys, hasWeights: setup.Weighing is not null);
        var exact = new ExactQuadruplets<TKey>(setup.Axes);
        _set = setup.Particles;
        _columns = new(setup.Weighing);
        _collectors = new Collectors(setup);
        _veto = setup.CreateVeto<TLanes>(withPartner: false) is { } veto ? new(veto) : null;
        _aroundPivot = new(_columns, batch, exact, _veto);
        _byPairs = new(_columns, batch, exact, _veto);
    }

    [MethodImpl(Compile.Hot)]
    public void Count(Lineup lineup, WorkMeter meter)
    {
        var tracks = lineup[_set];
        var (lags, part) = (lineup.Lags, lineup.Part);
        var aaab = _collectors.Whole(Term.Aaab);
        var aabb = _collectors.Whole(Term.Aabb);
        var aabc = _collectors.Whole(Term.Aabc);
        var abcd = _collectors.Whole(Term.Abcd);
        _columns.Fill(tracks);
        for (var position = 0; position < lineup.Events; position++)
        {
            var a = tracks.At(position);
            var ofA = lineup.WeightAt(position);
            for (var lag = 1; lag <= lags; lag++)
            {
                var b = tracks.At(position + lag);
                var c = tracks.At(position - lag);
                var fourth = position + Lineup.FourthOffset(lag, lags);
                var d = tracks.At(fourth);
                var ofB = lineup.WeightAt(position + lag);
                aabc.Weigh(ofA * ofB);
                if (part.Parts == 1 && _byPairs.Suits(a) && _byPairs.Suits(b) && _byPairs.Suits(c) && _byPairs.Suits(d))
                {
                    abcd.Weigh(ofA * ofB * lineup.WeightAt(fourth));
                    aabb.Weigh(ofA);
                    _byPairs.Count(new(a, d, b, c), abcd, meter);
                    _byPairs.Count(new(a, a, b, c), aabc, meter);
                    _byPairs.Count(new(a, a, b, b), aabb, meter);
                }
                else
                {
                    abcd.Weigh(ofA * ofB * lineup.WeightAt(position - lag));
                    aabb.Weigh(ofB);
                    CountByPivots(new(a, b, c, d), part, abcd, meter);
                    CountByPivots(new(a, a, b, c), part, aabc, meter);
                    CountByPivots(new(a, b, b, a), part, aabb, meter);
                }
            }

            aaab.Weigh(ofA);
            _collectors.Sibling.Weigh(ofOtherEvents: 1);
            CountLoneTracks(a, tracks.At(position + 1, lags), part, aaab, meter);
            CountLoneTracks(a, tracks.At(position - lags, lags), part, aaab, meter);
            CountByPivots(new(a, a, a, a), part, _collectors.Sibling, meter);
            _collectors.EndEvent(lineup, position);
        }
    }

    public ObservableCounts Take() => _collectors.Take();

    [MethodImpl(Compile.Hot)]
    private void CountLoneTracks(TrackRun a, TrackRun others, EventPart part, Collector into, WorkMeter meter)
    {
        for (var first = others.Start; first < others.End; first += MostLoneTracks)
        {
            CountByPivots(new(a, a, a, others.From(first, MostLoneTracks)), part, into, meter);
        }
    }

    [MethodImpl(Compile.Leaf)]
    private void CountByPivots(in QuadrupletRuns runs, EventPart part, Collector into, WorkMeter meter)
    {
        var own = part.Of(runs.Firsts);
        for (var pivot = runs.Firsts.Start; pivot < runs.Firsts.End; pivot++)
        {
            var others = runs.Around(pivot);
            var quadruplets = others.Triplets;

            // Later pivots have no more than this one.
            if (quadruplets == 0)
            {
                return;
            }

            into.AddToTotal(part.IsFirst ? quadruplets : 0);
            if (pivot == own.Start)
            {
                _veto?.Prepare(own, runs, meter);
            }

            if (pivot >= own.Start && pivot < own.End)
            {
                _aroundPivot.Count(pivot, others, quadruplets, into, meter);
            }
        }
    }
}
