using System.Text.Json.Serialization;
using FemtoService.Engine.Cumulants;
using FemtoService.Engine.Errors;
using FemtoService.Engine.Estimates;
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

    /// <summary>What K is measured against. By default `mixed`, or `siblings` if no events were mixed.</summary>
    /// <example>siblings</example>
    [JsonPropertyOrder(6)]
    public ReferenceKind? Reference { get; init; }

    public Estimation EstimationOf(AnalysisSpec spec, ObservableSpec observable)
    {
        var stored = Estimation.Default(observable, spec.Mixing);
        return stored with
        {
            Errors = Errors ?? stored.Errors,
            Correction = Correction,
            Reference = Reference ?? stored.Reference,
            Bins = Bins,
        };
    }

    public override void CheckAgainst(AnalysisSpec spec, ObservableSpec observable, Faults faults)
    {
        if (!observable.HasCumulant)
        {
            faults.Add(
                "observable",
                $"'{observable.Name}' has no cumulant, as it is of single tracks or of charges. Read its density at "
                + $"densities/{observable.Name}.");
            return;
        }

        base.CheckAgainst(spec, observable, faults);
        EstimationOf(spec, observable).Check(spec, faults);
    }
}
