using System.Runtime.CompilerServices;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Counting.Kernels;

/// <summary>Counts single tracks, or adds up their weights.</summary>
internal sealed class TrackKernel(TrackVariable variable, KernelSetup setup) : IKernel
{
    private readonly Collectors _collectors = new(setup);

    [MethodImpl(Compile.Hot)]
    public void Count(Lineup lineup, WorkMeter meter)
    {
        var tracks = lineup[setup.Particles];
        var cells = _collectors.Sibling.Cells;
        var weighing = setup.Weighing;
        var perUnit = weighing?.FactorFor(term: 0, ofOtherEvents: 1) ?? 1;
        var period = tracks.Distinct.Length;
        for (var a = 0; a < lineup.Events; a++)
        {
            var own = lineup.Part.Of(tracks.At(a));
            var repeats = own.Length == 0 ? 0 : own.Start - own.Start % period;
            for (var row = own.Start; row < own.End; row++)
            {
                ref readonly var track = ref tracks.Rows[row].Momentum;
                cells[setup.Axes.CellOf(track, variable.Of(track))] += weighing is null
                    ? 1
                    : double.ConvertToIntegerNative<long>(
                        Math.Round(weighing.Of(tracks, row - repeats).WithEvent * perUnit));
            }

            _collectors.Sibling.AddToTotal(lineup.Part.IsFirst ? tracks.At(a).Length : 0);
            _collectors.EndEvent(lineup, a);
            meter.Add(own.Length);
        }
    }

    public ObservableCounts Take() => _collectors.Take();
}
