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
    private LinedUpTracks? _particles;
    private double[] _ofParticles = [];
    private double[] _ofPartners = [];

    public CoordinatePairKernel(PairVariable variable, KernelSetup setup)
        : base(setup, new(setup, () => new Collector(setup.Observable.Bins)))
    {
        (_variable, _setup, _byCharge) = (variable, setup, setup.Observable.Weight == Weight.Charge);
        _axes = Array.ConvertAll(setup.Observable.BinEdges(), edges => new AxisBinning(edges));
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

    protected override void CountRow(in PairRow row, Collector collector)
    {
        // A particle comes before a partner. Of two particles, each comes first once if the order matters.
        if (row.Own == _particles)
        {
            CountRow(row, collector, ownFirst: true);
        }

        if (row.Own != _particles || (row.Others == _particles && _variable.IsDirected))
        {
            CountRow(row, collector, ownFirst: false);
        }
    }

    private void CountRow(in PairRow row, Collector collector, bool ownFirst)
    {
        collector.AddToTotal(row.Length);
        var (own, others) = (CoordinatesOf(row.Own)[row.Track], CoordinatesOf(row.Others));
        var (slots, ownCharge, charges) = (collector.Slots, row.Own.Charges[row.Track], row.Others.Charges);
        for (var other = row.Start; other < row.End; other++)
        {
            var slot = ownFirst ? Slot(own, others[other]) : Slot(others[other], own);
            slots[slot] += _byCharge ? -ownCharge * charges[other] : 1;
        }
    }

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

    private double[] CoordinatesOf(LinedUpTracks tracks) => tracks == _particles ? _ofParticles : _ofPartners;

    private void ComputeCoordinates(LinedUpTracks tracks, ref double[] coordinates)
    {
        Array.Resize(ref coordinates, tracks.Columns.Capacity);
        for (var track = 0; track < tracks.Length; track++)
        {
            coordinates[track] = _variable.Coordinate.Of(tracks.Columns[track]);
        }
    }
}
