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

        var sample = new SelectedSample(spec, datasets, directory);
        var census = new MultiplicityCensus();
        try
        {
            var share = await sample.ForSomeAsync(sizesOnly: true, census.Add, shared: null, token);
            var cells = census.Cells.Select(cell =>
                cell with { Sums = [.. cell.Sums.Select(sums => sums.Times(1 / share))] });
            return new Forecast(spec, datasets, sample, new SubsamplePlan([.. cells], spec), census.Events);
        }
        catch (OverflowException)
        {
            throw ProblemException.TooLarge("The events have too many particles to count. Add cuts that select fewer.");
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            // A dataset was deleted just now, which submission reports, or its file is damaged, which planning does.
            return null;
        }
    }
}
