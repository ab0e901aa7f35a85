using FemtoService.Engine.Estimates;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Engine.Variables;
using FemtoService.Http;
using FemtoService.Jobs;
using FemtoService.Reports.Json;
using FemtoService.Reports.Results;
using FemtoService.Reports.Views;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Results;

/// <summary>Answers any range from the stored subsamples, without reading events. It lives for one request.</summary>
internal sealed class ResultReader(FemtoDb db, JobLookup lookup)
{
    private readonly Dictionary<Guid, SampleOutline> _outlines = [];

    public async Task<SucceededAnalysis> SucceededAsync(Guid id, CancellationToken token)
    {
        var analysis = await lookup.FindAsync<AnalysisRow>(id, token);
        return analysis.Status switch
        {
            JobStatus.Succeeded => new SucceededAnalysis(analysis),
            JobStatus.Failed => throw ProblemException.Conflict($"The analysis has failed. {analysis.Error}"),
            JobStatus.Canceled => throw ProblemException.Conflict("The analysis was canceled, so it has no results."),
            var status => throw ProblemException.Conflict(
                $"The analysis is still {ApiJson.Spell(status)}. Ask for its results once it has succeeded."),
        };
    }

    /// <summary>Reads only a few numbers, since a query needs this before its turn.</summary>
    public async Task<ResultSizes> SizesAsync(SucceededAnalysis analysis, CancellationToken token)
    {
        var mixing = analysis.Spec.Mixing;
        var rows = await db.Subsamples.Where(row => row.AnalysisId == analysis.Id)
            .Select(row => new { row.MinMultiplicity, row.MaxMultiplicity, row.Events }).ToListAsync(token);
        return new ResultSizes(analysis.Spec, rows.ConvertAll(row => (
            new ClosedRange(row.MinMultiplicity, row.MaxMultiplicity),
            new MixingLayout(row.Events + mixing.LeadIn, mixing).Groups)));
    }

    /// <summary>
    /// The factors of each N, where n counts an observable's particles, or by default the analysis's.
    /// </summary>
    public async Task<List<MultiplicityFactors>> FactorsAsync(
        SucceededAnalysis analysis, string? observable, CancellationToken token)
    {
        var set = observable is null ? 0 : new TrackSets(analysis.Spec).ParticlesOf(analysis.Observable(observable));
        var query = db.Multiplicities.Where(row => row.AnalysisId == analysis.Id).OrderBy(row => row.Multiplicity);
        var rows = Found(await query.ToListAsync(token), analysis.Id);
        var allEvents = rows.Sum(row => row.Events);
        return rows.ConvertAll(row => new MultiplicityFactors(
            new(row.Multiplicity, set == 0 ? row.CountDistribution : row.OtherCountDistributions[set - 1]),
            row.IsLeftOut,
            allEvents,
            stored: set == 0 ? row.Factors : null));
    }

    public async Task<SampleOutline> OutlineAsync(SucceededAnalysis analysis, CancellationToken token)
    {
        var id = analysis.Id;
        if (!_outlines.TryGetValue(id, out var outline))
        {
            var multiplicities = await db.Multiplicities.Where(row => row.AnalysisId == id)
                .Select(row => new MultiplicityEvents(row.Multiplicity, row.CountDistribution)).ToListAsync(token);
            var subsamples = await db.Subsamples.Where(row => row.AnalysisId == id).OrderBy(row => row.Index)
                .ToListAsync(token);
            _outlines[id] = outline = new(Found(subsamples, id).ConvertAll(row => row.ToSummary()), multiplicities);
        }

        return outline;
    }

    public async Task<Cumulants> CumulantsAsync(
        SucceededAnalysis analysis, string name, CumulantQuery query, CancellationToken token)
    {
        var stored = await FindAsync(analysis, name, query, token);
        var range = stored.Cover(query);
        var estimation = query.EstimationOf(analysis.Spec, stored.Spec);
        return new Cumulants(analysis, range, estimation, stored.Spectrum(range, estimation));
    }

    public async Task<BinCovariance> CovarianceAsync(
        SucceededAnalysis analysis, string name, CovarianceQuery query, CancellationToken token)
    {
        var stored = await FindAsync(analysis, name, query, token);
        var range = stored.Cover(query);
        var estimation = query.EstimationOf(analysis.Spec, stored.Spec);
        var covariances = estimation.Covariances(stored.CountsFor(estimation, range));
        return new BinCovariance(analysis, range, estimation, covariances);
    }

    public async Task<SiblingDensity> DensityAsync(
        SucceededAnalysis analysis, string name, RangeQuery query, CancellationToken token)
    {
        var stored = await FindAsync(analysis, name, query, token);
        var range = stored.Cover(query);
        var estimation = Estimation.OfDensity(stored.Spec) with { Bins = query.Bins };
        return new SiblingDensity(analysis, range, estimation, stored.Spectrum(range, estimation));
    }

    /// <summary>Reads a cumulant for a <see cref="CumulantQuery"/>, and otherwise a density.</summary>
    public async Task<Measurement> MeasurementAsync(
        SucceededAnalysis analysis, string name, RangeQuery query, CancellationToken token) => new(
        query is CumulantQuery cumulant
            ? await CumulantsAsync(analysis, name, cumulant, token)
            : await DensityAsync(analysis, name, query, token));

    /// <summary>
    /// The measurements for a plot. Three axes come as their projections, unless the query names one.
    /// </summary>
    public async Task<List<Measurement>> DrawableAsync(
        SucceededAnalysis analysis, string name, RangeQuery query, CancellationToken token)
    {
        var projections = analysis.Observable(name).Variable.Projections;
        Projection?[] views = projections is [] || query.Projection is not null ? [query.Projection] : [.. projections];
        List<Measurement> all = [];
        foreach (var view in views)
        {
            all.Add(await MeasurementAsync(analysis, name, query with { Projection = view }, token));
        }

        return all;
    }

    /// <summary>Finds an observable's stored results, and refuses a query that they cannot answer.</summary>
    public async Task<StoredObservable> FindAsync(
        SucceededAnalysis analysis, string name, RangeQuery query, CancellationToken token)
    {
        var observable = analysis.Observable(name);
        Faults.ThrowIfAny(faults => query.CheckAgainst(analysis.Spec, observable, faults));
        return new StoredObservable(db, analysis, observable, await OutlineAsync(analysis, token), token);
    }

    // An analysis can be deleted after the request began.
    private static List<T> Found<T>(List<T> rows, Guid id) =>
        rows.Count > 0 ? rows : throw JobLookup.Missing<AnalysisRow>(id);
}
