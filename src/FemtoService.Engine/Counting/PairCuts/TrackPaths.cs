using System.Runtime.CompilerServices;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Counting.PairCuts;

/// <summary>Where the tracks in one set of a lineup cross the radii of one cut, and which pairs it rejects.</summary>
internal sealed class TrackPaths(DetectorCut cut)
{
    /// <summary>Half of c, in GeV per T and m, as it is conventionally rounded.</summary>
    public const double Bending = 0.15;

    private readonly double[] _radii = [.. cut.Radii];
    private LinedUpTracks _tracks = new(0);
    private double[] _paths = [];
    private bool[] _isKnown = [];

    public void Fill(LinedUpTracks tracks)
    {
        _tracks = tracks;
        if (_isKnown.Length < tracks.Distinct.Length)
        {
            _isKnown = new bool[tracks.Rows.Length];
            _paths = new double[tracks.Rows.Length * (1 + _radii.Length)];
        }

        Array.Clear(_isKnown, 0, tracks.Distinct.Length);
    }

    /// <summary>Whether the cut rejects one of these tracks with one of the same set or another.</summary>
    [MethodImpl(Compile.Hot)]
    public bool Rejects(int track, TrackPaths others, int other)
    {
        if (cut.LikeSignOnly && Math.Sign(_tracks.Rows[track].Charge) != Math.Sign(others._tracks.Rows[other].Charge))
        {
            return false;
        }

        var first = PathOf(track);
        var second = others.PathOf(other);
        var eta = (first[0] - second[0]) / cut.DeltaEta;
        return cut.MeanOverRadii
            ? Holds(eta, MeanTurn(first[1..], second[1..]))
            : HoldsAtAnyRadius(eta, first[1..], second[1..]);
    }

    /// <summary>
    /// NaN if no radius has both tracks. Only the mean is wrapped: were each Δφ* wrapped, those on both sides of 180°
    /// would average to 0.
    /// </summary>
    [MethodImpl(Compile.Inline)]
    private static double MeanTurn(ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        double sum = 0;
        var reached = 0;
        for (var radius = 0; radius < first.Length; radius++)
        {
            var turn = first[radius] - second[radius];
            if (!double.IsNaN(turn))
            {
                sum += turn;
                reached++;
            }
        }

        return sum / reached;
    }

    [MethodImpl(Compile.Inline)]
    private bool HoldsAtAnyRadius(double eta, ReadOnlySpan<double> first, ReadOnlySpan<double> second)
    {
        for (var radius = 0; radius < first.Length && Math.Abs(eta) < 1; radius++)
        {
            if (Holds(eta, first[radius] - second[radius]))
            {
                return true;
            }
        }

        return false;
    }

    [MethodImpl(Compile.Inline)]
    private bool Holds(double eta, double turn) =>
        cut.Holds(eta, (turn - Math.Tau * Math.Round(turn / Math.Tau)) / cut.DeltaPhiRadians);

    /// <summary>
    /// A track's η, then its φ* at each radius, or NaN where it curls up before. Few tracks come close to another, so
    /// these are computed when first asked for.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    private ReadOnlySpan<double> PathOf(int track)
    {
        track %= _tracks.Distinct.Length;
        var path = _paths.AsSpan(track * (1 + _radii.Length), 1 + _radii.Length);
        if (!_isKnown[track])
        {
            var momentum = _tracks.Rows[track].Momentum.Spatial;
            var phi = Math.Atan2(momentum.Py, momentum.Px);
            var perMeter = Bending * _tracks.Rows[track].Charge * cut.Field / momentum.Pt;
            path[0] = momentum.Eta;
            for (var radius = 0; radius < _radii.Length; radius++)
            {
                path[1 + radius] = phi - Math.Asin(perMeter * _radii[radius]);
            }

            _isKnown[track] = true;
        }

        return path;
    }
}
