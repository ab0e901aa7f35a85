using FemtoService.Engine.Counting.Lanes;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Counting.PairCuts;

/// <summary>What the close-pair cuts need of the tracks in one set of a lineup, worked out only once.</summary>
internal sealed class TrackBearings(PairCutSpec cuts)
{
    /// <summary>Null unless the spec has the cut `minQ`.</summary>
    public TrackColumns? Momenta { get; } = cuts.MinQ > 0 ? new() : null;

    /// <summary>One for each of the other cuts that the spec has.</summary>
    public TrackReach[] Reaches { get; } = [.. TrackReach.For(cuts)];

    /// <summary>One for each cut inside the detector.</summary>
    public TrackPaths[] Paths { get; } = Array.ConvertAll(cuts.InDetector, cut => new TrackPaths(cut));

    public void Fill(LinedUpTracks tracks)
    {
        Momenta?.Fill(tracks);
        foreach (var reach in Reaches)
        {
            reach.Fill(tracks);
        }

        foreach (var paths in Paths)
        {
            paths.Fill(tracks);
        }
    }
}
