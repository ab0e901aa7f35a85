using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Specs;
using FemtoService.Jobs;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Results;

/// <summary>
/// What is stored of one observable over a range. Each enumeration reads the database anew, a subsample at a time, so
/// that memory does not grow with the range.
/// </summary>
internal sealed class StoredRange(
    FemtoDb db, SucceededAnalysis analysis, int observable, CoveredRange range, CancellationToken token)
{
    public ObservableSpec Observable => analysis.Spec.Observables[observable];

    public CoveredRange Range => range;

    public SucceededAnalysis Analysis => analysis;

    public IEnumerable<CountedSubsample> Counts => Stream(Histograms.Select(row => row.Groups!.Counts))
        .Select((bytes, index) => new CountedSubsample(
            CountsCodec.DecodeLazily(bytes, token).Single(), range.MultinomialFactors(range.Subsamples[index])));

    private IQueryable<HistogramRow> Histograms
    {
        get
        {
            var (id, index, subsamples) = (analysis.Id, observable, range.Subsamples.ConvertAll(row => row.Index));
            return db.Histograms
                .Where(row => row.AnalysisId == id && row.Observable == index)
                .Where(row => EF.Parameter(subsamples).Contains(row.Subsample))
                .OrderBy(row => row.Subsample);
        }
    }

    /// <summary>From the stored histograms if they are this estimate, and otherwise from the group counts.</summary>
    public CumulantSpectrum Spectrum(Estimation estimation) =>
        IsStored(estimation, analysis.Spec)
            ? estimation.Average(Stream(Histograms).Select(row => row.ToEstimate()))
            : estimation.Spectrum(Counts);

    public static bool IsStored(Estimation estimation, AnalysisSpec spec) =>
        estimation == Estimation.Default(estimation.Observable, spec.Mixing)
        && HistogramRow.HoldsDensities(estimation.Observable);

    private IEnumerable<T> Stream<T>(IQueryable<T> rows)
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
