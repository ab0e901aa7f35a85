using FemtoService.Engine.Mixing;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Http;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;

namespace FemtoService.Analyses;

/// <summary>Plans an analysis from a bounded part of its events, quickly enough to do so within a request.</summary>
internal sealed class Forecaster(DataDirectory directory)
{
    /// <summary>Null if the events cannot be read yet. Planning checks the limits again, on all events.</summary>
    public async Task<Forecast?> TryForecastAsync(
        AnalysisRequest spec, IReadOnlyList<DatasetRow> datasets, CancellationToken token)
    {
        if (datasets.Any(dataset => dataset.Status != JobStatus.Succeeded))
        {
            return null;
        }

        var counted = spec.WithAllHistograms();
        var sample = new SelectedSample(counted, datasets, directory);
        var census = new MultiplicityCensus();
        var pruning = new QuadrupletPruning(counted);
        void Survey(SelectedEvent next)
        {
            census.Add(next);
            pruning.Add(next);
        }

        try
        {
            // With the tracks, a weight that cannot be used is found at once.
            var sizesOnly = !pruning.NeedsTracks && !spec.HasWeights;
            var share = await sample.ForSomeAsync(sizesOnly, Survey, shared: null, token);
            var cells = census.Cells.Select(cell =>
                cell with { Sums = [.. cell.Sums.Select(sums => sums.Times(1 / share))] });
            var plan = new SubsamplePlan([.. cells], spec);
            var size = WorkSize.Of(plan.Subsamples, counted, pruning);
            return new Forecast(spec, datasets, sample, plan, size, sample.Selector.Flow()[0].Events);
        }
        catch (OverflowException)
        {
            throw ProblemException.TooLarge("The events have too many particles to count. Add cuts that select fewer.");
        }
        catch (Exception exception) when (exception is not (OperationCanceledException or FaultsException))
        {
            // A dataset was deleted just now, which submission reports, or its file is damaged, which planning does.
            return null;
        }
    }
}
