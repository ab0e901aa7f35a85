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

    public BruteForce(Particle[][][] events, AnalysisSpec spec)
    {
        var (observable, mixing) = (spec.Observables[0], spec.Mixing);
        (_observable, _cuts) = (observable, spec.PairCuts);
        ByTerm = [.. observable.Terms.Select(_ => new List<Entry>())];
        var combinations = new Combinations(observable);
        foreach (var (a, draws) in mixing.Scheme == MixingScheme.Ring ? Rings(events, mixing.Depth) : Buffer(events, mixing))
        {
            Add(ByTerm[0], 0, combinations.Siblings(a));
            foreach (var (index, draw) in (observable.HasCumulant ? draws : []).Index())
            {
                foreach (var (counter, mixed) in ByTerm.Skip(1).Zip(combinations.Mixed(a, draw)))
                {
                    Add(counter, index + 1, mixed);
                }
            }

            Analyzed.Add(a);
            Lags = draws.Length;
        }
    }

    public List<Particle[][]> Analyzed { get; } = [];

    public int Lags { get; }

    public List<Entry>[] ByTerm { get; }

    public static double WeightOf(Particle[] combination)
    {
        double product = 1;
        for (var index = 0; index < combination.Length; index++)
        {
            var isFirstOfEvent = true;
            for (var earlier = 0; earlier < index; earlier++)
            {
                isFirstOfEvent &= combination[earlier].Event != combination[index].Event;
            }

            product *= combination[index].Weight * (isFirstOfEvent ? combination[index].EventWeight : 1);
        }

        return product;
    }

    /// <summary>Without weights, or with them as multiples of a unit.</summary>
    public static Counter Histogram(IEnumerable<Entry> entries, double[][] edges, double? unit = null)
    {
        var (bins, total) = (new long[edges.Aggregate(1, (count, axis) => count * (axis.Length - 1))], 0L);
        foreach (var entry in entries)
        {
            var weight = (long)(entry.Weight / unit ?? 1);
            total += weight;
            if (!entry.IsRejected && CellOf(entry.Values, edges) is { } cell)
            {
                bins[cell] += entry.Charges * weight;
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

        var counters = ByTerm.ToList();
        var (odd, even) = (counters.ConvertAll(counter => ByEvent(counter, 1)), counters.ConvertAll(counter => ByEvent(counter, 0)));
        return
            from bin in Enumerable.Range(0, odd[0][0].Length)
            from u in odd
            from v in even
            select u.Zip(v).Average(e => e.First[bin] * e.Second[bin]) - u.Average(e => e[bin]) * v.Average(e => e[bin]);
    }

    public static int? CellOf(double[] values, double[][] edges)
    {
        var cell = 0;
        for (var axis = 0; axis < edges.Length; axis++)
        {
            var bin = edges[axis].Length - 1;
            while (bin >= 0 && !(edges[axis][bin] <= values[axis]))
            {
                bin--;
            }

            if (bin < 0 || bin == edges[axis].Length - 1)
            {
                return null;
            }

            cell = cell * (edges[axis].Length - 1) + bin;
        }

        return cell;
    }

    private static IEnumerable<(Particle[][], Draw[])> Rings(Particle[][][] events, int depth)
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
                let d = ring[(a + Lineup.FourthOffset(lag, (size - 1) / 2) + ring.Length) % ring.Length]
                select new Draw(b, b, b, ring[(a - lag + ring.Length) % ring.Length]) { D = d }).ToArray());
    }

    private static IEnumerable<(Particle[][], Draw[])> Buffer(Particle[][][] events, MixingSpec mixing) =>
        from a in Enumerable.Range(mixing.LeadIn, events.Length - mixing.LeadIn)
        let drawn = new PartnerDraw(mixing).Ages(0, a).ToArray().Select(age => events[a - age]).ToArray()
        let depth = mixing.Depth
        select (events[a], Enumerable.Range(0, depth).Select(j => drawn.Length < 3 * depth
            ? new Draw(drawn[^(depth - j)], [], [], [])
            : new Draw(drawn[^(depth - j)], drawn[depth + j], drawn[2 * depth + j], drawn[depth - 1 - j])).ToArray());

    // Twice the momentum of either track after a boost to the pair's rest frame.
    private static double TwiceKStar(FourMomentum a, FourMomentum b)
    {
        double[] p = [a.Px, a.Py, a.Pz], beta = [(a.Px + b.Px) / (a.E + b.E), (a.Py + b.Py) / (a.E + b.E), (a.Pz + b.Pz) / (a.E + b.E)];
        var (gamma, along) = (1 / Math.Sqrt(1 - beta.Sum(v => v * v)), p.Zip(beta, (x, v) => x * v).Sum());
        return 2 * Math.Sqrt(p.Zip(beta, (x, v) => x + v * gamma * (gamma / (gamma + 1) * along - a.E)).Sum(x => x * x));
    }

    private static double[] OppositePairs(FourMomentum[] p) =>
        [QSquared(p[0], p[1]) + QSquared(p[2], p[3]), QSquared(p[0], p[2]) + QSquared(p[1], p[3]), QSquared(p[0], p[3]) + QSquared(p[1], p[2])];

    private static double Pt(FourMomentum p) => double.Hypot(p.Px, p.Py);

    private static double Y(FourMomentum p) => 0.5 * Math.Log((p.E + p.Pz) / (p.E - p.Pz));

    private static double Eta(FourMomentum p) => -Math.Log(Math.Tan(Math.Atan2(Pt(p), p.Pz) / 2));

    private void Add(List<Entry> counter, int lag, IEnumerable<Particle[]> combinations) => counter.AddRange(
        from particles in combinations
        let tracks = Array.ConvertAll(particles, particle => particle.Track)
        let momenta = Array.ConvertAll(tracks, track => track.Momentum)
        select new Entry(
            [.. Slice(momenta), .. Values(momenta)],
            _observable.Weight == Weight.None ? 1 : tracks is [var one] ? one.Charge : -tracks[0].Charge * tracks[1].Charge,
            WeightOf(particles),
            Analyzed.Count,
            lag,
            _observable.Variable.IsStar
                ? tracks[1..].Any(other => IsRejected(tracks[0], other))
                : !_cuts.IsEmpty && Combinations.Choose(tracks, 2).Any(pair => IsRejected(pair[0], pair[1])),
            particles));

    private bool IsRejected(Track first, Track second)
    {
        var (a, b) = (first.Momentum, second.Momentum);
        var degrees = Math.Acos((a.Px * b.Px + a.Py * b.Py + a.Pz * b.Pz) / double.Hypot(Pt(a), a.Pz) / double.Hypot(Pt(b), b.Pz)) * 180 / Math.PI;
        return Q(a, b) < _cuts.MinQ
            || (_cuts.OpeningAngle is { } opening && degrees < opening.Degrees && !(Math.Abs(Pt(a) - Pt(b)) >= opening.DeltaPt))
            || (_cuts.Ellipse is { } ellipse && Separations(first, second, ellipse).Any(apart => double.Hypot(apart.Eta, apart.Phi) < 1))
            || (_cuts.Box is { } box && Separations(first, second, box).Any(apart => Math.Max(apart.Eta, apart.Phi) < 1));
    }

    /// <summary>Each |Δη| and |Δφ*| that a cut judges, in units of its half-widths.</summary>
    private static IEnumerable<(double Eta, double Phi)> Separations(Track first, Track second, DetectorCut cut)
    {
        double Sine(Track track, double radius) => 0.15 * track.Charge * cut.Field * radius / Pt(track.Momentum);
        double PhiStar(Track track, double radius) => Math.Atan2(track.Momentum.Py, track.Momentum.Px) - Math.Asin(Sine(track, radius));

        var turns = cut.Radii.Where(r => Math.Abs(Sine(first, r)) <= 1 && Math.Abs(Sine(second, r)) <= 1)
            .Select(r => PhiStar(first, r) - PhiStar(second, r)).ToList();
        return
            from turn in cut.MeanOverRadii && turns.Count > 0 ? [turns.Average()] : turns
            where !cut.LikeSignOnly || Math.Sign(first.Charge) == Math.Sign(second.Charge)
            select (Math.Abs(Eta(first.Momentum) - Eta(second.Momentum)) / cut.DeltaEta, Math.Acos(Math.Cos(turn)) / cut.DeltaPhiRadians);
    }

    private double Q(FourMomentum a, FourMomentum b) => _observable.Partners is null ? Math.Sqrt(QSquared(a, b)) : TwiceKStar(a, b);

    private double Square(FourMomentum a, FourMomentum b) => _observable.Partners is null ? QSquared(a, b) : Math.Pow(TwiceKStar(a, b), 2);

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
        "ghpAverage" => [Math.Sqrt((Square(p[0], p[1]) + Square(p[1], p[2]) + Square(p[0], p[2])) / 3)],
        "ghpAverage4" => [Math.Sqrt(OppositePairs(p).Order().Sum() / 6)],
        "ghpMax" or "ghpMax4" => [Combinations.Choose(p, 2).Max(pair => Q(pair[0], pair[1]))],
        "star" or "star4" => [p[1..].Max(other => Q(p[0], other))],
        var name => throw new NotSupportedException($"Add {name} to the brute-force loop."),
    };

    /// <summary>One combination. Siblings have lag 0.</summary>
    internal sealed record Entry(double[] Values, int Charges, double Weight, int Event, int Lag, bool IsRejected, Particle[] Particles);
}
