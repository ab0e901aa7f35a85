using System.Globalization;
using System.Text;

namespace FemtoService.Tests.Support;

public static class Samples
{
    /// <summary>Hours of counting, so that it is running whenever a test looks.</summary>
    public const string EndlessToCount = """{"model": "uncorrelated", "events": 400, "fixedMultiplicity": 3000, "seed": 1}""";

    public const string EndlessToSimulate = """{"model": "boseEinstein", "events": 1e8, "seed": 1}""";

    public const string Small = """{"model": "uncorrelated", "events": 1000, "seed": 1}""";

    /// <summary>
    /// With <see cref="Lengthy"/>, every step lasts long enough to be caught: planning for the many selections, counting for the depth, and
    /// finishing for the bins.
    /// </summary>
    public static readonly string LengthySpec = $$"""
        {
          "observables": [
            {{string.Concat(Enumerable.Range(1, 4).Select(Spectrum))}}
            {"name": "pairs", "variable": "q", "axes": [{"bins": 2500, "max": 1}]},
            {"name": "weighted", "variable": "q", "particles": {"efficiency": {"pt": [0, 0.3, 1], "eta": [-20, 20], "values": [[0.37], [0.91]]} } },
            {"name": "triplets", "variable": "ghpAverage"}
          ],
          "mixing": {"depth": 14}
        }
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

    /// <summary>The golden events with the track columns dca and w, and the event columns centrality and xsec.</summary>
    public static byte[] Weighted => File.ReadAllBytes(SharedService.GoldenPath("weighted-events.csv"));

    /// <summary>One event, with one track in the collection Muon and two in Pion.</summary>
    public static byte[] TwoCollections => """
        {"Muon_px": [1], "Muon_py": [2], "Muon_pz": [3], "Muon_charge": [1], "Pion_px": [1, 2], "Pion_py": [2, 1], "Pion_pz": [3, 1], "Pion_charge": [1, -1]}
        """u8.ToArray();

    private static string Spectrum(int index) =>
        $$"""{"name": "pt{{index}}", "variable": "pt", "particles": {"species": ["charged"], "rapidity": {"min": 0, "max": 0.0{{index}} } } },""";
}
