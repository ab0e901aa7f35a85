using FemtoService.Engine.Specs;
using FemtoService.Reports.Views;

namespace FemtoService.Exports;

internal sealed record ArchiveQuery : ICheckable
{
    /// <summary>That of the files in the archive. By default `hepdata`, which makes it a HEPData submission.</summary>
    /// <example>hepdata</example>
    public ExportFormat Format { get; init; } = ExportFormat.Hepdata;

    public void Check(Faults faults)
    {
        // Every format is allowed.
    }
}
