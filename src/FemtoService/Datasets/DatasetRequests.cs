using FemtoService.Engine.Simulation;
using FemtoService.Engine.Specs;
using FemtoService.Formats.Options;
using FemtoService.Http;

namespace FemtoService.Datasets;

internal record ImportQuery : ImportOptions
{
    /// <summary>A label for the dataset. By default the name of its first file, if the upload gives one.</summary>
    /// <example>UA1 minimum bias</example>
    public string? Name { get; init; }

    public override void Check(Faults faults)
    {
        faults.CheckName(Name);
        base.Check(faults);
    }
}

internal sealed record ReimportQuery : ImportQuery, ITakesEmptyValues;

/// <summary>A toy sample of charged pions to generate.</summary>
internal sealed record SimulationRequest : SimulationSpec
{
    /// <summary>A label for the dataset. By default the model and the seed.</summary>
    /// <example>Toy source</example>
    public string? Name { get; init; }

    public override void Check(Faults faults)
    {
        faults.CheckName(Name);
        base.Check(faults);
    }
}

/// <summary>Files in the server's import folders, to read as one dataset.</summary>
internal sealed record ServerImportRequest : ICheckable
{
    private const int MaxPaths = 10_000;
    private const int MaxPathLength = 1000;

    /// <summary>
    /// Files, folders, or patterns with *, ? and **. Each is a full path, or one below an import folder. The files of
    /// each are read in the order of their names.
    /// </summary>
    /// <example>["/data/run7/**/AO2D.root"]</example>
    public required IReadOnlyList<string> Paths { get; init; }

    /// <summary>A label for the dataset. By default the first path.</summary>
    /// <example>Run 7</example>
    public string? Name { get; init; }

    /// <summary>How to read the files, as for an upload.</summary>
    public ImportOptions? Options { get; init; }

    public void Check(Faults faults)
    {
        faults.CheckName(Name);
        faults.Require(
            Paths.Count is >= 1 and <= MaxPaths && Paths.All(path => path.Length is >= 1 and <= MaxPathLength),
            "paths",
            $"Give 1 to {MaxPaths} paths, of 1 to {MaxPathLength} characters each.");
        Options?.Check(faults.In("options"));
    }
}

internal sealed record ColumnQuery : ICheckable
{
    /// <summary>The track columns that it must have, joined by commas.</summary>
    /// <example>dca,w</example>
    public string? TrackColumns { get; init; }

    /// <summary>The event columns that it must have, joined by commas.</summary>
    /// <example>centrality</example>
    public string? EventColumns { get; init; }

    internal ImportOptions Options => new() { TrackColumns = TrackColumns, EventColumns = EventColumns };

    public void Check(Faults faults) => Options.Check(faults);
}
