using FemtoService.Engine.Specs;

namespace FemtoService.Engine.Mixing;

/// <summary>Consecutive blocks of one group: the whole group, unless that would take too long to count.</summary>
/// <param name="Subsample">The subsample's index.</param>
/// <param name="SubsampleEvents">The subsample's size, which fixes its <see cref="BlockLayout"/>.</param>
/// <param name="Group">The jackknife group.</param>
/// <param name="FirstBlock">The first block, counted from the start of the subsample.</param>
/// <param name="EndBlock">One past the last block.</param>
internal sealed record Slice(int Subsample, long SubsampleEvents, int Group, long FirstBlock, long EndBlock)
{
    /// <summary>The first event of the subsample that counting this slice needs.</summary>
    public long FirstEventRead(MixingSpec mixing) =>
        new BlockLayout(SubsampleEvents, mixing).FirstEvent(FirstBlock) - mixing.LeadIn;
}
