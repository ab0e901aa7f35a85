using System.Text.Json.Serialization;
using FemtoService.Reports.Views;

namespace FemtoService.Results;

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
