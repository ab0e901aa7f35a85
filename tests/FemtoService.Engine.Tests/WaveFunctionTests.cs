using System.Globalization;
using FemtoService.Engine.Events;
using FemtoService.Engine.Fitting;
using FemtoService.Engine.InMemory;
using FemtoService.Engine.Simulation;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;

namespace FemtoService.Engine.Tests;

public class WaveFunctionTests
{
    [Theory]
    [InlineData(0.01, 5, 0.5, 1.4592365, 1.3023150)]
    [InlineData(0.02, 10, -0.3, 1.7448813, 1.1271418)]
    [InlineData(0.04, 20, 0.9, 0.1001165, 0.9899285)]
    [InlineData(0.1, 200, 0.2, 1.1535645, 0.9998792)]
    public void One_pair_of_pions_has_its_known_Coulomb_weight_in_any_frame(double q, double distance, double cosine, double likeSign, double unlikeSign)
    {
        var apart = new EmissionPoint(distance * Math.Sqrt(1 - cosine * cosine), 0, distance * cosine, T: 7);
        foreach (var rapidity in (double[])[0, 0.8, -4])
        {
            Assert.Equal(likeSign, Weight("pi+pi+", q, [apart], rapidity).Mean, 1e-5);
            Assert.Equal(unlikeSign, Weight("pi+pi-", q, [apart], rapidity).Mean, 1e-5);
        }
    }

    [Fact]
    public void Over_a_spherical_source_the_Coulomb_weight_gives_the_integrated_correlation_function()
    {
        var rows = File.ReadLines(Path.Combine(AppContext.BaseDirectory, "coulomb.csv")).Skip(1).Select(line => line.Split(',')).ToList();
        var pulls = rows.Index().Where(row => LongTests.AreOn || row.Index % 7 == 0).Select(row =>
        {
            var numbers = Array.ConvertAll(row.Item[1..], text => double.Parse(text, CultureInfo.InvariantCulture));
            var random = new Xoshiro256StarStar(row.Index, threadSafe: false);
            var (mean, error) = Weight(row.Item[0], numbers[2], [.. Enumerable.Range(0, 10_000).Select(_ => Distance(numbers[0], numbers[1], random))], 0.5);
            return (mean - numbers[3]) / error;
        }).ToList();

        Assert.Equal(288, rows.Count);
        Assert.All(pulls, pull => Assert.InRange(pull, -4.5, 4.5));
        Assert.InRange(pulls.Average(pull => pull * pull), 0.5, 1.5);
        Assert.InRange(pulls.Average() * Math.Sqrt(pulls.Count), -4, 4);
    }

    [Theory]
    [InlineData(WaveFunction.PlaneWave, 1e9)]
    [InlineData(WaveFunction.PlaneWave, 1e25)]
    [InlineData(WaveFunction.Coulomb, 1e9)]
    [InlineData(WaveFunction.Coulomb, 1e45)]
    public void Points_far_apart_have_the_mean_weight_1(WaveFunction wave, double distance)
    {
        var random = new Random(1);

        var (mean, _) = Weight("pi+pi+", 0.03, [.. Enumerable.Range(0, 10_000).Select(_ => Distance(2, distance, random))], 1, wave);

        Assert.Equal(1, mean, 0.03);
    }

    [Fact]
    public void Equal_momenta_give_finite_weights()
    {
        Assert.Equal(2, Weight("pi+pi+", 0, [new(3, 0, 0, 1)], 1, WaveFunction.PlaneWave).Mean, 1e-6);
        Assert.Equal(0, Weight("pi+pi+", 0, [new(3, 0, 0, 1)], 1).Mean, 1e-6);
        Assert.InRange(Weight("pi+pi-", 0, [new(3, 0, 0, 1)], 1).Mean, 100, 1000);
    }

    [Theory]
    [InlineData(ReferenceKind.Siblings)]
    [InlineData(ReferenceKind.Mixed)]
    public void The_shape_K3_of_pions_from_a_small_source_tends_to_2(ReferenceKind reference)
    {
        var source = new SimulationSpec { Model = SimulationModel.GaussianSource, Events = 600, FixedMultiplicity = 100, MaxEta = 0.3, Radius = 0.3, Seed = 1 };
        var triplets = Observable(new GhpAverage(), new() { Edges = [0, 0.06, 0.12] });
        var analysis = new InMemoryAnalysis(source, new() { Observables = [triplets], Mixing = new() { Depth = 2 } });

        var estimation = analysis.DefaultFor(0) with { Reference = reference, Correction = Cumulants.Correction.Shape };
        var spectrum = estimation.Spectrum(analysis.Subsamples(0));

        // The source takes 2% off the peak in this bin.
        Assert.InRange(spectrum.NormalizedError[0]!.Value, 1e-4, 0.2);
        Assert.Equal(1.96, spectrum.Normalized[0]!.Value, 0.03 + 4 * spectrum.NormalizedError[0]!.Value);
    }

