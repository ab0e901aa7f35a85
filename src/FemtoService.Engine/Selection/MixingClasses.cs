using System.Runtime.CompilerServices;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Selection;

/// <summary>Sorts events into the classes within which they are mixed, by the values in their columns.</summary>
internal sealed class MixingClasses(MixingSpec mixing)
{
    private readonly (string Column, AxisBinning Binning)[] _axes =
        [.. mixing.ClassAxes.Select(axis => (axis.Column, AxisBinning.Lowered(axis.Bins.BinEdges())))];

    /// <summary>An event's class, counted row-major from 0; −1 if it is in none. Without axes, all are in 0.</summary>
    [MethodImpl(Compile.Inline)]
    public int Of(in EventValues values)
    {
        var found = 0;
        foreach (var (column, binning) in _axes)
        {
            var bin = binning.Find(values[column]);
            if (bin < 0)
            {
                return -1;
            }

            found = found * binning.Bins + bin;
        }

        return found;
    }
}
