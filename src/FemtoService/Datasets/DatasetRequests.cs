using FemtoService.Engine.Simulation;
using FemtoService.Engine.Specs;
using FemtoService.Formats.Options;
using FemtoService.Http;

namespace FemtoService.Datasets;

internal sealed record ImportQuery : ImportOptions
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
