using System.Runtime.CompilerServices;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Counting.Kernels;

/// <summary>Counts single tracks, or adds up their charges.</summary>
internal sealed class TrackKernel(TrackVariable variable, KernelSetup setup) : IKernel
{
    private readonly Collectors _collectors = new(setup);

    [MethodImpl(Compile.Hot)]
    public void Count(Lineup lineup, WorkMeter meter)
    {
        var tracks = lineup[setup.Particles];
        var cells = _collectors.Sibling.Cells;
        var byCharge = setup.Observable.Weight == Weight.Charge;
        for (var a = 0; a < lineup.Events; a++)
        {
            var own = lineup.Part.Of(tracks.At(a));
            foreach (ref readonly var track in own.Rows)
            {
                cells[setup.Axes.CellOf(track.Momentum, variable.Of(track.Momentum))] += byCharge ? track.Charge : 1;
            }

            _collectors.Sibling.AddToTotal(lineup.Part.IsFirst ? tracks.At(a).Length : 0);
            _collectors.EndEvent(lineup, a);
            meter.Add(own.Length);
        }
    }

    public ObservableCounts Take() => _collectors.Take();
}
