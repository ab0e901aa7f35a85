using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Counting.Kernels;

/// <summary>Counts single tracks, or adds up their charges.</summary>
internal sealed class TrackKernel(TrackVariable variable, KernelSetup setup) : IKernel
{
    private readonly AxisBinning _axis = new(setup.Observable.VariableEdges()[0]);
    private readonly Collectors<Collector> _collectors = new(setup, () => new Collector(setup.Observable.Bins));

    [MethodImpl(Compile.Hot)]
    public void Count(Lineup lineup, WorkMeter meter)
    {
        var tracks = lineup[setup.Particles];
        var slots = _collectors.Sibling.Slots;
        var byCharge = setup.Observable.Weight == Weight.Charge;
        var slices = setup.Slices;
        for (var a = 0; a < lineup.Events; a++)
        {
            var own = tracks.At(a);
            foreach (var track in own.Rows)
            {
                var bin = _axis.Find(variable.Of(track.Momentum));
                if (slices is not null && bin >= 0)
                {
                    var slice = slices.Find(TrackLanes<Lanes128>.Broadcast(track).PtSquared.First);
                    bin = slice < 0 ? -1 : slice * _axis.Bins + bin;
                }

                slots[bin + 1] += byCharge ? track.Charge : 1;
            }

            _collectors.Sibling.AddToTotal(own.Length);
            _collectors.EndEvent(lineup, a);
            meter.Add(own.Length);
        }
    }

    public ObservableCounts Take() => _collectors.Take();
}
