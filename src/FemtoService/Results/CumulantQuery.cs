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

    /// <summary>Divides 1 + K by that of this observable, such as unlike-sign pairs. Their bins must match.</summary>
    /// <example>unlike</example>
    [JsonPropertyOrder(7)]
    public string? DivideBy { get; init; }

    /// <summary>Takes the divisor from this analysis, by default from its observable of the same name.</summary>
    /// <example>019b3a5e-7c1d-7e52-9f04-6d1c2a8b4e10</example>
    [JsonPropertyOrder(7)]
    public Guid? DivideByAnalysis { get; init; }

    /// <summary>Multiplies 1 + K by ideal over smeared: this observable without its smearing, over itself.</summary>
    /// <example>smeared</example>
    [JsonPropertyOrder(7)]
    public string? ResolutionFrom { get; init; }

    /// <summary>Takes those two from this analysis, by default its only smeared observable with these bins.</summary>
    /// <example>019b3a5e-7c1d-7e52-9f04-6d1c2a8b4e10</example>
    [JsonPropertyOrder(7)]
    public Guid? ResolutionFromAnalysis { get; init; }

    internal override RatioChoice Ratio => new(DivideBy, DivideByAnalysis, ResolutionFrom, ResolutionFromAnalysis);

    public CumulantQuery With(RatioChoice ratio) => this with
    {
        DivideBy = ratio.DivideBy,
        DivideByAnalysis = ratio.DivideByAnalysis,
        ResolutionFrom = ratio.ResolutionFrom,
        ResolutionFromAnalysis = ratio.ResolutionFromAnalysis,
    };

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
        faults.Require(
            Ratio == RatioChoice.None || EstimationOf(spec, observable).Errors == ErrorMethod.Jackknife,
            Ratio.Divides ? Ratio.DivisorField : Ratio.ResolutionField,
            "A ratio needs jackknife errors, which need ring mixing.");
    }
}
