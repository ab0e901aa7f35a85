using System.Text.Json.Serialization;
using FemtoService.Engine.Errors;
using FemtoService.Reports.Views;

namespace FemtoService.Results;

internal sealed record CumulantFileQuery : CumulantQuery
{
    /// <summary>Gives the same result as a file. By default `json`.</summary>
    /// <example>csv</example>
    [JsonPropertyOrder(2)]
    public ExportFormat Format { get; init; }

    /// <summary>With variations: how a source's error follows from its shifts. By default `largest`.</summary>
    /// <example>rms</example>
    [JsonPropertyOrder(8)]
    public SystematicsRule Systematics { get; init; }
}

internal sealed record DensityFileQuery : RangeQuery
{
    /// <summary>With variations: how a source's error follows from its shifts. By default `largest`.</summary>
    /// <example>rms</example>
    [JsonPropertyOrder(8)]
    public SystematicsRule Systematics { get; init; }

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
