using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Counting.Triplets;

/// <summary>Finds the cell of a triplet in double precision.</summary>
/// <param name="axes">The observable's axes.</param>
/// <param name="massesDiffer">Whether the two Q of track 1 are 2k*.</param>
internal sealed class ExactTriplets<TKey>(ObservableAxes axes, bool massesDiffer)
    where TKey : struct, IGhpKey
{
    [MethodImpl(Compile.Hot)]
    public int CellOf(in TripletRuns runs, int first, int second, int third)
    {
        ref readonly var a = ref runs.Firsts.Tracks.Rows[first].Momentum;
        ref readonly var b = ref runs.Seconds.Tracks.Rows[second].Momentum;
        ref readonly var c = ref runs.Thirds.Tracks.Rows[third].Momentum;
        var key = TKey.Join(
            TKey.Join(Kinematics.QSquared(a, b, massesDiffer), Kinematics.QSquared(b, c)),
            Kinematics.QSquared(a, c, massesDiffer));
        return axes.CellOf(a + (b + c), Math.Sqrt(key / TKey.FactorFor(pairs: 3)));
    }
}
