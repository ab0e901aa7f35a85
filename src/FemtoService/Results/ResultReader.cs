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
    private readonly Dictionary<Guid, List<ClassCensus>> _byClass = [];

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
    public async Task<FactorFigures> FactorsAsync(
        SucceededAnalysis analysis, FactorQuery query, CancellationToken token)
    {
        var (spec, observable) = (analysis.Spec, query.Observable);
        var set = observable is null ? 0 : new TrackSets(spec).ParticlesOf(analysis.Observable(observable));
        var classes = ClassChoice.Parse(query.EventClasses, spec.Mixing);
        var factors = classes.IsAll
            ? await FactorsOfAllAsync(analysis.Id, set, token)
            : await FactorsInAsync(analysis, classes, set, token);
        return new(analysis, observable, factors, classes.Ranges);
    }

    /// <summary>The outline of the events in some mixing classes.</summary>
    public async Task<SampleOutline> OutlineAsync(
        SucceededAnalysis analysis, ClassChoice classes, CancellationToken token)
    {
        var whole = await OutlineAsync(analysis, token);
        return classes.IsAll ? whole : whole.Within(classes, await ByClassAsync(analysis.Id, token));
    }

    /// <summary>Those of a column's classes that have any analyzed event in a range of N.</summary>
    public async Task<List<ClassChoice>> EachClassAsync(
        SucceededAnalysis analysis, string? within, string column, ClosedRange multiplicities, CancellationToken token)
    {
        var outline = await OutlineAsync(analysis, token);
        var each = ClassChoice.Parse(within, analysis.Spec.Mixing).EachOf(column);
        return each.FindAll(one => outline.HasEvents(one, multiplicities)) is [_, ..] filled
            ? filled
            : throw new FaultsException("by", "None of these classes has analyzed events in this range of N.");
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
        var outline = await OutlineAsync(analysis, ClassChoice.Parse(query.EventClasses, analysis.Spec.Mixing), token);
        return new StoredObservable(db, analysis, observable, outline, token);
    }

    private async Task<List<MultiplicityFactors>> FactorsOfAllAsync(Guid id, int set, CancellationToken token)
    {
        var query = db.Multiplicities.Where(row => row.AnalysisId == id).OrderBy(row => row.Multiplicity).Select(row =>
            new { row.Multiplicity, row.CountDistribution, row.OtherCountDistributions, row.IsLeftOut, row.Factors });
        var rows = Found(await query.ToListAsync(token), id);
        var allEvents = rows.Sum(row => row.CountDistribution.Sum());
        return rows.ConvertAll(row => new MultiplicityFactors(
            new(row.Multiplicity, set == 0 ? row.CountDistribution : row.OtherCountDistributions[set - 1]),
            row.IsLeftOut,
            allEvents,
            stored: set == 0 ? row.Factors : null));
    }

    private async Task<List<MultiplicityFactors>> FactorsInAsync(
        SucceededAnalysis analysis, ClassChoice classes, int set, CancellationToken token)
    {
        var pools = (await OutlineAsync(analysis, classes, token)).Pools;
        var entries = ClassCensus.Within(await ByClassAsync(analysis.Id, token), classes, set);
        var allEvents = entries.Sum(entry => entry.ByCount.Sum());
        return entries.ConvertAll(entry => new MultiplicityFactors(
            entry, isLeftOut: !pools.Exists(pool => pool.Contains(entry.Multiplicity)), allEvents, stored: null));
    }

    private async Task<List<ClassCensus>> ByClassAsync(Guid id, CancellationToken token)
    {
        if (!_byClass.TryGetValue(id, out var census))
        {
            _byClass[id] = census = await db.Multiplicities.Where(row => row.AnalysisId == id && row.ByClass != null)
                .OrderBy(row => row.Multiplicity).Select(row => new ClassCensus(row.Multiplicity, row.ByClass!))
                .ToListAsync(token);
        }

        return census.Count > 0 ? census : throw new FaultsException(
            ClassChoice.Field, "An earlier version stored this analysis for all classes together. Submit it again.");
    }

    // An analysis can be deleted after the request began.
    private static List<T> Found<T>(List<T> rows, Guid id) =>
        rows.Count > 0 ? rows : throw JobLookup.Missing<AnalysisRow>(id);
}
