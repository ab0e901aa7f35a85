using FemtoService.Engine.Events;

namespace FemtoService.Analyses;

/// <summary>The columns that an import must be asked to keep for a spec. Built-in ones need not be.</summary>
internal sealed class NeededColumns(ColumnNames names)
{
    /// <summary>For the option `trackColumns`.</summary>
    /// <example>["dca", "w"]</example>
    public IReadOnlyList<string> TrackColumns => names.OfTracks;

    /// <summary>For the option `eventColumns`.</summary>
    /// <example>["centrality"]</example>
    public IReadOnlyList<string> EventColumns => names.OfEvents;
}
