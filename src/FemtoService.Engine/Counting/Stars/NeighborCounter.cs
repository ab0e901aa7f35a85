using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Kernels;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Counting.PairCuts;
using FemtoService.Engine.Counting.Pairs;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Counting.Stars;

/// <summary>
/// Counts a center's neighbors by their event and their Q with it. Unlike a histogram, it needs those below the first
/// edge too, so it works with the slots of the axis.
/// </summary>
internal sealed class NeighborCounter<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    private readonly AxisBinning _exact;
    private readonly KeyAxis _axis;
    private readonly bool _massesDiffer;
    private readonly bool _hasWeights;
    private readonly PairVeto<TLanes>? _veto;
    private readonly AlignedFloats _keys = new(Batch.Stride);
    private readonly AlignedFloats _slack = new(Batch.Stride);
    private readonly AlignedFloats _slots = new(Batch.Stride);
    private readonly ushort[] _doubts = new ushort[Batch.MaxVectors];

    /// <param name="setup">The observable.</param>
    /// <param name="withPartner">Whether the center and its neighbors are of different species.</param>
    public NeighborCounter(KernelSetup setup, bool withPartner)
    {
        _exact = setup.Axes.OfVariable[0];
        _axis = KeyAxis.For<TLanes>(KeyEdges.OfSquares(_exact.Edges), isFirst: true, isLast: false);
        _massesDiffer = withPartner && setup.PartnersDifferInMass;
        _hasWeights = setup.Weighing is not null;
        _veto = setup.CreateVeto<TLanes>(withPartner);
    }

    private int Beyond => _exact.Bins + 1;

    /// <summary>Adds the tracks of one species around a center's event to the table.</summary>
    [MethodImpl(Compile.Hot)]
    public void Count(StarTracks centers, int center, int position, StarTracks others, NeighborTable table)
    {
        var around = others.Lined.At(position - table.Lags, 2 * table.Lags + 1);
        for (var first = around.Start; first < around.End; first += Batch.MaxVectors * TLanes.Count)
        {
            var run = around.From(first, Batch.MaxVectors * TLanes.Count);
            if (_massesDiffer)
            {
                Estimate<RestFrameQKey>(centers.Columns, center, others.Columns, run);
            }
            else
            {
                Estimate<InvariantQKey>(centers.Columns, center, others.Columns, run);
            }

            FindSlots(new(centers.Lined, center, center + 1), run);
            ref var positions = ref others.PositionOf(first);
            var firstPosition = position - table.Lags;
            var cells = _hasWeights
                ? PackCells<Yes>(ref positions, run, firstPosition, table.RowLength, others.Columns)
                : PackCells<No>(ref positions, run, firstPosition, table.RowLength, others.Columns);
            table.Add(cells, MemoryMarshal.CreateSpan(ref _slack[0], cells.Length), others.ArePartners);
        }
    }

    [MethodImpl(Compile.Leaf)]
    private void Estimate<TPair>(TrackColumns centers, int center, TrackColumns others, in TrackRun run)
        where TPair : struct, IPairKey
    {
        var (stride, length) = (others.Stride, run.Length);
        var pair = default(PairLanes<TLanes>);
        pair.BroadcastA(ref centers[center], centers.Stride);
        ref var source = ref others[run.Start];
        ref var keys = ref _keys[0];
        ref var slack = ref _slack[0];
        for (nint entry = 0; entry < length; entry += TLanes.Count)
        {
            pair.LoadB(ref Unsafe.Add(ref source, entry), stride);
            var estimate = TPair.Estimate(pair);
            TLanes.Store(estimate.First, ref keys, entry);
            TLanes.Store(estimate.Slack, ref slack, entry);
        }
    }

    /// <summary>The center itself, and the tracks that the cuts reject with it, go beyond the axis.</summary>
    [MethodImpl(Compile.Hot)]
    private void FindSlots(TrackRun center, TrackRun run)
    {
        if (_axis.Subdivide(ref _keys[0], run.Length, ref _slack[0], TLanes.Count, ref _slots[0], _doubts))
        {
            foreach (var (vector, lane) in new MarkedLanes(_doubts))
            {
                if (vector * TLanes.Count + lane is var entry && entry < run.Length)
                {
                    var square = Kinematics.QSquared(center.Rows[0].Momentum, run.Rows[entry].Momentum, _massesDiffer);
                    _slots[entry] = _exact.SlotOf(Math.Sqrt(square));
                }
            }
        }

        foreach (var (_, rejected) in _veto is null ? [] : _veto.Find(new(center, run, IsOneEvent: false)))
        {
            _slots[rejected - run.Start] = Beyond;
        }

        if (center.Tracks == run.Tracks && run.Start <= center.Start && center.Start < run.End)
        {
            _slots[center.Start - run.Start] = Beyond;
        }
    }

    /// <summary>The cells take the place of the keys, and any weights that of the slack.</summary>
    [MethodImpl(Compile.Leaf)]
    private ReadOnlySpan<int> PackCells<TWeighted>(
        ref float positions, in TrackRun run, int firstPosition, int rowLength, TrackColumns columns)
        where TWeighted : struct, IFlag
    {
        var tracks = run.Length;
        ref var weights = ref TWeighted.IsSet ? ref columns[TrackColumns.Weight, run.Start] : ref positions;
        ref var nextWeight = ref _slack[0];
        var beyond = TLanes.Broadcast(Beyond);
        ref var slots = ref _slots[0];
        ref var first = ref _keys[0];
        ref var next = ref first;
        for (var entry = 0; entry < tracks; entry += TLanes.Count)
        {
            var slot = TLanes.Load(in slots, entry);
            var row = TLanes.Load(in positions, entry) - TLanes.Broadcast(firstPosition);
            var cells = TLanes.ToIntegers(TLanes.MultiplyAdd(row, TLanes.Broadcast(rowLength), slot));
            var order = TLanes.PackingOrder(new(slot, LaneMath.LimitFor(tracks - entry, beyond)), out var lanes);
            LaneMath.StorePacked(cells, order, ref next);
            next = ref Unsafe.Add(ref next, LaneMath.CountOf(lanes));
            if (TWeighted.IsSet)
            {
                LaneMath.StorePacked(TLanes.Load(in weights, entry), order, ref nextWeight);
                nextWeight = ref Unsafe.Add(ref nextWeight, LaneMath.CountOf(lanes));
            }
        }

        var entries = (int)(Unsafe.ByteOffset(ref first, ref next) / sizeof(float));
        return MemoryMarshal.CreateSpan(ref Unsafe.As<float, int>(ref first), entries);
    }
}
