using FemtoService.Engine.Counting;
using FemtoService.Engine.Events;
using FemtoService.Engine.Mixing;
using FemtoService.Engine.Specs;
using static FemtoService.Validation.Toys.PairKinematics;

namespace FemtoService.Engine.Tests;

/// <summary>
/// Mixing as the method states it: plain loops, a square root for each value, a search of the edges. An event is its
/// particles, then its partners if there is a second species.
/// </summary>
internal sealed class BruteForce
{
    private readonly ObservableSpec _observable;
    private readonly PairCutSpec _cuts;

    public BruteForce(Track[][][] events, AnalysisSpec spec)
    {
        var (observable, mixing) = (spec.Observables[0], spec.Mixing);
        (_observable, _cuts) = (observable, spec.PairCuts);
        foreach (var (a, draws) in mixing.Scheme == MixingScheme.Ring ? Rings(events, mixing.Depth) : Buffer(events, mixing))
        {
            Add(Sibling, 0, observable.Order switch
            {
                1 => a[0].Select(track => new[] { track }),
                2 => observable.Partners is null ? BothWays(Pairs(a[0])) : Across(a[0], a[1]),
                _ => a[0].SelectMany((track, i) => Pairs(a[0][(i + 1)..]).Select(pair => new[] { track, pair[0], pair[1] })),
            });
            foreach (var (index, (ab, aab, b, c)) in (observable.HasCumulant ? draws : []).Index())
            {
                if (observable.Order == 2)
                {
                    Add(Mixed, index + 1, observable.Partners is null ? BothWays(Across(a[0], ab[0])) : [.. Across(a[0], ab[1]), .. Across(ab[0], a[1])]);
                    continue;
                }

                Add(PartlyMixed, index + 1, from pair in Pairs(a[0]) from k in aab[0] select new[] { k, pair[0], pair[1] });
                Add(PartlyMixed, index + 1, from i in a[0] from pair in Pairs(aab[0]) select new[] { i, pair[0], pair[1] });
                Add(Mixed, index + 1, from i in a[0] from j in b[0] from k in c[0] select new[] { i, j, k });
            }

            Analyzed.Add(a);
            Lags = draws.Length;
        }
    }

    public List<Track[][]> Analyzed { get; } = [];

    public int Lags { get; }

    public List<Entry> Sibling { get; } = [];

    public List<Entry> PartlyMixed { get; } = [];

    public List<Entry> Mixed { get; } = [];

    public static Counter Histogram(IEnumerable<Entry> entries, double[][] edges)
    {
        var (bins, total) = (new long[edges.Aggregate(1, (count, axis) => count * (axis.Length - 1))], 0);
        foreach (var entry in entries)
        {
            total++;
            var found = edges.Select((axis, i) => Array.FindLastIndex(axis, edge => edge <= entry.Values[i])).ToArray();
            if (!entry.IsRejected && found.Zip(edges).All(axis => axis.First >= 0 && axis.First < axis.Second.Length - 1))
            {
                bins[found.Zip(edges).Aggregate(0, (cell, axis) => cell * (axis.Second.Length - 1) + axis.First)] += entry.Weight;
            }
        }

        return new Counter(bins, total);
    }

    /// <summary>For each bin and each two counters, the covariance over events of the first's odd lags with the second's even ones.</summary>
    public IEnumerable<double> Covariances(double[][] edges)
    {
        long[][] ByEvent(List<Entry> entries, int parity)
        {
            var half = entries.Where(entry => entry.Lag == 0 || entry.Lag % 2 == parity).ToLookup(entry => entry.Event);
            return [.. Analyzed.Select((_, index) => Histogram(half[index], edges).Bins)];
        }

        List<List<Entry>> counters = _observable.Order == 2 ? [Sibling, Mixed] : [Sibling, PartlyMixed, Mixed];
        var (odd, even) = (counters.ConvertAll(counter => ByEvent(counter, 1)), counters.ConvertAll(counter => ByEvent(counter, 0)));
        return
            from bin in Enumerable.Range(0, odd[0][0].Length)
            from u in odd
            from v in even
            select u.Zip(v).Average(e => e.First[bin] * e.Second[bin]) - u.Average(e => e[bin]) * v.Average(e => e[bin]);
    }

