using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>Finds the cell of a triplet in double precision.</summary>
internal sealed class ExactTriplets<TKey>(ObservableAxes axes)
    where TKey : struct, ITripletKey
{
    [MethodImpl(Compile.Hot)]
    public int CellOf(LinedUpTracks tracks, int first, int second, int third)
    {
        ref readonly var a = ref tracks.Rows[first].Momentum;
        ref readonly var b = ref tracks.Rows[second].Momentum;
        ref readonly var c = ref tracks.Rows[third].Momentum;
        var key = TKey.Of(Kinematics.QSquared(a, b), Kinematics.QSquared(b, c), Kinematics.QSquared(a, c));
        return axes.CellOf(a + (b + c), Math.Sqrt(key / TKey.Factor));
    }
}
