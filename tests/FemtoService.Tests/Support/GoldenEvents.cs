namespace FemtoService.Tests.Support;

/// <summary>The golden events, read without the service.</summary>
public static class GoldenEvents
{
    public const double PionMass = 0.13957039;

    public static IReadOnlyList<GoldenTrack[]> All { get; } =
    [
        .. Table.Read(File.ReadAllBytes(SharedService.GoldenPath("events.csv"))).Rows
            .GroupBy(row => row[0], row => new GoldenTrack(row[1], row[2], row[3], (int)row[4]))
            .Select(tracks => tracks.ToArray()),
    ];

    /// <summary>The charged pions of the events that have this many.</summary>
    public static List<GoldenTrack[]> Pions(int multiplicity) =>
        [.. All.Select(tracks => Array.FindAll(tracks, track => Math.Abs(track.Pdg) == 211)).Where(pions => pions.Length == multiplicity)];
}

public sealed record GoldenTrack(double Px, double Py, double Pz, int Pdg)
{
    public int Charge => Math.Sign(Pdg);

    public double Pt => double.Hypot(Px, Py);

    public double PionRapidity => Math.Asinh(Pz / double.Hypot(Pt, GoldenEvents.PionMass));
}
