using FemtoService.Engine.Counting.Binning;
using FemtoService.Engine.Mixing;

namespace FemtoService.Engine.Counting.Pairs;

/// <summary>Adds the pairs of a tile to their cells.</summary>
internal interface ITileCounter
{
    /// <summary>Is given each track set of a new lineup, after its columns have been filled.</summary>
    void Prepare(LinedUpTracks lined)
    {
    }

    /// <param name="tile">The pairs.</param>
    /// <param name="isExchanged">Whether a pair's first track is its column, rather than its row.</param>
    /// <param name="into">Takes the counts.</param>
    void Count(in PairTile tile, bool isExchanged, Collector into);
}
