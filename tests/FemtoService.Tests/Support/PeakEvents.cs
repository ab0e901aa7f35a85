using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;

namespace FemtoService.Tests.Support;

/// <summary>Pairs of π⁺ with a Gaussian peak in Q, whose radius depends on N and on kT. Negative pions make up N, which sets the centrality.</summary>
public static class PeakEvents
{
    public const double Lambda = 0.8;

    public const string Spec = """
        {
          "name": "Peaks <b>",
          "observables": [
            {"name": "pairs", "variable": "q", "axes": [{"bins": 20, "max": 0.6}], "slices": {"edges": [0, 0.15, 0.5]}},
            {"name": "3D", "variable": "qOutSideLong", "axes": [{"bins": 6, "max": 0.3}, {"bins": 6, "max": 0.3}, {"bins": 6, "max": 0.3}],
             "slices": {"edges": [0, 0.15, 0.5]}},
            {"name": "flat", "variable": "q", "partners": {"species": ["pi-"]}, "axes": [{"bins": 10, "max": 0.6}]},
            {"name": "eta", "variable": "deltaEta"}
          ]
        }
        """;

    private static readonly Lazy<byte[]> Text = new(() =>
    {
        var (random, text) = (new Random(1), new StringBuilder("event,px,py,pz,charge,centrality\n"));
        double[] Track() => [0.7 * (random.NextDouble() - 0.5), 0.7 * (random.NextDouble() - 0.5), 0.5 * (random.NextDouble() - 0.5)];

        // A refused pair's tracks become events of their own, which keeps the one-particle spectrum as it was.
        var events = Enumerable.Range(0, 300_000).SelectMany(draw =>
        {
            var (multiplicity, a, b) = (draw % 2 == 0 ? 2 : 3, Track(), Track());
            var qSquared = a.Zip(b, (x, y) => (x - y) * (x - y)).Sum() - Math.Pow(Energy(a) - Energy(b), 2);
            var radius = Radius(multiplicity, slice: double.Hypot(a[0] + b[0], a[1] + b[1]) / 2 < 0.15 ? 0 : 1);
            return 2 * random.NextDouble() < 1 + Lambda * Math.Exp(-qSquared * Math.Pow(radius / 0.19733, 2))
                ? new (int N, double[][] Positive)[] { (multiplicity, [a, b]) }
                : [(multiplicity, [a]), (multiplicity, [b])];
        }).ToArray();
        random.Shuffle(events);
        foreach (var (number, (multiplicity, positive)) in events.Index())
        {
            for (var track = 0; track < multiplicity; track++)
            {
                var (p, charge) = track < positive.Length ? (positive[track], 1) : (Track(), -1);
                text.Append(CultureInfo.InvariantCulture, $"{number},{p[0]:F5},{p[1]:F5},{p[2]:F5},{charge},{(multiplicity == 2 ? 50 : 5)}\n");
            }
        }

        return Encoding.ASCII.GetBytes(text.ToString());
    });

    public static byte[] File => Text.Value;

    public static double Radius(int multiplicity, int slice) => (multiplicity == 2 ? 1.5 : 2.2) - 0.4 * slice;

    public static async Task<JsonNode> AnalyzeAsync(Api api) => await api.AnalyzeAsync((await api.ImportAsync(File)).Id(), Spec);

    public static async Task<JsonNode> AnalyzeInClassesAsync(Api api)
    {
        var spec = JsonNode.Parse(Spec)!;
        spec["mixing"] = JsonNode.Parse("""{"columns": {"centrality": {"edges": [0, 20, 100]}}}""");
        return await api.AnalyzeAsync((await api.ImportAsync(File, "?eventColumns=centrality")).Id(), spec.ToJsonString());
    }

    private static double Energy(double[] p) => Math.Sqrt(p.Sum(x => x * x) + 0.13957 * 0.13957);
}
