using FemtoService.Analyses;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Fitting;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Results;

/// <summary>Finds where a result is to be read under each variation.</summary>
internal sealed class VariationReader(ResultReader reader, CancellationToken token)
{
    /// <summary>
    /// Those of its own analysis, and of any other that it takes factors from. Variations of the same name are made
    /// together.
    /// </summary>
    public async Task<List<VariedResult>> FindAsync(
        StoredObservable nominal, RangeQuery query, RatioChoice ratio, SystematicsRule rule)
    {
        var analyses = nominal.Factors.Select(factor => factor.Stored.Analysis).Prepend(nominal.Analysis)
            .DistinctBy(analysis => analysis.Id).ToDictionary(analysis => analysis.Id);
        var variations = analyses.Values.SelectMany(analysis => analysis.Variations).DistinctBy(each => each.Name);
        List<VariedResult> found = [];
        foreach (var variation in rule == SystematicsRule.None ? [] : variations)
        {
            Guid Varied(Guid id) => analyses[id].IdUnder(variation.Name);

            var analysis = await reader.SucceededAsync(Varied(nominal.Analysis.Id), token);
            var sharesEvents = analysis.SharesEventsWith(nominal.Analysis);
            try
            {
                var stored = await reader.FindAsync(analysis, nominal.Spec.Name, query, ratio.In(Varied), token);
                stored.RequireClassesOf(nominal);
                found.Add(new(variation, sharesEvents, () => stored));
            }
            catch (FaultsException faults)
            {
                found.Add(new(variation, sharesEvents, () => throw faults));
            }
        }

        return found;
    }
}

/// <param name="Variation">What was changed.</param>
/// <param name="SharesEvents">False if it is of other events altogether.</param>
/// <param name="Open">Throws if it cannot answer the query.</param>
internal sealed record VariedResult(Variation Variation, bool SharesEvents, Func<StoredObservable> Open)
{
    /// <summary>The systematic errors of a result's bins; null without variations.</summary>
    /// <param name="variations">Where to read it again.</param>
    /// <param name="rule">How a source's error follows from its shifts.</param>
    /// <param name="values">Those of the result, with their errors.</param>
    /// <param name="measure">Gives the same of a varied observable.</param>
    public static Systematics? OfBins(
        IEnumerable<VariedResult> variations,
        SystematicsRule rule,
        List<(double?, double?)> values,
        Func<StoredObservable, List<(double?, double?)>> measure)
    {
        var shifts = variations.Select(each => each.Shift(
            values.Count,
            stored => new(each.Variation.Name, each.Variation.SourceName, values, measure(stored), each.SharesEvents)));
        return shifts.ToList() is [_, ..] all ? new(rule, all, values.Count) : null;
    }

    /// <summary>A variation that has no result keeps its place, with the reason.</summary>
    public VariationShift Shift(int values, Func<StoredObservable, VariationShift> measure)
    {
        try
        {
            return measure(Open());
        }
        catch (Exception failure) when (failure is FaultsException or FitFailedException)
        {
            var why = (failure as FaultsException)?.Found.Select(fault => fault.Message) ?? [failure.Message];
            var advice = failure is UnanswerableRangeException ? " Declare this range among the spec's classes." : "";
            return VariationShift.Failed(Variation.Name, Variation.SourceName, values, string.Join(' ', why) + advice);
        }
    }
}
