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
        CountingSeconds = 0;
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
