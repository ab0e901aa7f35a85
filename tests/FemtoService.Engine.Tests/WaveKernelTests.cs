using System.Numerics;
using FemtoService.Engine.Counting;
using FemtoService.Engine.Counting.Waves;
using FemtoService.Engine.Events;
using FemtoService.Engine.Selection;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;

namespace FemtoService.Engine.Tests;

/// <summary>Holds the sums of wave functions to <see cref="BruteForce"/>, with each weight as the method states it.</summary>
public class WaveKernelTests
{
    private const double HbarC = 0.1973269804;

    public static MatrixTheoryData<int, string, bool> Cases { get; } = new(
        [128, 256, 512], ["q", "qOutSideLong", "coulomb", "coulomb with protons", "ghpAverage", "ghpMax in large events"], [false, true]);

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_counter_matches_with_slices_and_cuts(int bits, string kind, bool hasWeights)
    {
        KernelCheck.SkipUnlessSupported(bits);
        var (spec, random) = (SpecOf(kind, hasWeights), new Random(1));
        var observable = spec.Observables[0];
        var events = Enumerable.Range(0, 10).Select(index => EventOf(spec, random, index == 5 && kind.Contains("large") ? 70 : random.Next(12))).ToArray();
        var sets = new TrackSets(spec);
        var expected = new BruteForce([.. events.Select((each, index) => MadeEvents.Particles(each, index)[^sets.WithPoints..])], spec);
        double[][] edges = [observable.Slices!.BinEdges(), .. observable.VariableEdges()];

        var counts = Assert.Single(KernelCheck.Count(bits, spec, events).Groups);

        void AssertSums(int term, Counter actual, Func<Particle[], double> wave)
        {
            var (unit, entries) = (counts.Weights!.Units.OfTerm(term), expected.ByTerm[term]);
            var inBins = entries.Where(entry => !entry.IsRejected).ToLookup(entry => BruteForce.CellOf(entry.Values, edges));
            Assert.Equal(entries.Sum(entry => entry.Weight), actual.Total * unit, 1e-6);
            Assert.All(actual.Bins, (sum, bin) =>
                Assert.Equal(
                    inBins[bin].Sum(entry => entry.Weight * wave(entry.Particles)), sum * unit, 1e-5 * inBins[bin].Sum(entry => Math.Abs(entry.Weight))));
            Assert.Contains(actual.Bins, sum => sum != 0);
        }

        Assert.Contains(expected.ByTerm[0], entry => entry.IsRejected);
        Assert.All(counts.Counters, (counter, term) => AssertSums(term, counter, particles => Wave(observable, particles)));
        Assert.Equal(BruteForce.Histogram(expected.ByTerm[0], edges).Bins, counts.PlainSibling.Bins);
        var (without, perCount) = (counts.Weights!.StandIns[^1], (double)counts.Sibling.Total / counts.Weights.StandIns[^1].Total);
        AssertSums(0, new([.. without.Bins.Select(sum => (long)(sum * perCount))], counts.Sibling.Total), _ => 1);
        if (observable.Order == 3)
        {
            AssertSums(0, counts.Weights.StandIns[0], particles => Combinations.Choose(particles, 2).Average(PlaneWaves));
        }

        Assert.Equal(counts.Sibling.Bins, KernelCheck.Count(128, spec, events).Groups[0].Sibling.Bins);
    }

    // From mpmath's hyp1f1 in 40 digits. They lie on both sides of each change of method.
    [Fact]
    public void The_Coulomb_wave_is_right_at_any_strength_and_distance()
    {
        (double Eta, double U, double Real, double Imaginary)[] known =
        [
            (0.01, 0.5, 0.9891937, 0.0006099),
            (-0.01, 9.99, 0.9987200, -0.0292643),
            (0.05, 10, 0.9944119, 0.1448279),
            (0.25, 9.999, 0.7854151, 0.6440114),
            (-0.25, 9.999, 0.7436522, -0.6815287),
            (0.25, 10.001, 0.7853886, 0.6441012),
            (-0.25, 10.001, 0.7436670, -0.6815786),
            (0.1, 300, 0.8096020, 0.5875236),
            (-0.2, 1e7, -0.9811775, 0.1931079),
            (0.26, 5, 0.8796948, 0.5702414),
            (-0.6, 49, -0.8617858, -0.4909422),
            (-0.6, 52, -0.8856180, -0.4823737),
            (3, 2, 0.0064305, 0.0046936),
            (3, 40, -0.9756151, -0.2552003),
            (3, 500, 0.2882564, -0.9512619),
            (-3, 0, 4.3416075, 0.0000000),
            (-20, 0.3, -2.3510542, -0.1367765),
            (-20, 700, -0.9564054, -0.2422484),
            (20, 70, -0.1853386, 0.1647519),
            (20, 900, 0.7812857, 0.5874365),
            (-100, 15, 0.2549864, -0.5449236),
        ];

        var waves = Evaluate([.. known.Select(each => (each.Eta, each.U))]);

        Assert.All(known, (each, index) => Assert.InRange(Complex.Abs(waves[index] - new Complex(each.Real, each.Imaginary)), 0, 2e-5));
    }

    [Fact]
    public void The_series_in_single_precision_agree_with_the_differential_equation()
    {
        var random = new Random(1);
        (double Eta, double U)[] arguments = [.. Enumerable.Range(0, 4000).Select(_ => (0.5 * random.NextDouble() - 0.25, 40 * random.NextDouble()))];

        var waves = Evaluate(arguments);

        Assert.All(arguments, (each, index) => Assert.InRange(Complex.Abs(waves[index] - StrongCoulombWave.At(each.Eta, each.U)), 0, 2e-5));
    }

