using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Events;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Counting.PairCuts;

/// <summary>
/// Finds the pairs that the close-pair cuts reject. They are few, so a kernel counts everything at full speed, and
/// then takes these out again.
/// </summary>
/// <param name="cuts">The close-pair cuts of the spec.</param>
/// <param name="bearings">For each track set, kept up to date with the lineup.</param>
/// <param name="massesDiffer">Whether Q is 2k*.</param>
internal sealed class PairVeto(PairCutSpec cuts, TrackBearings[] bearings, bool massesDiffer)
{
    // A cut that is not set gets a limit that no pair meets.
    private readonly double _minQ = cuts.MinQ ?? 0;
    private readonly double _cosine =
        cuts.OpeningAngle is { } cut ? Math.Cos(double.DegreesToRadians(cut.Degrees)) : double.PositiveInfinity;

    private readonly double _deltaPt = cuts.OpeningAngle?.DeltaPt ?? double.PositiveInfinity;
    private readonly double _deltaEta = cuts.Ellipse?.DeltaEta ?? 0;
    private readonly double _deltaPhi = cuts.Ellipse?.DeltaPhiRadians ?? 0;
    private readonly List<int> _found = [];

    /// <summary>
    /// The others that are rejected with one own track; within one run, only later ones. Valid until the next call.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public ReadOnlySpan<int> Find(in TrackRun own, int track, in TrackRun others)
    {
        _found.Clear();
        for (var other = own.Is(others) ? track + 1 : others.Start; other < others.End; other++)
        {
            other = NextSuspect(own.Tracks, track, others with { Start = other });
            if (other < others.End && Rejects(own.Tracks, track, others.Tracks, other))
            {
                _found.Add(other);
            }
        }

        return CollectionsMarshal.AsSpan(_found);
    }

    [MethodImpl(Compile.Hot)]
    public bool Rejects(LinedUpTracks firsts, int first, LinedUpTracks seconds, int second)
    {
        var (a, b) = (bearings[firsts.Set], bearings[seconds.Set]);
        var cosine = a.X[first] * b.X[second] + a.Y[first] * b.Y[second] + a.Z[first] * b.Z[second];
        return (cosine > _cosine && Math.Abs(a.Pt[first] - b.Pt[second]) < _deltaPt)
            || (_minQ > 0 && Q(firsts.Rows[first], seconds.Rows[second]) < _minQ)
            || IsInEllipse(a.Eta[first] - b.Eta[second], a.PhiStar(first), b.PhiStar(second));
    }

    [MethodImpl(Compile.Inline)]
    private double Q(in Track first, in Track second)
    {
        var (a, b) = (TrackLanes<Lanes128>.Broadcast(first), TrackLanes<Lanes128>.Broadcast(second));
        return Math.Sqrt((massesDiffer ? a.RestFrameQSquared(b) : a.QSquared(b)).First);
    }

    [MethodImpl(Compile.Inline)]
    private bool IsInEllipse(double deltaEta, ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        var eta = deltaEta / _deltaEta;
        for (var radius = 0; radius < first.Length && eta * eta < 1; radius++)
        {
            var turn = first[radius] - second[radius];
            var phi = (turn - Math.Tau * Math.Round(turn / Math.Tau)) / _deltaPhi;
            if (eta * eta + phi * phi < 1)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>
    /// The first track of a row that is close in Q, in angle or in η alone; else a place at or past its end. 2k* is
    /// never below the Q that is tested here.
    /// </summary>
    [MethodImpl(Compile.Leaf)]
    private int NextSuspect(LinedUpTracks tracks, int track, in TrackRun row)
    {
        var a = bearings[tracks.Set];
        var b = bearings[row.Tracks.Set];
        var own = tracks.Rows[track].Momentum;
        var columns = row.Tracks.Columns;
        var stride = row.Tracks.Stride;
        var ownX = a.X[track];
        var ownY = a.Y[track];
        var ownZ = a.Z[track];
        var ownEta = a.Eta[track];
        var squareLimit = _minQ > 0 ? _minQ * _minQ * (1 + 1e-9) : double.NegativeInfinity;
        var other = row.Start;
        Vector<double> At(double[] column, int offset = 0) =>
            Vector.LoadUnsafe(ref MemoryMarshal.GetArrayDataReference(column), (nuint)(other + offset));

        for (; other < row.End; other += Vector<double>.Count)
        {
            var x = Vector.Create(own.Px) - At(columns);
            var y = Vector.Create(own.Py) - At(columns, stride);
            var z = Vector.Create(own.Pz) - At(columns, 2 * stride);
            var e = Vector.Create(own.E) - At(columns, 3 * stride);
            var isSuspect = Vector.LessThan(x * x + y * y + z * z - e * e, Vector.Create(squareLimit))
                | Vector.GreaterThan(ownX * At(b.X) + ownY * At(b.Y) + ownZ * At(b.Z), Vector.Create(_cosine))
                | Vector.LessThan(Vector.Abs(Vector.Create(ownEta) - At(b.Eta)), Vector.Create(_deltaEta));
            if (isSuspect != Vector<long>.Zero)
            {
                return other + Vector.IndexOfWhereAllBitsSet(isSuspect);
            }
        }

        return other;
    }
}
