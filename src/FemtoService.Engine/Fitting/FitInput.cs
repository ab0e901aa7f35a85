using FemtoService.Engine.Estimates;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Fitting;

/// <summary>What a fit reads of one range of N.</summary>
/// <param name="Measure">Estimates the observable, with any divisors.</param>
internal sealed record FitInput(Func<Estimation, Measurand> Measure)
{
    /// <summary>Null if the observable has none, or an earlier version counted it.</summary>
    public KtSpectrum? Spectrum { get; init; }

    /// <summary>The distinct particles that K is divided by, if their own Coulomb force is in the divisor.</summary>
    public CoulombPair? InDivisor { get; init; }

    public static FitInput Of(IEnumerable<CountedSubsample> subsamples) =>
        new(estimation => new Measurand(estimation, subsamples));
}