    [Fact]
    public void Flow_shrinks_the_side_radius_with_kT_and_a_lifetime_adds_to_the_outward_one()
    {
        var source = new SimulationSpec
        {
            Model = SimulationModel.GaussianSource,
            Events = 400,
            FixedMultiplicity = 3000,
            MaxEta = 0.1,
            Radius = 6,
            Lifetime = 4,
            Flow = 0.6,
            Seed = 1,
        };
        var observable = Observable(new OutSideLong(), new() { Bins = 15, Max = 0.1 }) with { Slices = new() { Edges = [0.2, 0.25, 0.6, 0.7] } };
        var analysis = new InMemoryAnalysis(source, new() { Observables = [observable], Mixing = new() { Scheme = MixingScheme.None } });

        foreach (var (slice, kT) in new[] { (0, 0.225), (2, 0.645) })
        {
            var fit = Fitter.For(new(), analysis.Spec, analysis.Spec.Observables[0], new() { Slices = new(slice, slice) })
                .Fit(analysis.Subsamples(0), TestContext.Current.CancellationToken);
            var mT = double.Hypot(kT, ParticleTable.PionMass);
            var side = 6 / Math.Sqrt(1 + 0.36 * mT / 0.2);
            Assert.All(
                [("radiusSide", side), ("radiusOut", double.Hypot(side, 4 * kT / mT)), ("radiusLong", 6)],
                truth => Assert.Equal(truth.Item2, fit[truth.Item1]!.Value, 0.01 * truth.Item2 + 4 * fit[truth.Item1]!.Error));
            Assert.InRange(fit["radiusSide"]!.Error, 0, 0.1);
        }
    }

    [LongTheory]
    [InlineData(2)]
    [InlineData(3)]
    public void A_static_source_comes_back_with_honest_errors(int order)
    {
        var (scores, _, _, _, failed) = (order == 2 ? FitStudy.StaticSource : FitStudy.TripletsOfSource).Run(150, firstSeed: 1);

        Assert.Equal(0, failed);
        Assert.All(scores, score => Assert.True(Math.Abs(score.PullMean) < 0.4 && Math.Abs(score.PullWidth - 1) < 0.2, $"{score}"));
    }

    [Fact]
    public void The_library_takes_the_points_as_track_columns_and_either_reference()
    {
        var random = new Random(1);
        Collision[] events = [.. Enumerable.Range(0, 40).Select(_ => Pair("pi+pi+", 0.05, Distance(2, 3, random), random.NextDouble()))];
        var spec = new AnalysisSpec { Observables = [Observable(new InvariantQ(), new() { Edges = [0, 0.06] })] };

        var mixed = CumulantAnalysis.Run(events, spec, TestContext.Current.CancellationToken);
        var unmixed = CumulantAnalysis.Run(events, spec with { Mixing = new() { Scheme = MixingScheme.None } }, TestContext.Current.CancellationToken);

        Assert.Equal(unmixed.Normalized("x").Values[0]!.Value, mixed.Against(ReferenceKind.Siblings).Normalized("x").Values[0]!.Value, 1e-12);
        Assert.NotEqual(unmixed.Normalized("x").Values, mixed.Normalized("x").Values);
        Assert.Contains("No events were mixed", Assert.Throws<ArgumentException>(() => unmixed.Against(ReferenceKind.Mixed).Normalized("x")).Message);
        Assert.Contains("emissionX", Assert.Throws<ArgumentException>(() =>
            CumulantAnalysis.Run([new([new(1, 0, 0, 211)])], spec, TestContext.Current.CancellationToken)).Message);
    }

    private static ObservableSpec Observable(Variable variable, AxisSpec axis) =>
        new() { Name = "x", Variable = variable, Axes = [.. variable.Axes.Select(_ => axis)], WaveFunction = WaveFunction.PlaneWave };

    /// <summary>A distance whose Fourier transform is exp(−(QR)^α): a Gaussian one, with a stable variable for its variance.</summary>
    private static EmissionPoint Distance(double alpha, double radius, Random random)
    {
        var (half, angle, exponential) = (alpha / 2, Math.PI * (1 - random.NextDouble()), Exponential.Sample(random, 1));
        var stable = alpha == 2 ? 1
            : Math.Sin(half * angle) / Math.Pow(Math.Sin(angle), 1 / half) * Math.Pow(Math.Sin((1 - half) * angle) / exponential, 1 / half - 1);
        double Component() => Normal.Sample(random, 0, radius * Math.Sqrt(2 * stable));
        return new(Component(), Component(), Component(), T: Component());
    }

    /// <summary>The mean weight of pairs, one to an event, and its error.</summary>
    private static (double Mean, double Error) Weight(
        string pair, double q, EmissionPoint[] distances, double rapidity, WaveFunction wave = WaveFunction.Coulomb)
    {
        var (first, second) = (pair[..(pair.Length / 2)], pair[(pair.Length / 2)..]);
        var observable = Observable(new InvariantQ(), new() { Edges = [0, 1] }) with
        {
            Particles = new() { Species = [first] },
            Partners = first == second ? null : new() { Species = [second] },
            WaveFunction = wave,
        };
        var spec = new AnalysisSpec { Observables = [observable], Mixing = new() { Scheme = MixingScheme.None } };
        var result = CumulantAnalysis.Run(distances.Select(apart => Pair(pair, q, apart, rapidity)), spec, TestContext.Current.CancellationToken)
            .Normalized("x");
        return (1 + result.Values[0]!.Value, result.Errors[0] ?? 0);
    }

    /// <summary>The first particle flies along z in the pair's frame, which moves along x.</summary>
    private static Collision Pair(string pair, double q, EmissionPoint apart, double rapidity)
    {
        int[] ids = [ParticleTable.Code(pair[..(pair.Length / 2)])!.Value, ParticleTable.Code(pair[(pair.Length / 2)..])!.Value];
        var (cosh, sinh) = (Math.Cosh(rapidity), Math.Sinh(rapidity));
        var px = sinh * double.Hypot(q / 2, ParticleTable.Mass(ids[0])!.Value);
        double[] first = [cosh * apart.X + sinh * apart.T, apart.Y, apart.Z, cosh * apart.T + sinh * apart.X];
        return new([new(px, 0, q / 2, ids[0]), new(px, 0, -q / 2, ids[1])])
        {
            TrackColumns = EmissionPoint.Columns.Zip(first).ToDictionary(each => each.First, IReadOnlyList<double> (each) => [each.Second + 1, 1]),
        };
    }
}
