using System.Runtime.CompilerServices;
using FemtoService.Engine.Events;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Selection;

/// <summary>One cut of a selection, which counts the tracks that it leaves.</summary>
/// <param name="field">Its path within the selection.</param>
internal abstract class TrackCut(string field)
{
    public string Field { get; } = field;

    public long Left { get; private set; }

    public long WithoutValue { get; private set; }

    /// <summary>A selection's cuts after that on the species, in the order in which they are applied.</summary>
    public static IEnumerable<TrackCut> Of(SelectionSpec spec)
    {
        if (spec.Pt is { } pt)
        {
            yield return new Kinematic("pt", [pt], (momentum, _) => momentum.Pt);
        }

        if (spec.Eta is { } eta)
        {
            yield return new Kinematic("eta", [eta], (momentum, _) => momentum.Eta);
        }

        if (spec.Rapidity is { } rapidity)
        {
            yield return new Kinematic("rapidity", [rapidity], (momentum, mass) => momentum.Rapidity(mass));
        }

        if (spec.Azimuth is { } azimuth)
        {
            yield return new Kinematic(
                "azimuth", azimuth, (momentum, _) => RoundingMargin.WrapAzimuth(momentum.AzimuthDegrees));
        }

        foreach (var (column, interval) in spec.ColumnCuts)
        {
            yield return new OnColumn(column, interval);
        }
    }

    /// <summary>Leaves the tracks that have an emission point.</summary>
    public static TrackCut OfPoints() => new HasPoint();

    /// <summary>Moves the tracks that pass to the front, and returns those.</summary>
    /// <param name="tracks">Their places within the event.</param>
    /// <param name="source">The event.</param>
    /// <param name="masses">The mass of each kind of track.</param>
    public Span<int> Keep(Span<int> tracks, EventTracks source, double[] masses)
    {
        var count = Filter(tracks, source, masses);
        Left += count;
        return tracks[..count];
    }

    protected abstract int Filter(Span<int> tracks, EventTracks source, double[] masses);

    /// <summary>These values are derived from the momentum, so the limits allow for its rounding.</summary>
    private sealed class Kinematic(
        string field, IEnumerable<Interval> intervals, Func<Momentum, double, double> valueOf) : TrackCut(field)
    {
        private readonly (double? Min, double? Max)[] _limits =
            [.. intervals.Select(interval => (Lowered(interval.Min), Lowered(interval.Max)))];

        [MethodImpl(Compile.Hot)]
        protected override int Filter(Span<int> tracks, EventTracks source, double[] masses)
        {
            var count = 0;
            foreach (var track in tracks)
            {
                var value = valueOf(source.MomentumOf(track), masses[source.Kinds[track]]);
                var passes = false;
                foreach (var (min, max) in _limits)
                {
                    passes |= (min is null || value >= min) && (max is null || value < max);
                }

                tracks[count] = track;
                count += passes ? 1 : 0;
            }

            return count;
        }

        private static double? Lowered(double? limit) => limit is { } given ? RoundingMargin.Lower(given) : null;
    }

    private sealed class HasPoint() : TrackCut(TrackSet.WaveFunctionField)
    {
        [MethodImpl(Compile.Hot)]
        protected override int Filter(Span<int> tracks, EventTracks source, double[] masses)
        {
            var points = source.Points;
            var count = 0;
            foreach (var track in tracks)
            {
                tracks[count] = track;
                count += points[track].IsKnown ? 1 : 0;
            }

            WithoutValue += tracks.Length - count;
            return count;
        }
    }

    private sealed class OnColumn(string column, Interval interval) : TrackCut($"cuts.{column}")
    {
        [MethodImpl(Compile.Hot)]
        protected override int Filter(Span<int> tracks, EventTracks source, double[] masses)
        {
            var values = source.Column(column);
            var count = 0;
            foreach (var track in tracks)
            {
                WithoutValue += double.IsNaN(values[track]) ? 1 : 0;
                tracks[count] = track;
                count += interval.Contains(values[track]) ? 1 : 0;
            }

            return count;
        }
    }
}
