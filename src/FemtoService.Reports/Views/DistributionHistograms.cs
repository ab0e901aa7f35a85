using FemtoService.Engine.Selection;
using FemtoService.Reports.Results;
using FemtoService.Reports.Root;
using FemtoService.Reports.Tables;
using FemtoService.Reports.Writers;

namespace FemtoService.Reports.Views;

/// <summary>A dataset's distributions as a ROOT file, with a directory each for those of events and tracks.</summary>
internal static class DistributionHistograms
{
    private const int MaxNameLength = 100;

    public static void Write(string dataset, IEnumerable<string> warnings, Distributions all, Stream output)
    {
        var subject = DistributionPlots.Subject(all);
        var description = $"{dataset}: the distributions of {subject}, without weights.";
        var allWarnings = TableWarning.Of(warnings);
        IEnumerable<RootObject> Histogram(Distribution each, int index, string name) => RootTable.Histograms(
            new()
            {
                Name = name,
                Description = description,
                Spec = null,
                Warnings = allWarnings,
                Axes = [DistributionPlots.AxisOf(each, index)],
                Columns = [Counts(each, name)],
            },
            suffix: "",
            $", {subject}" + (each.WithoutValue > 0 ? $" ({each.WithoutValue:N0} without a value)" : ""));

        using var file = new RootFile();
        var about = new { Description = description, all.Species, all.Events, all.EventsRead };
        file.Add(RootTable.Texts(about, allWarnings));
        foreach (var directory in all.Items.Index().GroupBy(each => DistributionPlots.Counted(each.Item)))
        {
            HashSet<string> taken = [];
            file.Add(
                directory.SelectMany(each => Histogram(each.Item, each.Index, NewName(each.Item.Name, taken))),
                directory.Key);
        }

        file.Complete().WriteTo(output);
    }

    private static TableColumn Counts(Distribution each, string name) =>
        new(name, $"{DistributionPlots.Counted(each)} per bin", [.. each.Counts.Select(count => (double?)count)])
        {
            IsCount = true,
            Outside = (each.Below, each.Above),
        };

    /// <summary>Different columns can have the same safe name.</summary>
    private static string NewName(string column, HashSet<string> taken)
    {
        var safe = SafeName.Of(column, MaxNameLength);
        return Enumerable.Range(2, taken.Count).Select(number => $"{safe}_{number}").Prepend(safe).First(taken.Add);
    }
}