    private static IEnumerable<(Track[][], Draw[])> Rings(Track[][][] events, int depth)
    {
        var size = Math.Clamp(events.Length / 16, 5, 2 * depth + 1);
        var rings = events.Length / size;
        return
            from r in Enumerable.Range(0, rings)
            let ring = events[(r * events.Length / rings)..((r + 1) * events.Length / rings)]
            from a in Enumerable.Range(0, ring.Length)
            select (ring[a], (
                from lag in Enumerable.Range(1, (size - 1) / 2)
                let b = ring[(a + lag) % ring.Length]
                select new Draw(b, b, b, ring[(a - lag + ring.Length) % ring.Length])).ToArray());
    }

    private static IEnumerable<(Track[][], Draw[])> Buffer(Track[][][] events, MixingSpec mixing) =>
        from a in Enumerable.Range(mixing.LeadIn, events.Length - mixing.LeadIn)
        let drawn = new PartnerDraw(mixing).Ages(0, a).ToArray().Select(age => events[a - age]).ToArray()
        let depth = mixing.Depth
        select (events[a], Enumerable.Range(0, depth).Select(j => drawn.Length < 3 * depth
            ? new Draw(drawn[^(depth - j)], [], [], [])
            : new Draw(drawn[^(depth - j)], drawn[depth + j], drawn[2 * depth + j], drawn[depth - 1 - j])).ToArray());

    private static IEnumerable<Track[]> Pairs(Track[] tracks) => tracks.SelectMany((first, i) => Across([first], tracks[(i + 1)..]));

    private static IEnumerable<Track[]> Across(Track[] firsts, Track[] seconds) => from i in firsts from j in seconds select new[] { i, j };

    // Twice the momentum of either track after a boost to the pair's rest frame.
    private static double TwiceKStar(FourMomentum a, FourMomentum b)
    {
        double[] p = [a.Px, a.Py, a.Pz], beta = [(a.Px + b.Px) / (a.E + b.E), (a.Py + b.Py) / (a.E + b.E), (a.Pz + b.Pz) / (a.E + b.E)];
        var (gamma, along) = (1 / Math.Sqrt(1 - beta.Sum(v => v * v)), p.Zip(beta, (x, v) => x * v).Sum());
        return 2 * Math.Sqrt(p.Zip(beta, (x, v) => x + v * gamma * (gamma / (gamma + 1) * along - a.E)).Sum(x => x * x));
    }

    private static double Pt(FourMomentum p) => double.Hypot(p.Px, p.Py);

    private static double Y(FourMomentum p) => 0.5 * Math.Log((p.E + p.Pz) / (p.E - p.Pz));

    private static double Eta(FourMomentum p) => -Math.Log(Math.Tan(Math.Atan2(Pt(p), p.Pz) / 2));

    private IEnumerable<Track[]> BothWays(IEnumerable<Track[]> pairs) =>
        _observable.Variable.Name == "rapidityPlane" ? pairs.SelectMany(pair => new[] { pair, [pair[1], pair[0]] }) : pairs;

    private void Add(List<Entry> counter, int lag, IEnumerable<Track[]> combinations) => counter.AddRange(combinations.Select(tracks => new Entry(
        [.. Slice(Array.ConvertAll(tracks, track => track.Momentum)), .. Values(Array.ConvertAll(tracks, track => track.Momentum))],
        _observable.Weight == Weight.None ? 1 : tracks is [var one] ? one.Charge : -tracks[0].Charge * tracks[1].Charge,
        Analyzed.Count,
        lag,
        Pairs(tracks).Any(pair => IsRejected(pair[0], pair[1])))));

