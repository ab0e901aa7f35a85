using FemtoService.Engine.Counting;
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
/// An analysis's stored histograms. Each enumeration reads the database anew, a subsample at a time, so that memory
/// does not grow with the range.
/// </summary>
internal sealed class StoredCounts(FemtoDb db, SucceededAnalysis analysis, CancellationToken token)
{
    public IEnumerable<SubsampleEstimate> Estimates(CoveredRange range, ObservableSpec observable) =>
        Stream(Histograms(range, [analysis.Counted.IndexOf(observable.Name)]), range.Subsamples.Count)
            .Select(row => row.ToEstimate());

    /// <summary>For each subsample, the counts of each observable, with those of any conjugate.</summary>
    /// <param name="range">The subsamples.</param>
    /// <param name="observables">They all have the same bins.</param>
    /// <param name="estimation">The counts hold at least the bins that this needs.</param>
    public IEnumerable<CountedSubsample[]> Of(CoveredRange range, ObservableSpec[] observables, Estimation estimation)
    {
        var parts = Array.ConvertAll(observables, CountedSpec.PartsOf);
        var isNearAxes = estimation.Errors is ErrorMethod.Jackknife or ErrorMethod.Poisson
            && NearAxes.Suffice(observables[0], estimation.Bins);
        return Read(range, parts.SelectMany(names => names), isNearAxes).Select((counts, index) =>
        {
            var multinomial = range.MultinomialFactors(range.Subsamples[index]);
            return Array.ConvertAll(
                parts, names => CountedSubsample.Of([.. names.Select(name => counts[name])], multinomial));
        });
    }

    /// <summary>Null if the observable has none, or an earlier version counted it.</summary>
    public KtSpectrum? Spectrum(CoveredRange range, ObservableSpec observable) =>
        analysis.Row.HasSpectra && CountedSpec.SpectraOf(observable) is [_, ..] names
            ? new(analysis.Spec, observable, Read(range, names, isNearAxes: false).SelectMany(counts => counts.Values))
            : null;

    // One query for all, since a connection cannot stream two.
    private IEnumerable<Dictionary<string, ObservableCounts>> Read(
        CoveredRange range, IEnumerable<string> histograms, bool isNearAxes)
    {
        var names = histograms.Distinct().OrderBy(analysis.Counted.IndexOf).ToList();
        var rows = Histograms(range, names.ConvertAll(analysis.Counted.IndexOf));
        var counts = isNearAxes
            ? rows.Select(row => row.CountsNearAxes ?? row.Groups!.Counts)
            : rows.Select(row => row.Groups!.Counts);
        return Stream(counts, range.Subsamples.Count * names.Count).ReadAhead()
            .Select(bytes => CountsCodec.DecodeLazily(bytes, token).Single())
            .Chunk(names.Count)
            .Select(ofSubsample => names.Zip(ofSubsample).ToDictionary());
    }

    private IQueryable<HistogramRow> Histograms(CoveredRange range, List<int> histograms)
    {
        var id = analysis.Id;
        var subsamples = range.Subsamples.ConvertAll(subsample => subsample.Index);
        return db.Histograms
            .Where(row => row.AnalysisId == id && EF.Parameter(histograms).Contains(row.Observable))
            .Where(row => EF.Parameter(subsamples).Contains(row.Subsample))
            .OrderBy(row => row.Subsample).ThenBy(row => row.Observable);
    }

    private IEnumerable<T> Stream<T>(IQueryable<T> rows, int expected)
    {
        var read = 0;
        foreach (var row in rows)
        {
            token.ThrowIfCancellationRequested();
            read++;
            yield return row;
        }

        // An analysis can be deleted after the request began.
        if (read < expected)
        {
            throw JobLookup.Missing<AnalysisRow>(analysis.Id);
        }
    }
}
