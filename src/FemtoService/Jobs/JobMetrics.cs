using System.Diagnostics.Metrics;
using FemtoService.Hosting;
using FemtoService.Monitoring;
using FemtoService.Reports.Json;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using FemtoService.Storage.Files;

namespace FemtoService.Jobs;

/// <summary>The metrics of jobs and their steps. Those from the database are the same in every process.</summary>
internal sealed class JobMetrics
{
    private readonly Histogram<double> _steps;

    public JobMetrics(IMeterFactory meters, IServiceProvider services, WorkerThreads threads, DataDirectory directory)
    {
        Func<IEnumerable<Measurement<int>>> FromDatabase(Func<FemtoDb, IEnumerable<Measurement<int>>> read) => () =>
        {
            try
            {
                return services.InScope((FemtoDb db) => read(db).ToList());
            }
            catch (Exception exception) when (Outage.IsDatabaseAway(exception))
            {
                return [];
            }
        };

        var meter = meters.Create(MonitoringSetup.MeterName);
        meter.CreateObservableGauge(
            "femto.jobs",
            FromDatabase(db => ByStatus(db.Datasets).Concat(ByStatus(db.Analyses.Where(a => a.VariationOf == null)))),
            description: "Datasets and analyses.");
        meter.CreateObservableGauge(
            "femto.steps.waiting",
            FromDatabase(db => [new(db.Steps.Count(row => row.Process == null))]),
            description: "Steps that wait for a worker.");
        meter.CreateObservableGauge(
            "femto.workers",
            FromDatabase(db => [new(db.Processes.Sum(row => row.Workers))]),
            description: "Counting threads in all processes.");
        meter.CreateObservableGauge(
            "femto.steps.running", () => threads.Busy, description: "Steps that this process is running.");
        meter.CreateObservableGauge(
            "femto.disk.free", () => directory.FreeBytes, "By", "Free space in the data directory.");
        _steps = meter.CreateHistogram(
            "femto.step.duration",
            "s",
            "Attempts at steps in this process.",
            tags: null,
            new InstrumentAdvice<double> { HistogramBucketBoundaries = [0.1, 0.3, 1, 3, 10, 30, 100, 300, 1000] });
    }

    public void CountStep(StepKind kind, StepOutcome outcome, TimeSpan duration) =>
        _steps.Record(duration.TotalSeconds, new("kind", ApiJson.Spell(kind)), new("outcome", ApiJson.Spell(outcome)));

    private static IEnumerable<Measurement<int>> ByStatus<TRow>(IQueryable<TRow> jobs)
        where TRow : JobRow
    {
        var counts = jobs.GroupBy(row => row.Status).Select(group => new { group.Key, Jobs = group.Count() })
            .ToDictionary(group => group.Key, group => group.Jobs);
        return Enum.GetValues<JobStatus>().Select(status => new Measurement<int>(
            counts.GetValueOrDefault(status),
            new("kind", JobRow.KindOf(typeof(TRow))),
            new("status", ApiJson.Spell(status))));
    }
}
