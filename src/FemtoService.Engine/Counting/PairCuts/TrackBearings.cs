using System.Runtime.CompilerServices;
using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Counting.PairCuts;

/// <summary>What the close-pair cuts need of the tracks in one set of a lineup, worked out only once.</summary>
internal sealed class TrackBearings(PairCutSpec cuts)
{
    /// <summary>Half of c, in GeV per T and m, as it is conventionally rounded.</summary>
    public const double Bending = 0.15;

    private readonly double[] _radii = [.. cuts.Ellipse?.Radii ?? []];
    private LinedUpTracks _tracks = new(0);
    private double[] _inDetector = [];
    private bool[] _isKnown = [];

    /// <summary>Null unless the spec has the cut `minQ`.</summary>
    public TrackColumns? Momenta { get; } = cuts.MinQ > 0 ? new() : null;

    /// <summary>One for each of the other cuts that the spec has.</summary>
    public TrackReach[] Reaches { get; } = [.. TrackReach.For(cuts)];

    public void Fill(LinedUpTracks tracks)
    {
        _tracks = tracks;
        Momenta?.Fill(tracks);
        foreach (var reach in Reaches)
        {
            reach.Fill(tracks);
        }

        if (_isKnown.Length < tracks.Distinct.Length)
        {
            _isKnown = new bool[tracks.Rows.Length];
            _inDetector = new double[tracks.Rows.Length * (1 + _radii.Length)];
        }

        Array.Clear(_isKnown, 0, tracks.Distinct.Length);
    }

    /// <summary>
    /// A track's η, then its φ* at each radius of the ellipse, or NaN where it curls up before. Few tracks come close
    /// to another, so these are computed when first asked for.
    /// </summary>
    [MethodImpl(Compile.Hot)]
    public ReadOnlySpan<double> InDetector(int track, EllipseCut ellipse)
    {
        track %= _tracks.Distinct.Length;
        var values = _inDetector.AsSpan(track * (1 + _radii.Length), 1 + _radii.Length);
        if (!_isKnown[track])
        {
            var momentum = _tracks.Rows[track].Momentum.Spatial;
            var phi = Math.Atan2(momentum.Py, momentum.Px);
            var perMeter = Bending * _tracks.Rows[track].Charge * ellipse.Field / momentum.Pt;
            values[0] = momentum.Eta;
            for (var radius = 0; radius < _radii.Length; radius++)
            {
                values[1 + radius] = phi - Math.Asin(perMeter * _radii[radius]);
            }

            _isKnown[track] = true;
        }

        return values;
    }
}