    private static Complex[] Evaluate((double Eta, double U)[] arguments)
    {
        double[] Column(Func<(double Eta, double U), double> value) =>
            [.. arguments.Select(value), .. new double[Counting.Waves.Combinations.Capacity - arguments.Length]];
        var (wave, lanes) = (new CoulombWave(), Vector<float>.Count);
        wave.Evaluate(Column(each => each.Eta), Column(each => each.U), new() { Count = arguments.Length });
        return [.. arguments.Select((_, at) => new Complex(wave[at / lanes].Real[at % lanes], wave[at / lanes].Imaginary[at % lanes]))];
    }

    private static AnalysisSpec SpecOf(string kind, bool hasWeights)
    {
        var variable = Variable.Named(kind.Split(' ')[0].Replace("coulomb", "q", StringComparison.Ordinal));
        var observable = new ObservableSpec
        {
            Name = "x",
            Variable = variable,
            Axes = [.. variable.Axes.Select(_ => new AxisSpec { Bins = variable.Axes.Count == 1 ? 30 : 3, Max = 0.9 })],
            Slices = new() { Edges = [0.05, 0.2, 0.5] },
            Partners = kind.Contains("protons") ? new() { Species = ["pbar"] } : null,
            WaveFunction = kind.Contains("coulomb") ? WaveFunction.Coulomb : WaveFunction.PlaneWave,
        };
        var cuts = new PairCutSpec { OpeningAngle = new() { Degrees = 25 } };
        return new AnalysisSpec { Observables = [observable], PairCuts = cuts, EventWeight = hasWeights ? "w" : null }.WithDefaults();
    }

    private static SelectedEvent EventOf(AnalysisSpec spec, Random random, int size)
    {
        var (sets, hasWeights) = (new TrackSets(spec), spec.EventWeight is not null);
        var selected = new SelectedEvent(sets.Count, hasWeights: true, sets.WithPoints) { Weight = hasWeights ? random.GetItems([0.5, 3, -1], 1)[0] : 1 };
        double Coordinate() => 500 + 12 * random.NextDouble() * (random.Next(10) == 0 ? 1e4 : 1);
        foreach (var (set, described) in sets.All.Index().Where(each => each.Item.HasPoints))
        {
            var (mass, charge) = (described.Selection.OneMass!.Value, (short)described.Selection.OneCharge!.Value);
            var tracks = selected.Resize(set, size);
            for (var track = 0; track < size; track++)
            {
                tracks[track] = new(KernelCheck.RandomMomentum(random).OnShell(mass), charge);
                selected.PointsOf(set)[track] = new(Coordinate(), Coordinate(), Coordinate(), Coordinate());
            }

            random.GetItems<double>(hasWeights ? [0.25, 1, 1.5, 3, -1] : [1], selected.WeightsOf(set));
        }

        return selected;
    }

    private static double Wave(ObservableSpec observable, Particle[] particles) => particles.GroupBy(particle => particle.Event).Aggregate(
        1.0,
        (product, siblings) => product * (observable.WaveFunction == WaveFunction.Coulomb && siblings.ToArray() is [var a, var b]
            ? Coulomb(a, b, areIdentical: observable.Partners is null)
            : PlaneWaves([.. siblings])));

    private static double PlaneWaves(Particle[] particles) => Permutations(particles).Sum(exchanged =>
        Math.Cos(particles.Zip(exchanged, (own, other) => Dot(own.Track.Momentum - other.Track.Momentum, FourVector(own.Point))).Sum() / HbarC));

    private static IEnumerable<Particle[]> Permutations(Particle[] particles) => particles is []
        ? [[]]
        : particles.SelectMany((first, at) => Permutations([.. particles[..at], .. particles[(at + 1)..]]).Select(rest => (Particle[])[first, .. rest]));

    /// <summary>By a boost to the pair's rest frame.</summary>
    private static double Coulomb(Particle a, Particle b, bool areIdentical)
    {
        var (first, second) = (a.Track.Momentum, b.Track.Momentum);
        var (k, r) = (AtRest(first, first + second), AtRest(FourVector(a.Point - b.Point), first + second));
        var (kappa, rho) = ((k.Px * r.Px + k.Py * r.Py + k.Pz * r.Pz) / HbarC, k.Length * r.Length / HbarC);
        var reducedMass = 1 / (1 / Math.Sqrt(Dot(first, first)) + 1 / Math.Sqrt(Dot(second, second)));
        var eta = a.Track.Charge * b.Track.Charge / 137.035999084 * reducedMass / k.Length;
        var direct = Complex.FromPolarCoordinates(1, -kappa) * StrongCoulombWave.At(eta, rho + kappa);
        var exchanged = Complex.FromPolarCoordinates(1, kappa) * StrongCoulombWave.At(eta, rho - kappa);
        return areIdentical ? Math.Pow((direct + exchanged).Magnitude, 2) / 2 : Math.Pow(direct.Magnitude, 2);
    }

    private static Momentum AtRest(FourMomentum vector, FourMomentum pair)
    {
        var mass = Math.Sqrt(Dot(pair, pair));
        var along = (vector.E + Dot(vector, pair) / mass) / (pair.E + mass);
        return new(vector.Px - along * pair.Px, vector.Py - along * pair.Py, vector.Pz - along * pair.Pz);
    }

    private static FourMomentum FourVector(EmissionPoint point) => new(point.X, point.Y, point.Z, point.T);

    private static double Dot(FourMomentum a, FourMomentum b) => a.E * b.E - a.Px * b.Px - a.Py * b.Py - a.Pz * b.Pz;
}
