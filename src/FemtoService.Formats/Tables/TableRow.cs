using FemtoService.Engine.Events;
using FemtoService.Formats.Values;

namespace FemtoService.Formats.Tables;

/// <summary>A decoded row. One without a track still shows that its event exists.</summary>
internal readonly record struct TableRow(
    EventKey Key, long Number, Momentum Momentum, double VertexZ, int Pdg, bool HasTrack) : IComparable<TableRow>
{
    /// <summary>By event, and within it in the order of the file.</summary>
    public int CompareTo(TableRow other) =>
        Key.CompareTo(other.Key) is not 0 and var order ? order : Number.CompareTo(other.Number);
}
