using FemtoService.Admission;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Subsamples;
using FemtoService.Formats.Plots;
using FemtoService.Http;
using FemtoService.Results;

namespace FemtoService.Exports;

/// <summary>Reads each series that a plot asks for.</summary>
internal sealed class Plotter(ResultReader reader)
{
    public async Task<QuerySize> SizeAsync(
        SucceededAnalysis analysis, string name, PlotQuery query, CancellationToken token)
    {
        async Task<QuerySize> OfAsync(SucceededAnalysis one)
        {
            var sizes = await reader.SizesAsync(one, token);
            var series =
                from observable in one.Spec.Observables.Where(each => each.Name == name)
                from range in query.RangeList
                from correction in query.CorrectionList
                select sizes.OfPlot(observable, QueryOf(query, range!.Value, correction!.Value));
            return series.Aggregate(QuerySize.Small, (sum, size) => sum + size);
        }

        var own = await OfAsync(analysis);
        return query.Compare is { } other ? own + await OfAsync(await reader.SucceededAsync(other, token)) : own;
    }

    public async Task<Plot> PlotAsync(
        SucceededAnalysis analysis, string name, PlotQuery query, CancellationToken token)
    {
        var observable = analysis.Spec.ObservableNamed(name);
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

            var read = SeriesAsync(other, name, query, token);
            series.AddRange(await ProblemException.Blaming("compare", "In the other analysis", read));
        }

        var isPlain = series.Count == 1 && (query.XMax ?? query.YMin ?? query.YMax) is null;
        return observable.Variable.Axes.Count != 2 || isPlain
            ? MeasurementPlot.Of(series, query)
            : throw ProblemException.BadRequest(
                "observable", "Has two axes, so its plot is one color map, with no overlay and no limits.");
    }

    private async Task<List<Measurement>> SeriesAsync(
        SucceededAnalysis analysis, string name, PlotQuery query, CancellationToken token)
    {
        List<Measurement> series = [];
        foreach (var (range, asked) in query.RangeList.Zip(MultiplicityRanges.Items(query.Ranges)))
        {
            foreach (var correction in query.CorrectionList)
            {
                var one = QueryOf(query, range!.Value, correction!.Value);
                var read = Measurement.ReadDrawableAsync(reader, analysis, name, one, token);
                series.AddRange(await ProblemException.Blaming("ranges", $"For N = {asked}", read, "Multiplicity"));
            }
        }

        return series;
    }

    private static RangeQuery QueryOf(PlotQuery plot, ClosedRange range, Correction correction) =>
        (plot.Quantity == PlotQuantity.Density
            ? new RangeQuery()
            : new CumulantQuery { Errors = plot.Errors, Correction = correction }) with
        {
            MinMultiplicity = range.Min,
            MaxMultiplicity = range.Max,
            MinCount = plot.MinCount,
            MaxCount = plot.MaxCount,
            Rebin = plot.Rebin,
            Slice = plot.Slice,
            Projection = plot.Projection,
            Within = plot.Within,
        };
}
