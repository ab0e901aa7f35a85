using FemtoService.Engine.Counting;
using FemtoService.Engine.Events;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Tests;

/// <summary>Ring mixing as the method states it: plain loops, a square root for each value, a search of the edges.</summary>
internal static class BruteForce
{
    public sealed record Values(List<double> Sibling, List<double> PartlyMixed, List<double> Mixed);

    public static Values Measure(IEnumerable<FourMomentum[][]> rings, int lags, Variable variable)
    {
        var values = new Values([], [], []);
        foreach (var ring in rings)
        {
            for (var position = 0; position < ring.Length; position++)
            {
                var a = ring[position];
                values.Sibling.AddRange(variable == Variable.Q
                    ? Pairs(a).Select(pair => Q(pair.First, pair.Second))
                    : a.SelectMany((track, i) => WithPairs(variable, [track], a[(i + 1)..])));
                for (var lag = 1; lag <= lags; lag++)
                {
                    var b = ring[(position + lag) % ring.Length];
                    var c = ring[(position - lag + ring.Length) % ring.Length];
                    if (variable == Variable.Q)
                    {
                        values.Mixed.AddRange(from i in a from j in b select Q(i, j));
                        continue;
                    }

                    values.PartlyMixed.AddRange(WithPairs(variable, b, a));
                    values.PartlyMixed.AddRange(WithPairs(variable, a, b));
                    values.Mixed.AddRange(from i in a from j in b from k in c select Triplet(variable, i, j, k));
                }
            }
        }

        return values;
    }

    public static Counter Histogram(List<double> values, double[] edges) => new(
        [.. edges.Zip(edges.Skip(1), (low, high) => values.LongCount(value => value >= low && value < high))],
        values.Count);

    private static IEnumerable<(FourMomentum First, FourMomentum Second)> Pairs(FourMomentum[] tracks) =>
        tracks.SelectMany((first, i) => tracks.Skip(i + 1).Select(second => (first, second)));

    private static IEnumerable<double> WithPairs(Variable variable, FourMomentum[] singles, FourMomentum[] paired) =>
        from single in singles from pair in Pairs(paired) select Triplet(variable, single, pair.First, pair.Second);

    private static double Triplet(Variable variable, FourMomentum p1, FourMomentum p2, FourMomentum p3) =>
        variable == Variable.GhpAverage
            ? Math.Sqrt((QSquared(p1, p2) + QSquared(p2, p3) + QSquared(p1, p3)) / 3)
            : Math.Max(Q(p1, p2), Math.Max(Q(p2, p3), Q(p1, p3)));

    private static double Q(FourMomentum a, FourMomentum b) => Math.Sqrt(QSquared(a, b));

    private static double QSquared(FourMomentum a, FourMomentum b)
    {
        var (x, y, z, e) = (a.Px - b.Px, a.Py - b.Py, a.Pz - b.Pz, a.E - b.E);
        return Math.Max(0, x * x + y * y + z * z - e * e);
    }
}
