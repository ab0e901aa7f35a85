using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Fitting;
using FemtoService.Engine.Variables;
using FemtoService.Http;
using FemtoService.Results;

namespace FemtoService.Fits;

/// <summary>Fits an observable's stored counts. Nothing is stored: the same request gives the same fit.</summary>
internal static class FitReader
{
    public static async Task<Fit> ReadAsync(
        ResultReader reader, SucceededAnalysis analysis, string name, FitQuery query, CancellationToken token)
    {
        var stored = await reader.FindAsync(analysis, name, query.Range, token);
        foreach (var axis in query.Within is null ? [] : Projections.All)
        {
            var along = query.Range with { Projection = axis, Within = query.Within };
            ProblemException.ThrowIfAny(faults => along.CheckAgainst(analysis.Spec, stored.Observable, faults));
        }

        return Fit(stored, query, query.Range.Bins with { Within = query.Within }, projects: true, token);
    }

    /// <param name="stored">The counts to fit.</param>
    /// <param name="fit">The model and its range.</param>
    /// <param name="choice">The slice, the merging, and the width of any projections.</param>
    /// <param name="projects">Whether to work out the projections, if there are three axes.</param>
    /// <param name="token">Stops the work.</param>
    /// <exception cref="FitFailedException">The request is sound, but the data do not determine the fit.</exception>
    public static Fit Fit(StoredRange stored, FitSpec fit, BinChoice choice, bool projects, CancellationToken token)
    {
        var (spec, observable) = (stored.Analysis.Spec, stored.Observable);
        ProblemException.ThrowIfAny(faults => fit.CheckAgainst(spec, observable, faults));
        var bins = choice with { Slices = choice.Slices ?? new(0, observable.SliceCount - 1) };
        var estimation = new Estimation(observable, ErrorMethod.Jackknife) { Bins = bins };
        var edges = estimation.VariableEdges();
        if (!BinBox.All(edges).Any(fit.Takes))
        {
            throw ProblemException.BadRequest(
                "min", $"No bin lies wholly in the range. The edges run from {edges[0][0]} to {edges[0][^1]} GeV.");
        }

        var fitter = new Fitter(fit, spec, estimation);
        var fitted = fitter.Fit(stored.Counts, token);
        FitProjection Project(Projection axis)
        {
            var along = estimation with { Bins = bins with { Projection = axis } };
            return new(along, stored.Spectrum(along), CurveProjection.Of(fitted, along));
        }

        return new Fit(stored, fitter.Estimation, fit, fitted)
        {
            Projections = projects && edges.Length == 3 ? [.. Projections.All.Select(Project)] : [],
        };
    }
}
