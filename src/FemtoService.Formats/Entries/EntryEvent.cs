using FemtoService.Engine.Events;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Entries;

/// <summary>An entry's decoded tracks, and what is known of their event.</summary>
/// <param name="eventColumns">The number of event columns.</param>
internal sealed class EntryEvent(int eventColumns)
{
    public List<(Momentum Momentum, int Pdg)> Tracks { get; } = [];

    /// <summary>Track by track, its value in each track column.</summary>
    public List<double> TrackValues { get; } = [];

    /// <summary>Its value in each event column.</summary>
    public double[] Values { get; } = [.. Enumerable.Repeat(double.NaN, eventColumns)];

    public Place Place { get; set; }

    public EventKey? Key { get; set; }

    /// <summary>In cm.</summary>
    public double VertexZ { get; set; }
}
