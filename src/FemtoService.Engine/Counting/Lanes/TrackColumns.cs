using System.Runtime.CompilerServices;
using FemtoService.Engine.Events;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Counting.Lanes;

/// <summary>One track set of a lineup in single precision, in the form of <see cref="TrackLanes{TLanes}"/>.</summary>
/// <param name="weighing">Without it, there are no columns of weights.</param>
internal sealed class TrackColumns(Weighing? weighing = null) : Columns(weighing is null ? Weight : WeightWithEvent + 1)
{
    public const int X = 0;
    public const int Y = 1;
    public const int Plus = 2;
    public const int Minus = 3;
    public const int Slack = 4;
    public const int Extra = 5;
    public const int Weight = 6;
    public const int WeightWithEvent = 7;

    // The error of Q² in single precision grows with mT², and that of the definition in double precision with E².
    private const double SlackPerMtSquared = 13 * Precision.Rounding;
    private const double SlackPerEnergySquared = 1.0 / (1L << 45);

    // The error bounds hold for tracks within these limits. Pairs with any other are counted in double precision.
    private const double MostEnergySquared = 1e12;
    private const double LeastMtSquared = 1e-12;
    private const double MostBoostSquared = 1e8;

    // More than a coordinate's rounding in the subtractions of any separation, however close to 0 it is.
    private const double SlackPerCoordinate = 3 * Precision.Rounding;
    private const double LeastCoordinateSlack = 1e-8;
    private const double LargestCoordinate = 1e6;

    private double[] _coordinates = [];
    private int _period;

    /// <summary>The coordinate that was filled in, in double precision.</summary>
    [MethodImpl(Compile.Inline)]
    public double CoordinateOf(int track) => _coordinates[track < _period ? track : track % _period];

    [MethodImpl(Compile.Leaf)]
    public float LargestSlack<TLanes>(in TrackRun run)
        where TLanes : struct, ILanes<TLanes>
    {
        var largest = default(TLanes);
        for (var first = run.Start; first < run.End; first += TLanes.Count)
        {
            largest = TLanes.Max(largest, LaneMath.LimitFor(run.End - first, TLanes.Load(in this[Slack, first])));
        }

        return TLanes.Largest(largest);
    }

    /// <summary>Fills in the tracks. The extra column gets the coordinate, or without one the squared mass.</summary>
    public void Fill(LinedUpTracks tracks, TrackVariable? coordinate = null)
    {
        Reserve(tracks.Length);
        FillMomenta(tracks.Distinct);
        if (coordinate is not null)
        {
            FillCoordinates(tracks.Distinct, coordinate);
        }

        if (weighing is not null)
        {
            FillWeights(tracks, weighing);
        }

        Repeat(tracks);
    }

    [MethodImpl(Compile.Hot)]
    private void FillWeights(LinedUpTracks tracks, Weighing scales)
    {
        for (var track = 0; track < tracks.Distinct.Length; track++)
        {
            var (alone, withEvent) = scales.Of(tracks, track);
            this[Weight, track] = (float)alone;
            this[WeightWithEvent, track] = (float)withEvent;
        }
    }

    [MethodImpl(Compile.Leaf)]
    private void FillMomenta(ReadOnlySpan<Track> tracks)
    {
        ref var next = ref this[0];
        var stride = Stride;
        foreach (ref readonly var track in tracks)
        {
            var (x, y, z, energy) = track.Momentum;
            var plus = energy + z;
            var minus = energy - z;
            var ptSquared = x * x + y * y;
            var massSquared = plus * minus - ptSquared;
            var mtSquared = double.MaxNative(plus * minus, ptSquared);
            var slack = SlackPerMtSquared * mtSquared + SlackPerEnergySquared * energy * energy;
            if (!(plus * minus > LeastMtSquared
                && energy * energy < MostBoostSquared * plus * minus
                && energy * energy + ptSquared < MostEnergySquared))
            {
                (x, y, plus, minus, massSquared) = (0, 0, 1, 1, 1);
                slack = Precision.Unbounded;
            }

            Unsafe.Add(ref next, X * stride) = (float)x;
            Unsafe.Add(ref next, Y * stride) = (float)y;
            Unsafe.Add(ref next, Plus * stride) = (float)plus;
            Unsafe.Add(ref next, Minus * stride) = (float)minus;
            Unsafe.Add(ref next, Slack * stride) = (float)slack;
            Unsafe.Add(ref next, Extra * stride) = (float)massSquared;
            next = ref Unsafe.Add(ref next, 1);
        }
    }

    [MethodImpl(Compile.Hot)]
    private void FillCoordinates(ReadOnlySpan<Track> tracks, TrackVariable coordinate)
    {
        if (_coordinates.Length < tracks.Length)
        {
            _coordinates = new double[Stride];
        }

        _period = tracks.Length;
        for (var track = 0; track < tracks.Length; track++)
        {
            var value = coordinate.Of(tracks[track].Momentum);
            var isBounded = Math.Abs(value) < LargestCoordinate;
            _coordinates[track] = value;
            this[Extra, track] = isBounded ? (float)value : 0;
            this[Slack, track] += isBounded
                ? (float)(SlackPerCoordinate * Math.Abs(value) + LeastCoordinateSlack)
                : Precision.Unbounded;
        }
    }
}
