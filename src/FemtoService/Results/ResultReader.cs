using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Http;
using FemtoService.Jobs;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Results;

/// <summary>
/// Answers any range from the stored subsamples, without reading events: the default estimate from their histograms,
/// and every other from their group counts.
/// </summary>
internal sealed class ResultReader(FemtoDb db, JobLookup lookup)
{
    public async Task<SucceededAnalysis> SucceededAsync(Guid id, CancellationToken token)
    {
        var analysis = await lookup.FindAsync<AnalysisRow>(id, token);
        var advice = analysis.IsFinished ? analysis.Error : "Add ?wait=60 to its own route to wait for it.";
        return analysis.Status == JobStatus.Succeeded
            ? new SucceededAnalysis(analysis)
            : throw ProblemException.Conflict(
                $"The analysis has no results: its status is {ApiJson.Spell(analysis.Status)}. {advice}".TrimEnd());
    }

    public async Task<List<MultiplicityFactors>> FactorsAsync(
        SucceededAnalysis analysis, string? observable, CancellationToken token)
    {
        var spec = analysis.Spec;
        var set = observable is null
            ? 0
            : new TrackSets(spec).ParticlesOf(spec.Observables[spec.IndexOfObservable(observable)]);
        var rows = db.Multiplicities.Where(row => row.AnalysisId == analysis.Id).OrderBy(row => row.Multiplicity);
        return MultiplicityFactors.Of(Found(await rows.ToListAsync(token), analysis.Id), set);
    }

    public Task<List<SubsampleFactors>> SubsamplesAsync(SucceededAnalysis analysis, CancellationToken token) =>
        db.Subsamples.Where(row => row.AnalysisId == analysis.Id).OrderBy(row => row.Index)
            .Select(row => new SubsampleFactors(row)).ToListAsync(token);

    public async Task<Cumulants> CumulantsAsync(
        SucceededAnalysis analysis, string name, CumulantQuery query, CancellationToken token)
    {
        var target = await FindAsync(analysis, name, query, token);
        var estimation = query.EstimationOf(target.Spec, target.Observable);
        var spectrum = estimation == Estimation.Default(target.Observable, target.Spec.Mixing)
            ? estimation.Average(await EstimatesAsync(target, token))
            : estimation.Spectrum(await CountsAsync(target, token));
        return new Cumulants(target.Range, estimation, spectrum);
    }

    public async Task<BinCovariance> CovarianceAsync(
        SucceededAnalysis analysis, string name, CovarianceQuery query, CancellationToken token)
    {
        var target = await FindAsync(analysis, name, query, token);
        var estimation = query.EstimationOf(target.Spec, target.Observable);
        return new BinCovariance(target.Range, estimation, estimation.Covariances(await CountsAsync(target, token)));
    }

    public async Task<SiblingDensity> DensityAsync(
        SucceededAnalysis analysis, string name, RangeQuery query, CancellationToken token)
    {
        var target = await FindAsync(analysis, name, query, token);
        var estimation = Estimation.OfDensity(target.Observable) with { Rebin = query.Rebin };
        return new SiblingDensity(target.Range, estimation, estimation.Spectrum(await CountsAsync(target, token)));
    }

    private async Task<Target> FindAsync(
        SucceededAnalysis analysis, string name, RangeQuery query, CancellationToken token)
    {
        var (id, spec, faults) = (analysis.Id, analysis.Spec, new Faults());
        var index = spec.IndexOfObservable(name);
        query.CheckAgainst(spec, spec.Observables[index], faults);
        if (faults.Found.Count > 0)
        {
            throw ProblemException.BadRequest(faults.Found);
        }

        var multiplicities = await db.Multiplicities.Where(row => row.AnalysisId == id)
            .Select(row => new MultiplicityEvents(row.Multiplicity, row.CountDistribution)).ToListAsync(token);
        var subsamples = await db.Subsamples.Where(row => row.AnalysisId == id).OrderBy(row => row.Index)
            .ToListAsync(token);
        return new Target(id, spec, index, new CoveredRange(query, Found(subsamples, id), multiplicities));
    }

    private async Task<IEnumerable<SubsampleEstimate>> EstimatesAsync(Target target, CancellationToken token) =>
        Found(await Histograms(target).ToListAsync(token), target.Analysis).Select(row => row.ToEstimate());

    private async Task<IEnumerable<CountedSubsample>> CountsAsync(Target target, CancellationToken token)
    {
        var encoded = await Histograms(target).Select(row => row.Groups!.Counts).ToListAsync(token);
        return Found(encoded, target.Analysis).Zip(target.Range.Subsamples, (bytes, subsample) =>
        {
            token.ThrowIfCancellationRequested();
            return new CountedSubsample(CountsCodec.Decode(bytes).Single(), target.Range.MultinomialFactors(subsample));
        });
    }

    private IQueryable<HistogramRow> Histograms(Target target)
    {
        var indices = target.Range.Subsamples.ConvertAll(row => row.Index);
        return db.Histograms
            .Where(row => row.AnalysisId == target.Analysis && row.Observable == target.Index)
            .Where(row => EF.Parameter(indices).Contains(row.Subsample))
            .OrderBy(row => row.Subsample);
    }

    // An analysis can be deleted after the request began.
    private static List<T> Found<T>(List<T> rows, Guid id) =>
        rows.Count > 0 ? rows : throw JobLookup.Missing<AnalysisRow>(id);

    private sealed record Target(Guid Analysis, AnalysisSpec Spec, int Index, CoveredRange Range)
    {
        public ObservableSpec Observable => Spec.Observables[Index];
    }
}
