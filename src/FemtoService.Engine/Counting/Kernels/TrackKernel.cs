using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Counting.Kernels;

/// <summary>Counts single tracks, or adds up their charges.</summary>
internal sealed class TrackKernel(TrackVariable variable, KernelSetup setup) : IKernel
{
    private readonly AxisBinning _axis = new(setup.Observable.BinEdges()[0]);
    private readonly Collectors<Collector> _collectors = new(setup, () => new Collector(setup.Observable.Bins));

    public void Count(Lineup lineup, WorkMeter meter)
    {
        var (tracks, slots) = (lineup[setup.Particles], _collectors.Sibling.Slots);
        var byCharge = setup.Observable.Weight == Weight.Charge;
        for (var a = 0; a < lineup.Events; a++)
        {
            for (var track = tracks.Start(a); track < tracks.Start(a + 1); track++)
            {
                slots[_axis.Find(variable.Of(tracks.Columns[track])) + 1] += byCharge ? tracks.Charges[track] : 1;
            }

            _collectors.Sibling.AddToTotal(tracks.Count(a));
            _collectors.EndEvent(lineup, a);
            meter.Add(tracks.Count(a));
        }
    }

    public ObservableCounts Take() => _collectors.Take();
}
