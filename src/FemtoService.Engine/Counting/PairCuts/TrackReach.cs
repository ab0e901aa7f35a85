using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Events;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Counting.PairCuts;

/// <summary>
/// For one cut, gives each track a ball in space and an interval on a line. The cut can reject a pair only if both
/// its balls and its intervals overlap, which takes no trigonometry to test.
/// </summary>
internal abstract class TrackReach() : Columns(HalfWidth + 1)
{
    public const int X = 0;
    public const int Y = 1;
    public const int Z = 2;
    public const int Radius = 3;
    public const int Middle = 4;
    public const int HalfWidth = 5;

    // Far more than the roundings in single precision, and in the cut's own definition.
    private const double Margin = 1e-5;

    // Beyond these, tracks share one place on the line, which only brings them closer.
    private const double Least = 1e-30;
    private const double Most = 1e30;

    public static IEnumerable<TrackReach> For(PairCutSpec cuts)
    {
        if (cuts.OpeningAngle is { } opening)
        {
            yield return new OfOpeningAngle(opening);
        }

        foreach (var cut in cuts.InDetector)
        {
            yield return new InDetector(cut);
        }
    }

    public void Fill(LinedUpTracks tracks)
    {
        Reserve(tracks.Length);
        Fill(tracks.Distinct);
        Repeat(tracks);
    }

    protected abstract void Fill(ReadOnlySpan<Track> tracks);

    [MethodImpl(Compile.Inline)]
    private void SetBall(int track, double x, double y, double z, double radius)
    {
        this[X, track] = (float)x;
        this[Y, track] = (float)y;
        this[Z, track] = (float)z;
        this[Radius, track] = (float)(radius * (1 + Margin) + Margin / 10);
    }

    [MethodImpl(Compile.Inline)]
    private void SetInterval(int track, double middle, double halfWidth, double relativeHalfWidth)
    {
        middle = double.MinNative(double.MaxNative(middle, Least), Most);
        this[Middle, track] = (float)middle;
        this[HalfWidth, track] = (float)(halfWidth * (1 + Margin) + middle * (relativeHalfWidth + Margin));
    }

    /// <summary>The ball lies around the track's direction, and the interval around its pT.</summary>
    private sealed class OfOpeningAngle(OpeningAngleCut cut) : TrackReach
    {
        private readonly double _halfChord = Math.Sin(double.DegreesToRadians(cut.Degrees) / 2);
        private readonly double _halfDeltaPt = cut.DeltaPt / 2 ?? double.PositiveInfinity;

        [MethodImpl(Compile.Leaf)]
        protected override void Fill(ReadOnlySpan<Track> tracks)
        {
            for (var track = 0; track < tracks.Length; track++)
            {
                var momentum = tracks[track].Momentum.Spatial;
                var scale = 1 / momentum.Length;
                SetBall(track, momentum.Px * scale, momentum.Py * scale, momentum.Pz * scale, _halfChord);
                SetInterval(track, momentum.Pt, _halfDeltaPt, relativeHalfWidth: 0);
            }
        }
    }

    /// <summary>
    /// The ball holds the arc of the unit circle that φ* sweeps from the smallest radius to the largest, and so also
    /// its mean. The interval lies around e^η.
    /// </summary>
    private sealed class InDetector(DetectorCut cut) : TrackReach
    {
        private readonly double _innerBend = TrackPaths.Bending * cut.Field * cut.Radii.Min();
        private readonly double _outerBend = TrackPaths.Bending * cut.Field * cut.Radii.Max();
        private readonly double _halfDeltaPhi = cut.DeltaPhiRadians / 2;
        private readonly double _relativeHalfWidth = Math.Tanh(cut.DeltaEta / 2);

        [MethodImpl(Compile.Leaf)]
        protected override void Fill(ReadOnlySpan<Track> tracks)
        {
            for (var track = 0; track < tracks.Length; track++)
            {
                var momentum = tracks[track].Momentum.Spatial;
                var perPt = 1 / momentum.Pt;
                var (innerSin, innerCos) = Turn(_innerBend * tracks[track].Charge * perPt);
                var (outerSin, outerCos) = Turn(_outerBend * tracks[track].Charge * perPt);
                var (sin, cos) = ((innerSin + outerSin) / 2, (innerCos + outerCos) / 2);
                var halfChord = Math.Sqrt((sin - innerSin) * (sin - innerSin) + (cos - innerCos) * (cos - innerCos));
                var (x, y) = (momentum.Px * perPt, momentum.Py * perPt);
                SetBall(track, x * cos + y * sin, y * cos - x * sin, 0, halfChord + _halfDeltaPhi);

                var forward = (momentum.Length + Math.Abs(momentum.Pz)) * perPt;
                var backward = 1 / forward;
                var exponential = double.MaxNative(backward, double.CopySign(forward, momentum.Pz));
                SetInterval(track, exponential, halfWidth: 0, _relativeHalfWidth);
            }
        }

        // A track that curls up has turned by a right angle at the largest radius that it reaches.
        [MethodImpl(Compile.Inline)]
        private static (double Sin, double Cos) Turn(double sine)
        {
            sine = double.MinNative(double.MaxNative(sine, -1), 1);
            return (sine, Math.Sqrt(1 - sine * sine));
        }
    }
}