    private bool IsRejected(Track first, Track second)
    {
        static double PhiStar(Track track, double field, double radius) =>
            Math.Atan2(track.Momentum.Py, track.Momentum.Px) - Math.Asin(0.15 * track.Charge * field * radius / Pt(track.Momentum));
        static bool Reaches(Track track, double field, double radius) => Math.Abs(0.15 * track.Charge * field * radius) <= Pt(track.Momentum);

        var (a, b) = (first.Momentum, second.Momentum);
        var degrees = Math.Acos((a.Px * b.Px + a.Py * b.Py + a.Pz * b.Pz) / double.Hypot(Pt(a), a.Pz) / double.Hypot(Pt(b), b.Pz)) * 180 / Math.PI;
        return Q(a, b) < _cuts.MinQ
            || (_cuts.OpeningAngle is { } opening && degrees < opening.Degrees && !(Math.Abs(Pt(a) - Pt(b)) >= opening.DeltaPt))
            || (_cuts.Ellipse is { Field: var field } ellipse && ellipse.Radii.Where(r => Reaches(first, field, r) && Reaches(second, field, r))
                .Select(r => Math.Acos(Math.Cos(PhiStar(first, field, r) - PhiStar(second, field, r))))
                .Any(turn => double.Hypot((Eta(a) - Eta(b)) / ellipse.DeltaEta, turn / ellipse.DeltaPhiRadians) < 1));
    }

    private double Q(FourMomentum a, FourMomentum b) => _observable.Partners is null ? Math.Sqrt(QSquared(a, b)) : TwiceKStar(a, b);

    private double[] Slice(FourMomentum[] p)
    {
        var kT = double.Hypot(p.Average(each => each.Px), p.Average(each => each.Py));
        return _observable.Slices?.Variable switch
        {
            null => [],
            SliceVariable.MT => [double.Hypot(kT, p.Average(each => Math.Sqrt(each.E * each.E - Pt(each) * Pt(each) - each.Pz * each.Pz)))],
            _ => [kT],
        };
    }

    private double[] Values(FourMomentum[] p) => _observable.Variable.Name switch
    {
        "pt" => [Pt(p[0])],
        "rapidity" => [Y(p[0])],
        "eta" => [Eta(p[0])],
        "azimuth" => [Math.Atan2(p[0].Py, p[0].Px) * 180 / Math.PI],
        "q" => [Q(p[0], p[1])],
        "qOutSideLong" => OutSideLong(p[0], p[1]),
        "deltaRapidity" => [Math.Abs(Y(p[0]) - Y(p[1]))],
        "deltaEta" => [Math.Abs(Eta(p[0]) - Eta(p[1]))],
        "deltaAzimuth" => [Math.Acos((p[0].Px * p[1].Px + p[0].Py * p[1].Py) / Pt(p[0]) / Pt(p[1])) * 180 / Math.PI],
        "rapidityPlane" => [Y(p[0]), Y(p[1])],
        "ghpAverage" => [Math.Sqrt((QSquared(p[0], p[1]) + QSquared(p[1], p[2]) + QSquared(p[0], p[2])) / 3)],
        "ghpMax" => [new[] { QSquared(p[0], p[1]), QSquared(p[1], p[2]), QSquared(p[0], p[2]) }.Max(Math.Sqrt)],
        var name => throw new NotSupportedException($"Add {name} to the brute-force loop."),
    };

    /// <summary>One combination. Siblings have lag 0.</summary>
    internal sealed record Entry(double[] Values, int Weight, int Event, int Lag, bool IsRejected);

    /// <summary>The partner events of one lag: for ab, for aab, and the two for abc.</summary>
    private sealed record Draw(Track[][] Ab, Track[][] Aab, Track[][] B, Track[][] C);
}
