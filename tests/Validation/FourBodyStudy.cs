using FemtoService.Engine.Events;
using FemtoService.Engine.InMemory;
using FemtoService.Engine.Specs;
using FemtoService.Engine.Variables;
using FemtoService.Validation.Toys;
using MathNet.Numerics.Random;
using MathNet.Numerics.Statistics;

namespace FemtoService.Validation;

/// <summary>The mean K of an ensemble in one bin, beside its true value. Each has the error of its own sampling.</summary>
internal sealed record Recovered(ObservableSpec Observable, int Bin, Measured Measured, Measured Truth)
{
    public double Pull => (Measured.Mean - Truth.Mean) / double.Hypot(Measured.Error, Truth.Error);

    public override string ToString() => $"{Observable.Name} in bin {Bin} is {Measured}, and should be {Truth}";
}

/// <summary>
/// K of <see cref="FourBodySigns"/>. K2 and K3 must be 0. In a bin, K4 must be ε times the mean product of the signs over the independent
/// quadruplets there, which are drawn apart from the engine.
/// </summary>
internal static class FourBodyStudy
{
    public const int Draws = 15_000;

    // Of two dozen bins, chance takes one this far from the truth once in 650 runs.
    public const double MostPull = 4;

    public static readonly double[] Edges = [0, 0.35, 0.5, 0.7, 1.2];

    private static readonly string[] Variables = ["q", "ghpAverage", "star", "ghpAverage4", "ghpMax4", "star4"];

    public static List<Recovered> Run(int samples, int firstSeed)
    {
        var spec = new AnalysisSpec
        {
            Observables = [.. Variables.Select(name => new ObservableSpec { Name = name, Variable = Variable.Named(name), Axes = [new() { Edges = Edges }] })],
        };
        var values = ParallelEnumerable.Range(firstSeed, samples).AsOrdered().Select(seed =>
        {
            var sample = new CountedSample(new FourBodySigns(Draws).Generate(seed), spec, double.MaxValue, CancellationToken.None);
            return Variables.Select((_, index) => sample.DefaultFor(index).Spectrum(sample.Subsamples(index)).Normalized).ToArray();
        }).ToList();
        return
        [
            .. from observable in spec.Observables.Index()
               let truth = observable.Item.Order == 4 ? Truth(observable.Item.Name, samples * Draws / 2) : new Measured[Edges.Length - 1]
               from bin in Enumerable.Range(0, Edges.Length - 1)
               let k = Measured.Of(values.ConvertAll(byObservable => byObservable[observable.Index][bin]!.Value))
               select new Recovered(observable.Item, bin, k, truth[bin]),
        ];
    }

    private static Measured[] Truth(string variable, int draws)
    {
        var random = new Xoshiro256StarStar(seed: 0, threadSafe: false);
        var signs = Array.ConvertAll(Edges[1..], _ => new RunningStatistics());
        for (var draw = 0; draw < draws; draw++)
        {
            var tracks = FourBodySigns.Independent(random);
            var p = Array.ConvertAll(tracks, track => track.OnShell(ParticleTable.PionMass));
            double[] squares = [.. p.SelectMany((first, i) => p[(i + 1)..].Select(second => PairKinematics.QSquared(first, second)))];

            // The first three squares are those of track 1, which is as good a center as any.
            var size = Math.Sqrt(variable switch { "ghpAverage4" => squares.Average(), "ghpMax4" => squares.Max(), _ => squares[..3].Max() });
            signs.ElementAtOrDefault(Array.FindLastIndex(Edges, edge => edge <= size))?.Push(FourBodySigns.Epsilon * FourBodySigns.Signs(tracks));
        }

        return Array.ConvertAll(signs, bin => new Measured(bin.Mean, bin.StandardDeviation / Math.Sqrt(bin.Count)));
    }
}
