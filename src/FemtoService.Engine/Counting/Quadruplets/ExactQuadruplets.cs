using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Counting.Triplets;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Counting.Quadruplets;

/// <summary>Finds the cell of a quadruplet in double precision.</summary>
internal sealed class ExactQuadruplets<TKey>(ObservableAxes axes)
    where TKey : struct, IGhpKey
{
    [MethodImpl(Compile.Hot)]
    public int CellOf(LinedUpTracks tracks, int first, int second, int third, int fourth)
    {
        ref readonly var a = ref tracks.Rows[first].Momentum;
        ref readonly var b = ref tracks.Rows[second].Momentum;
        ref readonly var c = ref tracks.Rows[third].Momentum;
        ref readonly var d = ref tracks.Rows[fourth].Momentum;

        // Opposite pairs are joined first, and those three from the least up. No order of the tracks then matters.
        var one = TKey.Join(Kinematics.QSquared(a, b), Kinematics.QSquared(c, d));
        var two = TKey.Join(Kinematics.QSquared(a, c), Kinematics.QSquared(b, d));
        var three = TKey.Join(Kinematics.QSquared(a, d), Kinematics.QSquared(b, c));
        var (least, other) = (Math.Min(one, two), Math.Max(one, two));
        var key = TKey.Join(TKey.Join(least, Math.Min(other, three)), Math.Max(other, three));
        return axes.CellOf(a + b + (c + d), Math.Sqrt(key / TKey.FactorFor(pairs: 6)));
    }
}
