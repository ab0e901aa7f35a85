using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Queries;
using FemtoService.Reports.Plots;
using FemtoService.Reports.Views;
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
            return (query.By is null ? 1 : PointPanel.MaxSeries) * series.Aggregate(QuerySize.Small, (a, b) => a + b);
        }

        var own = await OfAsync(analysis);
        return query.Compare is { } other ? own + await OfAsync(await reader.SucceededAsync(other, token)) : own;
    }

    public async Task<Plot> PlotAsync(
        SucceededAnalysis analysis, string name, PlotQuery query, CancellationToken token)
    {
        var observable = analysis.Observable(name);
        query = query with
        {
            Quantity = query.Quantity ?? (observable.HasCumulant ? PlotQuantity.Normalized : PlotQuantity.Density),
        };
        if (query is { Quantity: PlotQuantity.Density }
            and ({ Errors: not null } or { Corrections: not "exact" } or { Reference: not null }))
        {
            throw new FaultsException(
                "quantity",
                "A density has no correction factors and only jackknife errors. Leave out corrections, errors and "
                + "reference.");
        }

        if (query.Ratio != RatioChoice.None && query.Quantity is PlotQuantity.Cumulant or PlotQuantity.Density)
        {
            throw new FaultsException("quantity", "A ratio, or a correction for the resolution, is of K or C alone.");
        }

        var choice = new PlotChoice { Quantity = query.Quantity.Value, Layout = query.Layout, Limits = query.Limits };
        var (series, comparison) = query.Compare is { } other && other != analysis.Id
            ? await CompareAsync(analysis, await reader.SucceededAsync(other, token), name, query, token)
            : (await SeriesAsync(analysis, name, query, token), null);
        var isPlain = series.Count == 1 && query.Limits.IsEmpty && query.Layout is null;
        return observable.Variable.Axes.Count != 2 || isPlain
            ? MeasurementPlot.Of(series, choice, comparison) with { IsBare = query.Bare }
            : throw new FaultsException(
                "observable",
                "An observable with two axes is drawn as one color map, without overlays, panels or axis limits.");
    }

    private async Task<(List<Measurement>, Comparison?)> CompareAsync(
        SucceededAnalysis analysis, SucceededAnalysis other, string name, PlotQuery query, CancellationToken token)
    {
        var observable = analysis.Observable(name);
        var twin = other.Spec.Observables.FirstOrDefault(each => each.Name == name);
        if (twin?.Variable != observable.Variable || twin.Weight != observable.Weight)
        {
            throw new FaultsException(
                "compare", $"That analysis has no observable '{name}' of {observable.Variable} with this weight.");
        }

        // If only one has slices, the other is set beside whichever is chosen.
        PlotQuery For(ObservableSpec one) =>
            one.Slices is null && (observable.Slices ?? twin.Slices) is not null ? query with { Slice = null } : query;

        var series = await SeriesAsync(analysis, name, For(observable), token);
        try
        {
            series.AddRange(await SeriesAsync(other, name, For(twin), token));
        }
        catch (FaultsException faults)
        {
            var messages = string.Join(' ', faults.Found.Select(fault => fault.Message));
            throw new FaultsException("compare", $"In the other analysis: {messages}");
        }

        return (series, new(analysis, other, analysis.SharesEventsWith(other)));
    }

    private async Task<List<Measurement>> SeriesAsync(
        SucceededAnalysis analysis, string name, PlotQuery query, CancellationToken token)
    {
        var measurements = new MeasurementReader(reader, analysis, token);
        var rule = query.Quantity == PlotQuantity.Cumulant ? SystematicsRule.None : query.Systematics;
        List<Measurement> series = [];
        foreach (var (range, correction) in query.RangeList.SelectMany(_ => query.CorrectionList, ValueTuple.Create))
        {
            try
            {
                var one = QueryOf(query, range!.Value, correction!.Value);
                foreach (var classes in await ClassesAsync(analysis, query, range.Value, token))
                {
                    var inClasses = one with { EventClasses = classes };
                    var drawn = await measurements.DrawableAsync(name, inClasses, rule);
                    series.AddRange(drawn.Select(each => each with { Asked = $"{range} {classes}" }));
                }
            }
            catch (UnanswerableRangeException refusal) when (refusal.IsOfN)
            {
                throw MultiplicityRanges.Refuse(refusal);
            }
        }

        return series;
    }

    private async Task<List<string?>> ClassesAsync(
        SucceededAnalysis analysis, PlotQuery query, ClosedRange range, CancellationToken token)
    {
        if (query.By is not { } column)
        {
            return [query.EventClasses];
        }

        var each = await reader.EachClassAsync(analysis, query.EventClasses, column, range, token);
        return each.Count * query.Series <= PointPanel.MaxSeries
            ? each.ConvertAll(one => one.Spell())
            : throw new FaultsException(
                "by",
                $"A plot holds up to {PointPanel.MaxSeries} series, not {each.Count * query.Series}. Choose a run of "
                    + "the classes with eventClasses.");
    }

    private static RangeQuery QueryOf(PlotQuery plot, ClosedRange range, Correction correction) =>
        (plot.Quantity == PlotQuantity.Density
            ? new RangeQuery()
            : new CumulantQuery { Errors = plot.Errors, Correction = correction, Reference = plot.Reference }
                .With(plot.Ratio)) with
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
