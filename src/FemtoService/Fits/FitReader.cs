using FemtoService.Engine.Fitting;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Engine.Variables;
using FemtoService.Reports.Results;
using FemtoService.Results;

namespace FemtoService.Fits;

/// <summary>Fits an observable's stored counts. Nothing is stored: the same request gives the same fit.</summary>
internal sealed class FitReader(ResultReader reader, SucceededAnalysis analysis, string name, CancellationToken token)
{
    private const int MaxFits = 500;
    private const int MaxVariedFits = 5000;

    /// <summary>How many fits a table can hold, as far as that is known without reading the subsamples.</summary>
    public int MostFits(RadiiQuery query)
    {
        var ranges = query.By is not null ? analysis.Spec.Mixing.ClassAxes.Select(axis => axis.Classes).Append(1).Max()
            : query.Ranges is null ? Math.Max(analysis.Spec.Classes.Count, DefaultRanges.Parts)
            : MultiplicityRanges.Items(query.Ranges).Length;
        return Math.Min(MaxFits, ranges * (query.Slice is null ? analysis.Observable(name).SliceCount : 1));
    }

    /// <exception cref="FitFailedException">The request is sound, but the data do not determine the fit.</exception>
    public async Task<Fit> FitAsync(FitQuery query)
    {
        var stored = await reader.FindAsync(analysis, name, query.Range, query.Ratio, token);
        var range = stored.Cover(query.Range);
        var bins = query.Range.Bins with { Within = query.Within };
        foreach (var axis in query.Within is null ? [] : Enum.GetValues<Projection>())
        {
            Faults.ThrowIfAny(faults => (bins with { Projection = axis }).Check(stored.Spec, faults));
        }

        var fitter = Fitter.For(query, analysis.Spec, stored.Spec, bins);
        var varied = await VariedFits.OpenAsync(reader, stored, query, query.Range, token);
        return Describe(new(stored, range, varied), query, varied.Complete(fitter.Fit(stored.ToFit(range), token)));
    }

    /// <param name="query">The model and the ranges of N.</param>
    /// <param name="onFit">Is given each fit that succeeds, with its curve and projections; or null.</param>
    /// <exception cref="FitFailedException">Every fit has failed.</exception>
    public async Task<Radii> RadiiAsync(RadiiQuery query, Action<Fit>? onFit = null)
    {
        var whole = await reader.FindAsync(analysis, name, query.Range, query.Ratio, token);
        var table = new RadiiTable(query, analysis.Spec, whole.Spec, query.Range.Bins);
        var rows = await RowsAsync(query, whole.Outline);
        var (fits, field) = (rows.Count * table.Slices.Length, query.By is null ? "ranges" : "by");
        if (fits > MaxFits)
        {
            throw new FaultsException(
                field, $"These make {fits} fits, and a table holds up to {MaxFits}. Give fewer, or one slice.");
        }

        // Every row is opened first, so that a refusal comes before any fit.
        List<OpenRange> opened = [];
        foreach (var row in rows)
        {
            var stored = await reader.FindAsync(analysis, name, row, query.Ratio, token);
            opened.Add(new(stored, Cover(stored, row), await VariedFits.OpenAsync(reader, stored, query, row, token)));
        }

        if (fits * opened[0].Varied.Count is > MaxVariedFits and var all)
        {
            throw new FaultsException(
                field,
                $"The variations make {all} fits, and a table takes up to {MaxVariedFits}. Give fewer, or one slice.");
        }

        var items = opened.SelectMany(row => table.Fit(row.Range, row.Stored.ToFit(row.Range), nominal =>
        {
            var fitted = row.Varied.Complete(nominal);
            onFit?.Invoke(Describe(row, query, fitted));
            return fitted;
        }, token));
        return Radii.Of(whole.Context, whole.Spec, query, query.By, [.. items]);
    }

    /// <summary>Each range of N in the chosen classes, or else each class in one range.</summary>
    private async Task<List<RangeQuery>> RowsAsync(RadiiQuery query, SampleOutline chosen)
    {
        RangeQuery Row(ClosedRange range) =>
            query.Range with { MinMultiplicity = range.Min, MaxMultiplicity = range.Max };

        var asked = query.Ranges is null ? null : MultiplicityRanges.Parse(query.Ranges).ConvertAll(r => r!.Value);
        if (query.By is not { } column)
        {
            return (asked ?? DefaultRanges.For(analysis.Spec, chosen)).ConvertAll(Row);
        }

        var only = asked?[0] ?? ClosedRange.All;
        var each = await reader.EachClassAsync(analysis, query.EventClasses, column, only, token);
        return each.ConvertAll(classes => Row(only) with { EventClasses = classes.Spell() });
    }

    private static CoveredRange Cover(StoredObservable stored, RangeQuery row)
    {
        try
        {
            return stored.Cover(row);
        }
        catch (UnanswerableRangeException refusal) when (refusal.IsOfN)
        {
            throw MultiplicityRanges.Refuse(refusal);
        }
    }

    /// <summary>The fit with its projections, and with the systematic errors of all its points.</summary>
    private static Fit Describe(OpenRange open, FitSpec spec, FittedModel fitted)
    {
        var (stored, range, varied) = open;
        var context = stored.Context with
        {
            Means = stored.Spec.Slices is not null && fitted.Mean is { } mean ? [mean] : null,
        };
        var projections = CurveProjection.Of(fitted, along => stored.Spectrum(range, along))
            .ConvertAll(each => new FitProjection(each, varied.OfBins(each.Estimation.Bins, each.Measured)));
        return new(context, range, spec, fitted, projections, varied.OfBins(fitted.Estimation.Bins, fitted.Spectrum));
    }

    private sealed record OpenRange(StoredObservable Stored, CoveredRange Range, VariedFits Varied);
}
