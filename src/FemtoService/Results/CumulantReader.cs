using FemtoService.Analyses;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Subsamples;
using FemtoService.Http;
using FemtoService.Jobs;
using FemtoService.Storage.Database;
using FemtoService.Storage.Database.Rows;
using Microsoft.EntityFrameworkCore;

namespace FemtoService.Results;

/// <summary>Answers any range of N from the stored subsamples, without reading events.</summary>
internal sealed class CumulantReader(FemtoDb db)
{
    public async Task<Cumulants> ReadAsync(
        AnalysisRow analysis, string observableName, CumulantQuery query, CancellationToken token)
    {
        var (id, asked) = (analysis.Id, query.Range);
        var observables = AnalysisRequest.Of(analysis).Observables.ToList();
        var observable = observables.FindIndex(spec => spec.Name == observableName);
        if (observable < 0)
        {
            throw ProblemException.NotFound(
                $"The analysis has no such observable. It has: {string.Join(", ", observables.Select(o => o.Name))}.");
        }

        var leftOut = await db.Multiplicities
            .Where(row => row.AnalysisId == id && row.IsLeftOut)
            .Where(row => row.Multiplicity >= asked.Min && row.Multiplicity <= asked.Max)
            .SumAsync(row => row.Events, token);
        var subsamples = await db.Subsamples.Where(row => row.AnalysisId == id).OrderBy(row => row.Index)
            .Select(row => new MultiplicityRange(row.MinMultiplicity, row.MaxMultiplicity))
            .ToListAsync(token);
        var covered = Covered(asked, subsamples);
        var (first, last) = (subsamples.FindIndex(covered.Contains), subsamples.FindLastIndex(covered.Contains));
        var histograms = await db.Histograms
            .Where(row => row.AnalysisId == id && row.Observable == observable)
            .Where(row => row.Subsample >= first && row.Subsample <= last)
            .OrderBy(row => row.Subsample)
            .ToListAsync(token);
        if (histograms.Count == 0)
        {
            // Deleted since the request began.
            throw JobLookup.Missing<AnalysisRow>(id);
        }

        var spectrum = RangeAverage.Of(histograms.ConvertAll(row => row.ToEstimate()));
        return new Cumulants(spectrum, observables[observable], covered)
        {
            Errors = query.Errors,
            Events = histograms.Sum(row => row.Events),
            EventsLeftOut = leftOut,
        };
    }

    private static MultiplicityRange Covered(MultiplicityRange asked, List<MultiplicityRange> subsamples)
    {
        var match = RangeMatch.Find(asked, subsamples);
        if (match is { Covered: { } covered, Cut: [] })
        {
            return covered;
        }

        var field = match.Cut is [var pool, ..] && pool.Min >= asked.Min ? "maxMultiplicity" : "minMultiplicity";
        var fault = match.Cut is []
            ? "The range holds no subsample."
            : $"The range cuts through events that were pooled: {string.Join(" and ", match.Cut)}.";
        var nearest = match.Nearest.Select(range => $"minMultiplicity={range.Min}&maxMultiplicity={range.Max}");
        throw ProblemException.BadRequest(field, $"{fault} Nearest ranges that work: {string.Join(" or ", nearest)}.");
    }
}
