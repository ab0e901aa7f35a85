using FemtoService.Engine.Specs;
using FemtoService.Http;
using FemtoService.Reports.Json;

namespace FemtoService.Results;

/// <summary>Finds the observables that a ratio or a resolution correction names, if they match.</summary>
internal sealed class FactorFinder(ResultReader reader, StoredObservable own, RangeQuery query, CancellationToken token)
{
    public async Task<List<StoredFactor>> FindAsync(RatioChoice choice)
    {
        List<StoredFactor> factors = [];
        if (choice.Divides)
        {
            var field = choice.DivisorField;
            var analysis = await AnalysisAsync(choice.DivideByAnalysis, "divideByAnalysis");
            var divisor = Matching(analysis, choice.DivideBy ?? own.Spec.Name, field);
            factors.Add(analysis.Id == own.Analysis.Id && divisor.Name == own.Spec.Name
                ? throw new FaultsException(field, "That is this observable itself. Name another, or another analysis.")
                : new(await OpenAsync(analysis, divisor, field), FactorRole.Divisor, field));
        }

        if (choice.Unsmears)
        {
            var field = choice.ResolutionField;
            var analysis = await AnalysisAsync(choice.ResolutionFromAnalysis, "resolutionFromAnalysis");
            var smeared = Matching(analysis, choice.ResolutionFrom ?? OnlySmeared(analysis), field);
            factors.Add(new(await OpenAsync(analysis, smeared, field), FactorRole.Smeared, field));
            var ideal = Ideal(analysis, smeared, field);
            factors.Add(new(await OpenAsync(analysis, ideal, field), FactorRole.Ideal, field));
        }

        return factors;
    }

    private static ObservableSpec Ideal(SucceededAnalysis analysis, ObservableSpec smeared, string field)
    {
        string Definition(ObservableSpec observable) => ApiJson.Write(observable with
        {
            Name = "",
            Axes = null,
            Slices = null,
            Smearing = null,
            Particles = observable.Particles ?? analysis.Spec.Particles,
        });

        return smeared.Smearing is null
            ? throw new FaultsException(field, $"'{smeared.Name}' has no smearing. Name the observable that has.")
            : analysis.Spec.Observables.FirstOrDefault(each => each.Smearing is null
                && BinMismatch.Between(smeared, each) is null
                && Definition(each) == Definition(smeared))
            ?? throw new FaultsException(
                field, $"The analysis of '{smeared.Name}' must also hold the same observable without the smearing.");
    }

    private string OnlySmeared(SucceededAnalysis analysis)
    {
        var smeared = analysis.Spec.Observables.Where(each => each.Smearing is not null).ToList();
        var matching = smeared.FindAll(each => BinMismatch.Between(own.Spec, each) is null);
        return (matching is [] ? smeared.Take(1).ToList() : matching) switch
        {
            [var only] => only.Name,
            [] => throw new FaultsException("resolutionFromAnalysis", "That analysis has no smeared observable."),
            var several => throw new FaultsException(
                "resolutionFrom", $"Must say which one to take: {string.Join(", ", several.Select(o => o.Name))}."),
        };
    }

    private async Task<SucceededAnalysis> AnalysisAsync(Guid? id, string field)
    {
        try
        {
            return id is { } other ? await reader.SucceededAsync(other, token) : own.Analysis;
        }
        catch (ProblemException problem)
        {
            throw new ProblemException(problem.Problem.Status, $"{field}: {problem.Message}");
        }
    }

    private ObservableSpec Matching(SucceededAnalysis analysis, string name, string field)
    {
        var observables = analysis.Spec.Observables;
        var where = analysis.Id == own.Analysis.Id ? "In this analysis" : "In the other analysis";
        var names = string.Join(", ", observables.Select(each => each.Name));
        var other = observables.FirstOrDefault(each => each.Name == name)
            ?? throw new FaultsException(field, $"{where}, there is no observable '{name}'. It has: {names}.");
        return BinMismatch.Between(own.Spec, other) is { } difference
            ? throw new FaultsException(
                field, $"The bins must match those of '{own.Spec.Name}'. {where}, '{name}' {difference}")
            : other;
    }

    private async Task<StoredObservable> OpenAsync(SucceededAnalysis analysis, ObservableSpec observable, string field)
    {
        if (analysis.Spec.Mixing.Scheme == MixingScheme.Buffer)
        {
            throw new FaultsException(field, "A ratio needs jackknife errors, and so no buffer in either analysis.");
        }

        try
        {
            var range = new RangeQuery
            {
                MinCount = query.MinCount,
                MaxCount = query.MaxCount,
                EventClasses = query.EventClasses,
            };
            var found = await reader.FindAsync(analysis, observable.Name, range, RatioChoice.None, token);
            found.RequireClassesOf(own);
            return found;
        }
        catch (FaultsException faults)
        {
            throw StoredFactor.InOther(field, faults);
        }
    }
}
