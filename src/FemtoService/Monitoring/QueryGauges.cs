using System.Diagnostics.Metrics;
using FemtoService.Queries;

namespace FemtoService.Monitoring;

/// <summary>The metrics of the queries that run and wait in this process.</summary>
internal static class QueryGauges
{
    public static void AddTo(Meter meter, QueryQueue queries)
    {
        Func<IEnumerable<Measurement<long>>> ByLane(Func<QueryLane, long> read) => () =>
        [
            new(read(queries.Heavy), new KeyValuePair<string, object?>("lane", "heavy")),
            new(read(queries.Light), new KeyValuePair<string, object?>("lane", "light")),
        ];

        meter.CreateObservableGauge(
            "femto.queries.running", ByLane(lane => lane.Running), description: "Queries that are being worked on.");
        meter.CreateObservableGauge(
            "femto.queries.waiting", ByLane(lane => lane.Waiting), description: "Queries that wait for their turn.");
        meter.CreateObservableGauge(
            "femto.queries.memory", ByLane(lane => lane.BytesHeld), "By", "Memory set aside for queries.");
    }
}
