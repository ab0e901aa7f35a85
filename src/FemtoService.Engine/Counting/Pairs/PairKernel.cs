using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.PairCuts;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Counting.Pairs;

/// <summary>
/// Enumerates aa and ab as pairs of track runs. An event's partners at all lags are one run, unless product counters
/// need odd and even lags apart.
/// </summary>
internal sealed class PairKernel<TLanes> : IKernel
    where TLanes : struct, ILanes<TLanes>
{
    private readonly KernelSetup _setup;
    private readonly Collectors _collectors;
    private readonly LagCollectors? _ab;
    private readonly ExactPairs _exact;
    private readonly ITileCounter _counter;
    private readonly PairVeto<TLanes>? _veto;
    private readonly bool _countsBothOrders;

    public PairKernel(KernelSetup setup, ExactPairs exact, ITileCounter counter)
    {
        _setup = setup;
        _collectors = new Collectors(setup);
        _ab = _collectors.Of(Term.Ab);
        _exact = exact;
        _counter = counter;
        _veto = setup.CreateVeto<TLanes>(withPartner: true);
        _countsBothOrders = setup.Partners is null && setup.Observable.Variable.IsDirected;
    }

    [MethodImpl(Compile.Hot)]
    public void Count(Lineup lineup, WorkMeter meter)
    {
        var particles = lineup[_setup.Particles];
        var partners = lineup[_setup.Partners ?? _setup.Particles];
        var lagsPerRun = _collectors.LagsPerRun(lineup);
        var part = lineup.Part;
        Prepare(particles);
        if (partners != particles)
        {
            Prepare(partners);
        }

        for (var a = 0; a < lineup.Events; a++)
        {
            _collectors.Sibling.Weigh(ofOtherEvents: 1);
            Count(particles.At(a), partners.At(a), part, _collectors.Sibling, meter);
            for (var lag = 1; _ab is not null && lag <= lineup.Lags; lag += lagsPerRun)
            {
                var b = a + lineup.PairShift + lag;
                _ab[lag].Weigh(lineup.WeightAt(a));
                Count(particles.At(a), partners.At(b, lagsPerRun), part, _ab[lag], meter);
                if (partners != particles)
                {
                    Count(partners.At(a), particles.At(b, lagsPerRun), part, _ab[lag], meter);
                }
            }

            _collectors.EndEvent(lineup, a);
        }
    }

    public ObservableCounts Take() => _collectors.Take();

    private void Prepare(LinedUpTracks tracks)
    {
        _exact.Fill(tracks);
        _counter.Prepare(tracks);
    }

    /// <summary>Adds the pairs between two runs, or within one, to a collector's bins and total.</summary>
    [MethodImpl(Compile.Leaf)]
    private void Count(TrackRun own, TrackRun others, EventPart part, Collector into, WorkMeter meter)
    {
        if (part.IsFirst)
        {
            into.AddToTotal(own.PairsWith(others) * (_countsBothOrders ? 2 : 1));
        }

        // A particle comes before a partner. Of two particles, each comes first once if the order matters.
        var ownArePartners = own.Tracks.Set != _setup.Particles;
        foreach (var tile in PairTile.Cover(part.Of(own), others, own.Is(others), TLanes.Count))
        {
            _counter.Count(tile, isExchanged: ownArePartners, into);
            if (_countsBothOrders)
            {
                _counter.Count(tile, isExchanged: true, into);
            }

            if (_veto is not null)
            {
                TakeOut(tile, _veto.Find(tile), ownArePartners, into);
            }

            meter.Add(tile.Pairs);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void TakeOut(in PairTile tile, ReadOnlySpan<(int, int)> rejected, bool isExchanged, Collector from)
    {
        foreach (var (row, column) in rejected)
        {
            var weight = _exact.WeightOf(tile, row, column, from);
            var cell = _exact.CellOf(tile, row, column, isExchanged);
            from.Cells[cell] -= weight;
            from.Waves?.TakeOut(cell, weight, (0, row, column));
            if (_countsBothOrders)
            {
                from.Cells[_exact.CellOf(tile, row, column, isExchanged: true)] -= weight;
            }
        }
    }
}
