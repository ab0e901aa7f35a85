using FemtoService.Datasets;
using FemtoService.Engine.Events;
using FemtoService.Engine.Specs;
using FemtoService.Formats;
using FemtoService.Formats.Options;
using FemtoService.Http;
using FemtoService.Reports.Json;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Analyses;

/// <summary>Holds the columns that a spec names against those of its datasets.</summary>
internal static class ColumnCheck
{
    /// <exception cref="FaultsException">A dataset lacks a column.</exception>
    public static void Require(AnalysisSpec spec, IReadOnlyList<DatasetRow> datasets) => Faults.ThrowIfAny(faults =>
    {
        var known = datasets.Select(dataset => (Dataset: dataset, Names: NamesOf(dataset))).ToList();
        foreach (var use in ColumnUse.In(spec).Take(JsonShape.MaxFaults))
        {
            var lacking = known.FindAll(each => !Of(each.Names, use).Contains(use.Name));

            // The built-in column serves all datasets or none, so that they are cut alike.
            var isBuiltIn = use.IsSphericity && lacking.Count == known.Count;
            if (lacking is [var (dataset, names), ..] && !isBuiltIn)
            {
                faults.Add(use.Field, Lacks(dataset, names, use));
            }
        }

        var index = spec.Observables.ToList().FindIndex(observable => observable.WaveFunction is not null);
        var bare = datasets.FirstOrDefault(dataset => dataset.IsFinished && dataset.TracksWithPoints() == 0);
        if (index >= 0 && bare is not null)
        {
            faults.Add($"observables[{index}].waveFunction", LacksPoints(bare));
        }
    });

    public static IEnumerable<string> Warnings(AnalysisSpec spec, IReadOnlyList<DatasetRow> datasets)
    {
        const string Name = EventColumn.Sphericity;
        if (ColumnUse.In(spec).Exists(use => use.IsSphericity)
            && datasets.Any(each => each.OfferedEventColumns.Contains(Name) && !NamesOf(each).OfEvents.Contains(Name)))
        {
            yield return $"'{Name}' was computed from the accepted tracks, though the files have a column of that "
                + $"name. To use theirs, import them again with eventColumns={Name}.";
        }
    }

    /// <summary>The columns that have values or, while it is still importing, those that it is to keep.</summary>
    private static ColumnNames NamesOf(DatasetRow dataset) => dataset.IsFinished
        ? dataset.ColumnsWithValues()
        : (ApiJson.ReadIfAny<ImportOptions>(dataset.ImportOptions)?.Kept ?? ColumnNames.None).WithPoints();

    private static IReadOnlyList<string> Of(ColumnNames names, ColumnUse use) =>
        use.IsOfTracks ? names.OfTracks : names.OfEvents;

    private static string LacksPoints(DatasetRow dataset) =>
        $"Dataset '{dataset.Name}' has no emission points. {new EmissionPoints(dataset).Advice}"
        + (dataset.Simulation is null
            ? $" If an earlier version of the service imported it, do so again at /datasets/{dataset.Id}/reimport."
            : "");

    private static string Lacks(DatasetRow dataset, ColumnNames names, ColumnUse use)
    {
        if (use.IsOfTracks && EmissionPoint.Columns.Contains(use.Name))
        {
            return LacksPoints(dataset);
        }

        var kind = use.IsOfTracks ? "track" : "event";
        var kept = use.IsOfTracks ? names.OfTracks : [.. names.OfEvents.Union([EventColumn.Sphericity])];
        var offered = Of(new(dataset.OfferedTrackColumns, dataset.OfferedEventColumns), use).Except(kept).ToList();
        var offer = offered is [] ? "" : $" Its files also offer: {EventFileException.List(offered)}.";
        var advice = dataset.Simulation is null
            ? $"{offer} To keep another, import it again with {kind}Columns=NAME, at /datasets/{dataset.Id}/reimport."
            : "";
        return $"Dataset '{dataset.Name}' has no values in {(use.IsOfTracks ? "a" : "an")} {kind} column '{use.Name}'. "
            + $"Its {kind} columns are: {(kept is [] ? "none" : string.Join(", ", kept))}.{advice}";
    }
}
