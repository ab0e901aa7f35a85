using FemtoService.Engine.Events;
using FemtoService.Engine.Specs;
using MathNet.Numerics.Random;

namespace FemtoService.Validation;

/// <summary>Gives a simulated sample weights, and a spec the fields that apply them.</summary>
/// <param name="Name">For a table.</param>
/// <param name="OfTracks">Whether tracks are lost by <see cref="Efficiency"/>, and the rest have weights from 0.5 to 1.5.</param>
/// <param name="OfEvents">Whether events have weights from 1 to 10, flat in their logarithm.</param>
/// <param name="NegativeShare">The share of those that are negative.</param>
internal sealed record Weighting(string Name, bool OfTracks, bool OfEvents, double NegativeShare = 0)
{
    /// <summary>About the share of the tracks that are not lost.</summary>
    public const double MeanEfficiency = 0.72;

    private const string Column = "w";

    public static Weighting Tracks { get; } = new("Tracks", OfTracks: true, OfEvents: false);

    public static Weighting Events { get; } = new("Events", OfTracks: false, OfEvents: true);

    public static Weighting Both { get; } = new("Both, a tenth negative", OfTracks: true, OfEvents: true, NegativeShare: 0.1);

    public static Weighting[] All { get; } = [Tracks, Events, Both];

    public static EfficiencySpec Efficiency { get; } =
        new() { Pt = [0, 0.2, 0.5, 100], Eta = [-100, 0, 100], Values = [[0.4, 0.5], [0.7, 0.8], [0.9, 0.95]] };

    public AnalysisSpec Apply(AnalysisSpec spec)
    {
        SelectionSpec Weighted(SelectionSpec selection) => OfTracks ? selection with { TrackWeight = Column, Efficiency = Efficiency } : selection;
        return spec with
        {
            EventWeight = OfEvents ? Column : null,
            Particles = Weighted(spec.Particles),
            Observables = [.. spec.Observables.Select(each => each.Partners is null ? each : each with { Partners = Weighted(each.Partners) })],
            ProductCounters = false,
        };
    }

    public IEnumerable<EventBatch> Apply(IEnumerable<EventBatch> batches, int seed)
    {
        // The simulator has the stream of the seed itself.
        var random = new Xoshiro256StarStar(-seed, threadSafe: false);
        var weighted = new EventBatch(new([Column], [Column]));
        foreach (var batch in batches)
        {
            for (var index = 0; index < batch.Events; index++)
            {
                for (var track = batch.Offsets[index]; track < batch.Offsets[index + 1]; track++)
                {
                    if (!OfTracks || random.NextDouble() < EfficiencyOf(batch.MomentumOf(track)))
                    {
                        weighted.AddTrack(batch.MomentumOf(track), batch.Pdg[track], 0.5 + random.NextDouble());
                    }
                }

                weighted.EndEvent(Math.Pow(10, random.NextDouble()) * (random.NextDouble() < NegativeShare ? -1 : 1));
            }

            yield return weighted;
            weighted.Clear();
        }
    }

    private static double EfficiencyOf(Momentum track) => Efficiency.Values[Efficiency.Pt.Count(edge => edge <= track.Pt) - 1][track.Pz < 0 ? 0 : 1];
}
