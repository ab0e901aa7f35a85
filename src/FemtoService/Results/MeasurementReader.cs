using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Estimates;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Engine.Variables;
using FemtoService.Reports.Results;
using FemtoService.Reports.Tables;
using FemtoService.Reports.Views;

namespace FemtoService.Results;

/// <summary>Reads an observable's cumulant or density over a range, with all its errors.</summary>
internal sealed class MeasurementReader(ResultReader reader, SucceededAnalysis analysis, CancellationToken token)
{
    // HEPData takes tables of up to 10 MB.
    public const int MostCovariedBins = 250;

    /// <summary>Reads a cumulant for a <see cref="CumulantQuery"/>, and otherwise a density.</summary>
    public async Task<Measurement> ReadAsync(string name, RangeQuery query, SystematicsRule rule)
    {
        Estimation EstimationOf(StoredObservable of) => query is CumulantQuery cumulant
            ? cumulant.EstimationOf(of.Analysis.Spec, of.Spec)
            : Estimation.OfDensity(of.Spec) with { Bins = query.Bins };
        List<(double?, double?)> Values(CumulantSpectrum of) => query is CumulantQuery
            ? [.. of.Normalized.Zip(of.NormalizedError)]
            : [.. of.Sibling.Select(density => (double?)density).Zip(of.CumulantError)];

        var (stored, range) = await OpenAsync(name, query);
        var estimation = EstimationOf(stored);
        var spectrum = stored.Spectrum(range, estimation);
        var context = ContextOf(stored, range, query) with
        {
            Systematics = VariedResult.OfBins(
                await new VariationReader(reader, token).FindAsync(stored, query, query.Ratio, rule),
                rule,
                Values(spectrum),
                varied => Values(varied.Spectrum(varied.Cover(query), EstimationOf(varied)))),
        };
        return new(query is CumulantQuery
            ? new Cumulants(context, range, estimation, spectrum)
            : new SiblingDensity(context, range, estimation, spectrum));
    }

    /// <summary>The same for a file. In ROOT's format, it has the covariance of each slice, and that of all.</summary>
    public async Task<Exportable> ExportableAsync(
        string name, RangeQuery query, SystematicsRule rule, ExportFormat format)
    {
        var result = (await ReadAsync(name, query, rule)).AsExportable();
        List<(string, ResultTable)> covariances = [];
        foreach (var part in format == ExportFormat.Root ? SmallParts(name, query) : [])
        {
            var table = CorrelationFiles.Of(await CovarianceAsync(name, part)).Table.Value;
            covariances.Add((part.Slice == query.Slice ? "" : $"_s{part.Slice}", table));
        }

        return result with { Covariances = covariances };
    }

    /// <summary>One for all bins, or if they are too many one for each slice, or else none.</summary>
    public async IAsyncEnumerable<BinCovariance> SmallCovariancesAsync(string name, RangeQuery query)
    {
        var parts = SmallParts(name, query);
        foreach (var part in parts is [{ Slice: null } whole, ..] ? [whole] : parts)
        {
            yield return await CovarianceAsync(name, part);
        }
    }

    /// <summary>The series of a plot. Three axes come as their projections, unless the query names one.</summary>
    public async Task<List<Measurement>> DrawableAsync(string name, RangeQuery query, SystematicsRule rule)
    {
        var projections = analysis.Observable(name).Variable.Projections;
        Projection?[] views = projections is [] || query.Projection is not null ? [query.Projection] : [.. projections];
        List<Measurement> all = [];
        foreach (var view in views)
        {
            all.Add(await ReadAsync(name, query with { Projection = view }, rule));
        }

        return all;
    }

    public async Task<BinCovariance> CovarianceAsync(string name, CumulantQuery query)
    {
        var (stored, range) = await OpenAsync(name, query);
        var estimation = query.EstimationOf(analysis.Spec, stored.Spec);
        return new(ContextOf(stored, range, query), range, estimation, stored.Measure(range, estimation).Covariances());
    }

    public async Task<Replicas> ReplicasAsync(string name, CovarianceQuery query)
    {
        var (stored, range) = await OpenAsync(name, query);
        var estimation = query.EstimationOf(analysis.Spec, stored.Spec);
        var measurand = stored.Measure(range, estimation);
        var most = Replicas.MostValues / estimation.Binning().Bins;
        var replicas = measurand.Replicas().Take(most + 1).ToList();
        return replicas.Count <= most
            ? new(ContextOf(stored, range, query), range, estimation, measurand.Spectrum, replicas)
            : throw new FaultsException(
                "rebin",
                $"The replicas would hold over {Replicas.MostValues:N0} values. Merge bins, take one slice, or ask for "
                + "a narrower range of N.");
    }

    private static AnalysisContext ContextOf(StoredObservable stored, CoveredRange range, RangeQuery query) =>
        stored.Context with
        {
            Means = stored.Spec.Slices is null
                ? null
                : stored.Counts.Spectrum(range, stored.Spec)?.Means(query.Bins.Slices),
        };

    /// <summary>Of a cumulant and then each of its slices, those whose covariance is small enough.</summary>
    private List<CumulantQuery> SmallParts(string name, RangeQuery query)
    {
        if (query is not CumulantQuery whole)
        {
            return [];
        }

        var observable = analysis.Observable(name);
        var slices = Enumerable.Range(0, whole.Slice is null && observable.SliceCount > 1 ? observable.SliceCount : 0);
        return
        [
            .. from part in slices.Select(slice => whole with { Slice = slice }).Prepend(whole)
               let estimation = part.EstimationOf(analysis.Spec, observable)
               where estimation.Errors == ErrorMethod.Jackknife && estimation.Binning().Bins <= MostCovariedBins
               select part,
        ];
    }

    private async Task<(StoredObservable, CoveredRange)> OpenAsync(string name, RangeQuery query)
    {
        var stored = await reader.FindAsync(analysis, name, query, query.Ratio, token);
        return (stored, stored.Cover(query));
    }
}
