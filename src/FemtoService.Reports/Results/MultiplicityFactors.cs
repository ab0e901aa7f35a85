using System.Diagnostics.CodeAnalysis;
using FemtoService.Engine.Subsamples;

namespace FemtoService.Reports.Results;

/// <summary>The events with one multiplicity N, and their correction factors.</summary>
internal sealed record MultiplicityFactors : CorrectionFactors
{
    private readonly FactorialMoments _moments;
    private readonly FixedFactors? _multinomial;

    /// <param name="events">The events with this N, by their n.</param>
    /// <param name="isLeftOut">Whether they are in no subsample.</param>
    /// <param name="allEvents">The number of events of any N.</param>
    /// <param name="stored">The factors, if they were worked out before.</param>
    [SetsRequiredMembers]
    public MultiplicityFactors(MultiplicityEvents events, bool isLeftOut, long allEvents, CorrectionFactors? stored)
        : base(stored ?? Of(new FactorialMoments(new(events.ByCount))))
    {
        Multiplicity = events.Multiplicity;
        Events = events.ByCount.Sum();
        LeftOut = isLeftOut;
        CountDistribution = events.ByCount;
        RelativeFrequency = (double)Events / allEvents;
        _moments = new FactorialMoments(new(events.ByCount));
        _multinomial = Multiplicity > 0 ? FixedFactors.Multinomial((Multiplicity, Events)) : null;
    }

    /// <summary>N, in tracks.</summary>
    /// <example>7</example>
    public int Multiplicity { get; }

    /// <summary>The number of events with this N.</summary>
    /// <example>439</example>
    public long Events { get; }

    /// <summary>R_N, the share of all events that have this N.</summary>
    /// <example>0.3136</example>
    public double RelativeFrequency { get; }

    /// <summary>Whether these events are in no subsample, and so in no cumulant.</summary>
    /// <example>false</example>
    public bool LeftOut { get; }

    /// <summary>The number of events with n = 0, 1, … up to the largest count seen.</summary>
    /// <example>[2, 19, 74, 121, 124, 72, 24, 3]</example>
    public IReadOnlyList<long> CountDistribution { get; }

    /// <summary>R_nN: countDistribution as shares of the events with this N.</summary>
    /// <example>[0.005, 0.043, 0.169, 0.276, 0.282, 0.164, 0.055, 0.007]</example>
    public IReadOnlyList<double> CountFrequencies => [.. CountDistribution.Select(events => (double)events / Events)];

    /// <summary>1 / F2, which normalizes K2; null where F2 is null or 0.</summary>
    /// <example>1.23</example>
    public double? InverseF2 => F2 > 0 ? 1 / F2 : null;

    /// <summary>The standard error of inverseF2.</summary>
    /// <example>0.009</example>
    public double? InverseF2Error => F2Error * InverseF2 * InverseF2;

    /// <summary>1 / F3, which normalizes K3; null where F3 is null or 0.</summary>
    /// <example>1.92</example>
    public double? InverseF3 => F3 > 0 ? 1 / F3 : null;

    /// <summary>The standard error of inverseF3.</summary>
    /// <example>0.044</example>
    public double? InverseF3Error => F3Error * InverseF3 * InverseF3;

    /// <summary>F4 = ⟨n(n−1)(n−2)(n−3)⟩ / ⟨n⟩⁴, dimensionless; null where ⟨n⟩ = 0.</summary>
    /// <example>0.25</example>
    public double? F4 => Measured?.F4;

    /// <summary>The standard error of f4; null where its variance is not positive.</summary>
    /// <example>0.013</example>
    public double? F4Error => _moments.Error(effect => effect.Moments[4]);

    /// <summary>
    /// G4 = F4 − 4 F3 − 3 F2² + 12 F2, the factor with which κ4 subtracts the fully mixed term; null where ⟨n⟩ = 0.
    /// </summary>
    /// <example>5.922</example>
    public double? G4 => Measured?.G4;

    /// <summary>The standard error of g4; null where its variance is not positive.</summary>
    /// <example>0.009</example>
    public double? G4Error => _moments.Error(effect =>
        effect.Moments[4] - 4 * effect.Moments[3] + (12 - 6 * _moments.Moments[2]) * effect.Moments[2]);

    /// <summary>1 / F4, which normalizes K4; null where F4 is null or 0.</summary>
    /// <example>4</example>
    public double? InverseF4 => F4 > 0 ? 1 / F4 : null;

    /// <summary>The standard error of inverseF4.</summary>
    /// <example>0.21</example>
    public double? InverseF4Error => F4Error * InverseF4 * InverseF4;

    /// <summary>N(N−1) / N², the N-multinomial approximation of F2; null at N = 0.</summary>
    /// <example>0.857</example>
    public double? MultinomialF2 => _multinomial?.F2;

    /// <summary>N(N−1)(N−2) / N³, the N-multinomial approximation of F3; null at N = 0.</summary>
    /// <example>0.612</example>
    public double? MultinomialF3 => _multinomial?.F3;

    /// <summary>The N-multinomial approximation of G3; null at N = 0.</summary>
    /// <example>1.959</example>
    public double? MultinomialG3 => _multinomial?.G3;

    /// <summary>N(N−1)(N−2)(N−3) / N⁴, the N-multinomial approximation of F4; null at N = 0.</summary>
    /// <example>0.35</example>
    public double? MultinomialF4 => _multinomial?.F4;

    /// <summary>The N-multinomial approximation of G4; null at N = 0.</summary>
    /// <example>5.983</example>
    public double? MultinomialG4 => _multinomial?.G4;

    /// <summary>The normalized factorial moments F_r of n, for r = 1 to 6; null where ⟨n⟩ = 0.</summary>
    /// <example>[1, 0.81, 0.52, 0.25, 0.086, 0.018]</example>
    public IReadOnlyList<double>? FactorialMoments => ByOrder(order => _moments.Moments[order]);

    /// <summary>The standard error of each of factorialMoments; null where its variance is not positive.</summary>
    /// <example>[null, 0.006, 0.012, 0.013, 0.009, 0.004]</example>
    public IReadOnlyList<double?>? FactorialMomentErrors => ByOrder(order => _moments.Error(e => e.Moments[order]));

    /// <summary>The normalized factorial cumulants K_rN of n, for r = 1 to 6; null where ⟨n⟩ = 0.</summary>
    /// <example>[1, -0.19, 0.09, -0.078, 0.094, -0.15]</example>
    public IReadOnlyList<double>? FactorialCumulants => ByOrder(order => _moments.Cumulants[order]);

    /// <summary>The standard error of each of factorialCumulants; null where its variance is not positive.</summary>
    /// <example>[null, 0.006, 0.007, 0.011, 0.02, 0.04]</example>
    public IReadOnlyList<double?>? FactorialCumulantErrors => ByOrder(order => _moments.Error(e => e.Cumulants[order]));

    private FixedFactors? Measured =>
        MeanCount == 0 ? null : new(_moments.Moments[2], _moments.Moments[3], _moments.Moments[4]);

    private T[]? ByOrder<T>(Func<int, T> value) =>
        MeanCount == 0 ? null : [.. Enumerable.Range(1, _moments.Moments.Length - 1).Select(value)];
}
