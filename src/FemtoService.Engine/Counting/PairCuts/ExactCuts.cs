using System.Runtime.CompilerServices;
using FemtoService.Engine.Events;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Counting.PairCuts;

/// <summary>Decides in double precision whether the close-pair cuts reject a pair.</summary>
/// <param name="cuts">The close-pair cuts of the spec.</param>
/// <param name="bearings">For each track set, kept up to date with the lineup.</param>
/// <param name="massesDiffer">Whether Q is 2k*.</param>
internal sealed class ExactCuts(PairCutSpec cuts, TrackBearings[] bearings, bool massesDiffer)
{
    private readonly double _cosine = Math.Cos(double.DegreesToRadians(cuts.OpeningAngle?.Degrees ?? 0));

    [MethodImpl(Compile.Hot)]
    public bool Rejects(LinedUpTracks firsts, int first, LinedUpTracks seconds, int second)
    {
        ref readonly var a = ref firsts.Rows[first].Momentum;
        ref readonly var b = ref seconds.Rows[second].Momentum;
        return (cuts.MinQ is { } minQ && Math.Sqrt(Kinematics.QSquared(a, b, massesDiffer)) < minQ)
            || (cuts.OpeningAngle is { } opening && IsInCone(a.Spatial, b.Spatial, opening))
            || IsCloseInDetector(bearings[firsts.Set].Paths, first, bearings[seconds.Set].Paths, second);
    }

    [MethodImpl(Compile.Inline)]
    private static bool IsCloseInDetector(TrackPaths[] firsts, int first, TrackPaths[] seconds, int second)
    {
        for (var cut = 0; cut < firsts.Length; cut++)
        {
            if (firsts[cut].Rejects(first, seconds[cut], second))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Compile.Inline)]
    private bool IsInCone(Momentum a, Momentum b, OpeningAngleCut cut)
    {
        var (ofA, ofB) = (a.Length, b.Length);
        var cosine = a.Px / ofA * (b.Px / ofB) + a.Py / ofA * (b.Py / ofB) + a.Pz / ofA * (b.Pz / ofB);
        return cosine > _cosine && Math.Abs(a.Pt - b.Pt) < (cut.DeltaPt ?? double.PositiveInfinity);
    }
}
