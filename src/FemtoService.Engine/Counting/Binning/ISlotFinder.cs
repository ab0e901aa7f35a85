using FemtoService.Engine.Counting.Lanes;

namespace FemtoService.Engine.Counting.Binning;

/// <summary>Finds the slots of a vector of keys on one axis, as <see cref="CellGrid"/> numbers them.</summary>
internal interface ISlotFinder<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    /// <param name="keys">In single precision.</param>
    /// <param name="slack">How far each can be off, as <see cref="Precision"/> defines it.</param>
    /// <param name="sureLanes">A bit for each lane that is farther than that from every edge.</param>
    TLanes Find(TLanes keys, TLanes slack, out uint sureLanes);
}
