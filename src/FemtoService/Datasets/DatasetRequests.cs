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
