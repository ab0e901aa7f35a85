using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Tests;

/// <summary>The partner events of one lag: for ab, for aab, and those of the fully mixed term.</summary>
internal sealed record Draw(Particle[][] Ab, Particle[][] Aab, Particle[][] B, Particle[][] C)
{
    public Particle[][] D { get; init; } = [];
}

/// <summary>
/// Lists the combinations of each counter one by one. A star has its center first. A triplet's tracks are in the order in which the kernel adds
/// their squares, since some edges are one rounding from a value.
/// </summary>
internal sealed class Combinations(ObservableSpec observable)
{
    private bool IsStar => observable.Variable.IsStar;

    public static IEnumerable<T[]> Choose<T>(T[] items, int taken) => taken == 0
        ? [[]]
        : items.SelectMany((first, i) => Choose(items[(i + 1)..], taken - 1).Select(rest => (T[])[first, .. rest]));

    public IEnumerable<Particle[]> Siblings(Particle[][] a) => EveryWay((observable.Order, HasPartners: observable.Partners is not null) switch
    {
        (2, true) => Take((a[0], 1), (a[1], 1)),
        (3, true) => Take((a[1], 1), (a[0], 2)),
        _ => Take((a[0], observable.Order)),
    });

    /// <summary>What one lag adds to each mixed counter.</summary>
    public IEnumerable<Particle[]>[] Mixed(Particle[][] own, Draw draw)
    {
        var a = own[0];
        if (observable.Order == 2)
        {
            return observable.Partners is null
                ? [EveryWay(Take((a, 1), (draw.Ab[0], 1)))]
                : [[.. Take((a, 1), (draw.Ab[1], 1)), .. Take((draw.Ab[0], 1), (own[1], 1))]];
        }

        var (b, c) = (draw.B[0], draw.C[0]);
        if (observable.Order == 4)
        {
            var aabc = Take((a, 2), (b, 1), (c, 1));
            return
            [
                EveryWay([.. Take((a, 3), (b, 1)), .. Take((b, 3), (a, 1))]),
                EveryWay(Take((a, 2), (b, 2))),
                IsStar
                    ? [.. aabc.SelectMany(tracks => Centers(tracks).Take(2)), .. Take((a, 1), (b, 2), (c, 1)), .. Take((a, 1), (b, 1), (c, 2))]
                    : aabc,
                Take((a, 1), (b, 1), (c, 1), (draw.D[0], 1)),
            ];
        }

        if (observable.Partners is null)
        {
            return [EveryWay([.. Take((draw.Aab[0], 1), (a, 2)), .. Take((a, 1), (draw.Aab[0], 2))]), Take((a, 1), (b, 1), (c, 1))];
        }

        var ofPartner = Take((own[1], 1), (b, 1), (c, 1));
        return
        [
            EveryWay([.. Take((draw.B[1], 1), (a, 2)), .. Take((own[1], 1), (b, 2))]),
            EveryWay([.. Take((own[1], 1), (a, 1), (b, 1)), .. Take((draw.B[1], 1), (b, 1), (a, 1))]),
            IsStar ? [.. ofPartner, .. Take((a, 1), (b, 1), (draw.C[1], 1)), .. Take((a, 1), (draw.B[1], 1), (c, 1))] : ofPartner,
        ];
    }

    private static IEnumerable<Particle[]> Take(params (Particle[] From, int Tracks)[] parts) => parts.Aggregate(
        (IEnumerable<Particle[]>)[[]],
        (earlier, part) => earlier.SelectMany(_ => Choose(part.From, part.Tracks), (first, more) => (Particle[])[.. first, .. more]));

    private static IEnumerable<Particle[]> Centers(Particle[] tracks) =>
        tracks.Select((center, i) => (Particle[])[center, .. tracks[..i], .. tracks[(i + 1)..]]);

    // In a star each track is the center in turn, and in the plane of one species each is first.
    private IEnumerable<Particle[]> EveryWay(IEnumerable<Particle[]> combinations) =>
        IsStar || (observable.Variable.Name == "rapidityPlane" && observable.Partners is null) ? combinations.SelectMany(Centers) : combinations;
}
