using FemtoService.Engine.Checks;
using FemtoService.Engine.Events;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;

namespace FemtoService.Analyses;

/// <summary>An analysis's events after selection, streamed from its datasets in the order listed.</summary>
internal sealed class SelectedSample(AnalysisSpec spec, IReadOnlyList<DatasetRow> datasets, DataDirectory directory)
{
    private const int SomeBatches = 16;

    public EventSelector Selector { get; } = new(spec);

    public long Events => datasets.Sum(dataset => dataset.Events ?? 0);

    /// <summary>A count to give to one pass over the events; null if there is no second dataset to share any.</summary>
    public SharedEvents? NewSharedEvents() => datasets.Count > 1 ? new(Events) : null;

    /// <param name="sizesOnly">Whether to leave the tracks undefined, which is quicker.</param>
    /// <param name="visit">Takes each event that passes its cuts.</param>
    /// <param name="reportProgress">Takes the share that is done.</param>
    /// <param name="shared">Is given the events before selection, unless it is null.</param>
    public void ForEach(
        bool sizesOnly, Action<SelectedEvent> visit, Action<double> reportProgress, SharedEvents? shared = null)
    {
        double done = 0, events = Events;
        foreach (var (index, dataset) in datasets.Index())
        {
            foreach (var batch in ArrowEvents.Read(directory.Events(dataset.Id)))
            {
                shared?.Add(batch, index);
                Visit(dataset, batch, sizesOnly, visit);
                done += batch.Events;
                reportProgress(done / events);
            }
        }
    }

    /// <summary>
    /// Visits a few evenly spaced batches, or all if there are few, and returns their share of the whole. Shared
    /// events are looked for only if all are visited.
    /// </summary>
    public async Task<double> ForSomeAsync(
        bool sizesOnly, Action<SelectedEvent> visit, SharedEvents? shared, CancellationToken token)
    {
        double total = datasets.Sum(Size), start = 0, visited = 0;
        if (total <= SomeBatches * EventBatch.FullSize)
        {
            ForEach(sizesOnly, visit, _ => token.ThrowIfCancellationRequested(), shared);
            return 1;
        }

        foreach (var dataset in datasets)
        {
            var places = Enumerable.Range(0, SomeBatches)
                .Select(index => ((index + 0.5) / SomeBatches * total - start) / Size(dataset))
                .Where(place => place is >= 0 and < 1).ToList();
            await foreach (var batch in ArrowEvents.ReadAtAsync(directory.Events(dataset.Id), places, token))
            {
                Visit(dataset, batch, sizesOnly, visit);
                visited += batch.Events + batch.Pdg.Length;
            }

            start += Size(dataset);
        }

        return visited / total;
    }

    // The measure in which batches are equal.
    private static long Size(DatasetRow dataset) => dataset.Tracks + dataset.Events ?? 0;

    private void Visit(DatasetRow dataset, EventBatch batch, bool sizesOnly, Action<SelectedEvent> visit)
    {
        try
        {
            for (var index = 0; index < batch.Events; index++)
            {
                if (Selector.Select(batch, index, sizesOnly) is { } selected)
                {
                    visit(selected);
                }
            }
        }
        catch (FaultsException fault) when (fault.Found is [var (field, message)])
        {
            throw new FaultsException(field, $"In dataset '{dataset.Name}': {message}");
        }
    }
}
