using FemtoService.Engine.Mixing;
using FemtoService.Engine.Selection;

namespace FemtoService.Storage.Database.Rows;

internal sealed class AnalysisRow : JobRow
{
    /// <summary>The request with all defaults filled in, as JSON.</summary>
    public required string Spec { get; init; }

    /// <summary>Not foreign keys: an analysis outlives its datasets.</summary>
    public required List<Guid> DatasetIds { get; init; }

    /// <summary>The datasets as they were at submission, and from planning on as they were read.</summary>
    public required IReadOnlyList<DatasetRecord> Datasets { get; set; }

    public required string? SoftwareVersion { get; set; }

    /// <summary>
    /// The rows that hold the results of its variations, in the spec's order. They have no steps: this row plans,
    /// counts and finishes one run after another.
    /// </summary>
    public IReadOnlyList<Guid> VariationIds { get; init; } = [];

    /// <summary>If this is such a row, the analysis that it belongs to.</summary>
    public Guid? VariationOf { get; init; }

    /// <summary>The run that is being worked on: 0 for the spec itself, and then each variation.</summary>
    public int Run { get; set; }

    /// <summary>The size of each run that has been planned.</summary>
    public IReadOnlyList<WorkSize> Work { get; set; } = [];

    /// <summary>Whether it counts the spectra in kT. One that an earlier version planned does not.</summary>
    public bool HasSpectra { get; set; }

    public AnalysisPhase Phase { get; set; }

    /// <summary>The shards with a lower index have been given a step.</summary>
    public int ShardsReleased { get; set; }

    /// <summary>The combinations to count, over all shards.</summary>
    public double Combinations { get; set; }

    public double CombinationsDone { get; set; }

    public long? EventsAnalyzed { get; set; }

    public long? EventsLeftOut { get; set; }

    /// <summary>Null until it is planned, and where an earlier version planned it.</summary>
    public double? EffectiveEvents { get; set; }

    public IReadOnlyList<CutFlowStep> CutFlow { get; set; } = [];

    public double CountingSeconds { get; set; }

    /// <summary>Enters the counting phase with nothing counted, also if an earlier plan had got further.</summary>
    public void StartCounting(IEnumerable<Shard> shards)
    {
        Phase = AnalysisPhase.Counting;
        ShardsReleased = 0;
        Combinations = shards.Sum(shard => shard.Combinations);
        CombinationsDone = 0;
        CountingSeconds = Run == 0 ? 0 : CountingSeconds;
    }
}

/// <summary>Whoever advances an analysis to a phase adds that phase's steps.</summary>
internal enum AnalysisPhase
{
    WaitingForDatasets,
    Planning,
    Counting,
    Finishing,
}

/// <summary>What an analysis keeps of a dataset, as in <see cref="DatasetRow"/>.</summary>
internal sealed record DatasetRecord(Guid Id, string Name, string? Sha256, string? ImportOptions, string? Simulation)
{
    public static DatasetRecord Of(DatasetRow row) =>
        new(row.Id, row.Name, row.Sha256, row.ImportOptions, row.Simulation);
}
