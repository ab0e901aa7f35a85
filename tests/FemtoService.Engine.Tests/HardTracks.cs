using FemtoService.Engine.Events;

namespace FemtoService.Engine.Tests;

/// <summary>Sources of tracks on which single precision fails. The tracks of one source are close enough to each other to be in range.</summary>
internal static class HardTracks
{
    private const double TeV = 1000;

    private static readonly Dictionary<string, Func<Random, Func<double, FourMomentum>>> Sources = new()
    {
        ["soft"] = random => mass => KernelCheck.RandomMomentum(random).OnShell(mass),
        ["1 TeV along the beam"] = random => Jet(random, 0, TeV),
        ["1 TeV across the beam"] = random => Jet(random, Math.PI / 2, TeV),
        ["1 TeV at any angle"] = random => Jet(random, Math.PI * random.NextDouble(), TeV),
        ["10 GeV at any angle"] = random => Jet(random, Math.PI * random.NextDouble(), 10),
        ["100 TeV against the beam"] = random => Jet(random, Math.PI, 100 * TeV),
        ["soft, with some of 1 TeV"] = random =>
        {
            var jet = Jet(random, 1, TeV);
            return mass => random.Next(4) == 0 ? jet(mass) : KernelCheck.RandomMomentum(random).OnShell(mass);
        },
        ["nearly back to back"] = random => mass =>
        {
            var sign = random.Next(2) * 2 - 1;
            var (x, y, z) = KernelCheck.RandomMomentum(random);
            var blur = Math.Pow(10, -7 * random.NextDouble());
            return new Momentum(sign * 0.3 + blur * x, sign * 0.1 + blur * y, z).OnShell(mass);
        },
    };

    public static IEnumerable<string> Names => Sources.Keys;

    /// <summary>Gives a track of any mass at each call.</summary>
    public static Func<double, FourMomentum> Source(string name, Random random) => Sources[name](random);

    /// <summary>Soft tracks, boosted in one direction so that pions have about that energy.</summary>
    private static Func<double, FourMomentum> Jet(Random random, double polarAngle, double energy)
    {
        var gamma = energy / 0.6;
        var (sin, cos) = Math.SinCos(polarAngle);
        var (sinPhi, cosPhi) = Math.SinCos(Math.Tau * random.NextDouble());
        return mass =>
        {
            var (x, y, z, e) = KernelCheck.RandomMomentum(random).OnShell(mass);
            var along = gamma * z + Math.Sqrt(gamma * gamma - 1) * e;
            var outward = sin * along + cos * x;
            return new Momentum(cosPhi * outward - sinPhi * y, sinPhi * outward + cosPhi * y, cos * along - sin * x).OnShell(mass);
        };
    }
}
