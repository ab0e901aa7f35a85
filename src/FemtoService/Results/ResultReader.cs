using FemtoService.Engine.Mixing;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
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
    private readonly Dictionary<Guid, SucceededAnalysis> _analyses = [];
    private readonly Dictionary<Guid, SampleOutline> _outlines = [];
    private readonly Dictionary<Guid, List<ClassCensus>> _byClass = [];

    public async Task<SucceededAnalysis> SucceededAsync(Guid id, CancellationToken token)
    {
        if (_analyses.TryGetValue(id, out var known))
        {
            return known;
        }

        var analysis = await lookup.FindAsync<AnalysisRow>(id, token);
        return _analyses[id] = analysis.Status switch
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
        return new ResultSizes(analysis.Spec, analysis.Variations.Count, rows.ConvertAll(row => (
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
        var set = observable is null ? 0 : new TrackSets(analysis.Counted).ParticlesOf(analysis.Observable(observable));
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


    /// <summary>Finds an observable's stored results, and refuses a query that they cannot answer.</summary>
    public async Task<StoredObservable> FindAsync(
        SucceededAnalysis analysis, string name, RangeQuery query, RatioChoice ratio, CancellationToken token)
    {
        var observable = analysis.Observable(name);
        Faults.ThrowIfAny(faults => query.CheckAgainst(analysis.Spec, observable, faults));
        var outline = await OutlineAsync(analysis, ClassChoice.Parse(query.EventClasses, analysis.Spec.Mixing), token);
        var stored = new StoredObservable(analysis, observable, outline, new StoredCounts(db, analysis, token));
        return stored with { Factors = await new FactorFinder(this, stored, query, token).FindAsync(ratio) };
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
