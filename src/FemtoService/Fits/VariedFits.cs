using FemtoService.Analyses;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Fitting;
using FemtoService.Engine.Specs;
using FemtoService.Results;

namespace FemtoService.Fits;

/// <summary>Repeats the fits of one range of N under each variation: the spec's, and then the fit's own.</summary>
internal sealed class VariedFits(
    FitOptions options,
    RangeQuery range,
    List<(VariedResult Result, FitOptions Options)> variations,
    CancellationToken token)
{
    public int Count => variations.Count;

    /// <exception cref="FaultsException">One of the fit's own variations does not suit the observable.</exception>
    public static async Task<VariedFits> OpenAsync(
        ResultReader reader, StoredObservable nominal, FitOptions options, RangeQuery range, CancellationToken token)
    {
        var ofSpec = await new VariationReader(reader, token)
            .FindAsync(nominal, range, options.Ratio, options.Systematics);
        var all = ofSpec.ConvertAll(each => (each, options));
        foreach (var variation in options.Systematics == SystematicsRule.None ? [] : options.OwnVariations)
        {
            try
            {
                var (varied, analysis) = (FitVariations.Apply(options, variation), nominal.Analysis);
                var bins = range with { Rebin = varied.Rebin };
                var stored = await reader.FindAsync(analysis, nominal.Spec.Name, bins, varied.Ratio, token);
                Fitter.For(varied, analysis.Spec, stored.Spec, bins.Bins);
                all.Add((new(variation, SharesEvents: true, () => stored), varied));
            }
            catch (FaultsException faults)
            {
                throw new FaultsException(
                    options.Vary is null ? "variations" : "vary", AnalysisRun.About(variation, faults.Message));
            }
        }

        return new(options, range, all, token);
    }

    /// <summary>The fit with its systematic errors.</summary>
    public FittedModel Complete(FittedModel nominal)
    {
        var values = nominal.Parameters.Count;
        var shifts = variations.ConvertAll(each => each.Result.Shift(values, stored =>
        {
            var bins = new BinChoice { Rebin = each.Options.Rebin, Slices = nominal.Estimation.Bins.Slices };
            var varied = Fitter.For(each.Options, stored.Analysis.Spec, stored.Spec, bins)
                .Fit(stored.ToFit(stored.Cover(range)), token);
            var (variation, sharesEvents, _) = each.Result;
            return nominal.ShiftTo(varied, variation.Name, variation.SourceName, sharesEvents);
        }));
        return shifts is [] ? nominal : nominal.With(new Systematics(options.Systematics, shifts, values));
    }

    /// <summary>The systematic errors of the fitted K or its projection, from the spec's variations.</summary>
    public Systematics? OfBins(BinChoice bins, CumulantSpectrum nominal)
    {
        List<(double?, double?)> Values(CumulantSpectrum of) => [.. of.Normalized.Zip(of.NormalizedError)];
        List<(double?, double?)> Measure(StoredObservable stored)
        {
            var estimation = Fitter.For(options, stored.Analysis.Spec, stored.Spec, bins).Estimation;
            return Values(stored.Spectrum(stored.Cover(range), estimation));
        }

        var ofSpec = variations.Where(each => each.Options == options).Select(each => each.Result);
        return VariedResult.OfBins(ofSpec, options.Systematics, Values(nominal), Measure);
    }
}
