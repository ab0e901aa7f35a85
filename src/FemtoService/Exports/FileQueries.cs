using System.Text.Json.Serialization;
using FemtoService.Engine.Specs;
using FemtoService.Results;

namespace FemtoService.Exports;

internal sealed record CumulantFileQuery : CumulantQuery
{
    /// <summary>Gives the same result as a file. By default `json`.</summary>
    /// <example>csv</example>
    [JsonPropertyOrder(2)]
    public ExportFormat Format { get; init; }
}

internal sealed record DensityFileQuery : RangeQuery
{
    /// <summary>Gives the same result as a file. By default `json`.</summary>
    /// <example>csv</example>
    [JsonPropertyOrder(2)]
    public ExportFormat Format { get; init; }
}

internal sealed record FactorFileQuery : FactorQuery
{
    /// <summary>Gives the factors as a file, without the moments and distributions. By default `json`.</summary>
    /// <example>csv</example>
    [JsonPropertyOrder(2)]
    public ExportFormat Format { get; init; }
}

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
