using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Counting.Kernels;

/// <summary>Counts pairs in any <see cref="PairVariable"/>, or adds up their charge flow.</summary>
internal sealed class CoordinatePairKernel : PairKernel<Collector>
{
    private readonly PairVariable _variable;
    private readonly KernelSetup _setup;
    private readonly AxisBinning[] _axes;
    private readonly bool _byCharge;
    private readonly int _binsPerSlice;
    private LinedUpTracks? _particles;
    private double[] _ofParticles = [];
    private double[] _ofPartners = [];

    public CoordinatePairKernel(PairVariable variable, KernelSetup setup)
        : base(setup, new(setup, () => new Collector(setup.Observable.Bins)))
    {
        _variable = variable;
        _setup = setup;
        _byCharge = setup.Observable.Weight == Weight.Charge;
        _axes = Array.ConvertAll(setup.Observable.VariableEdges(), edges => new AxisBinning(edges));
        _binsPerSlice = _axes.Aggregate(1, (bins, axis) => bins * axis.Bins);
    }

    public override void Count(Lineup lineup, WorkMeter meter)
    {
        _particles = lineup[_setup.Particles];
        ComputeCoordinates(_particles, ref _ofParticles);
        if (_setup.Partners is { } partners)
        {
            ComputeCoordinates(lineup[partners], ref _ofPartners);
        }

        base.Count(lineup, meter);
    }

    protected override void Count(TrackRun own, TrackRun others, Collector collector, WorkMeter meter)
    {
        // A particle comes before a partner. Of two particles, each comes first once if the order matters.
        var ownAreParticles = own.Tracks == _particles;
        var inBothOrders = ownAreParticles && others.Tracks == _particles && _variable.IsDirected;
        for (var track = own.Start; track < own.End; track++)
        {
            var row = own.Is(others) ? others with { Start = track + 1 } : others;
            CountRow(own.Tracks, track, row, collector, ownFirst: ownAreParticles);
            if (inBothOrders)
            {
                CountRow(own.Tracks, track, row, collector, ownFirst: false);
            }

            meter.Add(row.Length);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void CountRow(LinedUpTracks tracks, int track, TrackRun row, Collector collector, bool ownFirst)
    {
        collector.AddToTotal(row.Length);
        if (_setup.Slices is { } slices)
        {
            CountSlicedRow(tracks, track, row, slices, collector.Slots, ownFirst);
            return;
        }

        var own = CoordinatesOf(tracks)[track];
        var others = CoordinatesOf(row.Tracks);
        var slots = collector.Slots;
        var ownCharge = tracks.Rows[track].Charge;
        var rows = row.Tracks.Rows;
        for (var other = row.Start; other < row.End; other++)
        {
            var slot = ownFirst ? Slot(own, others[other]) : Slot(others[other], own);
            slots[slot] += _byCharge ? -ownCharge * rows[other].Charge : 1;
        }
    }

    [MethodImpl(Compile.Inline)]
    private int Slot(double first, double second)
    {
        var cell = 0;
        for (var axis = 0; axis < _axes.Length; axis++)
        {
            var bin = _axes[axis].Find(_variable.Of(first, second, axis));
            if (bin < 0)
            {
                return 0;
            }

            cell = cell * _axes[axis].Bins + bin;
        }

        return cell + 1;
    }

    // Apart from the other loop, which even a test for slices would slow by a tenth.
    [MethodImpl(Compile.Leaf)]
    private void CountSlicedRow(
        LinedUpTracks tracks, int track, TrackRun row, KeyBinning slices, long[] slots, bool ownFirst)
    {
        var own = CoordinatesOf(tracks)[track];
        var others = CoordinatesOf(row.Tracks);
        var rows = row.Tracks.Rows;
        var momentum = TrackLanes<Lanes128>.Broadcast(tracks.Rows[track]);
        for (var other = row.Start; other < row.End; other++)
        {
            var slot = ownFirst ? Slot(own, others[other]) : Slot(others[other], own);
            var slice = slices.Find((momentum + TrackLanes<Lanes128>.Broadcast(rows[other])).PtSquared.First);
            slots[slot == 0 || slice < 0 ? 0 : slice * _binsPerSlice + slot] +=
                _byCharge ? -tracks.Rows[track].Charge * rows[other].Charge : 1;
        }
    }

    private double[] CoordinatesOf(LinedUpTracks tracks) => tracks == _particles ? _ofParticles : _ofPartners;

    private void ComputeCoordinates(LinedUpTracks tracks, ref double[] coordinates)
    {
        Array.Resize(ref coordinates, tracks.Rows.Length);
        for (var track = 0; track < tracks.Length; track++)
        {
            coordinates[track] = _variable.Coordinate.Of(tracks.Rows[track].Momentum);
        }
    }
}
