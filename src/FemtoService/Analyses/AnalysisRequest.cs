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

    /// <summary>
    /// Up to 50 changes to this spec, for systematic errors. Each is counted after it, within the same job. They may
    /// change anything but the observables' variables and bins.
    /// </summary>
    [JsonPropertyOrder(1)]
    public IReadOnlyList<Variation>? Variations { get; init; }

    private static List<string> VariableFields { get; } =
    [
        .. ApiJson.Options.GetTypeInfo(typeof(AnalysisRequest)).Properties.Select(each => each.Name)
            .Except(["name", "variations"]),
    ];

    public static AnalysisRequest Of(AnalysisRow row) => ApiJson.Read<AnalysisRequest>(row.Spec);

    /// <summary>The spec itself and then that of each variation, all with their defaults.</summary>
    public IEnumerable<AnalysisRequest> Runs() => [(AnalysisRequest)WithDefaults(), .. (Variations ?? []).Select(With)];

    /// <summary>The change applies to the spec with its defaults, so that a returned spec gives the same.</summary>
    /// <exception cref="FaultsException">The change is at fault.</exception>
    public AnalysisRequest With(Variation variation)
    {
        var nominal = (AnalysisRequest)WithDefaults() with { Variations = null };
        variation.RequireOnly(VariableFields);
        var varied = (AnalysisRequest)JsonMerge.Apply(nominal, variation.Change).WithDefaults();
        Faults.ThrowIfAny(faults =>
        {
            faults.Require(ApiJson.Write(varied) != ApiJson.Write(nominal), "", "Leaves the spec as it is.");
            faults.Require(
                varied.Observables.Select(each => each.Name).SequenceEqual(Observables.Select(each => each.Name)),
                "observables",
                "Must stay the same observables.");
            foreach (var (index, (own, other)) in nominal.Observables.Zip(varied.Observables).Index())
            {
                if (BinMismatch.Between(own, other) is { } difference)
                {
                    faults.Add(
                        $"observables[{index}]",
                        $"Shifts are taken bin by bin, but the variation {difference} A fit can vary its rebin.");
                }
            }
        });
        return varied;
    }

    internal override void Check(Faults faults)
    {
        faults.CheckName(Name);
        faults.Require(DatasetIds.Count is >= 1 and <= MaxDatasets, "datasetIds", $"Give 1 to {MaxDatasets} ids.");
        faults.Require(DatasetIds.Distinct().Count() == DatasetIds.Count, "datasetIds", "Lists a dataset twice.");
        base.Check(faults);
        Variation.CheckAll(Variations, faults, variation => With(variation));
    }
}
