using FemtoService.Engine.Events;
using FemtoService.Formats.Options;

namespace FemtoService.Formats.Checks;

/// <summary>Warns of events that were read without fault, but are unlikely to be what the user meant.</summary>
internal sealed class SampleChecks(ImportWarnings warnings, ImportOptions options)
{
    public const string WeightsVary =
        $"The events' weights vary. An analysis applies them only with eventWeight: \"{EventColumn.Weight}\".";

    // Soft tracks have about 0.5 GeV, and leptons from Z decays about 50.
    private const double LargestMeanPt = 100;
    private const double SmallestMeanPt = 0.002;
    private const double MostUnknownIds = 0.1;

    private readonly Repeats _repeats = new();
    private readonly PointChecks _points = new();
    private (long Events, long Tracks, double PtSum) _beforeFile;

    public EventTally Tally { get; } = new(options.Kept);

    public void Add(EventBatch batch)
    {
        Tally.Add(batch);
        _repeats.Add(batch);
        _points.Add(batch);
    }

    /// <summary>Units are judged file by file, since one file in MeV would be lost among many in GeV.</summary>
    public void EndFile()
    {
        var meanPt = (Tally.PtSum - _beforeFile.PtSum) / (Tally.Tracks - _beforeFile.Tracks);
        if (Tally.Events == _beforeFile.Events)
        {
            warnings.Add("The file holds no events.");
        }
        else if (meanPt > LargestMeanPt)
        {
            warnings.Add(
                $"The mean pT is above {LargestMeanPt} GeV. If the file is in MeV, upload it with momentumUnit=MeV.");
        }
        else if (meanPt is > 0 and < SmallestMeanPt)
        {
            warnings.Add(
                $"The mean pT is below {SmallestMeanPt} GeV. If the file is in GeV, upload it without "
                    + "momentumUnit=MeV.");
        }

        _beforeFile = (Tally.Events, Tally.Tracks, Tally.PtSum);
    }

    /// <param name="unusableValues">The values of kept columns that were no finite numbers.</param>
    /// <param name="mayHoldParents">Whether a file had nothing to tell its final particles by.</param>
    public void Finish(long unusableValues, bool mayHoldParents)
    {
        if (Tally.Columns[EventColumn.Weight] is var weights && weights.Min < weights.Max)
        {
            warnings.Add(WeightsVary);
        }

        warnings.Count(
            unusableValues,
            "[value of a kept column is|values of kept columns are] infinite, or no number. [It was|They were] taken "
                + "as unknown, which fails any cut and is refused as a weight.");
        var asked = Tally.TrackColumns.IntersectBy(options.Asked.OfTracks, each => each.Key)
            .Concat(Tally.Columns.IntersectBy(options.Asked.OfEvents, each => each.Key));
        foreach (var (name, _) in asked.Where(column => column.Value.Count == 0))
        {
            warnings.Add($"The kept column '{name}' has no value anywhere, so no analysis can use it.");
        }

        _points.Report(warnings);
        WarnOfCopies();
        WarnOfSpecies(mayHoldParents);
    }

    private void WarnOfCopies()
    {
        warnings.Count(
            _repeats.Events,
            "[event is|events are] repeated, with the same tracks as an earlier one. [It was|They were] kept. Mixing "
                + "an event with its copy puts a false peak at Q = 0 into the reference. Look for a file given twice, "
                + "or a reused seed.");
        warnings.Count(
            _repeats.Tracks,
            "[track is a duplicate|tracks are duplicates], with the species and momentum of another in the same event. "
                + "[It was|They were] kept, and will fake a peak at Q = 0. Remove the copies, or reject those pairs "
                + "with pairCuts: {minQ: 0.001}.");
        warnings.Count(
            _repeats.SharedTracks,
            "[track is|tracks are] shared between neighboring events. [It was|They were] kept in both. "
            + "Mixed with itself, such a track fakes a dip at Q = 0. Give each track to one event only, or reject "
            + "those pairs with pairCuts: {minQ: 0.001}.");
        warnings.Count(
            _repeats.Spectators,
            "[track is a spectator or a beam particle|tracks are spectators or beam particles]: nucleons or nuclei "
                + "with pT = 0. [It was|They were] kept. To leave them "
            + "out of an analysis, set acceptance: {pt: {min: 0.001}}.");
    }

    private void WarnOfSpecies(bool mayHoldParents)
    {
        const string OtherCodes = "If a column holds other codes than PDG ids, pass particleCodes=epos or "
            + "particleCodes=geant3, or else columns=pdg: to identify tracks by their charge alone.";
        long Tracks(Func<int, bool> isMeant) => Tally.TracksByPdg.Where(each => isMeant(each.Key)).Sum(e => e.Value);

        warnings.Count(
            Tracks(PdgCode.IsParton), $"[track has|tracks have] the PDG id of a quark or gluon. {OtherCodes}");

        // Models make up ids for a few exotic states. Another table of codes shows in the common particles.
        var unknown = Tracks(pdg => !PdgCode.IsInScheme(pdg));
        warnings.Count(
            unknown > MostUnknownIds * Tally.Tracks ? unknown : 0,
            "[track has|tracks have] an id that no particle has in the PDG scheme, so no species in a spec will "
                + $"match. {OtherCodes}");
        warnings.Count(
            mayHoldParents ? Tracks(PdgCode.IsShortLived) : 0,
            "[track is a resonance|tracks are resonances] such as ρ and Δ, so the file may list decayed parents beside "
                + "their daughters. [It was|They were] kept. If a column marks the final particles, name it with "
            + "columns=status:NAME, columns=final:NAME or columns=decayed:NAME.");
    }
}
