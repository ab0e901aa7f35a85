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
        var stored = await reader.FindAsync(analysis, name, query.Range, token);
        var range = stored.Cover(query.Range);
        var bins = query.Range.Bins with { Within = query.Within };
        foreach (var axis in query.Within is null ? [] : Enum.GetValues<Projection>())
        {
            Faults.ThrowIfAny(faults => (bins with { Projection = axis }).Check(stored.Spec, faults));
        }

        var fitted = Fitter.For(query, analysis.Spec, stored.Spec, bins).Fit(stored.CountsIn(range), token);
        return WithProjections(stored, range, query, fitted);
    }

    /// <param name="query">The model and the ranges of N.</param>
    /// <param name="onFit">Is given each fit that succeeds, with its curve and projections; or null.</param>
    /// <exception cref="FitFailedException">Every fit has failed.</exception>
    public async Task<Radii> RadiiAsync(RadiiQuery query, Action<Fit>? onFit = null)
    {
        var stored = await reader.FindAsync(analysis, name, query.Range, token);
        var table = new RadiiTable(query, analysis.Spec, stored.Spec, query.Range.Bins)
        {
            OnFit = (range, fitted) => onFit?.Invoke(WithProjections(stored, range, query, fitted)),
        };
        var rows = await RowsAsync(query, stored.Outline);
        if (rows.Count * table.Slices.Length is > MaxFits and var fits)
        {
            throw new FaultsException(
                query.By is null ? "ranges" : "by",
                $"These make {fits} fits, and a table holds up to {MaxFits}. Give fewer, or one slice.");
        }

        var covered = rows.ConvertAll(row => Cover(row.Outline, row.Multiplicities, query.Range.Counts));
        return Radii.Of(analysis, stored.Spec, query, query.By, table.Fit(covered, stored.CountsIn, token));
    }

    /// <summary>Each range of N in the chosen classes, or else each class in one range.</summary>
    private async Task<List<(SampleOutline Outline, ClosedRange Multiplicities)>> RowsAsync(
        RadiiQuery query, SampleOutline chosen)
    {
        var asked = query.Ranges is null ? null : MultiplicityRanges.Parse(query.Ranges).ConvertAll(r => r!.Value);
        if (query.By is not { } column)
        {
            return (asked ?? DefaultRanges.For(analysis.Spec, chosen)).ConvertAll(range => (chosen, range));
        }

        var only = asked?[0] ?? ClosedRange.All;
        List<(SampleOutline, ClosedRange)> rows = [];
        foreach (var classes in await reader.EachClassAsync(analysis, query.EventClasses, column, only, token))
        {
            rows.Add((await reader.OutlineAsync(analysis, classes, token), only));
        }

        return rows;
    }

    private static CoveredRange Cover(SampleOutline outline, ClosedRange multiplicities, ClosedRange counts)
    {
        try
        {
            return new CoveredRange(outline, multiplicities, counts);
        }
        catch (UnanswerableRangeException refusal) when (refusal.IsOfN)
        {
            throw MultiplicityRanges.Refuse(refusal);
        }
    }

    private Fit WithProjections(StoredObservable stored, CoveredRange range, FitSpec spec, FittedModel fitted) =>
        new(analysis, range, spec, fitted, CurveProjection.Of(fitted, along => stored.Spectrum(range, along)));
}
