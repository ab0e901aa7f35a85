using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;

namespace FemtoService.Analyses;

/// <summary>An analysis's events after selection, streamed from its datasets in the order listed.</summary>
internal sealed class SelectedSample(AnalysisSpec spec, IReadOnlyList<DatasetRow> datasets, DataDirectory directory)
{
    public EventSelector Selector { get; } = new(spec);

    public void ForEach(bool sizesOnly, Action<SelectedEvent> visit, Action<double> reportProgress)
    {
        double done = 0, events = datasets.Sum(dataset => dataset.Events ?? 0);
        foreach (var batch in datasets.SelectMany(dataset => ArrowEvents.Read(directory.Events(dataset.Id))))
        {
            for (var index = 0; index < batch.Events; index++)
            {
                visit(Selector.Select(batch, index, sizesOnly));
            }

            done += batch.Events;
            reportProgress(done / events);
        }
    }
}
