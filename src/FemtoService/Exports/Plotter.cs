using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Subsamples;
using FemtoService.Formats.Plots;
using FemtoService.Http;
using FemtoService.Results;

namespace FemtoService.Exports;

/// <summary>Reads each series that a plot asks for.</summary>
internal sealed class Plotter(ResultReader reader)
{
    public async Task<Plot> PlotAsync(
        SucceededAnalysis analysis, string name, PlotQuery query, CancellationToken token)
    {
        var observable = analysis.Spec.Observables[analysis.Spec.IndexOfObservable(name)];
        query = query with
        {
            Quantity = query.Quantity ?? (observable.HasCumulant ? PlotQuantity.Normalized : PlotQuantity.Density),
        };
        if (query is { Quantity: PlotQuantity.Density } and ({ Errors: not null } or { Corrections: not "exact" }))
        {
            throw ProblemException.BadRequest("quantity", "A density takes neither corrections nor errors.");
        }

        var series = await SeriesAsync(analysis, name, query, token);
        if (query.Compare is { } otherId)
        {
            var other = await reader.SucceededAsync(otherId, token);
            var twin = other.Spec.Observables.FirstOrDefault(each => each.Name == name);
            if (twin?.Variable != observable.Variable || twin.Weight != observable.Weight)
            {
                throw ProblemException.BadRequest(
                    "compare", $"That analysis has no observable '{name}' of {observable.Variable} with this weight.");
            }

            series.AddRange(await Blaming("compare", "In the other analysis", SeriesAsync(other, name, query, token)));
        }

        var isPlain = series.Count == 1 && (query.XMax ?? query.YMin ?? query.YMax) is null;
        return observable.Variable.Axes.Count == 1 || isPlain
            ? MeasurementPlot.Of(series, query)
            : throw ProblemException.BadRequest(
                "observable", "Has two axes, so its plot is one color map, with no overlay and no limits.");
    }

    /// <summary>Files a series's faults, if their fields end as <c>only</c> does, under the plot's own field.</summary>
    private static async Task<T> Blaming<T>(string field, string context, Task<T> read, string only = "")
    {
        try
        {
            return await read;
        }
        catch (ProblemException exception) when (exception.Problem.Errors is { } errors
            && errors.Keys.All(key => key.EndsWith(only, StringComparison.Ordinal)))
        {
            var messages = errors.Values.SelectMany(each => each);
            throw ProblemException.BadRequest(field, $"{context}: {string.Join(' ', messages)}");
        }
    }

    private async Task<List<Measurement>> SeriesAsync(
        SucceededAnalysis analysis, string name, PlotQuery query, CancellationToken token)
    {
        List<Measurement> series = [];
        foreach (var (range, asked) in query.RangeList.Zip(PlotQuery.Items(query.Ranges)))
        {
            foreach (var correction in query.CorrectionList)
            {
                var read = ReadAsync(analysis, name, query, range!.Value, correction!.Value, token);
                var result = await Blaming("ranges", $"For N = {asked}", read, only: "Multiplicity");
                series.Add(new Measurement(analysis, result));
            }
        }

        return series;
    }

    private async Task<RangeResult> ReadAsync(
        SucceededAnalysis analysis,
        string name,
        PlotQuery plot,
        ClosedRange range,
        Correction correction,
        CancellationToken token)
    {
        var density = new RangeQuery
        {
            MinMultiplicity = range.Min,
            MaxMultiplicity = range.Max,
            MinCount = plot.MinCount,
            MaxCount = plot.MaxCount,
            Rebin = plot.Rebin,
        };
        return plot.Quantity == PlotQuantity.Density
            ? await reader.DensityAsync(analysis, name, density, token)
            : await reader.CumulantsAsync(
                analysis, name, new CumulantQuery(density) { Errors = plot.Errors, Correction = correction }, token);
    }
}
