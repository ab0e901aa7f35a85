using System.Diagnostics.CodeAnalysis;
using FemtoService.Engine.Subsamples;
using FemtoService.Storage.Database.Rows;

namespace FemtoService.Results;

/// <summary>The events with one multiplicity N, and their correction factors.</summary>
internal sealed record MultiplicityFactors : CorrectionFactors
{
    [SetsRequiredMembers]
    public MultiplicityFactors(MultiplicityRow row)
        : base(row.Factors) =>
        (Multiplicity, Events, LeftOut, CountDistribution) =
            (row.Multiplicity, row.Events, row.IsLeftOut, row.CountDistribution);

    /// <summary>N, in tracks.</summary>
    /// <example>7</example>
    public int Multiplicity { get; }

    /// <summary>The number of events with this N.</summary>
    /// <example>439</example>
    public long Events { get; }

    /// <summary>Whether these events are in no subsample, and so in no cumulant.</summary>
    /// <example>false</example>
    public bool LeftOut { get; }

    /// <summary>The number of events with n = 0, 1, … up to the largest count seen.</summary>
    /// <example>[2, 19, 74, 121, 124, 72, 24, 3]</example>
    public IReadOnlyList<long> CountDistribution { get; }
}

/// <summary>Events that were mixed with each other, and the correction factors applied to them.</summary>
internal sealed record SubsampleFactors : CorrectionFactors
{
    [SetsRequiredMembers]
    public SubsampleFactors(SubsampleRow row)
        : base(row.Factors) =>
        (MinMultiplicity, MaxMultiplicity, Events) = (row.MinMultiplicity, row.MaxMultiplicity, row.Events);

    /// <summary>The lowest N among its events, in tracks.</summary>
    /// <example>12</example>
    public int MinMultiplicity { get; }

    /// <summary>The highest N among its events, in tracks. It is above the lowest in a pool of rare N.</summary>
    /// <example>13</example>
    public int MaxMultiplicity { get; }

    /// <summary>The number of its events.</summary>
    /// <example>36</example>
    public long Events { get; }
}
