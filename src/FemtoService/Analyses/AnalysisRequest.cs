using System.Text.Json.Serialization;
using FemtoService.Engine.Specs;
using FemtoService.Http;
using FemtoService.Reports.Json;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Analyses;

/// <summary>What to measure, and on which events. Only datasetIds is required.</summary>
internal sealed record AnalysisRequest : AnalysisSpec
{
    private const int MaxDatasets = 1000;

    /// <summary>A label for the analysis. By default the name of its first dataset.</summary>
    /// <example>UA1 cuts</example>
    [JsonPropertyOrder(-1)]
    public string? Name { get; init; }

    /// <summary>
    /// The datasets, analyzed as one sample in this order. One that is still importing is waited for.
    /// </summary>
    /// <example>["019b3a5e-7c1d-7e52-9f04-6d1c2a8b4e10"]</example>
    [JsonPropertyOrder(-1)]
    public required IReadOnlyList<Guid> DatasetIds { get; init; }

    public static AnalysisRequest Of(AnalysisRow row) => ApiJson.Read<AnalysisRequest>(row.Spec);

    internal override void Check(Faults faults)
    {
        faults.CheckName(Name);
        faults.Require(DatasetIds.Count is >= 1 and <= MaxDatasets, "datasetIds", $"Give 1 to {MaxDatasets} ids.");
        faults.Require(DatasetIds.Distinct().Count() == DatasetIds.Count, "datasetIds", "Lists a dataset twice.");
        base.Check(faults);
    }
}
