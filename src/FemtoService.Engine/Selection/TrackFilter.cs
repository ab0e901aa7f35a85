using System.Runtime.CompilerServices;
using FemtoService.Engine.Events;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Selection;

/// <summary>One selection, ready to be applied to tracks.</summary>
/// <param name="spec">The selection.</param>
/// <param name="needsPoints">Whether its last cut is that a track has an emission point.</param>
internal sealed class TrackFilter(SelectionSpec spec, bool needsPoints = false)
{
    // Single ids come first, so that a named species keeps its own mass beside "charged".
    private readonly SpeciesPattern[]? _species =
        spec.Species?.Select(SpeciesPattern.Parse).OfType<SpeciesPattern>().OrderBy(p => p.Pdg is null).ToArray();

    private readonly TrackCut[] _cuts =
        [.. TrackCut.Of(spec), .. needsPoints ? [TrackCut.OfPoints()] : Array.Empty<TrackCut>()];
    private double[] _masses = new double[8];
    private long _ofSpecies;

    /// <summary>For each kind of track that it has learned, <see cref="MassOf"/> its species.</summary>
    public double[] Masses => _masses;

    /// <summary>The mass that this selection gives to a species, or NaN if it does not select it.</summary>
    public double MassOf(int pdg)
    {
        var pattern = _species is null ? new SpeciesPattern(pdg) : Array.Find(_species, p => p.Matches(pdg));
        return pattern is null ? double.NaN : spec.Mass ?? pattern.Mass ?? ParticleTable.PionMass;
    }

    /// <summary>Takes the next kind of track, and the id of its species.</summary>
    public void Learn(int kind, int pdg)
    {
        if (kind == _masses.Length)
        {
            Array.Resize(ref _masses, 2 * kind);
        }

        _masses[kind] = MassOf(pdg);
    }

    /// <summary>Those of an event's tracks that are selected.</summary>
    /// <param name="tracks">Their places within the event.</param>
    /// <param name="source">The event.</param>
    /// <param name="into">Holds the result.</param>
    [MethodImpl(Compile.Inline)]
    public Span<int> Keep(ReadOnlySpan<int> tracks, EventTracks source, int[] into)
    {
        var kept = into.AsSpan(0, KeepSpecies(tracks, source.Kinds, into));
        _ofSpecies += kept.Length;
        foreach (var cut in _cuts)
        {
            kept = cut.Keep(kept, source, _masses);
        }

        return kept;
    }

    /// <summary>The tracks that each cut has left so far.</summary>
    /// <param name="field">The selection's path in the spec.</param>
    /// <param name="events">The number of events that it was given.</param>
    public IEnumerable<CutFlowStep> Flow(string field, long events)
    {
        if (_species is not null)
        {
            yield return new() { Cut = $"{field}.species", Events = events, Tracks = _ofSpecies };
        }

        foreach (var cut in _cuts)
        {
            yield return new()
            {
                Cut = $"{field}.{cut.Field}",
                Events = events,
                Tracks = cut.Left,
                WithoutValue = cut.WithoutValue,
            };
        }
    }

    // Each track's place is written, and kept only if it passes: a branch on its charge would be a coin toss.
    [MethodImpl(Compile.Leaf)]
    private int KeepSpecies(ReadOnlySpan<int> tracks, ReadOnlySpan<int> kinds, int[] into)
    {
        var masses = _masses;
        var count = 0;
        foreach (var track in tracks)
        {
            into[count] = track;
            count += masses[kinds[track]] >= 0 ? 1 : 0;
        }

        return count;
    }
}
