using FemtoService.Engine.Simulation;
using FemtoService.Formats;
using FemtoService.Formats.Options;
using FemtoService.Jobs;
using FemtoService.Reports.Json;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Datasets;

/// <summary>Events that were uploaded, read from the server's folders, or simulated.</summary>
internal sealed class Dataset(DatasetRow row) : JobResource(row)
{
    /// <summary>
    /// One of the values of the option `format`, joined by + if the files differ, or `simulated`; null until imported.
    /// </summary>
    /// <example>csv</example>
    public string? Format { get; } = row.Format;

    /// <summary>
    /// In hexadecimal, the SHA-256 of the file as uploaded; of the files' digests in a row, if there are several; or
    /// of the stored events of a simulation. For that, and for files on the server, it is null until imported.
    /// </summary>
    /// <example>9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08</example>
    public string? Sha256 { get; } = row.Sha256;

    /// <summary>The number of events, empty ones included; null until imported.</summary>
    /// <example>908</example>
    public long? Events { get; } = row.Events;

    /// <summary>The number of final-state particles; null until imported.</summary>
    /// <example>71871</example>
    public long? Tracks { get; } = row.Tracks;

    /// <summary>The final-state particles by species, the most common first.</summary>
    public IReadOnlyList<SpeciesCount> Species { get; } = row.Species;

    /// <summary>Where the events' vertices are along the beam; null if the files give none.</summary>
    public VertexRange? VertexZ { get; } = row is { MinVertexZ: { } min, MaxVertexZ: { } max }
        ? new VertexRange { Events = row.EventsWithVertex, Min = min, Max = max }
        : null;

    /// <summary>How many tracks have an emission point; null until imported.</summary>
    public EmissionPoints? EmissionPoints { get; } = row.Status == JobStatus.Succeeded ? new(row) : null;

    /// <summary>The track columns that were kept, and have any value. Emission points are four of them.</summary>
    public IReadOnlyList<KeptColumn> TrackColumns { get; } = row.TrackColumns;

    /// <summary>The event columns that were kept, and have any value.</summary>
    public IReadOnlyList<KeptColumn> EventColumns { get; } = row.KnownEventColumns();

    /// <summary>Up to 2000 names that `trackColumns` could keep from all its files; empty if not recorded.</summary>
    /// <example>["charge", "dca", "nHits"]</example>
    public IReadOnlyList<string> OfferedTrackColumns { get; } = row.OfferedTrackColumns;

    /// <summary>The same for `eventColumns`. A table offers each of its columns for both.</summary>
    /// <example>["run", "centrality"]</example>
    public IReadOnlyList<string> OfferedEventColumns { get; } = row.OfferedEventColumns;

    /// <summary>The files, in the order of their events.</summary>
    public IReadOnlyList<UploadedFile> Files { get; } = row.Files;

    /// <summary>The options that the files were read with; null for a simulation.</summary>
    public ImportOptions? ImportOptions { get; } = ApiJson.ReadIfAny<ImportOptions>(row.ImportOptions);

    /// <summary>
    /// If the import failed for want of a choice among trees or collections, up to 200 of them; otherwise empty. Retry
    /// it with `importOptions` and the values of one.
    /// </summary>
    public IReadOnlyList<ImportChoice> ImportChoices { get; } = RefusedOptions.ChoicesOf(row);

    /// <summary>The simulation's parameters with all defaults filled in; null for an upload.</summary>
    public SimulationSpec? Simulation { get; } = ApiJson.ReadIfAny<SimulationSpec>(row.Simulation);
}

/// <summary>The vertex z of a dataset's events, in cm.</summary>
internal sealed record VertexRange
{
    /// <summary>The number of events that have one.</summary>
    /// <example>908</example>
    public required long Events { get; init; }

    /// <summary>The smallest.</summary>
    /// <example>-14.2</example>
    public required double Min { get; init; }

    /// <summary>The largest.</summary>
    /// <example>15.7</example>
    public required double Max { get; init; }
}
