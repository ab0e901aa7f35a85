using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Waves;

/// <summary>
/// A track's momentum and emission point, each with its three components in space first. They are in double precision:
/// a phase is a small difference of large products, and points can lie 10¹³ fm apart.
/// </summary>
internal readonly struct WaveTrack(Vector256<double> momentum, Vector256<double> point)
{
    public readonly Vector256<double> Momentum = momentum;

    /// <summary>Its components in space are negated, so that a plain sum of products with a momentum is p·x.</summary>
    public readonly Vector256<double> Point = point;
}

/// <summary>One track set of a lineup, with its emission points.</summary>
internal sealed class WaveTracks(int set)
{
    private WaveTrack[] _rows = [];

    public ref WaveTrack First => ref MemoryMarshal.GetArrayDataReference(_rows);

    /// <summary>Takes the tracks of that many events from position 0 on, in the rows that they have there.</summary>
    [MethodImpl(Compile.Hot)]
    public void Fill(Lineup lineup, int events)
    {
        var lined = lineup[set];
        _rows = _rows.Length < lined.Length ? new WaveTrack[lined.Rows.Length] : _rows;
        for (var position = 0; position < events; position++)
        {
            var row = lined.At(position).Start;
            foreach (var (x, y, z, t) in lineup.EventAt(position).PointsOf(set))
            {
                var (px, py, pz, energy) = lined.Rows[row].Momentum;
                _rows[row++] = new(Vector256.Create(px, py, pz, energy), Vector256.Create(-x, -y, -z, t));
            }
        }
    }
}
