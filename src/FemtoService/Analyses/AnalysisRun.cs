using FemtoService.Engine.Specs;
using FemtoService.Http;
using FemtoService.Reports.Json;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Analyses;

/// <summary>What an analysis is working on: its own spec, or one of its variations.</summary>
/// <param name="ResultsId">The row that the results go under. Shards and the scratch file are the analysis's.</param>
/// <param name="Spec">With its defaults.</param>
/// <param name="Variation">Null for the analysis's own spec.</param>
internal sealed record AnalysisRun(Guid ResultsId, AnalysisRequest Spec, Variation? Variation)
{
    public static AnalysisRun Of(AnalysisRow analysis)
    {
        var spec = AnalysisRequest.Of(analysis);
        return spec.Variations?.ElementAtOrDefault(analysis.Run - 1) is { } variation
            ? new(analysis.VariationIds[analysis.Run - 1], spec.With(variation), variation)
            : new(analysis.Id, spec, Variation: null);
    }

    /// <summary>A message that says which variation it is about.</summary>
    public static string About(Variation? variation, string text) =>
        variation is null ? text : $"In the variation '{variation.Name}': {text}";

    /// <summary>Those of a variation's warnings that differ from all earlier ones in more than their numbers.</summary>
    public static List<string> NewWarnings(
        Variation? variation, IEnumerable<string> warnings, IReadOnlyList<string> earlier)
    {
        static string Words(string text) => string.Concat(text.Where(char.IsLetter));

        return variation is null ? [.. warnings] :
        [
            .. from text in warnings
               where !earlier.Any(known => Words(known).EndsWith(Words(text), StringComparison.Ordinal))
               select About(variation, text),
        ];
    }

    /// <summary>The spec with every histogram that the analysis was planned with.</summary>
    public AnalysisSpec Counted(AnalysisRow analysis) => analysis.HasSpectra ? Spec.WithAllHistograms() : Spec;

    /// <summary>The row for a variation's results. No one is told its id until the analysis has succeeded.</summary>
    public AnalysisRow RowOfVariation(AnalysisRow analysis)
    {
        var name = $"{analysis.Name} ({Variation!.Name})";
        name = name.Length <= Names.MaxLength ? name : Variation.Name;
        var row = new AnalysisRow
        {
            Id = ResultsId,
            VariationOf = analysis.Id,
            Name = name,
            Spec = ApiJson.Write(Spec with { Name = name }),
            DatasetIds = [.. Spec.DatasetIds],
            Datasets = [],
            SoftwareVersion = null,
            OwnerId = analysis.OwnerId,
            Owner = analysis.Owner,
        };
        row.Finish(JobStatus.Succeeded);
        return row;
    }
}
