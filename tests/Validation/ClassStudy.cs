using FemtoService.Engine.InMemory;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;
using FemtoService.Validation.Toys;
using MathNet.Numerics.Statistics;

namespace FemtoService.Validation;

/// <summary>K2 of independent tracks whose spectrum depends on an event column, where anything but zero is a false signal.</summary>
/// <param name="Cause">What makes it depend.</param>
/// <param name="Toy">The events.</param>
/// <param name="Range">That of the column.</param>
/// <param name="Classes">Numbers of equal classes to try. The last must be enough.</param>
internal sealed record ClassStudy(string Cause, Toy Toy, AxisSpec Range, int[] Classes)
{
    public const int Events = 6000;

    /// <summary>K is taken in one bin up to this, in GeV.</summary>
    public const double MaxQ = 0.4;

    public static ClassStudy Vertex { get; } =
        new("a moving acceptance", new MovingAcceptance(Events), new() { Min = -MovingAcceptance.MaxZ, Max = MovingAcceptance.MaxZ }, [2, 5, 20]);

    public static ClassStudy EventPlane { get; } = new("elliptic flow", new EllipticFlow(Events), new() { Min = 0, Max = Math.PI }, [4, 8, 30]);

    /// <summary>The mean K, and the mean and the spread of K over its own error.</summary>
    public (double K, double PullMean, double PullWidth) Run(int? classes, int samples, int firstSeed)
    {
        var spec = new AnalysisSpec
        {
            Observables = [new() { Name = "x", Variable = new InvariantQ(), Axes = [new() { Bins = 1, Max = MaxQ }] }],
            Mixing = new() { Columns = classes is null ? null : new Dictionary<string, AxisSpec> { [Toy.Column] = Range with { Bins = classes } } },
        };
        var results = ParallelEnumerable.Range(firstSeed, samples).Select(seed =>
        {
            var sample = new CountedSample(Toy.Generate(seed), spec, double.MaxValue, CancellationToken.None);
            var spectrum = sample.DefaultFor(0).Spectrum(sample.Subsamples(0));
            return (K: spectrum.Normalized[0]!.Value, Error: spectrum.NormalizedError[0]!.Value);
        }).ToList();
        var (mean, width) = results.Select(each => each.K / each.Error).MeanStandardDeviation();
        return (results.Average(each => each.K), mean, width);
    }
}
