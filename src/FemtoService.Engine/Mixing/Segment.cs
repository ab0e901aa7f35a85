using System.Text.Json.Serialization;
using FemtoService.Engine.Mixing.Weights;
using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Mixing;

/// <summary>Consecutive events of one group: the whole group, unless that would take too long to count.</summary>
/// <param name="Subsample">The subsample's index.</param>
/// <param name="SubsampleEvents">The subsample's size, which fixes its <see cref="MixingLayout"/>.</param>
/// <param name="Group">The jackknife group.</param>
/// <param name="FirstEvent">The index of its first event within the subsample.</param>
/// <param name="EndEvent">One past the index of its last event.</param>
internal sealed record Segment(int Subsample, long SubsampleEvents, int Group, long FirstEvent, long EndEvent)
{
    /// <summary>If the segment is one event that would take too long by itself, the part that it counts.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public EventPart Part { get; init; }

    /// <summary>For each observable, the units of its weights in this subsample; null where there are none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public WeightUnits?[]? Units { get; init; }

    /// <summary>The first event that counting this segment needs, if only as a partner.</summary>
    public long FirstEventRead(MixingSpec mixing) =>
        new MixingLayout(SubsampleEvents, mixing).BlockAround(FirstEvent).Start - mixing.LeadIn;
}
