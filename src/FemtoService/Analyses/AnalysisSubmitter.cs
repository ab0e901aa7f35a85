using FemtoService.Access;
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
        using (await queries.EnterAsync(submission.Caller, QuerySize.Small, token))
        {
            (spec, _) = await CheckAsync(request, token);
        }

        return admission.Admit(submission, () =>
        {
            // Read again, now that no dataset can be deleted before the commit.
            var datasets = UsableDatasets(spec.DatasetIds);
            var row = new AnalysisRow
            {
                Id = Guid.CreateVersion7(),
                Name = spec.Name!,
                Spec = ApiJson.Write(spec),
                DatasetIds = [.. spec.DatasetIds],
                Datasets = datasets.ConvertAll(DatasetRecord.Of),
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
        using var turn = await queries.EnterAsync(caller, QuerySize.Small, token);
        var (spec, forecast) = await CheckAsync(request, token);
        return new AnalysisValidation
        {
            Spec = spec,
            Estimate = forecast is null ? null : await forecast.EstimateAsync(analyses.Workers, token),
            Warnings = forecast?.Warnings
                ?? ["There is no estimate yet, because a dataset is still being imported or cannot be read."],
        };
    }

    private async Task<(AnalysisRequest Spec, Forecast? Forecast)> CheckAsync(
        AnalysisRequest request, CancellationToken token)
    {
        var datasets = UsableDatasets(request.DatasetIds);
        var spec = (AnalysisRequest)request.WithDefaults() with { Name = request.Name ?? datasets[0].Name };
        limits.CheckBins(spec);
        ColumnCheck.Require(spec, datasets);
        var forecast = await forecaster.TryForecastAsync(spec, datasets, token);
        return forecast is not null && limits.Excess(forecast.Size) is { } excess
            ? throw ProblemException.TooLarge(excess)
            : (spec, forecast);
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
