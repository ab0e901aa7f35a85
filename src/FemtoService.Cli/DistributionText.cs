using FemtoService.Client;

namespace FemtoService.Cli;

/// <summary>A dataset's distributions, each as one line of bars.</summary>
internal static class DistributionText
{
    private const string Bars = " ▁▂▃▄▅▆▇█";

    public static IEnumerable<string> Lines(Distributions all) =>
    [
        $"{string.Join(", ", all.Species)} in {all.EventsRead:N0} of {all.Events:N0} events, without weights",
        .. Terminal.Table([["Quantity", "Of", "From", "Shape", "To", "Outside", "No value"], .. all.Items.Select(Row)]),
    ];

    private static string[] Row(Distribution each)
    {
        double most = Math.Max(each.Counts.Max(), 1);
        return
        [
            each.Unit is null ? each.Name : $"{each.Name} ({each.Unit})",
            each.IsOfTracks ? "tracks" : "events",
            $"{each.Edges[0]:G4}",
            string.Concat(each.Counts.Select(count => Bars[(int)Math.Ceiling(count / most * (Bars.Length - 1))])),
            $"{each.Edges[^1]:G4}",
            $"{each.Below + each.Above:N0}",
            $"{each.WithoutValue:N0}",
        ];
    }
}
