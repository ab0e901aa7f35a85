using FemtoService.Engine.Checks;
using FemtoService.Engine.Specs;
using FemtoService.Formats.Checks;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Analyses;

/// <summary>What an analysis must say about its datasets. It outlives them, so it keeps their warnings too.</summary>
internal static class DatasetWarnings
{
    private const string Remedy =
        "Repeated events make the errors too small, and distort the mixed reference. Give each event once: leave out "
        + "the copy, or simulate with another seed.";

    /// <param name="datasets">The datasets of the analysis, in order.</param>
    /// <param name="shared">The events that they share; null unless all events were read.</param>
    /// <param name="spec">The spec of the analysis.</param>
    public static IEnumerable<string> Of(IReadOnlyList<DatasetRow> datasets, SharedEvents? shared, AnalysisSpec spec) =>
    [
        .. ForRepeats(datasets, shared),
        .. ColumnCheck.Warnings(spec, datasets),
        .. datasets.All(each => each.TracksWithPoints() > 0) ? WaveFunctionHint.For(spec) : [],
        .. Inherited(datasets, spec),
    ];

    private static IEnumerable<string> ForRepeats(IReadOnlyList<DatasetRow> datasets, SharedEvents? shared)
    {
        if (shared?.ByDataset.Sum() is > 0 and var events)
        {
            var repeating = datasets.Zip(shared.ByDataset).Where(each => each.Second > 0).Select(each => each.First);
            yield return $"{Subject([.. repeating])}: {(shared.IsEstimate ? "About " : "")}{events} events are "
                + $"repeated from an earlier dataset of this analysis, with the same tracks. {Remedy}";
        }
        else if (datasets.DistinctBy(dataset => dataset.Sha256).Count() < datasets.Count)
        {
            yield return $"Two of the datasets have the same content. {Remedy}";
        }
    }

    /// <summary>
    /// Warnings that differ only in their numbers are given once, so that hundreds of files cannot bury a rare one.
    /// </summary>
    private static IEnumerable<string> Inherited(IReadOnlyList<DatasetRow> datasets, AnalysisSpec spec) =>
        from dataset in datasets
        from text in dataset.Warnings
        where text != SampleChecks.WeightsVary || spec.EventWeight is null
        group (Dataset: dataset, Text: text) by string.Concat(text.Where(c => !char.IsAsciiDigit(c))) into alike
        let differ = alike.Any(each => each.Text != alike.First().Text)
        select $"{Subject([.. alike.Select(each => each.Dataset).Distinct()])}"
            + $"{(differ ? " (the numbers are those of the first)" : "")}: {alike.First().Text}";

    private static string Subject(List<DatasetRow> datasets) =>
        $"Dataset '{datasets[0].Name}'{(datasets.Count > 1 ? $" and {datasets.Count - 1} more" : "")}";
}
