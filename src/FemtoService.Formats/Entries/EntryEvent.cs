using FemtoService.Engine.Events;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Entries;

/// <summary>An entry's decoded tracks, and what is known of their event.</summary>
internal sealed class EntryEvent
{
    public List<(Momentum Momentum, int Pdg)> Tracks { get; } = [];

    public Place Place { get; set; }

    public EventKey? Key { get; set; }

    /// <summary>In cm.</summary>
    public double VertexZ { get; set; }
}
