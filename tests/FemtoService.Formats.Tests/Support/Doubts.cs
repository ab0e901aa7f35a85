namespace FemtoService.Formats.Tests.Support;

internal static class Doubts
{
    /// <summary>A made-up file that follows its program's writer.</summary>
    public static string File(string name) => Sample.Text(Path.Combine("Faults", name));

    public static (int Events, int PiPlus, int PiMinus) Pions(this ReadResult result) =>
        (result.Events.Count, result.Ids().Count(pdg => pdg == 211), result.Ids().Count(pdg => pdg == -211));

    public static int[] Ids(this ReadResult result) => [.. result.Events.SelectMany(tracks => tracks).Select(track => track.Pdg)];

    public static void WarnsOnly(this ReadResult result, string text) => Assert.Contains(text, Assert.Single(result.Warnings));
}
