using System.Text.Json;

namespace FemtoService.Validation.Tables;

/// <summary>What the tables of one run share: the size of an ensemble, the seeds, and a list of what is not as it must be.</summary>
internal sealed class Report(int samples)
{
    private int _nextSeed = 1;

    public int Samples => samples;

    public List<string> Failures { get; } = [];

    public static string Spell(Enum value) => JsonNamingPolicy.CamelCase.ConvertName(value.ToString());

    /// <summary>The first of an ensemble's seeds. No two studies of the simulator share a sample.</summary>
    public int TakeSeeds() => (_nextSeed += samples) - samples;
}
