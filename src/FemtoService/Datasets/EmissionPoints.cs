using FemtoService.Formats.Options;
using FemtoService.Reports.Json;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Datasets;

/// <summary>How many of a dataset's tracks have the point where they last interacted, for a `waveFunction`.</summary>
internal sealed class EmissionPoints(DatasetRow dataset)
{
    private const string OfTable =
        "If the files have them, import them again with columns=emissionX:NAME,emissionY:NAME,emissionZ:NAME,"
        + "emissionT:NAME.";

    private const string OfSmash = "SMASH keeps them only with Extended: true in its Particles output.";

    /// <summary>The tracks that have one.</summary>
    /// <example>13211</example>
    public long Tracks { get; } = dataset.TracksWithPoints();

    /// <summary>Their share of all tracks, from 0 to 1.</summary>
    /// <example>0.77</example>
    public double Share => Tracks == 0 ? 0 : (double)Tracks / dataset.Tracks!.Value;

    /// <summary>If there are none, how to get them; otherwise null.</summary>
    /// <example>UrQMD's file 14 has lost them, so have it write file 13 or 19.</example>
    public string? Advice => Tracks > 0 ? null
        : dataset.Simulation is not null ? "Of the simulated models, only gaussianSource has them."
        : string.Join(' ', Enum.GetValues<EventFormat>().Where(IsOf).Select(AdviceFor).Distinct());

    private static string AdviceFor(EventFormat format) => format switch
    {
        EventFormat.Urqmd => "UrQMD's file 14 has lost them, so have it write file 13 or 19.",
        EventFormat.Oscar2013 =>
            $"Plain OSCAR2013 has lost them if all particles have one time. {OfSmash} That writes OSCAR2013Extended.",
        EventFormat.Smash => OfSmash,
        EventFormat.Jetscape =>
            "JETSCAPE's final state has lost them, so have its sampler or its afterburner write OSCAR, as SMASH does "
            + "with Extended: true.",
        EventFormat.Hepmc2 or EventFormat.Hepmc3 =>
            "Most generators leave HepMC's production vertices at 0. Pythia 8 sets them with "
            + "Fragmentation:setVertices = on, and SMASH in the HepMC of its Collisions output.",
        EventFormat.Root => $"{OfTable} {OfSmash}",
        EventFormat.Ampt or EventFormat.Therminator or EventFormat.Afterburner or EventFormat.Oscar1997 =>
            "This format has them, unless the model left x, y, z and t at 0.",
        _ => OfTable,
    };

    private bool IsOf(EventFormat format) => dataset.Format!.Split('+').Contains(ApiJson.Spell(format));
}
