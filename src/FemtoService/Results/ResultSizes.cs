using FemtoService.Engine.Counting;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;
using FemtoService.Queries;
using FemtoService.Reports.Results;
using FemtoService.Reports.Views;

namespace FemtoService.Results;

/// <summary>
/// Estimates what a query takes, from the shape of an analysis alone. The query need not be valid. Times only choose
/// its lane, and may be rough; memory errs on the high side.
/// </summary>
/// <param name="spec">The spec of the analysis.</param>
/// <param name="variations">How many it has. Each is taken to be as large.</param>
/// <param name="subsamples">The N of each, and its number of jackknife groups.</param>
internal sealed class ResultSizes(
    AnalysisSpec spec, int variations, List<(ClosedRange Multiplicities, int Groups)> subsamples)
{
    private const double SecondsPerStoredDensity = 2e-6;
    private const double SecondsPerCount = 1e-8;
    private const double SecondsPerFileBin = 2e-5;

    // One count in the database, packed again after merging, and decoded. A subsample may still be in memory while
    // the next is worked on, and the one after that is read.
    private const long BytesPerStoredCount = 3 * 2;
    private const long BytesPerPackedCount = 2 * 3;
    private const long BytesPerCount = 2 * sizeof(long);

    // For each bin: its product counters, its densities with a replica and their errors, and a fit's derivatives.
    private const long BytesPerProductBin = 800;
    private const long BytesPerBin = 400;
    private const long BytesPerFittedBin = 800;

    // For each bin of an answer: as numbers, as text in a growing buffer, as that text compressed, and as a drawing.
    private const long BytesPerJsonBin = 120;
    private const long BytesPerFileBin = 1200;
    private const long BytesPerZippedBin = 250;
    private const long BytesPerDrawnBin = 2500;

    // A double hardly compresses, and the buffer that holds it grows by doubling.
    private const long BytesPerRootNumber = 2 * sizeof(double);

    public QuerySize OfJson(ObservableSpec observable, RangeQuery query) => OfSpectrum(observable, query) with
    {
        AnswerBytes = BytesPerJsonBin * (1 + variations) * Shown(observable, query),
    };

    public QuerySize OfFile(ObservableSpec observable, RangeQuery query) =>
        Written(OfSpectrum(observable, query), Shown(observable, query), BytesPerFileBin);

    /// <summary>It reads the counts again for each covariance, which it holds as a table and as a histogram.</summary>
    public QuerySize OfRootFile(ObservableSpec observable, RangeQuery query)
    {
        var bins = Math.Min(Shown(observable, query), MeasurementReader.MostCovariedBins);
        var covariance = Written(OfSpectrum(observable, query), bins * bins, BytesPerJsonBin / 2);
        return OfFile(observable, query) + (query.Slice is null ? 1 + observable.SliceCount : 1) * covariance;
    }

    /// <summary>One series. Three axes are read as three projections.</summary>
    public QuerySize OfPlot(ObservableSpec observable, RangeQuery query)
    {
        var isProjected = observable.Variable.Axes.Count == 3;
        query = isProjected ? query with { Projection = query.Projection ?? 0 } : query;
        var size = Written(OfSpectrum(observable, query), Shown(observable, query), BytesPerFileBin);
        size = size with { WorkBytes = size.WorkBytes + BytesPerDrawnBin * Shown(observable, query) };
        return (isProjected ? 3 : 1) * size;
    }

    public QuerySize OfCovariance(ObservableSpec observable, CovarianceQuery query)
    {
        var size = OfSpectrum(observable, query);
        var bins = Math.Min(Shown(observable, query), CovarianceQuery.MaxBins);
        var seconds = size.Seconds + Groups(query).Sum() * (SecondsPerCount * Counts(observable) + 1e-9 * bins * bins);
        return InFormat(new(seconds, size.WorkBytes + 8 * bins * bins, 0), 2 * bins * bins, query.Format);
    }

    public QuerySize OfReplicas(ObservableSpec observable, CovarianceQuery query)
    {
        var size = FromCounts(observable, query, query.Ratio);
        var ofOwnGroups = Groups(query).Sum(groups => groups + 1L) * Shown(observable, query);
        var values = query.Ratio.ReadsOtherAnalyses ? Replicas.MostValues : Math.Min(ofOwnGroups, Replicas.MostValues);
        return InFormat(new(2 * size.Seconds, size.WorkBytes + 16 * values, 0), 2 * values, query.Format);
    }

    /// <summary>A fit is heavy whatever its size, since no one knows how long it takes to converge.</summary>
    public QuerySize OfFit(ObservableSpec observable, RangeQuery query, RatioChoice ratio, bool asFile)
    {
        query = query with { Slice = 0 };
        var bins = Shown(observable, query);
        return new(
            Seconds: 1,
            FromCounts(observable, query, ratio).WorkBytes + BytesPerFittedBin * bins * (variations > 0 ? 2 : 1),
            (asFile ? BytesPerFileBin : BytesPerJsonBin) * bins);
    }

    /// <summary>The archive of the whole analysis, and in it the curves of some fits of one observable.</summary>
    public QuerySize OfArchive(ExportFormat format, RatioChoice ratio, ObservableSpec? fitted = null, int fits = 0)
    {
        var ofFits = new QuerySize(Seconds: 1, 0, fits * BytesPerZippedBin * (fitted?.Bins / fitted?.SliceCount ?? 0));
        return spec.Observables.Aggregate(ofFits + QuerySize.Of(format), (size, observable) =>
        {
            var one = FromCounts(observable, new RangeQuery(), ratio);
            var scratch = observable.Variable.Axes.Count == 3 ? BytesPerFileBin / 2 : BytesPerDrawnBin;
            one = one with { WorkBytes = one.WorkBytes + scratch * observable.Bins };
            one = Written(one, observable.Bins, BytesPerZippedBin);
            one += format == ExportFormat.Root ? OfRootParts(observable) : QuerySize.Small;
            return size + (1 + spec.Classes.Count) * one;
        });
    }

    /// <summary>What only a ROOT archive keeps: each variation's histograms, and every covariance.</summary>
    private QuerySize OfRootParts(ObservableSpec observable)
    {
        static long Cells(long bins) => bins <= MeasurementReader.MostCovariedBins ? bins * bins : 0;

        var slices = observable.SliceCount;
        var covaried = observable.Variable.Projections.Select(axis => new RangeQuery { Projection = axis })
            .Append(new()).Select(view => Shown(observable, view))
            .Sum(bins => Cells(bins) + (slices > 1 ? slices * Cells(bins / slices) : 0));
        return new(0, 0, BytesPerRootNumber * (covaried + 4L * variations * observable.Bins));
    }

    private static QuerySize Written(QuerySize size, long bins, long bytesPerBin) =>
        new(size.Seconds + SecondsPerFileBin * bins, size.WorkBytes, bytesPerBin * bins);

    /// <summary>A file has a row for each number, or each two, that JSON has.</summary>
    private static QuerySize InFormat(QuerySize size, long numbers, ExportFormat format) => format switch
    {
        ExportFormat.Json => size with { AnswerBytes = 16 * numbers },
        _ when PlotFiles.Holds(format) => Written(size, numbers / 2, BytesPerDrawnBin) + QuerySize.Of(format),
        _ => Written(size, numbers / 2, BytesPerZippedBin),
    };

    /// <summary>The counts that one jackknife group holds, over all its counters.</summary>
    private long Counts(ObservableSpec observable) => Counters(observable) * observable.Bins;

    /// <summary>A sum of weights takes the space of about four counts, and the plain siblings come on top.</summary>
    private long Counters(ObservableSpec observable) =>
        observable.WaveFunction is not null ? 4 * (2 * observable.Terms.Count - 1) + 1
        : spec.Weighs(observable) ? 4 * observable.Terms.Count + 1
        : observable.Terms.Count;

    private static long Shown(ObservableSpec observable, RangeQuery query)
    {
        var axes = observable.Axes!.Select(axis => Math.Max(1, axis.BinCount / query.Rebin)).ToList();
        var inSlice = query.Projection is null ? axes.Aggregate((bins, axis) => bins * axis) : axes.Max();
        return inSlice * (query.Slice is null ? observable.SliceCount : 1);
    }

    /// <summary>Variations are read one after another, and only their shifts are kept.</summary>
    private QuerySize OfSpectrum(ObservableSpec observable, RangeQuery query)
    {
        var isStored = query is CumulantQuery { Ratio.Factors: 0 } cumulant
            && StoredObservable.IsStored(cumulant.EstimationOf(spec, observable), spec);
        var one = isStored
            ? new(SecondsPerStoredDensity * Groups(query).Count * observable.Bins, 3 * BytesPerBin * observable.Bins, 0)
            : FromCounts(observable, query, query.Ratio);
        var ofShifts = variations * BytesPerJsonBin * Shown(observable, query);
        return new((1 + variations) * one.Seconds, one.WorkBytes + ofShifts, AnswerBytes: 0);
    }

    /// <summary>A ratio reads all its counts twice, and is heavy if some are of an analysis of unknown size.</summary>
    private QuerySize FromCounts(ObservableSpec observable, RangeQuery query, RatioChoice ratio)
    {
        var size = CountedSpec.PartsOf(observable).Length * (1 + ratio.Factors) * OfOneHistogram(observable, query);
        var seconds = size.Seconds * (ratio.Factors > 0 ? 2 : 1);
        return size with { Seconds = Math.Max(seconds, ratio.ReadsOtherAnalyses ? 1 : 0) };
    }

    private QuerySize OfOneHistogram(ObservableSpec observable, RangeQuery query)
    {
        var groups = Groups(query);
        var bins = Shown(observable, query);
        var plainBins = Math.Min(bins, Counter.MostPlainBins);
        var mostGroups = groups.DefaultIfEmpty().Max();
        var bytes = (BytesPerStoredCount * mostGroups + 2 * BytesPerCount) * Counts(observable)
            + mostGroups * Counters(observable) * Math.Max(BytesPerPackedCount * bins, BytesPerCount * plainBins)
            + (spec.ProductCounters ? BytesPerProductBin * observable.Bins : 0)
            + BytesPerBin * bins;
        return new(SecondsPerCount * groups.Sum() * Counts(observable), bytes, AnswerBytes: 0);
    }

    private List<int> Groups(RangeQuery query) =>
        [.. subsamples.Where(each => query.Multiplicities.Overlaps(each.Multiplicities)).Select(each => each.Groups)];
}
