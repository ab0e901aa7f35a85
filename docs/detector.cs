// Writes a detector's table of tracks for the tutorial, radii.md: dotnet run docs/detector.cs -- detector.csv
// Like-sign pions have a Gaussian peak with λ = 0.6 and R = 0.7 fm · N^(1/3), and roughly their Coulomb repulsion.
// Beside them are uncorrelated tracks from decays, which miss the vertex, and split tracks, which have few hits.
#:property PublishAot=false
#:property Optimize=true

const int Events = 80_000;
const double Lambda = 0.6;
const double PionMass = 0.13957;
const double HbarC = 0.19733;
const double HighestWeight = 3;

var random = new Random(1);
using var file = new StreamWriter(args.Single());
file.WriteLine("event,vz,pt,eta,phi,charge,dca,hits");
for (var number = 0; number < Events; number++)
{
    var (vz, multiplicity) = (4 * Normal(), random.Next(6, 46));
    void Write(Track track, double dca, int hits) => file.WriteLine(FormattableString.Invariant(
        $"{number},{vz:F2},{track.Pt:F4},{track.Eta:F4},{track.Phi:F4},{track.Charge},{dca:F2},{hits}"));

    List<Track> pions = [];
    while (pions.Count < multiplicity)
    {
        var pion = Next(pions, charge: 2 * random.Next(2) - 1, radius: 0.7 * Math.Cbrt(multiplicity));
        pions.Add(pion);
        Write(pion, dca: 0.05 * Normal(), hits: random.Next(70, 160));
        if (random.NextDouble() < 0.002)
        {
            var copy = new Track(pion.Pt * (1 + 0.01 * Normal()), pion.Eta + 0.004 * Normal(), pion.Phi, pion.Charge);
            Write(copy, dca: 0.05 * Normal(), hits: random.Next(20, 75));
        }

        if (random.NextDouble() < 0.15)
        {
            Write(Soft(2 * random.Next(2) - 1), dca: Normal(), hits: random.Next(50, 160));
        }
    }
}

double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

Track Soft(int charge) => new(
    0.1 - 0.15 * Math.Log((1 - random.NextDouble()) * (1 - random.NextDouble())),
    1.6 * (random.NextDouble() - 0.5),
    Math.Tau * (random.NextDouble() - 0.5),
    charge);

// A track is kept in proportion to its correlations with the earlier ones of its charge.
Track Next(List<Track> earlier, int charge, double radius)
{
    while (true)
    {
        var (trial, weight) = (Soft(charge), 1.0);
        foreach (var other in earlier)
        {
            weight *= other.Charge == charge ? Correlation(QOf(trial, other), radius) : 1;
        }

        if (HighestWeight * random.NextDouble() < weight)
        {
            return trial;
        }
    }
}

static double Correlation(double q, double radius)
{
    var (size, piEta) = (q * radius / HbarC, Math.PI * PionMass / 137.036 / q);
    var coulomb = 2 * piEta / (Math.Exp(2 * piEta) - 1) * (1 + 2 * piEta * size / (1.4 + size));
    return 1 - Lambda + Lambda * coulomb * (1 + Math.Exp(-size * size));
}

static double QOf(Track a, Track b)
{
    static double Energy(Track track) => double.Hypot(track.Pt * Math.Cosh(track.Eta), PionMass);

    var product = Energy(a) * Energy(b) - a.Pt * b.Pt * (Math.Cos(a.Phi - b.Phi) + Math.Sinh(a.Eta) * Math.Sinh(b.Eta));
    return Math.Sqrt(Math.Max(2 * (product - PionMass * PionMass), 1e-12));
}

internal sealed record Track(double Pt, double Eta, double Phi, int Charge);
