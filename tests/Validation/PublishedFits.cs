using FemtoService.Engine.Events;
using FemtoService.Engine.Fitting;
using FemtoService.Engine.Specs;
using FemtoService.Validation.Toys;

namespace FemtoService.Validation;

/// <summary>What a published radius needs: the Coulomb force, three axes, and a background divided out or fitted.</summary>
internal static class PublishedFits
{
    private const double MostPullMean = 0.3;

    // The fit takes the Coulomb factor of a sphere, and a boosted source is none. At γ = 2.4 that is good to 0.02 in C.
    private const double OfSphere = 0.02;

    public static FitStudy ThreeAxesWithCoulomb { get; } = Study(
        "3D, Coulomb waves, γ ≈ 1.5",
        new AcceptedPairs(200_000, (_, _) => 1) { MeanPt = 0.06, Drift = 0.15, Source = new(0.7, 4, 5, 6) },
        FitStudy.InOutSideLong(10, 0.12),
        new() { Coulomb = CoulombFactor.Finite },
        new() { ["lambda"] = 0.7, ["radiusOut"] = 4, ["radiusSide"] = 5, ["radiusLong"] = 6 });

    public static FitStudy Ratio { get; } = Study(
        "Ratio of two samples with clusters",
        new AcceptedPairs(150_000, (a, b) => 1 + 0.7 * FitStudy.Falloff(QOf(a, b), 2, 2)) { Clusters = (0.15, 0.08) },
        FitStudy.InQ(24, 0.48),
        new(),
        new() { ["lambda"] = 0.7, ["radius"] = 2 }) with
    {
        Divisor = new AcceptedPairs(150_000, (_, _) => 1) { Clusters = (0.15, 0.08) },
    };

    public static IEnumerable<FitStudy> All => WithCoulomb.Concat(WithBackgrounds);

    public static IEnumerable<FitStudy> WithCoulomb =>
    [
        Sphere(2),
        Sphere(6),
        Sphere(10),
        Sphere(10, draws: 200_000) with { Name = "10 fm with the Gamow factor", Fit = new() { Coulomb = CoulombFactor.Gamow }, IsBiased = true },
        ThreeAxesWithCoulomb,
        ThreeAxesWithCoulomb with
        {
            Name = "3D, Coulomb waves, γ ≈ 2.4",
            Toy = (AcceptedPairs)ThreeAxesWithCoulomb.Toy with { Drift = 0.3 },
            Allowance = OfSphere,
        },
    ];

    public static IEnumerable<FitStudy> WithBackgrounds =>
    [
        Ratio,
        Ratio with { Name = "The same without the division", Divisor = null, IsBiased = true },
        Study(
            "Gaussian with a Gaussian background",
            new AcceptedPairs(300_000, (a, b) => QOf(a, b) is var q ? (1 + 0.25 * Math.Exp(-q * q / 0.125)) * (1 + 0.55 * FitStudy.Falloff(q, 2.5, 2)) : 0),
            FitStudy.InQ(40, 0.8),
            new() { Background = FitBackground.Gaussian },
            new() { ["lambda"] = 0.55, ["radius"] = 2.5, ["backgroundHeight"] = 0.25, ["backgroundWidth"] = 0.25 }),
        Study(
            "3D exponential with a slope",
            new AcceptedPairs(300_000, (a, b) => InThreeAxes(a, b, alpha: 1, slope: 0.1)) { MeanPt = 0.15 },
            FitStudy.InOutSideLong(new() { Edges = [0, 0.015, 0.03, 0.05, 0.08, 0.12, 0.18, 0.25, 0.32] }),
            new() { Model = FitModel.Exponential, Background = FitBackground.Linear },
            new() { ["lambda"] = 0.8, ["radiusOut"] = 3, ["radiusSide"] = 4, ["radiusLong"] = 5, ["slope"] = 0.1 }),
        Study(
            "3D Lévy",
            new AcceptedPairs(300_000, (a, b) => InThreeAxes(a, b, alpha: 1.4, slope: 0)) { MeanPt = 0.08 },
            FitStudy.InOutSideLong(10, 0.16),
            new() { Model = FitModel.Levy },
            new() { ["lambda"] = 0.8, ["radiusOut"] = 3, ["radiusSide"] = 4, ["radiusLong"] = 5, ["alpha"] = 1.4 }),
    ];

    public static FitStudy Sphere(double radius, int draws = 100_000) => Study(
        $"Coulomb waves, {radius} fm",
        new AcceptedPairs(draws, (_, _) => 1) { MeanPt = 0.36 / radius, Source = new(0.7, radius) },
        FitStudy.InQ(30, 0.75 / radius),
        new() { Coulomb = CoulombFactor.Finite },
        new() { ["lambda"] = 0.7, ["radius"] = radius });

    private static FitStudy Study(string name, Toy toy, ObservableSpec observable, FitSpec fit, Dictionary<string, double> truth) =>
        new(name, toy, observable, fit, truth) { MostPullMean = MostPullMean };

    private static double QOf(FourMomentum a, FourMomentum b) => Math.Sqrt(PairKinematics.QSquared(a, b));

    private static double InThreeAxes(FourMomentum a, FourMomentum b, double alpha, double slope)
    {
        static double Length(double x, double y, double z) => Math.Sqrt(x * x + y * y + z * z);

        var q = PairKinematics.OutSideLong(a, b);
        return (1 + slope * Math.Min(Length(q[0], q[1], q[2]), 1)) * (1 + 0.8 * FitStudy.Falloff(Length(3 * q[0], 4 * q[1], 5 * q[2]), 1, alpha));
    }
}
