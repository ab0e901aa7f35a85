using System.Globalization;
using System.Text;

namespace FemtoService.Tests.Support;

public static class Samples
{
    /// <summary>Hours of counting, so that it is running whenever a test looks.</summary>
    public const string EndlessToCount = """{"model": "uncorrelated", "events": 400, "fixedMultiplicity": 3000, "seed": 1}""";

    public const string EndlessToSimulate = """{"model": "boseEinstein", "events": 1e8, "seed": 1}""";

    public const string Small = """{"model": "uncorrelated", "events": 1000, "seed": 1}""";

    /// <summary>With <see cref="Lengthy"/>, every step lasts long enough to be caught, and there are a dozen shards.</summary>
    public const string LengthySpec = """
        {"observables": [{"name": "pairs", "variable": "q", "axes": [{"bins": 1000, "max": 1}]}, {"name": "triplets", "variable": "ghpAverage"}]}
        """;

    private static readonly Lazy<byte[]> LengthyFile = new(() =>
    {
        var (random, text) = (new Random(1), new StringBuilder("event,px,py,pz,charge\n"));
        double Momentum() => random.NextDouble() - 0.5;
        for (var number = 0; number < 40_000; number++)
        {
            for (var tracks = random.Next(10, 36); tracks > 0; tracks--)
            {
                text.Append(CultureInfo.InvariantCulture, $"{number},{Momentum():F4},{Momentum():F4},{2 * Momentum():F4},{2 * random.Next(2) - 1}\n");
            }
        }

        return Encoding.ASCII.GetBytes(text.ToString());
    });

    public static byte[] Lengthy => LengthyFile.Value;

    public static byte[] Golden => File.ReadAllBytes(SharedService.GoldenPath("events.csv"));
}
