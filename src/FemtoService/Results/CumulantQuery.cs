using System.Text.Json.Serialization;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Specs;

namespace FemtoService.Results;

internal record CumulantQuery : RangeQuery
{
    /// <summary>How to estimate the errors. By default `jackknife`, or with a buffer `productCounters`.</summary>
    /// <example>jackknife</example>
    [JsonPropertyOrder(1)]
    public ErrorMethod? Errors { get; init; }

    /// <summary>The correction factors to use. By default `exact`. A fit of triplets takes `shape`.</summary>
    /// <example>poisson</example>
    [JsonPropertyOrder(1)]
    public Correction Correction { get; init; } = Correction.Exact;

    public Estimation EstimationOf(AnalysisSpec spec, ObservableSpec observable)
    {
        var stored = Estimation.Default(observable, spec.Mixing);
        return stored with { Errors = Errors ?? stored.Errors, Correction = Correction, Bins = Bins };
    }

    public override void CheckAgainst(AnalysisSpec spec, ObservableSpec observable, Faults faults)
    {
        if (!observable.HasCumulant)
        {
            faults.Add("observable", $"Has a density but no cumulant. Read it at densities/{observable.Name}.");
            return;
        }

        base.CheckAgainst(spec, observable, faults);
        var errors = EstimationOf(spec, observable).Errors;
        faults.Require(
            errors != ErrorMethod.Jackknife || spec.Mixing.Scheme == MixingScheme.Ring,
            "errors",
            "The jackknife needs ring mixing. Allowed with a buffer: productCounters, traditional, poisson.");
        faults.Require(
            errors is ErrorMethod.Jackknife or ErrorMethod.Poisson || spec.ProductCounters,
            "errors",
            "Needs an analysis with productCounters: true. Allowed for this one: jackknife, poisson.");
        faults.Require(
            errors != ErrorMethod.Traditional || observable.Order == 2,
            "errors",
            "'traditional' is defined only for pairs. For triplets, the paper's errors are 'productCounters'.");
        faults.Require(
            Correction != Correction.Overall || observable.Order == 2,
            "correction",
            "'overall' is defined only for pairs. Allowed for triplets: exact, shape, poisson, multinomial.");
        faults.Require(
            Rebin == 1 || errors == ErrorMethod.Jackknife, "rebin", "Needs jackknife errors, and so ring mixing.");
    }
}
