using FemtoService.Access;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;
using FemtoService.Hosting;
using FemtoService.Http;
using FemtoService.Jobs;
using FemtoService.Queries;
using FemtoService.Reports.Json;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Analyses;

/// <summary>Checks a request against its datasets and the limits, and then accepts or only describes it.</summary>
internal sealed class AnalysisSubmitter(
    FemtoDb db,
    JobAdmission admission,
    WorkLimits limits,
    QueryQueue queries,
    Forecaster forecaster,
    AnalysisLifecycle analyses)
{
    private const double SecondsPerVariation = 0.1;

    public static string Unusable(DatasetRow dataset) => dataset.Status == JobStatus.Canceled
        ? $"The import of dataset {dataset.Id} was canceled."
        : $"Dataset {dataset.Id} could not be imported. {dataset.Error}".TrimEnd();

    public async Task<AnalysisRow> SubmitAsync(Submission submission, AnalysisRequest request, CancellationToken token)
    {
        if (admission.Repeated<AnalysisRow>(submission) is { } earlier)
        {
            return earlier;
        }

        AnalysisRequest spec;
        using (await queries.EnterAsync(submission.Caller, SizeOfCheck(request), token))
        {
            (spec, _) = await CheckAsync(request, token);
        }

        List<Guid> datasetIds = [.. spec.Runs().SelectMany(run => run.DatasetIds).Distinct()];
        return admission.Admit(submission, () =>
        {
            // Read again, now that no dataset can be deleted before the commit.
            var datasets = UsableDatasets(datasetIds);
            var row = new AnalysisRow
            {
                Id = Guid.CreateVersion7(),
                Name = spec.Name!,
                Spec = ApiJson.Write(spec),
                DatasetIds = datasets.ConvertAll(dataset => dataset.Id),
                Datasets = [.. datasets.Take(spec.DatasetIds.Count).Select(DatasetRecord.Of)],
                VariationIds = [.. (spec.Variations ?? []).Select(_ => Guid.CreateVersion7())],
                SoftwareVersion = ThisProcess.Version,
            };
            if (datasets.TrueForAll(dataset => dataset.IsFinished))
            {
                analyses.BeginPlanning(row);
            }

            return db.Analyses.Add(row).Entity;
        });
    }

    public async Task<AnalysisValidation> ValidateAsync(Caller caller, AnalysisRequest request, CancellationToken token)
    {
        using var turn = await queries.EnterAsync(caller, SizeOfCheck(request), token);
        var (spec, forecasts) = await CheckAsync(request, token);
        if (forecasts.Contains(null))
        {
            const string Why = "There is no estimate yet, because a dataset is still being imported or cannot be read.";
            return new AnalysisValidation { Spec = spec, Estimate = null, Warnings = [Why] };
        }

        WorkEstimate? sum = null;
        List<string> warnings = [];
        foreach (var (run, forecast) in forecasts.Index())
        {
            var estimate = await forecast!.EstimateAsync(analyses.Workers, token);
            sum = sum?.With(estimate) ?? estimate;
            warnings.AddRange(
                AnalysisRun.NewWarnings(spec.Variations?.ElementAtOrDefault(run - 1), forecast.Warnings, warnings));
        }

        return new AnalysisValidation { Spec = spec, Estimate = sum, Warnings = warnings };
    }

    private static QuerySize SizeOfCheck(AnalysisRequest request) =>
        QuerySize.Small with { Seconds = SecondsPerVariation * (request.Variations?.Count ?? 0) };

    private async Task<(AnalysisRequest Spec, List<Forecast?> Forecasts)> CheckAsync(
        AnalysisRequest request, CancellationToken token)
    {
        var name = request.Name ?? UsableDatasets(request.DatasetIds)[0].Name;
        var spec = (AnalysisRequest)request.WithDefaults() with { Name = name };
        limits.CheckBins(spec);
        List<Forecast?> forecasts = [];
        foreach (var run in spec.Runs())
        {
            try
            {
                var datasets = UsableDatasets(run.DatasetIds);
                ColumnCheck.Require(run, datasets);
                forecasts.Add(await forecaster.TryForecastAsync(run, datasets, token));
            }
            catch (FaultsException faults) when (forecasts.Count > 0)
            {
                var change = $"variations[{forecasts.Count - 1}].change";
                throw new FaultsException([.. faults.Found.Select(fault => ($"{change}.{fault.Path}", fault.Message))]);
            }
        }

        List<WorkSize> known = [.. forecasts.OfType<Forecast>().Select(forecast => forecast.Size)];
        return known is not [] && limits.Excess(known) is { } excess
            ? throw ProblemException.TooLarge(excess)
            : (spec, forecasts);
    }

    private List<DatasetRow> UsableDatasets(IReadOnlyList<Guid> ids)
    {
        var found = db.Datasets.Where(row => ids.Contains(row.Id)).ToDictionary(row => row.Id);
        if (found.Count < ids.Count)
        {
            throw new FaultsException(
            [
                .. ids.Index().Where(entry => !found.ContainsKey(entry.Item))
                    .Select(entry => ($"datasetIds[{entry.Index}]", $"There is no dataset {entry.Item}.")),
            ]);
        }

        return found.Values.FirstOrDefault(row => row.Status is JobStatus.Failed or JobStatus.Canceled) is { } ended
            ? throw ProblemException.Conflict(Unusable(ended))
            : [.. ids.Select(id => found[id])];
    }
}
