using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Jobs;
using FemtoService.Storage;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Results;

/// <summary>
/// What is stored of one observable. Each enumeration reads the database anew, a subsample at a time, so that memory
/// does not grow with the range.
/// </summary>
internal sealed class StoredObservable(
    FemtoDb db, SucceededAnalysis analysis, ObservableSpec observable, SampleOutline outline, CancellationToken token)
{
    public ObservableSpec Spec => observable;

    public SampleOutline Outline => outline;

    /// <summary>Whether an estimation's densities were stored when the analysis finished.</summary>
    public static bool IsStored(Estimation estimation, AnalysisSpec spec) =>
        estimation == Estimation.Default(estimation.Observable, spec.Mixing)
        && HistogramRow.HoldsDensities(estimation.Observable, spec);

    public CoveredRange Cover(RangeQuery query) => new(outline, query.Multiplicities, query.Counts);

    public IEnumerable<CountedSubsample> CountsIn(CoveredRange range) =>
        Decode(Histograms(range).Select(row => row.Groups!.Counts), range);

    /// <summary>Counts that hold at least the bins that an estimation needs.</summary>
    public IEnumerable<CountedSubsample> CountsFor(Estimation estimation, CoveredRange range) =>
        estimation.Errors is ErrorMethod.Jackknife or ErrorMethod.Poisson
        && NearAxes.Suffice(observable, estimation.Bins)
            ? Decode(Histograms(range).Select(row => row.CountsNearAxes ?? row.Groups!.Counts), range)
            : CountsIn(range);

    /// <summary>From the stored histograms if they are this estimate, and otherwise from the group counts.</summary>
    public CumulantSpectrum Spectrum(CoveredRange range, Estimation estimation) => IsStored(estimation, analysis.Spec)
        ? estimation.Average(Stream(Histograms(range), range).Select(row => row.ToEstimate()))
        : estimation.Spectrum(CountsFor(estimation, range));

    private IEnumerable<CountedSubsample> Decode(IQueryable<byte[]> counts, CoveredRange range) =>
        Stream(counts, range).ReadAhead().Select((bytes, index) => new CountedSubsample(
            CountsCodec.DecodeLazily(bytes, token).Single(), range.MultinomialFactors(range.Subsamples[index])));

    private IQueryable<HistogramRow> Histograms(CoveredRange range)
    {
        var id = analysis.Id;
        var index = analysis.Spec.IndexOf(observable.Name);
        var subsamples = range.Subsamples.ConvertAll(subsample => subsample.Index);
        return db.Histograms
            .Where(row => row.AnalysisId == id && row.Observable == index)
            .Where(row => EF.Parameter(subsamples).Contains(row.Subsample))
            .OrderBy(row => row.Subsample);
    }

    private IEnumerable<T> Stream<T>(IQueryable<T> rows, CoveredRange range)
    {
        var read = 0;
        foreach (var row in rows)
        {
            token.ThrowIfCancellationRequested();
            read++;
            yield return row;
        }

        // An analysis can be deleted after the request began.
        if (read < range.Subsamples.Count)
        {
            throw JobLookup.Missing<AnalysisRow>(analysis.Id);
        }
    }
}
