using FemtoService.Engine.Events;

namespace FemtoService.Formats.Checks;

/// <summary>Warns of events that were read without fault, but are unlikely to be what the user meant.</summary>
internal sealed class SampleChecks(ImportWarnings warnings)
{
    // Soft tracks have about 0.5 GeV, and leptons from Z decays about 50.
    private const double LargestMeanPt = 100;
    private const double SmallestMeanPt = 0.002;

    private readonly Repeats _repeats = new();
    private (long Events, long Tracks, double PtSum) _beforeFile;

    public EventTally Tally { get; } = new();

    public void Add(EventBatch batch)
    {
        Tally.Add(batch);
        _repeats.Add(batch);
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
            warnings.Add($"The mean pT is below {SmallestMeanPt} GeV. Was a file in GeV read as MeV?");
        }

        _beforeFile = (Tally.Events, Tally.Tracks, Tally.PtSum);
    }

    public void Finish(bool weightsVary)
    {
        if (weightsVary)
        {
            warnings.Add("The events' weights vary. They are not applied: every event counts once.");
        }

        warnings.Count(
            _repeats.Events,
            "events are repeated: each has the same tracks as an earlier one. They were kept. Mixed with their "
            + "duplicates, they put a false peak at Q = 0 into the reference.");
        warnings.Count(
            _repeats.Tracks,
            "tracks are duplicates: each has the species and momentum of another in its event. They were kept, and "
            + "fake a peak at Q = 0.");
        warnings.Count(
            Tally.TracksByPdg.Where(species => PdgCode.IsParton(species.Key)).Sum(species => species.Value),
            "tracks have the PDG id of a quark or gluon. If a column holds other codes than PDG ids, pass "
            + "columns=pdg: to go by the charge alone.");
    }
}
