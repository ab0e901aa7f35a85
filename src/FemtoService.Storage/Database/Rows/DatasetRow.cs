using FemtoService.Engine.Events;

namespace FemtoService.Storage.Database.Rows;

internal sealed class DatasetRow : JobRow
{
    public IReadOnlyList<UploadedFile> Files { get; set; } = [];

    /// <summary>The import options, as JSON; null for a simulated dataset.</summary>
    public string? ImportOptions { get; set; }

    /// <summary>The simulation's parameters, as JSON; null for an upload.</summary>
    public string? Simulation { get; init; }

    public string? Format { get; set; }

    public string? Sha256 { get; set; }

    public long? Events { get; set; }

    public long? Tracks { get; set; }

    public long EventsWithVertex { get; set; }

    public double? MinVertexZ { get; set; }

    public double? MaxVertexZ { get; set; }

    public IReadOnlyList<SpeciesCount> Species { get; set; } = [];

    /// <summary>The kept track columns that have any value.</summary>
    public IReadOnlyList<KeptColumn> TrackColumns { get; set; } = [];

    /// <summary>The same of events. An earlier version did not list the vertex z here.</summary>
    public IReadOnlyList<KeptColumn> EventColumns { get; set; } = [];

    public IReadOnlyList<string> OfferedTrackColumns { get; set; } = [];

    public IReadOnlyList<string> OfferedEventColumns { get; set; } = [];

    /// <summary>The event columns that have any value, whichever version imported them.</summary>
    public IReadOnlyList<KeptColumn> KnownEventColumns() =>
        this is { EventColumns: [], MinVertexZ: { } min, MaxVertexZ: { } max }
            ? [new() { Name = EventColumn.VertexZ, Values = EventsWithVertex, Min = min, Max = max }]
            : EventColumns;

    public long TracksWithPoints() =>
        TrackColumns.FirstOrDefault(each => each.Name == EmissionPoint.Columns[0])?.Values ?? 0;

    public ColumnNames ColumnsWithValues() =>
        new([.. TrackColumns.Select(each => each.Name)], [.. KnownEventColumns().Select(each => each.Name)]);

    /// <summary>Takes the totals of the imported events.</summary>
    public void Record(EventTally tally)
    {
        var vertexZ = tally.Columns[EventColumn.VertexZ];
        Events = tally.Events;
        Tracks = tally.Tracks;
        EventsWithVertex = vertexZ.Count;
        MinVertexZ = vertexZ.Min;
        MaxVertexZ = vertexZ.Max;
        TrackColumns = KeptColumn.Of(tally.TrackColumns);
        EventColumns = KeptColumn.Of(tally.Columns);
        Species =
        [
            .. tally.TracksByPdg.OrderByDescending(entry => entry.Value).ThenBy(entry => entry.Key)
                .Select(entry => new SpeciesCount { Pdg = entry.Key, Tracks = entry.Value }),
        ];
    }
}

/// <summary>One uploaded file, which is kept as it arrived.</summary>
internal sealed record UploadedFile
{
    /// <summary>The name that a multipart upload gave it, or that it has on the server; null otherwise.</summary>
    /// <example>run1.csv.gz</example>
    public required string? Name { get; init; }

    /// <summary>Its size as uploaded, in bytes.</summary>
    /// <example>3862552</example>
    public required long Bytes { get; init; }

    /// <summary>The SHA-256 of its bytes, in hexadecimal. For a file on the server, empty until imported.</summary>
    /// <example>9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08</example>
    public required string Sha256 { get; init; }

    /// <summary>Where it is on the server, if it was imported from there; null for an upload.</summary>
    /// <example>/data/run7/run1.csv.gz</example>
    public string? Path { get; init; }
}

/// <summary>The final-state tracks of one species.</summary>
internal sealed record SpeciesCount
{
    /// <summary>The PDG id. A track with only a charge is ±211, or 0 if it is neutral.</summary>
    /// <example>211</example>
    public required int Pdg { get; init; }

    /// <summary>The number of tracks, over all events.</summary>
    /// <example>36700</example>
    public required long Tracks { get; init; }
}
