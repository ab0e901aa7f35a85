using System.Globalization;
using System.Net;

namespace FemtoService.Tests.Support;

/// <summary>Reads a process's Prometheus metrics.</summary>
public static class Metrics
{
    /// <summary>The sum of the series that have all these labels; NaN if the metric has none at all.</summary>
    public static async Task<double> MetricAsync(this Api api, string name, params string[] labels)
    {
        var reply = await api.GetAsync("/metrics");
        Assert.Equal((HttpStatusCode.OK, "text/plain"), (reply.Status, reply.ContentType));
        var series = reply.Body.Split('\n').Where(line => line.Split('{', ' ')[0] == name).ToList();
        return series.Count == 0
            ? double.NaN
            : series.Where(line => labels.All(line.Contains)).Sum(line => double.Parse(line.Split(' ')[^1], CultureInfo.InvariantCulture));
    }

    public static async Task<int> StepsAsync(this Api api, string kind, string outcome) =>
        await api.MetricAsync("femto_step_duration_seconds_count", $"kind=\"{kind}\"", $"outcome=\"{outcome}\"") is > 0 and var steps ? (int)steps : 0;

    public static Task IdleAsync(this Api api) => Eventually.TrueAsync(async () => await api.MetricAsync("femto_steps_running") == 0);
}
