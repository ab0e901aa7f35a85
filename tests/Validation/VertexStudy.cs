using FemtoService.Engine.InMemory;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;
using FemtoService.Validation.Toys;
using MathNet.Numerics.Statistics;

namespace FemtoService.Validation;

/// <summary>K2 of independent tracks whose acceptance moves with the vertex, where anything but zero is a false signal.</summary>
/// <param name="Classes">Equal ones in z; null for none.</param>
internal sealed record VertexStudy(int? Classes)
{
    public const int Events = 6000;

    /// <summary>K is taken in one bin up to this, in GeV.</summary>
    public const double MaxQ = 0.4;

    /// <summary>The mean K, and the mean and the spread of K over its own error.</summary>
    public (double K, double PullMean, double PullWidth) Run(int samples, int firstSeed)
    {
        var spec = new AnalysisSpec
        {
            Observables = [new() { Name = "x", Variable = new InvariantQ(), Axes = [new() { Bins = 1, Max = MaxQ }] }],
            Mixing = new() { VertexZ = Classes is null ? null : new() { Bins = Classes, Min = -MovingAcceptance.MaxZ, Max = MovingAcceptance.MaxZ } },
        };
        var results = ParallelEnumerable.Range(firstSeed, samples).Select(seed =>
        {
            var sample = new CountedSample(new MovingAcceptance(Events).Generate(seed), spec, double.MaxValue, CancellationToken.None);
            var spectrum = sample.DefaultFor(0).Spectrum(sample.Subsamples(0));
            return (K: spectrum.Normalized[0]!.Value, Error: spectrum.NormalizedError[0]!.Value);
        }).ToList();
        var (mean, width) = results.Select(each => each.K / each.Error).MeanStandardDeviation();
        return (results.Average(each => each.K), mean, width);
    }
}
