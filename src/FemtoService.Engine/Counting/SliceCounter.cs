using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.Variables;
using FemtoService.Engine.Events;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Engine.Counting;

/// <summary>Counts every observable of an analysis on one thread, holding one ring in memory at a time.</summary>
internal sealed class SliceCounter(AnalysisSpec spec, WorkMeter meter, VectorWidth width)
{
    private readonly Ring _ring = new();

    private readonly IRingKernel[] _kernels =
    [
        .. spec.Observables.Select(observable => width switch
        {
            VectorWidth.Bits512 => KernelFor<Lanes512>(observable),
            VectorWidth.Bits256 => KernelFor<Lanes256>(observable),
            _ => KernelFor<Lanes128>(observable),
        }),
    ];

    /// <summary>The counts of each observable, given a source that yields the slice's events in order.</summary>
    public GroupCounts[] Count(Slice slice, Func<ReadOnlySpan<FourMomentum>> nextEvent)
    {
        var layout = new RingLayout(slice.SubsampleEvents, spec.Mixing.Depth);
        CountSums sums = default;
        for (var ring = slice.FirstRing; ring < slice.EndRing; ring++)
        {
            _ring.Fill((int)(layout.FirstEvent(ring + 1) - layout.FirstEvent(ring)), layout.Lags, nextEvent);
            sums += _ring.Sums;
            meter.Add(_ring.Events);
            foreach (var kernel in _kernels)
            {
                kernel.Count(_ring, meter);
            }
        }

        return Array.ConvertAll(_kernels, kernel => kernel.Take(sums));
    }

    private static IRingKernel KernelFor<TLanes>(ObservableSpec observable)
        where TLanes : struct, ILanes<TLanes> => observable.Variable switch
        {
            Variable.Q => new PairKernel<TLanes>(observable.BinEdges()),
            Variable.GhpAverage => new TripletKernel<TLanes, GhpAverage>(observable.BinEdges()),
            Variable.GhpMax => new TripletKernel<TLanes, GhpMax>(observable.BinEdges()),
            _ => throw new ArgumentOutOfRangeException(nameof(observable)),
        };
}
