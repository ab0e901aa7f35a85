using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Subsamples;
using FemtoService.Http;
using FemtoService.Jobs;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Results;

/// <summary>Answers any range from the stored subsamples, without reading events. It lives for one request.</summary>
internal sealed class ResultReader(FemtoDb db, JobLookup lookup)
{
    private readonly Dictionary<Guid, (List<SubsampleRow>, List<MultiplicityEvents>)> _plans = [];

    public async Task<SucceededAnalysis> SucceededAsync(Guid id, CancellationToken token)
    {
        var analysis = await lookup.FindAsync<AnalysisRow>(id, token);
        var advice = analysis.IsFinished ? analysis.Error : "Add ?wait=60 to its own route to wait for it.";
        return analysis.Status == JobStatus.Succeeded
            ? new SucceededAnalysis(analysis)
            : throw ProblemException.Conflict(
                $"The analysis has no results: its status is {ApiJson.Spell(analysis.Status)}. {advice}".TrimEnd());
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

    public async Task<List<MultiplicityFactors>> FactorsAsync(
        SucceededAnalysis analysis, string? observable, CancellationToken token)
    {
        var spec = analysis.Spec;
        var set = observable is null
            ? 0
            : new TrackSets(spec).ParticlesOf(spec.ObservableNamed(observable));
        var rows = db.Multiplicities.Where(row => row.AnalysisId == analysis.Id).OrderBy(row => row.Multiplicity);
        return MultiplicityFactors.Of(Found(await rows.ToListAsync(token), analysis.Id), set);
    }

    public async Task<List<SubsampleFactors>> SubsamplesAsync(SucceededAnalysis analysis, CancellationToken token) =>
        (await PlanAsync(analysis.Id, token)).Subsamples.ConvertAll(row => new SubsampleFactors(row));

    public async Task<Cumulants> CumulantsAsync(
        SucceededAnalysis analysis, string name, CumulantQuery query, CancellationToken token)
    {
        var stored = await FindAsync(analysis, name, query, token);
        var estimation = query.EstimationOf(analysis.Spec, stored.Observable);
        return new Cumulants(stored, estimation, stored.Spectrum(estimation));
    }

    public async Task<BinCovariance> CovarianceAsync(
        SucceededAnalysis analysis, string name, CovarianceQuery query, CancellationToken token)
    {
        var stored = await FindAsync(analysis, name, query, token);
        var estimation = query.EstimationOf(analysis.Spec, stored.Observable);
        return new BinCovariance(stored, estimation, estimation.Covariances(stored.Counts));
    }

    public async Task<SiblingDensity> DensityAsync(
        SucceededAnalysis analysis, string name, RangeQuery query, CancellationToken token)
    {
        var stored = await FindAsync(analysis, name, query, token);
        var estimation = Estimation.OfDensity(stored.Observable) with { Bins = query.Bins };
        return new SiblingDensity(stored, estimation, stored.Spectrum(estimation));
    }

    /// <summary>Refuses a query that this analysis and observable cannot answer.</summary>
    public async Task<StoredRange> FindAsync(
        SucceededAnalysis analysis, string name, RangeQuery query, CancellationToken token)
    {
        var (spec, index) = (analysis.Spec, analysis.Spec.IndexOfObservable(name));
        ProblemException.ThrowIfAny(faults => query.CheckAgainst(spec, spec.Observables[index], faults));
        var (subsamples, multiplicities) = await PlanAsync(analysis.Id, token);
        return new StoredRange(db, analysis, index, new CoveredRange(query, subsamples, multiplicities), token);
    }

    // An analysis can be deleted after the request began.
    private static List<T> Found<T>(List<T> rows, Guid id) =>
        rows.Count > 0 ? rows : throw JobLookup.Missing<AnalysisRow>(id);

    private async Task<(List<SubsampleRow> Subsamples, List<MultiplicityEvents>)> PlanAsync(
        Guid id, CancellationToken token)
    {
        if (!_plans.TryGetValue(id, out var plan))
        {
            var multiplicities = await db.Multiplicities.Where(row => row.AnalysisId == id)
                .Select(row => new MultiplicityEvents(row.Multiplicity, row.CountDistribution)).ToListAsync(token);
            var subsamples = await db.Subsamples.Where(row => row.AnalysisId == id).OrderBy(row => row.Index)
                .ToListAsync(token);
            _plans[id] = plan = (Found(subsamples, id), multiplicities);
        }

        return plan;
    }
}
